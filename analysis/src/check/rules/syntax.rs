use fa_model::Code;
use fa_syntax::{Edit, ErrorClass, LineKind};

use super::shared::report_broken_but;
use super::{Rule, Stage};
use crate::check::{Context, grammar};
use crate::diagnostic::Fix;

pub(crate) static RULE: Rule = Rule {
    code: Code::Syntax,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: true,
    summary: "A line is not a statement of the language.",
    why: "Each line is a transition such as `q0 -a-> q1`, a statement such as `start q0`, or a comment. A line that is
          none of these is skipped, and the rest of the file is still checked. Where a line could mean two things, the
          message gives both: nothing is guessed.",
    example: "start q0\nfinal q1\nq0 -> q1\n",
    mended: "start q0\nfinal q1\nq0 -a-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    let stray = grammar::stray_productions(cx);
    report_broken_but(cx, ErrorClass::Syntax, &stray);
    if cx.body.is_grammar() {
        grammar::check_syntax(cx);
    }
    let Some(definition) = cx.body.definition() else { return };
    let is_body = |kind| matches!(kind, LineKind::States | LineKind::Start | LineKind::Final | LineKind::Transition);
    let body = cx.lines.clone().filter(|&line| cx.line(line).error.is_none() && is_body(cx.line(line).kind));
    let Some(first) = body.clone().next() else { return };
    for line in body {
        cx.report(cx.line(line).code, |finding| {
            let header = Edit::insert(cx.line(first).code.start(), format!("automaton{}", cx.line_break(first)));
            finding
                .says(
                    "a derived automaton gets its states from its expression, so only `alphabet` and claims may follow",
                )
                .related(definition.span, "it is defined here")
                .help("if this line starts another automaton, put a header such as `nfa other` above it")
                .fix(Fix::edit("Make these lines an automaton of their own", header))
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn a_broken_declaration_has_no_consequences() {
        finds("states p\nstates q,\nalphabet coin, #\nstart p\np -coin, Σ-> q", "syntax:2 syntax:3");
        finds("start {p, q}\n{p, q} -a- p\nfinal p", "syntax:2");
    }

    #[test]
    fn a_genome_is_one_error() {
        finds(">chr1\nACGT\nTTGA\n", "syntax:1");
    }
}
