//! Gives a state, a symbol or an automaton another name, or says why that would change what the file means.

mod error;
mod guard;
mod symbols;
#[cfg(test)]
mod tests;

use fa_analysis::Analysis;
use fa_automata::Budget;
use fa_syntax::{
    Edit, ItemKind, LineKind, Name, Span, is_epsilon, is_name_char, is_quote, is_space, nfc, printable, quote,
    spell_variable,
};

pub use self::error::RenameError;
use super::mention_at;
use super::navigation::states::Ties;
use super::navigation::{Site, Target, as_item, target_at};

/// What a rename would replace, and the text to start typing from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Renamable {
    pub span: Span,
    pub placeholder: String,
}

/// What can be renamed at the cursor, or the reason why it cannot. `None` where there is no name.
pub fn prepare_rename(analysis: &Analysis, offset: usize) -> Option<Result<Renamable, RenameError>> {
    Some(renamable(analysis, offset)?.map(|(target, span)| {
        let placeholder = match &target {
            Target::State { name: Name::Plain(name), .. } | Target::Automaton { name, .. } => as_typed(name, '"'),
            Target::State { .. } => as_item(&analysis.text()[span]).name(&analysis.text()[span]).spelled(),
            Target::Symbol { name, .. } if is_epsilon(name) => quote(name, '\''),
            Target::Symbol { name, .. } => as_typed(name, '\''),
        };
        Renamable { span, placeholder }
    }))
}

/// The edits, in order, that give the thing at the cursor the name `typed`, which may be in quotes.
pub fn rename(
    analysis: &Analysis,
    offset: usize,
    typed: &str,
    budget: &Budget,
) -> Option<Result<Vec<Edit>, RenameError>> {
    Some(renamable(analysis, offset)?.and_then(|(old, _)| edits(analysis, &old, typed, budget)))
}

fn renamable(analysis: &Analysis, offset: usize) -> Option<Result<(Target, Span), RenameError>> {
    let Some((target, span)) = target_at(analysis, offset) else {
        let (_, _, mention) = mention_at(analysis, offset)?;
        let reason = match mention.item.kind {
            ItemKind::Epsilon => RenameError::OnEpsilon,
            ItemKind::Sigma | ItemKind::Other => RenameError::OnWildcard,
            ItemKind::Range => RenameError::OnRange,
            _ => return None,
        };
        return Some(Err(reason));
    };
    Some(match &target {
        Target::State { index, name } if Ties::new(analysis).is_constructed(*index, name) => {
            Err(RenameError::OnConstructedState { name: analysis.text()[span].to_owned() })
        }
        _ => Ok((target, span)),
    })
}

fn edits(analysis: &Analysis, old: &Target, typed: &str, budget: &Budget) -> Result<Vec<Edit>, RenameError> {
    let (text, was_quoted) = read_typed(typed);
    let is_variable = matches!(*old, Target::State { index, .. } if analysis.automaton(index).body.is_grammar());
    let text = if is_variable { Name::of_variable(&text).text() } else { text };
    if text.is_empty() {
        return Err(RenameError::EmptyName);
    }
    let new = match *old {
        Target::State { index, .. } => Target::State { index, name: Name::from_text(&text).canonical() },
        Target::Symbol { .. } if !was_quoted && is_epsilon(&text) => {
            return Err(RenameError::NameMeansEpsilon { name: text });
        }
        Target::Symbol { index, .. } => Target::Symbol { index, name: text.clone() },
        Target::Automaton { ref name, .. } if *name == text => old.clone(),
        Target::Automaton { .. } => {
            Target::Automaton { index: crate::find_operand(analysis, &text), name: text.clone() }
        }
    };
    if new == *old {
        return Ok(Vec::new());
    }
    guard::is_free(analysis, &new)?;
    let sites = old.sites(analysis);
    guard::misses_nothing(analysis, old, &sites)?;
    let mut edits = match old {
        Target::State { index, name } if is_variable => variable_edits(analysis, *index, name, &text)?,
        Target::State { index, name } => state_edits(analysis, *index, name, &Name::from_text(&text)),
        Target::Symbol { index, name } => symbols::edits(analysis, *index, name, &text)?,
        Target::Automaton { .. } => {
            let spelled = Name::Plain(text).spelled();
            sites.iter().map(|site| Edit::replace(site.span, &spelled)).collect()
        }
    };
    edits.iter_mut().for_each(|edit| part_from_keyword(analysis, edit));
    guard::keeps_meaning(analysis, old, &edits, budget)?;
    Ok(edits)
}

