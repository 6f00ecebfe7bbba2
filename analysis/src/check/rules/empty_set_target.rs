use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::{Claim, Edit, Name, SymbolPlace, spell_symbols};
use itertools::Itertools;

use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;
use crate::edit::Change;

pub(crate) static RULE: Rule = Rule {
    code: Code::EmptySetTarget,
    stage: Stage::Meaning,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A transition goes to `∅`, which makes a state of that name.",
    why: "On paper, δ(q, a) = ∅ says that there is no move. Here `q -a-> ∅` is a move to a state called `∅`, which is
          then counted, drawn, and put into subsets such as `{q0, ∅}`. For no move, write no transition. It is not
          reported if `∅` is plainly a state: a transition leaves it, it is final or in quotes, or another state is a
          set too.",
    example: "nfa\nstart q0\nfinal q1\nq0 -a-> q0, q1\nq1 -a-> ∅\n",
    mended: "nfa\nstart q0\nfinal q1\nq0 -a-> q0, q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    let nfa = &cx.written.nfa;
    let Some(empty) = cx.find_state(&Name::Set(Vec::new())) else { return };
    let has_other_sets = cx.lookup.structured_states.keys().any(|name| name.starts_with('{'));
    if has_other_sets || !nfa.edges(empty).is_empty() || nfa.is_final(empty) {
        return;
    }
    let targets = cx.arrows().flat_map(|arrow| arrow.targets.clone().map(move |target| (arrow.line, target)));
    let targets = targets.filter(|&(_, target)| cx.state(target) == empty).collect_vec();
    for &(line, target) in targets.iter().filter(|&&(_, target)| !cx.tree.items[target].is_quoted(cx.text)) {
        cx.report(cx.span(target), |finding| {
            let name = code(&cx.text[cx.span(target)]);
            let finding = finding.says(format!("{name} is the name of a state here; it does not mean \"no move\""));
            let title = if targets.len() == 1 { "Drop the move to ∅" } else { "Drop every move to ∅" };
            match cx.claim() {
                Claim::Dfa { partial: false, .. } if nfa.symbol_count() > 0 => finding
                    .help("a DFA needs every move, so make ∅ a sink that loops; or drop the move, in a `partial dfa`")
                    .fix(make_sink(line)),
                _ => finding.help("for no move, write no transition; if it is a state on purpose, put it in quotes"),
            }
            .fix(Fix::change(Change::Remove(empty), title))
        });
    }
}

fn make_sink(after_line: usize) -> Fix {
    Fix::new("Make ∅ a sink", move |automaton| {
        let place = SymbolPlace::Label { declared: automaton.declared_symbols.is_some() };
        let label = spell_symbols(&automaton.written.alphabet.iter().collect_vec(), place);
        let loops = format!("{}∅ -{label}-> ∅", automaton.line_break(after_line));
        Some(vec![Edit::insert(automaton.whole_line(after_line).end(), loops)])
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::{finds, fixed};

    #[test]
    fn each_move_is_reported_and_dropped() {
        let source = "->p -a-> *q, ∅\nq -a-> {} # why\n";
        finds(source, "empty-set-target:1 nondeterministic:1 empty-set-target:2");
        assert_eq!(fixed(source, "empty-set-target"), ["start p\nfinal q\n# was: q -a-> {} # why\n\np -a-> q\n"]);
    }

    #[test]
    fn a_state_on_purpose_is_silent() {
        for source in ["->*p -a-> ∅ -a-> ∅", "->*{p} -a-> ∅", "->*p -a-> \"∅\"", "->p -a-> *∅"] {
            finds(source, "");
        }
    }

    #[test]
    fn a_dfa_keeps_its_move() {
        finds(&fixed("dfa\n->*p -a-> p\np -b-> ∅", "empty-set-target")[0], "");
    }
}
