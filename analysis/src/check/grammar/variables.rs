//! Variables that have no production, that could be read in two ways, or that no word uses.

use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::{Edit, LineKind, Name, Span, quote, variable_readings};

use crate::check::Context;
use crate::diagnostic::Fix;
use crate::document::Side;

/// The variables at the right of the arrows, as items.
fn uses<'a>(cx: &Context<'a>) -> impl Iterator<Item = usize> + use<'a> {
    let grammar = cx.automaton;
    grammar.alternatives().flat_map(move |alternative| grammar.variables_in(&alternative))
}

pub(in crate::check) fn undefined_variables(cx: &Context<'_>) {
    // The missing production may be on a line that could not be read.
    if cx.has_gaps() {
        return;
    }
    let heads = cx.heads();
    for item in uses(cx).filter(|&item| heads[cx.state(item).index()].is_none()) {
        let span = cx.span(item);
        cx.report(span, |finding| {
            let (source, rest) = (&cx.text[span], &cx.text[span.end()..]);
            let digits = &rest[..rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len())];
            let longer = match digits.is_empty() || source.starts_with('<') {
                true => String::new(),
                false => format!(", nor has {}", code(&format!("{source}{digits}"))),
            };
            let as_symbol = (source.chars().count() == 1).then(|| quote(source, '\''));
            let or_symbol = as_symbol.as_ref().map(|it| format!("; if it is a symbol, write {}", code(it)));
            let gap = if cx.tree.items[item - 1].kind.is_state() { " " } else { "" };
            let production = format!("{source} -> ε");
            let added = cx.lines_of(LineKind::Production).next_back().map(|last| {
                let edit = Edit::insert(cx.whole_line(last).end(), cx.line_break(last) + &production);
                Fix::edit(format!("Add {}", code(&production)), edit)
            });
            finding
                .says(format!("the variable {} has no production{longer}, so no word can come of it", code(source)))
                .help(format!("give it one, such as {}{}", code(&production), or_symbol.unwrap_or_default()))
                .fix(added)
                .fix(as_symbol.map(|symbol| Fix::write(span, &format!("{gap}{symbol}"))))
        });
    }
}

/// The parser takes the longest name that has a production. This reports where a shorter one has one too.
pub(super) fn ambiguous_digits(cx: &Context<'_>) {
    let heads = cx.heads();
    let is_head = |name: &&str| cx.find_state(&Name::of_variable(name)).is_some_and(|it| heads[it.index()].is_some());
    for span in uses(cx).map(|item| cx.span(item)) {
        let source = &cx.text[span];
        let Some(shorter) = variable_readings(source).skip(1).find(is_head) else { continue };
        cx.report(span, |finding| {
            let digits = &cx.text[Span::new(span.start() + shorter.len(), span.end())];
            let (whole, apart) = (format!("<{source}>"), format!("{shorter} {digits}"));
            finding
                .says(format!(
                    "{0} could be the variable {0}, or {1} and then {2}, since both variables have productions",
                    code(source),
                    code(shorter),
                    code(digits)
                ))
                .help(format!("write {} for the one, or {} for the other", code(&whole), code(&apart)))
                .fix(Fix::write(span, &whole))
                .fix(Fix::write(span, &apart))
        });
    }
}

pub(in crate::check) fn useless_variables(cx: &Context<'_>) {
    // The ε-NFA of a left-linear grammar runs against the derivations, from their end to the start variable.
    let (is_used, is_finished) =
        if cx.side() == Side::Right { (cx.reachable(), cx.live()) } else { (cx.live(), cx.reachable()) };
    for (state, head) in cx.heads().into_iter().enumerate() {
        let Some(span) = head.map(|head| cx.span(head)) else { continue };
        let name = || code(&cx.text[span]);
        if !is_used[state] {
            cx.push(Code::UnreachableState, Code::UnreachableState.severity(), span, |finding| {
                finding
                    .says(format!("no derivation from the start reaches {}, so no word uses its productions", name()))
                    .help("use it in another production, or delete it; the variable of the first production starts")
                    .label("never reached")
            });
        } else if !is_finished[state] {
            cx.push(Code::DeadState, Code::DeadState.severity(), span, |finding| {
                finding
                    .says(format!("a derivation from {} never ends: a variable is always left", name()))
                    .help("give it, or a variable that it leads to, an alternative with no variable, such as `ε`")
                    .label("makes no word")
            });
        }
    }
}