/// The name that was typed, and whether it was in quotes.
fn read_typed(typed: &str) -> (String, bool) {
    let typed = typed.trim_matches(is_space);
    let is_quote_at = |at: usize| as_item(&typed[at..]).is_quoted(&typed[at..]);
    let quoted = typed.char_indices().skip(1).last().is_some_and(|(last, _)| is_quote_at(0) && is_quote_at(last));
    (if quoted { as_item(typed).value(typed) } else { nfc(typed) }.into_owned(), quoted)
}

/// What to type for `name`: the inverse of [`read_typed`].
fn as_typed(name: &str, mark: char) -> String {
    let is_plain = read_typed(name).0 == name && printable(name) == name;
    if is_plain { name.to_owned() } else { quote(name, mark) }
}

fn state_edits(analysis: &Analysis, index: usize, old: &Name, new: &Name) -> Vec<Edit> {
    let needs_quotes = |site: &Site| {
        let automaton = analysis.automaton(site.index);
        let has_outgoing = !automaton.written.nfa.edges(automaton.state(site.mention.index)).is_empty();
        let kind = site.mention.line_kind;
        let is_last = site.mention.index + 1 == automaton.tree.item_range(site.mention.line).end;
        match new {
            Name::Plain(word) => match word.to_ascii_lowercase().as_str() {
                "none" => kind == LineKind::Final,
                "state" | "states" => matches!(kind, LineKind::Start | LineKind::Final) && !is_last,
                _ => false,
            },
            // Without quotes, such a set looks like a list of states, and `set-as-list` would report it.
            Name::Set(members) if members.is_empty() => !has_outgoing && kind == LineKind::Final,
            Name::Set(members) => !has_outgoing && members.iter().any(|member| automaton.find_state(member).is_some()),
            Name::Tuple(_) => false,
        }
    };
    let edit = |(site, text): (Site, String)| {
        let is_whole = site.span == site.mention.item.span;
        Edit::replace(site.span, if is_whole && needs_quotes(&site) { quote(&text, '"') } else { text })
    };
    Ties::new(analysis).sites(index, old, &new.spelled()).into_iter().map(edit).collect()
}

fn variable_edits(analysis: &Analysis, index: usize, old: &Name, new: &str) -> Result<Vec<Edit>, RenameError> {
    let variable = spell_variable(new).ok_or(RenameError::NoVariable)?;
    let edit = |(site, as_state): (Site, String)| match site.mention.line_kind {
        // A quote straight after a capital would be a prime.
        LineKind::Production if analysis.text()[site.span.end()..].starts_with(is_quote) => {
            Edit::replace(site.span, format!("{variable} "))
        }
        LineKind::Production => Edit::replace(site.span, &variable),
        _ => Edit::replace(site.span, as_state),
    };
    Ok(Ties::new(analysis).sites(index, old, &Name::from_text(new).spelled()).into_iter().map(edit).collect())
}

/// A name in quotes or braces may touch its keyword, as in `start{p}`, but a bare one would run into it.
fn part_from_keyword(analysis: &Analysis, edit: &mut Edit) {
    let (tree, start) = (&analysis.tree, edit.span.start());
    let first = tree.line_before(start).and_then(|line| tree.items_of(line).first());
    if first.is_some_and(|item| item.kind == ItemKind::Keyword && item.span.end() == start)
        && edit.text.starts_with(is_name_char)
    {
        edit.text.insert(0, ' ');
    }
}
