use fa_automata::StateId;
use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::{Expr, Garbled, ItemKind, LineKind, Span, SymbolPlace, nearest, spell_symbol, spell_symbols};
use itertools::Itertools;

use super::shared::{explain_garbled, is_guessed, is_long};
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::Fix;
use crate::document::{each_leaf, each_symbol, lookalike_severity};

pub(crate) static RULE: Rule = Rule {
    code: Code::UnknownSymbol,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A symbol is not in the `alphabet`.",
    why: "An `alphabet` line is optional. With one, every symbol must be in it, which catches slips such as the letter
          O for the digit 0. Correct the symbol, or add it to the alphabet.",
    example: "alphabet 0, 1\nstart q0\nfinal q0\nq0 -O-> q0\n",
    mended: "alphabet 0, 1\nstart q0\nfinal q0\nq0 -0-> q0\n",
    check,
};

fn check(cx: &Context<'_>) {
    let Some(declared) = cx.declared_symbols.filter(|_| !cx.has_broken(LineKind::Alphabet)) else { return };
    let alphabet = &cx.written.alphabet;
    if declared == alphabet.len() {
        return;
    }
    if let Some(definition) = cx.body.definition() {
        let is_unknown = |symbol: &&str| cx.find_symbol(symbol).is_some_and(|symbol| symbol.index() >= declared);
        each_leaf(&definition.expr, &mut |leaf| {
            let (mut symbols, span) = match leaf {
                Expr::Regex(regex, span) => {
                    let mut symbols = Vec::new();
                    each_symbol(regex, &mut |symbol, _| symbols.push(symbol));
                    (symbols.into_iter().unique().collect_vec(), span)
                }
                Expr::Reference(name, span) => {
                    let operand = cx
                        .document
                        .scope
                        .operand(name, cx.index)
                        .map(|index| &cx.document.automaton(index).data.written);
                    (operand.iter().flat_map(|operand| operand.alphabet.iter()).collect(), span)
                }
                Expr::Call(..) => return,
            };
            symbols.retain(is_unknown);
            if !symbols.is_empty() {
                report(cx, *span, &symbols, false);
            }
        });
    }
    // If the alphabet has symbols that are words, an unknown word is probably a misspelt one. Otherwise `long-symbol`
    // reports it.
    let has_words = has_long_symbols(cx);
    for mention in cx.mentions().filter(|mention| matches!(mention.item.kind, ItemKind::Symbol | ItemKind::Range)) {
        let mut unknown = Vec::new();
        cx.each_symbol(mention.index, StateId::default(), |symbol| {
            unknown.extend((symbol.index() >= declared).then(|| alphabet.get(symbol.index())))
        });
        if !unknown.is_empty()
            && !is_guessed(cx, &mention.item)
            && (!is_long(cx, &mention.item) || (has_words && misspelt(cx, unknown[0]).is_some()))
        {
            report(
                cx,
                mention.item.span,
                &unknown,
                mention.item.kind == ItemKind::Symbol && mention.line_kind != LineKind::Production,
            );
        }
    }
}

pub(super) fn has_long_symbols(cx: &Context<'_>) -> bool {
    cx.written.alphabet.iter().take(cx.declared_symbols.unwrap_or(0)).any(|symbol| symbol.chars().count() > 1)
}

/// The declared symbol that `symbol` is most likely a slip for.
pub(super) fn misspelt<'a>(cx: &Context<'a>, symbol: &str) -> Option<&'a str> {
    nearest(symbol, cx.automaton.data.written.alphabet.iter().take(cx.declared_symbols.unwrap_or(0)))
}

/// Reports the `unknown` symbols of `span`, which can be replaced if it is a symbol of a label.
fn report(cx: &Context<'_>, span: Span, unknown: &[&str], replaceable: bool) {
    cx.report(span, |finding| {
        let is_unknown = |garbled: &Garbled| unknown.iter().any(|symbol| garbled.form.starts_with(symbol));
        if let Some(garbled) = Garbled::all_in(cx.text, span).find(is_unknown)
            && !cx.text[span].starts_with(fa_syntax::is_quote)
        {
            let help =
                format!("write `{}`, or add it to `alphabet` if it is a symbol; {}", garbled.sign, Garbled::ADVICE);
            return explain_garbled(finding, garbled).help(help);
        }
        let list = spell_symbols(unknown, SymbolPlace::Alphabet);
        let meant = misspelt(cx, unknown[0]).map(|symbol| spell_symbol(symbol, SymbolPlace::Label { declared: true }));
        let is_epsilon = lookalike_severity(unknown[0]).is_some();
        let meant = meant.or(is_epsilon.then_some("ε".into())).filter(|_| replaceable);
        finding
            .says(format!("{} {} not in the alphabet", code(&list), if unknown.len() == 1 { "is" } else { "are" }))
            .related(
                cx.lines_of(LineKind::Alphabet).next().map(|line| cx.line(line).code),
                "the alphabet is declared here",
            )
            .help(match &meant {
                Some(meant) => format!("did you mean {}? If it is a new symbol, add it to `alphabet`", code(meant)),
                None => "use a symbol of the alphabet, or add this to `alphabet`".into(),
            })
            .fix(meant.map(|meant| Fix::write(span, &meant)))
            .fix(
                Fix::new(format!("Add {} to `alphabet`", code(&list)), move |automaton| {
                    Some(vec![automaton.add_to_list(LineKind::Alphabet, &list)])
                })
                .with_help("if it is a new symbol, add it to `alphabet`; otherwise use a symbol of the alphabet"),
            )
    });
}

#[cfg(test)]
mod tests {
    use crate::testing::{finds, fixed};

    #[test]
    fn a_derived_automaton_must_declare_its_operands_symbols() {
        finds(
            "automaton x = union(/a[b-c]/, y)\nalphabet a, b\nautomaton y = /d/",
            "unknown-symbol:1 unknown-symbol:1",
        );
    }

    #[test]
    fn a_range_names_what_sticks_out() {
        assert_eq!(fixed("Σ = {0..7}\n->*p -0..9-> p", "unknown-symbol"), ["Σ = {0..7, 8, 9}\n->*p -0..9-> p"]);
    }

    #[test]
    fn a_misspelt_word_is_unknown_but_two_letters_are_long() {
        finds("alphabet coin, push\n->*p -cion-> p", "unknown-symbol:2");
        finds("alphabet a, b\n->*p -ab-> p", "long-symbol:2");
    }
}
