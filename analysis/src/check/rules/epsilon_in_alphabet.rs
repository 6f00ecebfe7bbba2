use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::{ItemKind, LineKind, quote};

use super::shared::delete_item;
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;

pub(crate) static RULE: Rule = Rule {
    code: Code::EpsilonInAlphabet,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "The `alphabet` lists ε.",
    why: "ε is the empty word, not a symbol: an ε-transition reads nothing. Any automaton may use it without declaring
          it. If the Greek letter itself is a symbol of your language, write it in quotes, `'ε'`.",
    example: "alphabet a, ε\nstart q0\nfinal q1\nq0 -a, ε-> q1\n",
    mended: "alphabet a\nstart q0\nfinal q1\nq0 -a, ε-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    for mention in cx.items_in(LineKind::Alphabet, ItemKind::Epsilon) {
        let (span, source) = (mention.item.span, &cx.text[mention.item.span]);
        cx.report(span, |finding| {
            finding
                .says(format!("{} is the empty word, not a symbol, so it is never part of an alphabet", code(source)))
                .help("delete it: ε-transitions need no declaration")
                .fix(delete_item(format!("Delete {}", code(source)), mention))
                .fix(Fix::write(span, &quote(source, '\'')))
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::finds;

    #[test]
    fn in_quotes_it_is_a_letter() {
        finds("alphabet 'ε'\n->p -'ε'-> *q\naccepts \"ε\"\nrejects ε", "");
    }
}
