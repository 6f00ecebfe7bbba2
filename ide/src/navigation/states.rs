//! Finds a state: in its own automaton, and in the names that a `construction` ties to it.

use fa_analysis::{Analysis, each_leaf};
use fa_syntax::{Edit, Expr, Function, MAX_DEPTH, Name, Span, apply, is_double_quote, is_name_char, quote};
use hashbrown::HashMap;
use itertools::Itertools;

use super::{Site, Target, as_item, verbatim_at};

/// Records, for each automaton, which other automata have the states that its names are made of.
pub(crate) struct Ties<'a> {
    analysis: &'a Analysis,
    parts: Vec<Parts>,
}

#[derive(Default)]
struct Parts {
    /// The automata whose states keep their names here.
    of_whole: Vec<usize>,
    /// The automata whose states are the members of a set.
    of_set: Vec<usize>,
    /// The same for a tuple, by its length and the position in it.
    of_tuple: HashMap<(usize, usize), Vec<usize>>,
}

impl Parts {
    fn add(&mut self, analysis: &Analysis, expr: &Expr) {
        let Expr::Call(function, operands) = expr else { return };
        for (position, operand) in operands.iter().enumerate() {
            let mut named = Vec::new();
            each_leaf(operand, &mut |leaf| {
                if let Expr::Reference(name, _) = leaf {
                    named.extend(crate::find_operand(analysis, name));
                }
            });
            match function {
                Function::Subsets | Function::Complement => self.of_set.extend(named),
                Function::Union | Function::Intersect | Function::Difference => {
                    self.of_tuple.entry((operands.len(), position)).or_default().extend(named);
                }
                Function::RemoveEpsilon => self.of_whole.extend(named),
                Function::Minimise => {
                    self.of_whole.extend(&named);
                    self.of_set.extend(named);
                }
                Function::Concat | Function::Star | Function::Reverse => {}
            }
            self.add(analysis, operand);
        }
    }
}

/// A state to look for, and what to write in its place.
struct Wanted<'a> {
    index: usize,
    name: &'a Name,
    replacement: &'a str,
}

impl<'a> Ties<'a> {
    pub(crate) fn new(analysis: &'a Analysis) -> Self {
        let parts_of = |index| {
            let (automaton, mut parts) = (analysis.automaton(index), Parts::default());
            let claimed: Vec<Expr> = automaton.constructions().map(|claim| claim.expr).collect();
            let defined = automaton.data.body.definition().map(|definition| &definition.expr);
            claimed.iter().chain(defined).for_each(|expr| parts.add(analysis, expr));
            parts
        };
        Self { analysis, parts: (0..analysis.automata().len()).map(parts_of).collect() }
    }

