//! Hovers.

use fa_automata::{Budget, Closure, StateId, Symbol};
use fa_syntax::{ItemKind, Span};

use super::mention_at;
use super::prose::Prose;
use crate::phrase::{clipped, counted};
use crate::{Document, Model};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hover {
    pub span: Span,
    pub markdown: String,
    pub plain: String,
}

const MOST_MEMBERS: usize = 200;
const MOST_ROWS: usize = 12;

pub fn hover(document: &Document, offset: usize, budget: &Budget) -> Option<Hover> {
    let (index, view, mention) = mention_at(document, offset)?;
    let mut prose = Prose::default();
    match mention.item.kind {
        ItemKind::State(_) => state(&mut prose, &view.written, view.state(mention.index), budget),
        ItemKind::Keyword | ItemKind::Title if mention.line_kind.is_header() => {
            automaton(&mut prose, document.outline(index, budget)?)
        }
        _ => return None,
    }
    Some(Hover { span: mention.item.span, markdown: prose.markdown, plain: prose.plain })
}

fn state(prose: &mut Prose, model: &Model, state: StateId, budget: &Budget) {
    let (nfa, name) = (&model.nfa, model.show_state(state));
    let mut closure = Closure::new(nfa);
    let members = closure.of([state]).to_vec();
    let mut lines = vec![format!("ε-closure({name}) = {}", model.show_few(&members, MOST_MEMBERS))];
    for path in nfa.epsilon_paths(state, MOST_ROWS) {
        lines.push(format!(
            "  {}",
            model.chain(name.clone(), path.len() - 1, |at| (Symbol::EPSILON, model.show_state(path[at + 1])))
        ));
    }
    lines.extend((members.len() > MOST_ROWS + 1).then(|| "  …".into()));
    prose.block(&lines);

    // Symbols that lead to the same set share a row.
    let mut rows: Vec<(Vec<Symbol>, Vec<StateId>)> = Vec::new();
    let finished = nfa.symbols().all(|symbol| {
        let reached = closure.step(&members, symbol);
        match rows.iter().position(|(_, states)| states == reached) {
            Some(row) => rows[row].0.push(symbol),
            None if rows.len() < MOST_ROWS => rows.push((vec![symbol], reached.to_vec())),
            None => return false,
        }
        budget.spend(closure.take_work()).is_ok()
    });
    let row =
        |(symbols, states): &(Vec<Symbol>, Vec<StateId>)| match (&symbols[..], model.show_few(states, MOST_MEMBERS)) {
            (&[symbol], set) => format!("δ̂({name}, {}) = {set}", model.show_symbol(symbol)),
            (_, set) => format!("δ̂({name}, ·) = {set}  for {}", clipped(&model.show_symbols(symbols))),
        };
    if !rows.is_empty() {
        prose.block(&rows.iter().map(row).chain((!finished).then(|| "…".into())).collect::<Vec<_>>());
    }

    prose.say(match (nfa.is_start(state), nfa.is_final(state)) {
        (true, true) => "A start state, and final. ",
        (true, false) => "A start state. ",
        (false, true) => "A final state. ",
        (false, false) => "",
    });
    match nfa.word_to(state) {
        Some(word) if word.is_empty() => prose.then("The empty word reaches it."),
        Some(word) => {
            prose.then("A shortest word that reaches it: ").code(&clipped(&model.lexicon().spell(&word).shown()))
        }
        None if nfa.starts().is_empty() => prose.then("There is no start state yet."),
        None => prose.then("No word reaches it."),
    };
}

fn automaton(prose: &mut Prose, model: &Model) {
    let nfa = &model.nfa;
    prose.say(&format!("{}, over {}", model.describe(), counted(nfa.symbol_count(), "symbol")));
    if nfa.symbol_count() > 0 {
        prose.then(": ").code(&clipped(&model.show_symbols(&nfa.symbols().collect::<Vec<_>>())));
    }
    let mut reasons = Vec::new();
    if let Some(step) = nfa.transitions().find(|step| step.symbol.is_epsilon()) {
        reasons.push(format!("{} reads nothing", model.show_transition(step)));
    }
    if let Some((state, symbol)) = nfa.first_choice() {
        let targets = model.show_few(&nfa.targets(state, symbol).collect::<Vec<_>>(), MOST_ROWS);
        reasons.push(format!(
            "on {}, {} can go to any of {targets}",
            model.show_symbol(symbol),
            model.show_state(state)
        ));
    }
    if nfa.starts().len() > 1 {
        reasons.push(format!("it can start in any of {}", model.show_few(nfa.starts(), MOST_ROWS)));
    }
    if !reasons.is_empty() {
        prose.say("It is not deterministic:").block(&reasons);
    } else if let Some((state, symbol)) = nfa
        .states()
        .find(|&state| nfa.missing_count(state) > 0)
        .and_then(|state| Some((state, nfa.missing(state).next()?)))
    {
        prose
            .say("It is partial: ")
            .code(&model.show_state(state))
            .then(" has no transition on ")
            .code(&model.show_symbol(symbol));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::at_cursor;

    fn shown(source: &str) -> Option<String> {
        let (document, offset) = at_cursor(source);
        hover(&document, offset, &Budget::default()).map(|hover| hover.markdown)
    }

    #[test]
    fn a_state_in_a_half_typed_file() {
        insta::assert_snapshot!(shown("->s -a-> p$0\nbroken ->\np -ε-> q -ε-> *r\np -ε-> t -0..9-> q\n").unwrap());
    }

    #[test]
    fn a_header() {
        insta::assert_snapshot!(shown("d$0fa m\nstart p, q\np -a-> p, q\nq -ε-> *r\n").unwrap());
    }

    #[test]
    fn a_name_cannot_leave_its_code_block() {
        assert!(shown("start \"$0```\\n<b>\"").unwrap().starts_with("````text\nε-closure(\"```\\n<b>\") = "));
    }

    #[test]
    fn not_on_a_comment() {
        assert_eq!(shown("start p # $0p"), None);
    }
}
