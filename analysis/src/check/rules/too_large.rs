use fa_automata::Exceeded;
use fa_model::Code;
use fa_syntax::{ErrorClass, Span};

use super::shared::report_broken;
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Finding;

pub(crate) static RULE: Rule = Rule {
    code: Code::TooLarge,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A stated limit stopped the work.",
    why: "Some answers are astronomically large: a DFA can need 2ⁿ states where an NFA has n. The work stops at a
          limit instead of filling the memory, and the message names the limit and any flag that raises it. On a claim
          this means undecided, which is never a pass; the rest of the automaton is checked, run and rewritten as
          usual.",
    example: "start {{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{{p}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}}\n",
    mended: "start *p\n",
    check,
};

fn check(cx: &Context<'_>) {
    report_broken(cx, ErrorClass::TooDeep);
    if let Some(line) = cx.overflow {
        cx.report(cx.line(line).code, |finding| {
            finding
                .says(format!(
                    "with this line, the file stands for {}",
                    Exceeded::Transitions(cx.document.most_transitions)
                ))
                .help("each symbol of a label counts once for each target; use a smaller alphabet, or split the file")
        });
    }
}

pub(super) fn file(limit: usize) -> Finding {
    let help = if limit < fa_model::COMMAND_FILE_LIMIT {
        "`fa-check` reads files of up to 256 MiB"
    } else {
        "split it into several files"
    };
    Finding::new(Code::TooLarge, Span::default())
        .says(format!("this file is larger than {} MiB, which is the limit", limit >> 20))
        .help(help)
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn labels_cannot_multiply_without_bound() {
        let targets = (0..5000).map(|n| format!("q{n}")).collect::<Vec<_>>().join(" ");
        finds(&format!("start p\np -{}-> {targets}", ["a..z"; 200].join(",")), "too-large:2");
    }
}
