use fa_automata::Exceeded;
use fa_syntax::{ErrorClass, Span};

use super::shared::report_broken;
use super::{Rule, Stage};
use crate::check::Context;
use crate::{Finding, Limit, Severity};

pub(crate) static RULE: Rule = Rule {
    code: "too-large",
    level: Severity::Error,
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
    let help = if limit < crate::COMMAND_FILE_LIMIT {
        "`fa-check` reads files of up to 256 MiB"
    } else {
        "split it into several files"
    };
    Finding::new(&RULE, Span::default())
        .says(format!("this file is larger than {} MiB, which is the limit", limit >> 20))
        .help(help)
}

pub(crate) fn undecided(span: Span, limit: Limit) -> Finding {
    Finding::new(&RULE, span)
        .says(format!("this is undecided: checking it needs {limit}"))
        .help("make the automata or words smaller, or raise the limits with `fa-check --max-states N`")
}

impl crate::Document {
    /// Says that an automaton passes a limit that another crate sets.
    pub fn over_limit(&self, automaton: usize, reason: String, help: String) -> Finding {
        Finding::new(&RULE, self.view(automaton).anchor()).says(reason).help(help)
    }
}

impl Finding {
    /// Says that `what` passes a limit.
    pub fn too_large(span: Span, what: &str, limit: impl Into<Limit>) -> Self {
        let limit = limit.into();
        Self::new(&RULE, span).says(format!("{what} needs {limit}")).help(match limit {
            Limit::Budget(Exceeded::Characters(_)) => {
                "an expression can be exponentially longer than its automaton; `--max-states N` raises the limits"
            }
            Limit::Parentheses => {
                "an expression that deep could not be read back, so keep the language as an automaton"
            }
            Limit::Budget(_) => "the flag `--max-states N` raises the limits",
            Limit::Text(_) => "the flag `--names short` saves room, and `--max-states N` raises the limits",
            Limit::Reading { .. } => "try a smaller automaton, or get the result alone with `fa convert`",
            Limit::Nesting => "the flag `--names short` gives the states plain names",
        })
    }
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
