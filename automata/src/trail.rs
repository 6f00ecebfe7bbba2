//! The word by which a search reached a place.

/// Follows a search's links back to its start, and gives their symbols in the order in which they were read.
///
/// A link is the place before and the symbol read from there. `last` leads to the end of the word, and `link_to` gives
/// the link that leads to any other place, or `None` at the start.
pub(crate) fn retraced<P: Copy, S>(last: Option<(P, S)>, link_to: impl Fn(P) -> Option<(P, S)>) -> Vec<S> {
    let mut word: Vec<S> =
        std::iter::successors(last, |&(place, _)| link_to(place)).map(|(_, symbol)| symbol).collect();
    word.reverse();
    word
}
