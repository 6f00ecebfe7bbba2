use std::cell::LazyCell;

use fa_model::Code;
use fa_syntax::{Garbled, ItemKind, LineKind, Span, is_epsilon, is_quote, quote};

use super::shared::explain_garbled;
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;
use crate::document::lookalike_severity;

pub(crate) static RULE: Rule = Rule {
    code: Code::EpsilonLookalike,
    stage: Stage::Spelling,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A symbol looks as if ε was meant.",
    why: "`∈`, `€`, `Ɛ`, `∅`, the Cyrillic `є` and an equation editor's `𝜖` and `𝜆` are easily taken for ε, and others
          write it as `e`, `E`, `&` or `$` (for those this is only a hint). Here they are ordinary symbols, which a
          word must contain. Write `ε` or `eps` for a move that reads nothing. If it is a symbol, put it in quotes or
          declare an `alphabet`. The rule also knows what the `>` of Windows PowerShell makes of ε and λ, such as `蔚`
          or `Îµ`.",
    example: "start q0\nfinal q1\nq0 -∈-> q1\n",
    mended: "start q0\nfinal q1\nq0 -ε-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    if !cx.survey.is_ascii {
        check_garbled(cx);
    }
    if cx.declared_symbols.is_some() || !cx.written.alphabet.iter().any(|symbol| lookalike_severity(symbol).is_some()) {
        return;
    }
    // Of the symbols of a production, only one that is a whole alternative can be meant as ε.
    let alone = cx.alternatives().filter(|it| it.pieces.len() == 1).map(|it| cx.tree.items[it.pieces.start]);
    let symbols = cx.label_parts(ItemKind::Symbol).map(|mention| mention.item).chain(alone);
    for span in symbols.filter(|item| item.kind == ItemKind::Symbol).map(|item| item.span) {
        let source = &cx.text[span];
        let Some(severity) = lookalike_severity(source) else { continue };
        cx.report_as(severity, span, |finding| {
            let meaning = match (cx.body.is_grammar(), source) {
                (true, "∅") => "the empty word; for no word at all, delete the alternative",
                (true, _) => "the empty word",
                (false, _) => "a move that reads nothing",
            };
            let as_epsilon = format!("write `ε` or `eps` for {meaning}");
            let as_symbol = format!("if it is a symbol, write `'{source}'` or declare an `alphabet`");
            finding
                .says(format!("`{source}` is an ordinary symbol here, not ε"))
                .help(format!("{as_epsilon}; {as_symbol}"))
                .fix(Fix::write(span, "ε"))
                .fix(Fix::write(span, &quote(source, '\'')).with_help(format!("{as_symbol}; {as_epsilon}")))
        });
    }
}

/// Reports each garbled ε that passes for symbols, in a label or a regular expression.
fn check_garbled(cx: &Context<'_>) {
    let is_garbled = |symbol: &str| Garbled::exactly(symbol, Span::of(symbol, symbol)).is_some();
    // A garbled ε can look like a Chinese character. If the automaton has other Chinese characters, it is probably
    // meant.
    let is_chinese = |symbol: &str| symbol.starts_with(|c| ('\u{4E00}'..='\u{9FFF}').contains(&c));
    let has_chinese = LazyCell::new(|| cx.written.alphabet.iter().any(|it| is_chinese(it) && !is_garbled(it)));
    let is_declared = |symbol: &str| cx.find_symbol(symbol).is_some_and(|it| Some(it.index()) < cx.declared_symbols);
    let places = cx.mentions().filter(|it| it.line_kind != LineKind::Alphabet).map(|mention| mention.item);
    for item in places.filter(|item| matches!(item.kind, ItemKind::Symbol | ItemKind::Regex)) {
        for garbled in Garbled::all_in(cx.text, item.span).filter(|garbled| is_epsilon(garbled.sign)) {
            let is_meant = match item.kind {
                // In text translated from another format, we wrote the quotes and the `alphabet`, so they say nothing
                // of what the user meant.
                ItemKind::Symbol if cx.is_translated() => item.value(cx.text) != garbled.form,
                ItemKind::Symbol => garbled.span != item.span || is_declared(garbled.form),
                _ => is_declared(garbled.form) || cx.text[..garbled.span.start()].ends_with(is_quote),
            };
            if !(is_meant || (garbled.is_one_letter() && *has_chinese)) {
                cx.report(garbled.span, |finding| explain_garbled(finding, garbled));
            }
        }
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
    fn a_garbled_sign_is_named_and_restored_wherever_it_stands() {
        let restores = |template: &str, form: &str, sign: &str| {
            let source = template.replace('@', form);
            let (_, found) = findings(&source);
            let told = found.iter().find(|it| it.message.contains(&format!("is what {sign} turns into")));
            assert_eq!(fixed(&source, told.expect(&source).code.name())[0], template.replace('@', sign));
        };
        for (sign, forms) in [("ε", "╬╡ ╬Á ฮต ﾎｵ 蔚 琯 庰 Îµ Оµ Ξµ ־µ خµ Īµ"), ("λ", "╬╗ ฮป ﾎｻ 位 貫 弇 Î» ־»")]
        {
            for form in forms.split(' ') {
                restores("->p -@-> *q", form, sign);
                restores("alphabet a\n->p -a, @-> *q", form, sign);
                restores("alphabet coin\n->p -@-> *q", form, sign);
                restores("@-nfa\n->p -a-> *q", form, sign);
                restores("automaton = /a|@/", form, sign);
                restores("automaton = /a|@/\nalphabet a", form, sign);
                restores("->*p -a-> *q\nequals /a|@/", form, sign);
            }
        }
        for form in ["ΓåÆ", "тЖТ", "â†’", "โ\u{86}’"] {
            restores("->p -a@ *q", form, "→");
            restores("@p -a-> *q", form, "→");
        }
    }

    #[test]
    fn a_chinese_symbol_is_never_an_error_and_may_be_meant() {
        finds("->p -位-> *q", "epsilon-lookalike:1");
        for source in
            ["->p -'位'-> *q", "alphabet 位\n->p -位-> *q", "->p -个, 位-> *q", "automaton = /'位'/", "->位 -a-> *q"]
        {
            finds(source, "");
        }
    }

    #[test]
    fn quotes_or_an_alphabet_settle_it() {
        finds("->p -'€', a..f-> *q\nnfa\nalphabet e\n->p -e-> *q", "");
        assert_eq!(findings("->p -e-> *q").1[0].severity, fa_model::Severity::Hint);
    }
}
