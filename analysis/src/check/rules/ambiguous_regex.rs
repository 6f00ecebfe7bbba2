use fa_model::Code;
use fa_syntax::ErrorClass;

use super::shared::report_broken;
use super::{Rule, Stage};
use crate::check::Context;

pub(crate) static RULE: Rule = Rule {
    code: Code::AmbiguousRegex,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A `+` or `.` in a regular expression has more than one reading.",
    why: "In many textbooks `0+1` is a union, while in programs it is one or more `0` and then `1`. A `.` may be any
          symbol, a dot, or concatenation. There is a fix for each reading: choose the one that you meant.",
    example: "automaton bits = /(0+1)*/\n",
    mended: "automaton bits = /(0|1)*/\n",
    check,
};

fn check(cx: &Context<'_>) {
    report_broken(cx, ErrorClass::AmbiguousRegex);
}

#[cfg(test)]
mod tests {
    use crate::testing::fixed;

    #[test]
    fn each_reading_mends_the_whole_line() {
        assert_eq!(
            fixed("automaton r = /a+b+c/ # a+b\n", "ambiguous-regex"),
            ["automaton r = /a|b|c/ # a+b\n", "automaton r = /(a+)(b+)c/ # a+b\n"]
        );
    }
}
