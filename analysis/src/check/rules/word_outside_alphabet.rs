use fa_model::Code;
use fa_model::phrase::code;

use super::shared::{delete_item, foreign_letter_help};
use super::{Rule, Stage};
use crate::check::Context;
use crate::document::examples;

pub(crate) static RULE: Rule = Rule {
    code: Code::WordOutsideAlphabet,
    stage: Stage::Claims,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A `rejects` word has a symbol that is not in the alphabet.",
    why: "No transition reads such a symbol, so the word is rejected whatever the automaton does, and the claim tests
          nothing. Often the word has spaces between its symbols, or the symbol is missing from the automaton.",
    example: "start q0\nfinal q1\nq0 -a, b-> q1\nrejects \"a b\"\n",
    mended: "start q0\nfinal q1\nq0 -a, b-> q1\nrejects \"ab\"\n",
    check,
};

fn check(cx: &Context<'_>) {
    let Some(model) = cx.model() else { return };
    for example in examples(cx.automaton, model).iter().filter(|example| !example.accepted) {
        let Some(letter) = example.word.foreign() else { continue };
        cx.report(example.mention.item.span, |finding| {
            let letter = if letter == " " { "the space".into() } else { code(letter) };
            foreign_letter_help(
                finding.says(format!(
                    "{letter} is not in the alphabet, so this word is always rejected and tests nothing"
                )),
                model,
                example,
            )
            .fix(delete_item("Delete this word", example.mention))
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{finds, fixed};

    #[test]
    fn a_declared_symbol_needs_no_transition() {
        finds("alphabet a, b\n->p -a-> *q\nrejects b", "");
    }

    #[test]
    fn epsilon_in_quotes_is_explained() {
        assert_eq!(fixed("->p -a-> *q\nrejects \"ε\"", "word-outside-alphabet")[0], "->p -a-> *q\nrejects \"\"");
    }
}
