use fa_model::Code;
use fa_syntax::ErrorClass;

use super::shared::report_broken;
use super::{Rule, Stage};
use crate::check::Context;

pub(crate) static RULE: Rule = Rule {
    code: Code::ForeignNotation,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: true,
    summary: "A transition is written in another tool's notation.",
    why: "Textbooks, Mermaid and Graphviz each have their own way to write a transition. Here there is one: the symbol
          stands on the arrow. The fix rewrites the line.",
    example: "start q0\nfinal q1\nδ(q0, a) = q1\n",
    mended: "start q0\nfinal q1\nq0 -a-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    report_broken(cx, ErrorClass::ForeignNotation);
}

#[cfg(test)]
mod tests {
    use crate::testing::fixed;

    #[test]
    fn the_fix_keeps_indentation_and_comment() {
        assert_eq!(fixed("  p --> q : a  # why\r\n", "foreign-notation"), ["  p -a-> q  # why\r\n"]);
    }
}
