//! Likely slips in the names of states. A rule reports them, and while one stands no repair hint is given.

use fa_model::{Code, Misspelling, misspellings};
use fa_syntax::LineKind;

use super::context::Context;

/// The slips that `similar-states` reports.
pub(crate) fn standing_misspellings(cx: &Context<'_>) -> Vec<Misspelling> {
    // A translation lists its states whether or not the user did.
    let are_declared = cx.lines_of(LineKind::States).next().is_some() && !cx.is_translated();
    if are_declared || cx.has_construction() || !cx.is_on(Code::SimilarStates) {
        return Vec::new();
    }
    let mut slips = misspellings(&cx.written, cx.reachable(), cx.live(), cx.claims_dfa());
    slips.retain(|slip| {
        [slip.typed, slip.meant].iter().all(|&state| cx.document.is_drawn(cx.index, state))
            && cx.is_on_at(Code::SimilarStates, cx.first_mention(slip.typed))
    });
    slips
}
