//! Signs in a production that may be meant as in a regular expression or a sentence, and not as symbols.

use fa_model::phrase::code;
use fa_syntax::{ItemKind, quote, range_ends};

use crate::check::Context;
use crate::diagnostic::Fix;

/// A sign that is alone in its alternative, as in `+A`, can only be a symbol. So can one that `alphabet` lists.
pub(super) fn operators(cx: &Context<'_>) {
    let side = cx.side();
    for alternative in cx.alternatives().filter(|alternative| cx.fits(alternative, side)) {
        let symbols = alternative.pieces.clone().filter(|&item| cx.tree.items[item].kind == ItemKind::Symbol);
        let (Some(first), Some(last)) = (symbols.clone().next(), symbols.clone().next_back()) else { continue };
        let is_range = range_ends(&cx.text[cx.span(first).to(cx.span(last))]).is_some();
        let is_full_stop = |item: usize| {
            let rest_of_line = cx.text[cx.span(item).end()..].trim_start_matches([' ', '\t']);
            let ends_line = rest_of_line.chars().next().is_none_or(|next| "\r\n#".contains(next));
            ends_line && item > alternative.pieces.start && cx.tree.items[item - 1].kind == ItemKind::Symbol
        };
        let is_doubtful = |&item: &usize| match &cx.text[cx.span(item)] {
            _ if Some(cx.symbol(item).index()) < cx.declared_symbols => false,
            "*" => item > alternative.pieces.start,
            "+" | "?" | "(" | ")" | "[" | "]" | "{" | "}" | "," | "/" | "∪" | "^" => first != last,
            "." if is_full_stop(item) => true,
            "." | "-" | "…" => is_range,
            _ => false,
        };
        let Some(span) = symbols.clone().find(is_doubtful).map(|item| cx.span(item)) else { continue };
        cx.report(span, |finding| {
            let (sign, quoted) = (&cx.text[span], quote(&cx.text[span], '\''));
            let is_stop = sign == "." && !is_range;
            let other = if is_stop { "the end of a sentence" } else { "an operator, and a production has only `|`" };
            let meant = match sign {
                _ if is_stop => "a production needs no full stop, so delete it",
                "*" | "+" | "^" => "to repeat, use a variable again, as in `A -> aA | ε`",
                _ => "for a choice, write each alternative out, as in `A -> aB | bB`",
            };
            let gap = if cx.tree.items[alternative.pieces.start].kind.is_state() { " " } else { "" };
            finding
                .says(format!("{} could be a symbol or {other}", code(sign)))
                .help(format!("{meant}; if it is a symbol, write {} or list it in `alphabet`", code(&quoted)))
                .fix(matches!(sign, "," | "/" | "∪").then(|| Fix::write(span, "|")))
                .fix(Fix::write(span, &format!("{gap}{quoted}")))
        });
    }
}
