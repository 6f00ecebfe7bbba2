//! Gives a state, a symbol or an automaton another name, or says why that would change what the file means.

mod guard;
mod symbols;
#[cfg(test)]
mod tests;

use fa_automata::Budget;
use fa_syntax::{Edit, ItemKind, LineKind, Name, Span, is_epsilon, is_name_char, is_space, nfc, quote};

use super::mention_at;
use super::navigation::states::Ties;
use super::navigation::{Site, Target, as_item, target_at};
use crate::Document;
use crate::phrase::code;

/// What a rename would replace, and the text to start typing from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Renamable {
    pub span: Span,
    pub placeholder: String,
}

/// What can be renamed at the cursor, or the reason why it cannot. `None` where there is no name.
pub fn prepare_rename(document: &Document, offset: usize) -> Option<Result<Renamable, String>> {
    Some(renamable(document, offset)?.map(|(target, span)| {
        let placeholder = match &target {
            Target::State { name: Name::Plain(name), .. } | Target::Automaton { name, .. } => as_typed(name, '"'),
            Target::State { .. } => as_item(&document.text()[span]).name(&document.text()[span]).spelled(),
            Target::Symbol { name, .. } if is_epsilon(name) => quote(name, '\''),
            Target::Symbol { name, .. } => as_typed(name, '\''),
        };
        Renamable { span, placeholder }
    }))
}

/// The edits, in order, that give the thing at the cursor the name `typed`, which may be in quotes.
pub fn rename(document: &Document, offset: usize, typed: &str, budget: &Budget) -> Option<Result<Vec<Edit>, String>> {
    Some(renamable(document, offset)?.and_then(|(old, _)| edits(document, &old, typed, budget)))
}

fn renamable(document: &Document, offset: usize) -> Option<Result<(Target, Span), String>> {
    let Some((target, span)) = target_at(document, offset) else {
        let reason = match mention_at(document, offset)?.2.item.kind {
            ItemKind::Epsilon => "ε is no symbol but a move that reads nothing, so it has no name to change",
            ItemKind::Sigma | ItemKind::Other => "this stands for symbols of the `alphabet`; rename one of them there",
            ItemKind::Range => "a range stands for several symbols; put the cursor on the one to rename",
            _ => return None,
        };
        return Some(Err(reason.into()));
    };
    Some(match &target {
        Target::State { automaton, name } if Ties::new(document).is_constructed(*automaton, name) => Err(format!(
            "the `construction` is checked by the names of its states, and {} says which states this one stands for; \
             rename one of those instead, or remove the `construction` line first",
            code(&document.text()[span])
        )),
        _ => Ok((target, span)),
    })
}

fn edits(document: &Document, old: &Target, typed: &str, budget: &Budget) -> Result<Vec<Edit>, String> {
    let (text, was_quoted) = read_typed(typed);
    if text.is_empty() {
        return Err("a name cannot be empty; type the new one".into());
    }
    let new = match *old {
        Target::State { automaton, .. } => Target::State { automaton, name: Name::from_text(&text).canonical() },
        Target::Symbol { .. } if !was_quoted && is_epsilon(&text) => {
            return Err(format!(
                "{} is a move that reads nothing, so the automaton would accept other words; \
                 for a symbol of that name, type `'{text}'`",
                code(&text)
            ));
        }
        Target::Symbol { automaton, .. } => Target::Symbol { automaton, name: text.clone() },
        Target::Automaton { ref name, .. } if *name == text => old.clone(),
        Target::Automaton { .. } => Target::Automaton { index: document.find_operand(&text), name: text.clone() },
    };
    if new == *old {
        return Ok(Vec::new());
    }
    guard::is_free(document, &new)?;
    let sites = old.sites(document);
    guard::misses_nothing(document, old, &sites)?;
    let mut edits = match old {
        Target::State { automaton, name } => state_edits(document, *automaton, name, &Name::from_text(&text)),
        Target::Symbol { automaton, name } => symbols::edits(document, *automaton, name, &text)?,
        Target::Automaton { .. } => {
            let spelled = Name::Plain(text).spelled();
            sites.iter().map(|site| Edit::replace(site.span, &spelled)).collect()
        }
    };
    edits.iter_mut().for_each(|edit| part_from_keyword(document, edit));
    guard::keeps_meaning(document, old, &edits, budget)?;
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
    let is_plain = read_typed(name).0 == name && fa_syntax::printable(name) == name;
    if is_plain { name.to_owned() } else { quote(name, mark) }
}

fn state_edits(document: &Document, automaton: usize, old: &Name, new: &Name) -> Vec<Edit> {
    let view = document.view(automaton);
    let is_left = view.find_state(old).is_some_and(|state| !view.written.nfa.edges(state).is_empty());
    let needs_quotes = |site: &Site| {
        let kind = site.mention.line_kind;
        let is_last = site.mention.index + 1 == view.tree.item_range(site.mention.line).end;
        match new {
            Name::Plain(word) => match word.to_ascii_lowercase().as_str() {
                "none" => kind == LineKind::Final,
                "state" | "states" => matches!(kind, LineKind::Start | LineKind::Final) && !is_last,
                _ => false,
            },
            // These would be `set-as-list`.
            Name::Set(members) if members.is_empty() => !is_left && kind == LineKind::Final,
            Name::Set(members) => !is_left && members.iter().any(|member| view.find_state(member).is_some()),
            Name::Tuple(_) => false,
        }
    };
    let edit = |(site, text): (Site, String)| {
        let is_whole = site.automaton == automaton && site.span == site.mention.item.span;
        Edit::replace(site.span, if is_whole && needs_quotes(&site) { quote(&text, '"') } else { text })
    };
    Ties::new(document).sites(automaton, old, &new.spelled()).into_iter().map(edit).collect()
}

/// A name in quotes or braces may touch its keyword, as in `start{p}`, but a bare one would run into it.
fn part_from_keyword(document: &Document, edit: &mut Edit) {
    let (tree, start) = (&document.tree, edit.span.start());
    let first = tree.line_before(start).and_then(|line| tree.items_of(line).first());
    if first.is_some_and(|item| item.kind == ItemKind::Keyword && item.span.end() == start)
        && edit.text.starts_with(is_name_char)
    {
        edit.text.insert(0, ' ');
    }
}
