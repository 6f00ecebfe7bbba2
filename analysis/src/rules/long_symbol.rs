use fa_syntax::{Edit, LineKind, SymbolPlace, is_epsilon, nearest, quote, spell_symbol, spell_symbols};
use itertools::Itertools;

use super::shared::{is_guessed, is_long};
use super::unknown_symbol::{has_long_symbols, misspelt};
use super::{Rule, Stage};
use crate::check::Context;
use crate::phrase::code;
use crate::view::{Mention, View};
use crate::{Finding, Fix, Severity};

pub(crate) static RULE: Rule = Rule {
    code: "long-symbol",
    level: Severity::Error,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A label has several characters in a row, and no `alphabet` says that they are one symbol.",
    why: "A transition reads one symbol. `ab` may mean a or b, a and then b, or one symbol that is called ab, and each
          gives another language. Write `a, b` for either one; put a state between them for one after the other; or
          list `ab` in the `alphabet`.",
    example: "start q0\nfinal q1\nq0 -ab-> q1\n",
    mended: "start q0\nfinal q1\nq0 -a, b-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    let declared = cx.declared_symbols.unwrap_or(0);
    if cx.written.alphabet.iter().skip(declared).all(|symbol| symbol.chars().count() == 1)
        || cx.has_broken(LineKind::Alphabet)
    {
        return;
    }
    let has_words = has_long_symbols(cx);
    for mention in
        cx.mentions().filter(|mention| is_long(cx, &mention.item) && cx.symbol(mention.index).index() >= declared)
    {
        let symbol = mention.item.value(cx.text);
        let is_misspelt = has_words && misspelt(cx, &symbol).is_some();
        if !is_guessed(cx, &mention.item) && !is_misspelt {
            cx.report(mention.item.span, |finding| describe(cx, finding, mention, &symbol));
        }
    }
}

fn describe(cx: &Context<'_>, finding: Finding, mention: Mention, symbol: &str) -> Finding {
    let (span, place) = (mention.item.span, SymbolPlace::Label { declared: cx.declared_symbols.is_some() });
    let letters: Vec<String> = symbol.chars().map(String::from).collect();
    let core = symbol.trim_matches(['-', '[', ']', '(', ')']);
    let either = match letters.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        _ if symbol.len() > 3 && nearest(symbol, ["epsilon", "lambda", "empty", "null"]).is_some() => "ε".into(),
        _ if !core.is_empty() && core != symbol => core.to_owned(),
        [first, "|" | "/" | "+" | ";", ..] if letters.len() % 2 == 1 && first != "|" => letters
            .iter()
            .step_by(2)
            .map(|letter| if is_epsilon(letter) { letter.into() } else { spell_symbol(letter, place) })
            .join(", "),
        ref all => spell_symbols(all, place),
    };
    let whole = match cx.declared_symbols {
        Some(_) => {
            let spelled = spell_symbol(symbol, SymbolPlace::Alphabet).into_owned();
            Fix::new(format!("Add {} to `alphabet`", code(&spelled)), move |view| {
                Some(vec![view.add_to_list(LineKind::Alphabet, &spelled)])
            })
        }
        None => Fix::write(span, &quote(symbol, '\'')),
    };
    let in_turn = letters.len() <= 16
        && symbol.chars().all(char::is_alphanumeric)
        && cx.arrows_on(mention.line).any(|arrow| arrow.parts == (mention.index..mention.index + 1));
    let spelled: Vec<String> = letters.iter().take(16).map(|letter| spell_symbol(letter, place).into_owned()).collect();
    finding
        .says(format!("{} is several characters, but a transition reads one symbol", code(symbol)))
        .help(format!(
            "did you mean {}? To read one after another, put a state between them; if it is one symbol, list it in `alphabet`",
            code(&either)
        ))
        .fix(Fix::write(span, &either))
        .fix(in_turn.then(|| Fix::new("Read them one after another, through new states", move |view| Some(chain(view, mention, &spelled)))))
        .fix(whole)
}

/// `-ab->` as `-a-> s1 -b->`.
fn chain(view: View<'_>, mention: Mention, letters: &[String]) -> Vec<Edit> {
    let names = (1..)
        .map(|number| format!("s{number}"))
        .filter(|name| view.find_state(&fa_syntax::Name::Plain(name.clone())).is_none());
    let between: Vec<String> = names.take(letters.len() - 1).collect();
    let label = letters.iter().cloned().interleave(between.iter().map(|state| format!("-> {state} -"))).join("");
    let declaration =
        view.lines_of(LineKind::States).next().map(|_| view.add_to_list(LineKind::States, &between.join(", ")));
    // The whole arrow is replaced, as `--ab-->` has dashes that belong to neither half.
    [Edit::replace(view.span(mention.index - 1), format!("-{label}->"))].into_iter().chain(declaration).collect()
}

#[cfg(test)]
mod tests {
    use crate::testing::{finds, fixed};

    #[test]
    fn declared_or_quoted_it_is_one_symbol() {
        finds("alphabet coin\n->*p -coin-> p\nnfa\n->*p -'if'-> p", "");
    }

    #[test]
    fn the_first_fix_is_the_likeliest() {
        for (label, meant) in [("a|b", "a, b"), ("[0-9]", "0-9"), ("-a", "a"), ("epsilom", "ε")] {
            assert_eq!(fixed(&format!("->*p -{label}-> p"), "long-symbol")[0], format!("->*p -{meant}-> p"));
        }
    }
}
