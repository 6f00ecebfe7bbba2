use fa_syntax::{ItemKind, LineKind, is_false_epsilon, quote};

use super::{Rule, Stage};
use crate::check::Context;
use crate::{Fix, Severity};

pub(crate) static RULE: Rule = Rule {
    code: "epsilon-lookalike",
    level: Severity::Warning,
    stage: Stage::Meaning,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A symbol looks as if ε was meant.",
    why: "`∈`, `€`, `Ɛ`, `∅`, the Cyrillic `є` and an equation editor's `𝜖` and `𝜆` are easily taken for ε, and others
          write it as `e`, `E`, `&` or `$` (for those this is only a hint). Here they are ordinary symbols, which a
          word must contain. Write `ε` or `eps` for a move that reads nothing. If it is a symbol, put it in quotes or
          declare an `alphabet`.",
    example: "start q0\nfinal q1\nq0 -∈-> q1\n",
    mended: "start q0\nfinal q1\nq0 -ε-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    if cx.declared_symbols.is_some() || !cx.written.alphabet.iter().any(|symbol| severity(symbol).is_some()) {
        return;
    }
    for span in cx.items_in(LineKind::Transition, ItemKind::Symbol).map(|mention| mention.item.span) {
        let source = &cx.text[span];
        let Some(severity) = severity(source) else { continue };
        cx.report_as(severity, span, |finding| {
            finding
                .says(format!("`{source}` is an ordinary symbol here, not ε"))
                .help(format!("write `ε` or `eps` for a move that reads nothing; if it is a symbol, write `'{source}'` or declare an `alphabet`"))
                .fix(Fix::write(span, "ε"))
                .fix(Fix::write(span, &quote(source, '\'')))
        });
    }
}

/// How suspect `symbol` is, if it could be meant as ε.
pub(crate) fn severity(symbol: &str) -> Option<Severity> {
    match symbol {
        "e" | "E" | "&" | "$" => Some(Severity::Hint),
        _ => is_false_epsilon(symbol).then_some(Severity::Warning),
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{findings, finds, fixed};

    #[test]
    fn a_pasted_or_foreign_letter_is_never_read_in_silence() {
        for letter in ["є", "𝜖", "𝜆", "Ɛ"] {
            finds(&format!("->p -{letter}-> *q"), "epsilon-lookalike:1");
            assert_eq!(
                fixed(&format!("automaton r = /a|{letter}/\n"), "syntax"),
                ["automaton r = /a|ε/\n".to_owned(), format!("automaton r = /a|'{letter}'/\n")]
            );
        }
    }

    #[test]
    fn quotes_or_an_alphabet_settle_it() {
        finds("->p -'€', a..f-> *q\nnfa\nalphabet e\n->p -e-> *q", "");
        assert_eq!(findings("->p -e-> *q").1[0].severity, crate::Severity::Hint);
    }
}
