//! Joins several rounds of edits into one list of edits on the original text.
//!
//! Each round edits the result of the one before. The module keeps the parts of the latest text that differ from the
//! original, and merges each new round into that list, so a round costs time in proportion to the number of edits.

use fa_syntax::{Edit, Span};
use itertools::Itertools;

/// The parts of the latest text that differ from the first, in order.
#[derive(Default)]
pub(crate) struct Rounds(Vec<Replacement>);

#[derive(Clone, Copy)]
struct Replacement {
    span: Span,
    /// The length of this part minus the length of the original text that it replaced.
    growth: isize,
}

impl Rounds {
    /// Adds one round. Its edits refer to the latest text, are in order, and do not overlap.
    pub(crate) fn add(&mut self, edits: &[Edit]) {
        // Each part, with how much this round makes it grow.
        let earlier = self.0.iter().map(|&change| (change, 0));
        let new = edits.iter().map(|edit| {
            (Replacement { span: edit.span, growth: 0 }, edit.text.len() as isize - edit.span.range().len() as isize)
        });
        let joined = earlier.merge_by(new, |a, b| a.0.span <= b.0.span).coalesce(|(a, a_grows), (b, b_grows)| {
            if a.span.meets(b.span) {
                Ok((Replacement { span: a.span.to(b.span), growth: a.growth + b.growth }, a_grows + b_grows))
            } else {
                Err(((a, a_grows), (b, b_grows)))
            }
        });
        let mut shift = 0;
        let moved = joined.map(|(change, grows)| Replacement {
            span: moved(change.span, &mut shift, grows),
            growth: change.growth + grows,
        });
        self.0 = moved.collect();
    }

    /// The edits that turn the original text into `latest`.
    pub(crate) fn into_edits(self, latest: &str) -> Vec<Edit> {
        let mut shift = 0;
        let edit =
            |change: Replacement| Edit::replace(moved(change.span, &mut shift, -change.growth), &latest[change.span]);
        self.0.into_iter().map(edit).collect()
    }
}

/// Moves `span` by `shift`, the growth of all parts before it, and lengthens it by its own `growth`.
fn moved(span: Span, shift: &mut isize, growth: isize) -> Span {
    let start = span.start().saturating_add_signed(*shift);
    *shift += growth;
    Span::new(start, span.end().saturating_add_signed(*shift))
}

#[cfg(test)]
mod tests {
    use fa_syntax::apply;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Default::default() })]

        #[test]
        fn the_folded_edits_do_what_the_rounds_did(
            rounds in prop::collection::vec(prop::collection::vec((0..5usize, 0..4usize, "[A-Z]{0,3}"), 0..6), 0..5),
        ) {
            const FIRST: &str = "abcdefghijklmnopqrstuvwxyz";
            let (mut text, mut changes) = (FIRST.to_owned(), Rounds::default());
            for round in rounds {
                let mut end = 0;
                let edits = round.into_iter().map(|(kept, dropped, new)| {
                    let start = text.len().min(end + kept);
                    end = text.len().min(start + dropped);
                    Edit::replace(Span::new(start, end), new)
                });
                let edits: Vec<_> = edits.collect();
                changes.add(&edits);
                text = apply(&text, &edits);
            }
            prop_assert_eq!(apply(FIRST, &changes.into_edits(&text)), text);
        }
    }
}