    /// Splits `source`, the unquoted name of a state of one of `owners`, into its members. Each comes with the automata
    /// that it may be a state of.
    fn members<'s>(&self, source: &'s str, owners: &[usize]) -> Vec<(&'s str, Vec<usize>)> {
        let members = split(source);
        let owners_at = |position| {
            let direct =
                owners.iter().map(|&owner| &self.parts[owner]).flat_map(|parts| match source.starts_with('{') {
                    true => &parts.of_set[..],
                    false => parts.of_tuple.get(&(members.len(), position)).map_or(&[][..], Vec::as_slice),
                });
            self.with_operands(direct.copied())
        };
        members.iter().enumerate().map(|(position, &member)| (member, owners_at(position))).collect()
    }

    /// Adds the operands of derived automata, and theirs in turn, because a derived automaton keeps the names of its
    /// operands' states. So do some constructions. The search stops at about `MAX_DEPTH` automata.
    fn with_operands(&self, automata: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut all: Vec<usize> = automata.take(MAX_DEPTH).unique().collect();
        let mut next = 0;
        while let Some(&index) = all.get(next).filter(|_| all.len() < MAX_DEPTH) {
            let operands =
                self.analysis.automaton(index).data.body.definition().into_iter().flat_map(|defined| &defined.operands);
            let operands = operands.chain(&self.parts[index].of_whole);
            let new: Vec<usize> = operands.take(MAX_DEPTH).copied().filter(|operand| !all.contains(operand)).collect();
            all.extend(new);
            next += 1;
        }
        all
    }

    fn has(&self, index: usize, name: &Name) -> bool {
        self.analysis.automaton(index).data.find_state(name).is_some()
    }

    /// The automata, other than `index`, whose state of this name is the same state. In a minimal DFA, `B` is short for
    /// `{B}`, unless that is a state too: an `∅` beside `{∅}` is the sink.
    fn kept_from(&self, index: usize, name: &Name) -> Vec<usize> {
        let parts = &self.parts[index];
        let is_own = !parts.of_set.is_empty() && self.has(index, &Name::Set(vec![name.clone()]));
        self.with_operands(parts.of_whole.iter().copied().filter(|_| !is_own))
    }

    /// The automaton that gave the name to a state of one of `owners`.
    fn holder(&self, name: &Name, owners: &[usize]) -> Option<usize> {
        let first = owners.iter().copied().find(|&owner| self.has(owner, name))?;
        let earlier = |&index: &usize| self.kept_from(index, name).into_iter().find(|&other| self.has(other, name));
        std::iter::successors(Some(first), earlier).take(MAX_DEPTH).last()
    }

    /// Whether a `construction` reads this name of a state as made of its operands' states.
    pub(crate) fn is_constructed(&self, index: usize, name: &Name) -> bool {
        let (spelled, empty) = (name.spelled(), Name::Set(Vec::new()));
        let members = self.members(&spelled, &[index]);
        let is_known = |(member, owners): &(&str, Vec<usize>)| {
            name_of(member) == empty || self.holder(&name_of(member), owners).is_some()
        };
        self.analysis.automaton(index).has_construction()
            && !matches!(name, Name::Plain(_))
            && members.iter().all(is_known)
    }

    /// The innermost state at `offset` of the name that `span` holds.
    pub(super) fn state_at(&self, index: usize, span: Span, offset: usize) -> (Target, Span) {
        let text = self.analysis.text();
        let name = name_of(&text[span]);
        let mut found = (Target::State { index: self.holder(&name, &[index]).unwrap_or(index), name }, span);
        let (mut source, mut owners) = (&text[span], self.with_operands([index].into_iter()));
        loop {
            let value = as_item(source).value(source);
            let inner = verbatim_at(source, &value).map_or(source, |at| &source[at..at + value.len()]);
            let mut members = self.members(inner, &owners).into_iter();
            let Some(member) = members.find(|(member, _)| Span::of(member, text).touches(offset)) else { return found };
            (source, owners) = member;
            let name = name_of(source);
            if let Some(index) = self.holder(&name, &owners) {
                found = (Target::State { index, name }, Span::of(source, text));
            }
        }
    }

    /// Each place that names a state, with the text that writes `replacement` there.
    pub(crate) fn sites(&self, home: usize, name: &Name, replacement: &str) -> Vec<(Site, String)> {
        let (wanted, mut sites) = (Wanted { index: home, name, replacement }, Vec::new());
        for (index, parts) in self.parts.iter().enumerate() {
            if index != home && parts.of_whole.is_empty() && parts.of_set.is_empty() && parts.of_tuple.is_empty() {
                continue;
            }
            let automaton = self.analysis.automaton(index);
            let own =
                automaton.find_state(name).filter(|_| index == home || self.kept_from(index, name).contains(&home));
            let owners = self.with_operands([index].into_iter());
            let mut by_spelling: HashMap<&str, Vec<Edit>> = HashMap::new();
            for mention in automaton.mentions().filter(|mention| mention.item.kind.is_state()) {
                let (whole, site) = (mention.item.span, |span| Site { index, mention, span });
                let source = &automaton.text[whole];
                if own == Some(automaton.state(mention.index)) {
                    sites.push((site(whole), replacement.to_owned()));
                } else if !source.starts_with(is_name_char) {
                    let edits = by_spelling.entry(source).or_insert_with(|| self.inside(source, &owners, &wanted));
                    sites.extend(edits.iter().map(|edit| (site(edit.span.shifted(whole.start())), edit.text.clone())));
                }
            }
        }
        sites
    }

    /// The edits to the members of `source`, at any depth. Their spans count from its start.
    fn inside(&self, source: &str, owners: &[usize], wanted: &Wanted<'_>) -> Vec<Edit> {
        if as_item(source).is_quoted(source) {
            return self.inside_quotes(source, owners, wanted);
        }
        let mut edits = Vec::new();
        for (member, owners) in self.members(source, owners).into_iter().filter(|(_, owners)| !owners.is_empty()) {
            let span = Span::of(member, source);
            if owners.contains(&wanted.index) && name_of(member) == *wanted.name {
                edits.push(Edit::replace(span, wanted.replacement));
            } else {
                let deeper = self.inside(member, &owners, wanted).into_iter();
                edits.extend(deeper.map(|edit| Edit { span: edit.span.shifted(span.start()), ..edit }));
            }
        }
        edits
    }

    fn inside_quotes(&self, source: &str, owners: &[usize], wanted: &Wanted<'_>) -> Vec<Edit> {
        if matches!(as_item(source).name(source), Name::Plain(_)) {
            return Vec::new();
        }
        let value = as_item(source).value(source);
        let edits = self.inside(&value, owners, wanted);
        let escaped = |text: &str| {
            let quoted = quote(text, '"');
            quoted[1..quoted.len() - 1].to_owned()
        };
        match verbatim_at(source, &value) {
            Some(at) => edits.iter().map(|edit| Edit::replace(edit.span.shifted(at), escaped(&edit.text))).collect(),
            None if edits.is_empty() => edits,
            None => vec![Edit::replace(as_item(source).span, quote(&apply(&value, &edits), '"'))],
        }
    }
}

fn name_of(source: &str) -> Name {
    as_item(source).name(source).canonical()
}

/// The members of a well-formed set or tuple, as written. Any other name has none.
fn split(source: &str) -> Vec<&str> {
    let Some(inner) = source.strip_prefix(['{', '(']).and_then(|rest| rest.strip_suffix(['}', ')'])) else {
        return Vec::new();
    };
    let (mut depth, mut quoted, mut escaped) = (0_usize, false, false);
    let separates = |c: char| {
        match c {
            _ if escaped => escaped = false,
            '\\' => escaped = true,
            _ if is_double_quote(c) => quoted = !quoted,
            _ if quoted => {}
            '{' | '(' => depth += 1,
            '}' | ')' => depth = depth.saturating_sub(1),
            _ => return depth == 0 && (c == ',' || fa_syntax::is_space(c)),
        }
        false
    };
    inner.split(separates).filter(|member| !member.is_empty()).collect()
}
