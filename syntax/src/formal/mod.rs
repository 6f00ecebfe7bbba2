//! Turns a textbook's formal definition into statements, all at once.
//!
//! Its lines cannot be mended one by one: only Q tells whether `δ(q0, a) = {q0, q1}` has two targets or one.

mod braces;

use std::collections::HashSet;
use std::ops::Range;

use chumsky::Parser;

use self::braces::{Braces, Evidence};
use crate::chars::{only_char, trim};
use crate::parse::foreign::spell_label;
use crate::parse::formal::{Part, START, STARTS, Value, formal};
use crate::{Edit, LineKind, Name, Span, SymbolPlace, Tree, line_end_of, quote, spell_symbol, whole_lines};

/// The lines of one automaton that belong to a formal definition.
pub struct FormalDefinition<'a> {
    text: &'a str,
    lines: Vec<FormalLine<'a>>,
    evidence: Evidence,
    /// The line on which a header could stand without splitting the automaton, if it has none yet.
    header_line: Option<usize>,
}

struct FormalLine<'a> {
    index: usize,
    span: Span,
    parts: Vec<Part<'a>>,
}

/// What a formal definition becomes.
#[derive(Debug)]
pub enum Translation {
    Certain(Vec<Edit>),
    /// The file does not settle what `set`, and perhaps other braces, mean.
    Either {
        set: String,
        as_lists: Vec<Edit>,
        as_states: Vec<Edit>,
    },
    /// The line at this span gives a part for the second time, so it may belong to another automaton.
    Repeated(Span),
}

impl<'a> FormalDefinition<'a> {
    /// The definition among the `lines` of an automaton. A stray line or a few plain moves are none, since the errors
    /// of single lines serve them better.
    pub fn find(text: &'a str, tree: &Tree, lines: Range<usize>) -> Option<Self> {
        let grammar = formal();
        let read = |index: usize| {
            let line = &tree.lines[index];
            let source = Some(&text[line.code]).filter(|source| source.contains(['=', ':', '(']))?;
            let (parts, span) = grammar.parse(source).into_result().ok()?;
            Some(FormalLine { index, span: span.shifted(line.code.start()), parts })
        };
        let mut found: Vec<_> =
            lines.clone().filter(|&index| !tree.lines[index].kind.is_header()).filter_map(read).collect();
        let parts: Vec<_> = found.iter().flat_map(|line| &line.parts).collect();
        let broken = || found.iter().filter(|line| tree.lines[line.index].error.is_some()).flat_map(|line| &line.parts);
        let needs_the_rest = |part: &Part<'_>| !matches!(part, Part::Move { targets: Value::States(_), .. });
        if parts.len() < 2 || !broken().any(needs_the_rest) {
            return None;
        }
        let is_ordinary = |index: &usize| found.binary_search_by_key(index, |line| line.index).is_err();
        let stated = lines.clone().filter(|&index| tree.lines[index].kind == LineKind::States).filter(is_ordinary);
        let stated = stated.flat_map(|index| tree.items_of(index)).filter(|item| item.kind.is_state());
        let evidence = Evidence::new(&parts, stated.map(|item| item.name(text)).collect());
        for part in found.iter_mut().flat_map(|line| &mut line.parts) {
            if let Part::Finals(value) | Part::Move { targets: value, .. } = part
                && matches!(value, Value::States(states) if stands_for_nothing(states, &evidence))
            {
                *value = Value::Braces(Vec::new());
            }
        }
        let header_line = lines.into_iter().find(|&index| tree.lines[index].kind != LineKind::Comment);
        Some(Self { text, lines: found, evidence, header_line })
    }

    pub fn has_line(&self, index: usize) -> bool {
        self.lines.binary_search_by_key(&index, |line| line.index).is_ok()
    }

    /// From its first line to its last.
    pub fn span(&self) -> Span {
        self.lines.iter().map(|line| line.span).reduce(Span::to).unwrap_or_default()
    }

