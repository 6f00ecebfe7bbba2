use fa_model::Code;
use fa_syntax::Span;

use super::{Rule, Stage};
use crate::diagnostic::Finding;

pub(crate) static RULE: Rule = Rule {
    code: Code::EmptyFile,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "The file has no automaton.",
    why: "A file with only comments and blank lines describes nothing. It is an error so that an exercise which was
          never started does not pass its check.",
    example: "# Exercise 1: to do\n",
    mended: "# Exercise 1\nstart q0\nfinal q0\n",
    check: |_| {},
};

/// A rule's check is run on each automaton, and an empty file has none. So the checker calls this function instead.
pub(super) fn finding() -> Finding {
    Finding::new(Code::EmptyFile, Span::default())
        .says("this file has no automaton")
        .help("begin with three lines such as `start q0`, `final q1` and `q0 -a-> q1`")
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn a_broken_line_is_something() {
        finds(" \n", "empty-file:1");
        finds("hello", "syntax:1");
    }
}
