//! Parses transitions, such as `q0 -a, b-> q1 -c-> q2, q3`.

use chumsky::prelude::*;

use super::atoms::{Rule, char_where, gap, list_with, quoted, required, rest, slip, state, tip};
use super::slip::{Slip, SlipKind};
use super::symbols::symbols;
use crate::chars::{is_dash, is_space, only_char, trim};
use crate::{Item, ItemKind, Span};

pub(crate) fn transition<'a>() -> Rule<'a, Vec<Item>> {
    // After a space, `->r` may as well be an arrow that lacks its label, so a start mark needs a comma there.
    let targets = list_with(state(), tip().not().ignore_then(state()).boxed());
    let step = gap().ignore_then(arrow()).then(required(gap().ignore_then(targets), SlipKind::NoTarget));
    let steps = step.repeated().at_least(1).collect::<Vec<(Vec<Item>, Vec<Item>)>>();
    state()
        .then(required(steps, SlipKind::NoArrow))
        .validate(|(source, steps), _, emitter| {
            let mut items = vec![source];
            // The span of the previous arrow's targets, if it had more than one.
            let mut several_sources = None;
            for (arrow, targets) in steps {
                if let Some(span) = several_sources {
                    emitter.emit(SlipKind::ChainFromSeveral.at(span));
                }
                several_sources =
                    if let [first, .., last] = targets[..] { Some(first.span.to(last.span)) } else { None };
                items.extend(arrow.into_iter().chain(targets));
            }
            items
        })
        .boxed()
}

/// An arrow, and then the parts of its label.
fn arrow<'a>() -> Rule<'a, Vec<Item>> {
    // The end of the label is found before its symbols are parsed. In `--a-->` the inner dashes belong to the arrow,
    // and that shows only when both ends are known.
    let before_tip = |test: fn(char) -> bool| char_where(test).and_is(tip().not()).ignored();
    let separator = before_tip(|c| is_space(c) || is_dash(c) || c == ',');
    let bare = before_tip(|c| !is_space(c) && c != ',').repeated().at_least(1);
    let extent = choice((separator, quoted().ignored(), bare)).repeated().to_slice();
    let parts = symbols(end()).or_not().map(Option::unwrap_or_default);
    let parts = parts.then_ignore(end().or(gap().then(slip(rest(), SlipKind::Unexpected)).ignored())).boxed();
    let labelled =
        char_where(is_dash).ignore_then(extent).then(tip().or_not()).validate(move |(extent, tip), extra, emitter| {
            let (arrow, span): (&str, Span) = (extra.slice(), extra.span().into());
            let (parts, slips) = match tip {
                Some(()) => label(arrow, extent, &parts),
                None => (Vec::new(), vec![SlipKind::NoTip.at(Span::of(arrow, arrow))]),
            };
            slips.into_iter().for_each(|slip| emitter.emit(slip.kind.at(slip.span.shifted(span.start()))));
            let parts = parts.into_iter().map(|part| Item { span: part.span.shifted(span.start()), ..part });
            [Item { kind: ItemKind::Arrow, span }].into_iter().chain(parts).collect()
        });
    slip(tip(), SlipKind::NoLabel).to(Vec::new()).or(labelled).boxed()
}

/// The parts of the label `extent`, and its faults, with spans that count from the start of `arrow`.
fn label<'a>(arrow: &'a str, extent: &'a str, parts: &Rule<'a, Vec<Item>>) -> (Vec<Item>, Vec<Slip>) {
    let written = trim(extent);
    let label = written.strip_prefix(is_dash).and_then(|rest| rest.strip_suffix(is_dash)).map_or(written, trim);
    let span = Span::of(label, arrow);
    let braced = label.starts_with('{') && label.ends_with('}') && !label[1..].starts_with(',');
    let whole_fault = match label {
        _ if label.chars().all(is_dash) => Some(SlipKind::NoLabel.at(Span::of(arrow, arrow))),
        _ if label.starts_with('>') || only_char(label) == Some(',') => Some(SlipKind::LabelNeedsQuotes.at(span)),
        _ if braced => Some(SlipKind::BracedLabel.at(span)),
        _ => None,
    };
    if let Some(slip) = whole_fault {
        return (Vec::new(), vec![slip]);
    }
    let (items, slips) = parts.parse(label).into_output_errors();
    (
        items.into_iter().flatten().map(|item| Item { span: item.span.shifted(span.start()), ..item }).collect(),
        slips.into_iter().map(|slip| slip.kind.at(slip.span.shifted(span.start()))).collect(),
    )
}
