use fa_automata::Closure;
use fa_model::Code;

use super::contradictory_examples::contradictions;
use super::shared::foreign_letter_help;
use super::{Rule, Stage};
use crate::check::Context;
use crate::check::hint::with_repair;
use crate::document::examples;

pub(crate) static RULE: Rule = Rule {
    code: Code::FailedExample,
    stage: Stage::Claims,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A word of `accepts` is rejected, or a word of `rejects` is accepted.",
    why: "Examples are tests: they are run at every change. The message shows the run, and where it ends or gets
          stuck. Either the automaton or the example is wrong.",
    example: "start q0\nfinal q1\nq0 -a-> q1\naccepts \"a\", \"aa\"\n",
    mended: "start q0\nfinal q1\nq0 -a-> q1\nq1 -a-> q1\naccepts \"a\", \"aa\"\n",
    check,
};

fn check(cx: &Context<'_>) {
    let Some(model) = cx.model() else { return };
    let examples = examples(cx.automaton, model);
    if examples.is_empty() {
        return;
    }
    let contradicted: hashbrown::HashSet<_> = contradictions(&examples)
        .filter(|_| cx.is_on(Code::ContradictoryExamples))
        .map(|(first, _)| &first.word)
        .collect();
    let mut closure = Closure::new(&model.nfa);
    for example in examples.iter().filter(|example| !contradicted.contains(&example.word)) {
        let (span, word) = (example.mention.item.span, &example.word);
        if cx.decide(span, |budget| model.nfa.accepts(&word.symbols, &mut closure, budget)) != Some(!example.accepted) {
            continue;
        }
        cx.report(span, |finding| {
            let verdict = if example.accepted { "rejects" } else { "accepts" };
            let finding =
                finding.says(format!("{verdict} {}, but should not{}", word.in_prose(), cx.because(span, model, word)));
            let finding =
                finding.word(word).label(if example.accepted { "should be accepted" } else { "should be rejected" });
            match (word.foreign(), example.accepted) {
                (Some(_), _) => foreign_letter_help(finding, model, example),
                (None, true) if cx.body.is_grammar() => {
                    finding.help("try to derive it, and find the production that is missing")
                }
                (None, false) if cx.body.is_grammar() => {
                    finding.help("derive it, and find the production that should not be there")
                }
                (None, _) if !cx.body.has_written_states() => {
                    finding.help("match the expression against this word by hand, part by part")
                }
                (None, true) => with_repair(
                    cx,
                    finding.help("follow the run, and find the transition or final mark that is missing or wrong"),
                ),
                (None, false) => with_repair(
                    cx,
                    finding.help("follow the run, and find the transition or final mark that should not be there"),
                ),
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::message;

    #[test]
    fn the_message_tells_the_run() {
        let told = |claim: &str| {
            message(&format!("enfa\n->p -a-> q, r\nq -ε-> s -b-> *t\nr -c-> p\n{claim}"), "failed-example")
        };
        assert!(
            told("rejects ab").starts_with("accepts `ab`, but should not: p -a-> q -ε-> s -b-> t, and t is final;")
        );
        assert!(
            told("accepts a")
                .starts_with("rejects `a`, but should not: {p} -a-> {q, r, s}, and none of these is final;")
        );
        assert!(
            told("accepts b").starts_with("rejects `b`, but should not: the start state p has no transition on `b`;")
        );
        assert!(
            told("accepts ε").starts_with("rejects the empty word, but should not: the start state p is not final;")
        );
    }
}
