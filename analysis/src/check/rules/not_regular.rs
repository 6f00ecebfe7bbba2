use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::{Alternative, Edit, ErrorClass, quote};

use super::shared::report_broken;
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::{Finding, Fix};
use crate::document::Side;

pub(crate) static RULE: Rule = Rule {
    code: Code::NotRegular,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A grammar is neither right-linear nor left-linear.",
    why: "A finite automaton remembers only its state. So an alternative has at most one variable, which stands last in
          all of them (right-linear) or first in all of them (left-linear). Anything else, even a mix of the two, can
          make a language such as aⁿbⁿ, which no finite automaton accepts. The language of such a grammar may still be
          regular, but then it has to be written in one of the two forms.",
    example: "grammar\nS -> aS | Sb | ε\n",
    mended: "grammar\nS -> aS | B\nB -> bB | ε\n",
    check,
};

fn check(cx: &Context<'_>) {
    if !cx.body.is_grammar() {
        return;
    }
    report_broken(cx, ErrorClass::NotRegular);
    let (side, heads, deciding) = (cx.side(), cx.heads(), cx.deciding_alternative());
    // A capital with no production may be meant as a symbol, and is reported as that.
    let is_clear = |it: &Alternative| cx.variables_in(it).all(|item| heads[cx.state(item).index()].is_some());
    for alternative in cx.alternatives().filter(|it| !cx.fits(it, side) && is_clear(it)) {
        cx.report(cx.alternative_span(&alternative), |finding| match deciding.as_ref() {
            Some(deciding) if cx.fits(&alternative, Side::Left) || cx.fits(&alternative, Side::Right) => {
                mixed(cx, finding, side, deciding)
            }
            _ => not_linear(cx, finding, &alternative),
        });
    }
}

fn mixed(cx: &Context<'_>, finding: Finding, side: Side, deciding: &Alternative) -> Finding {
    let (other, place) = if side == Side::Right { (Side::Left, "last") } else { (Side::Right, "first") };
    let earlier = cx.alternative_span(deciding);
    let (this, that) = (code(&cx.text[finding.span]), code(&cx.text[earlier]));
    finding
        .says(format!("this grammar is not regular: {this} is {}, but {that} is {}", other.name(), side.name()))
        .related(earlier, format!("this has its variable {place}"))
        .help(format!(
            "put the variable {place} in every alternative; a mix of the two can count, as no finite automaton can"
        ))
}

fn not_linear(cx: &Context<'_>, finding: Finding, alternative: &Alternative) -> Finding {
    let (shown, variables) = (code(&cx.text[finding.span]), Vec::from_iter(cx.variables_in(alternative)));
    let fault = match variables[..] {
        [only] => format!("{shown} has symbols on both sides of {}", code(&cx.text[cx.span(only)])),
        _ => format!("{shown} has {} variables", variables.len()),
    };
    // In `aS, bS`, the comma was very likely meant to part two alternatives.
    let comma = alternative.pieces.clone().map(|item| cx.span(item)).find(|&span| &cx.text[span] == ",");
    let help = match comma {
        Some(_) => format!("put `|` between alternatives; a comma that is a symbol is written `{}`", quote(",", '\'')),
        None => {
            "an alternative has at most one variable, at its end as in `abS`, or in all of them at its start".into()
        }
    };
    finding
        .says(format!("this grammar is not regular: {fault}"))
        .help(help)
        .fix(comma.map(|comma| Fix::edit("Write `|`", Edit::replace(comma, " |"))))
}

#[cfg(test)]
mod tests {
    use crate::testing::{finds, message};

    #[test]
    fn each_way_not_to_be_regular() {
        for productions in
            ["S -> aSb | ε", "S -> 0S1 | ε", "S -> SS | a", "S -> aS | Sb | c", "aS -> b", "S -> (S) | ε"]
        {
            finds(&format!("grammar\n{productions}"), "not-regular:2");
        }
        finds("grammar\nS -> A | ab\nA -> Aa | ε", "");
        assert!(message("grammar\nS -> Sb | aS | c", "not-regular").contains("`aS` is right-linear, but `Sb` is left"));
    }
}