    pub fn translate(&self) -> Translation {
        if let Some(span) = self.repetition() {
            return Translation::Repeated(span);
        }
        let unsettled = self.parts().find_map(|part| match self.states_of(part)? {
            (Value::Braces(members), None) => Some(Name::Set(members.clone()).spelled()),
            _ => None,
        });
        let as_lists = self.edits(Braces::List);
        match unsettled {
            None => Translation::Certain(as_lists),
            Some(set) => Translation::Either { set, as_lists, as_states: self.edits(Braces::OneState) },
        }
    }

    fn parts(&self) -> impl Iterator<Item = &Part<'a>> {
        self.lines.iter().flat_map(|line| &line.parts)
    }

    fn repetition(&self) -> Option<Span> {
        let (mut seen, mut first_start) = (HashSet::new(), None);
        let mut repeats = |part: &Part<'_>| match part {
            Part::Title(_) | Part::States(_) | Part::Finals(_) => !seen.insert(keyword_of(part)),
            Part::StartInTuple(value) if is_placeholder(value) => false,
            Part::Start(value) | Part::Starts(value) | Part::StartInTuple(value) => {
                let (Value::Braces(states) | Value::States(states)) = value;
                first_start.get_or_insert_with(|| states.clone()) != states
            }
            _ => false,
        };
        self.lines.iter().find(|line| line.parts.iter().any(&mut repeats)).map(|line| line.span)
    }

    /// The states that a part gives, and what braces around them mean if that is settled.
    fn states_of<'p>(&self, part: &'p Part<'_>) -> Option<(&'p Value, Option<Braces>)> {
        let (Part::States(value)
        | Part::Start(value)
        | Part::StartInTuple(value)
        | Part::Starts(value)
        | Part::Finals(value)
        | Part::Move { targets: value, .. }) = part
        else {
            return None;
        };
        let Value::Braces(members) = value else { return Some((value, Some(Braces::List))) };
        let meaning = match part {
            Part::Move { .. } => self.evidence.of_targets(members),
            Part::Start(_) | Part::StartInTuple(_) => self.evidence.of_start(members),
            Part::Finals(_) | Part::Starts(_) if !members.is_empty() => {
                self.evidence.alone(members).or(Some(Braces::List))
            }
            _ => Some(Braces::List),
        };
        Some((value, meaning))
    }

    fn names(&self, part: &Part<'_>, unsettled: Braces) -> Vec<Name> {
        match self.states_of(part) {
            Some((Value::Braces(members), meaning)) if meaning.unwrap_or(unsettled) == Braces::OneState => {
                vec![Name::Set(members.clone())]
            }
            Some((Value::Braces(states) | Value::States(states), _)) => states.clone(),
            None => Vec::new(),
        }
    }

    fn edits(&self, unsettled: Braces) -> Vec<Edit> {
        let with_moves = self.parts().filter_map(|part| match part {
            Part::Move { source, .. } if !self.names(part, unsettled).is_empty() => Some(source.canonical()),
            _ => None,
        });
        let with_moves: HashSet<Name> = with_moves.collect();
        let edit = |line: &FormalLine<'_>| {
            let may_be_header = self.header_line == Some(line.index);
            let statements = line.parts.iter().enumerate().filter_map(|(place, part)| match part {
                // `M` is what textbooks call every automaton, so it is no name.
                Part::Title(title) => {
                    (may_be_header && place == 0 && *title != "M").then(|| format!("automaton {title}"))
                }
                _ => self.statement(part, unsettled, &with_moves),
            });
            self.replace(line.span, &statements.collect::<Vec<_>>())
        };
        self.lines.iter().map(edit).collect()
    }

    fn statement(&self, part: &Part<'_>, unsettled: Braces, with_moves: &HashSet<Name>) -> Option<String> {
        let mut states = self.names(part, unsettled);
        if let Part::StartInTuple(value) = part {
            if self.parts().any(|part| matches!(part, Part::Start(_) | Part::Starts(_))) {
                return None;
            } else if is_placeholder(value) && !self.evidence.knows(&states[0]) {
                // The tuple's q₀ is often typed as `q0` everywhere else.
                let same_letter = START.iter().filter(|it| it.len() <= 4 && it.get(..1) == states[0].text().get(..1));
                let known = same_letter.map(|it| Name::from_text(it)).filter(|it| self.evidence.knows(it));
                states = Some(known.collect::<Vec<_>>()).filter(|known| known.len() == 1)?;
            }
        }
        let list = states.iter().map(|state| self.spell(state, with_moves)).collect::<Vec<_>>().join(", ");
        match part {
            Part::Alphabet(symbols) if symbols.is_empty() => Some("alphabet {}".into()),
            Part::Alphabet(symbols) => {
                let spell = |symbol: &&str| match only_char(symbol) {
                    Some(c) if c.is_ascii_punctuation() => spell_symbol(symbol, SymbolPlace::Alphabet).into_owned(),
                    _ => (*symbol).to_owned(),
                };
                Some(format!("alphabet {}", symbols.iter().map(spell).collect::<Vec<_>>().join(", ")))
            }
            Part::Finals(_) if states.is_empty() => Some("final none".into()),
            _ if states.is_empty() => None,
            Part::Move { source, label, .. } => Some(format!("{} -{}-> {list}", source.spelled(), spell_label(label))),
            _ => Some(format!("{} {list}", keyword_of(part))),
        }
    }

    /// A state as a list spells it. It gets quotes where it would be taken for a keyword, or for a list in braces.
    fn spell(&self, state: &Name, with_moves: &HashSet<Name>) -> String {
        let needs_quotes = match state {
            Name::Plain(text) => ["none", "state", "states"].iter().any(|word| word.eq_ignore_ascii_case(text)),
            Name::Set(members) => {
                let looks_listed = members.is_empty() || members.iter().any(|member| self.evidence.knows(member));
                looks_listed && !with_moves.contains(&state.canonical())
            }
            Name::Tuple(_) => false,
        };
        if needs_quotes { quote(&state.text(), '"') } else { state.spelled() }
    }

    /// Puts each statement on a line of its own. With none, the line goes, unless it has a comment.
    fn replace(&self, span: Span, statements: &[String]) -> Edit {
        let whole = whole_lines(self.text, span);
        let (indentation, after) = (&self.text[whole.start()..span.start()], &self.text[whole.end()..]);
        let comment = trim(&self.text[span.end()..whole.end()]);
        let line_end = line_end_of(if after.is_empty() { self.text } else { after });
        match statements {
            [] if comment.is_empty() => {
                Edit::delete(Span::new(whole.start(), self.text.len().min(whole.end() + line_end.len())))
            }
            [] => Edit::delete(Span::new(span.start(), Span::of(comment, self.text).start())),
            _ => Edit::replace(span, statements.join(&format!("{line_end}{indentation}"))),
        }
    }
}

/// Whether `states` is only what people type when they cannot type `∅`, and no state has that name.
fn stands_for_nothing(states: &[Name], evidence: &Evidence) -> bool {
    const SPELLINGS: [&str; 9] = ["ø", "φ", "ϕ", "phi", "none", "empty", "emptyset", "undefined", "null"];
    matches!(states, [state @ Name::Plain(text)] if SPELLINGS.contains(&&*text.to_lowercase()) && !evidence.knows(state))
}

fn keyword_of(part: &Part<'_>) -> &'static str {
    match part {
        Part::Title(_) => "automaton",
        Part::States(_) => "states",
        Part::Finals(_) => "final",
        _ => "start",
    }
}

/// Whether the tuple's fourth place holds a usual name for the start, which another line may define.
fn is_placeholder(value: &Value) -> bool {
    let is_usual = |name: &str| START.contains(&name) || STARTS.contains(&name);
    matches!(value, Value::States(states) if matches!(&states[..], [Name::Plain(name)] if is_usual(name)))
}
