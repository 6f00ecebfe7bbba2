use fa_automata::{Symbol, Transition};
use fa_model::{Code, chain};
use hashbrown::HashMap;

use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;
use crate::edit::Change;

pub(crate) static RULE: Rule = Rule {
    code: Code::EpsilonCycle,
    stage: Stage::Meaning,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "ε-transitions lead round in a circle.",
    why: "That is allowed, and the language is well defined. But all the states on the circle have the same ε-closure,
          so they could be one state, and an ε-loop on one state does nothing.",
    example: "start q0\nfinal q2\nq0 -ε-> q1\nq1 -ε-> q0\nq1 -a-> q2\n",
    mended: "start q0\nfinal q2\nq0 -a-> q2\n",
    check,
};

fn check(cx: &Context<'_>) {
    let model = &cx.written;
    let cycles = if model.nfa.has_epsilon() { model.nfa.epsilon_cycles() } else { Vec::new() };
    if cycles.is_empty() {
        return;
    }
    let steps = cycles.iter().enumerate().flat_map(|(index, cycle)| {
        cycle
            .iter()
            .zip(cycle.iter().cycle().skip(1))
            .map(move |(&from, &to)| (Transition::new(from, Symbol::EPSILON, to), index))
    });
    let mut unseen: HashMap<Transition, usize> = steps.collect();
    let mut left: Vec<usize> = cycles.iter().map(Vec::len).collect();
    cx.each_written(|written| {
        let Some(index) = unseen.remove(&written.transition) else { return };
        left[index] -= 1;
        let cycle = &cycles[index];
        // The finding goes to the transition that closes the circle.
        if left[index] == 0 {
            cx.report(cx.written_span(written), |finding| {
                let path = chain(model, model.show_state(cycle[0]), cycle.len(), |at| {
                    (Symbol::EPSILON, model.show_state(cycle[(at + 1) % cycle.len()]))
                });
                let (help, title) = if cycle.len() == 1 {
                    ("it changes nothing, so it can go", "Remove the ε-loop")
                } else {
                    ("these states have the same ε-closure, so they could be one", "Merge the states of the circle")
                };
                finding
                    .says(format!("ε-transitions lead round in a circle: {path}"))
                    .help(help)
                    .fix(Fix::change(Change::Collapse(cycle.clone()), title))
            });
        }
    });
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn it_sits_where_the_circle_closes() {
        finds("->p -ε-> q\nq -ε-> *r\nr -ε-> p", "epsilon-cycle:3");
        finds("->p -ε-> *q -a-> p", "");
    }
}
