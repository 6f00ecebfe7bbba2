//! Partial credit. `docs/grading.md` states this rule for teachers, so change both together.

use fa_automata::{Budget, Nfa, Overlap, Symbol};
use fa_model::{Model, NameIndex, Names};

use super::form::{Fault, FaultKind};

/// An answer whose JFLAP labels were meant as lists gets this share of the score that it would have if read that way.
pub(super) const LABELS_AS_LISTS: f64 = 0.9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Likeness {
    /// The answer accepts every word or none, which takes no work, or it is wrong on every word.
    Worthless,
    /// From 0 to 1.
    Measured(f64),
    /// The answer is wrong only on the empty word. That counts as one slip, even if mending it takes a new start state.
    ButForEmptyWord(f64),
}

impl Likeness {
    /// Multiplies the agreement on accepted words by the agreement on rejected words. A plain share of all words would
    /// reward an answer that rejects everything, if the solution accepts few words. Each length up to `longest` has the
    /// same weight, so that the many long words do not outweigh the few short ones.
    pub(super) fn measure(solution: &Model, answer: &Model, longest: usize, budget: &Budget) -> Self {
        let (mut names, mut index) = (Names::default(), NameIndex::default());
        let mut id = |name| Symbol::new(index.intern(&mut names, name));
        // The solution's symbols are numbered first, so that they keep their numbers.
        for name in solution.alphabet.iter() {
            id(name);
        }
        let image: Vec<Symbol> = answer.alphabet.iter().map(id).collect();
        let listing = solution.nfa.overlaps(&answer.nfa.with_symbols(names.len(), &image), longest, budget);
        let never = |share: fn(&Overlap) -> f64| listing.items.iter().all(|overlap| share(overlap) == 0.0);
        let accepts_nothing = never(|it| it.both + it.only_second);
        let rejects_nothing = never(|it| it.neither + it.only_first);
        let is_always_wrong = never(|it| it.both + it.neither);
        if listing.stopped.is_none() && (accepts_nothing || rejects_nothing || is_always_wrong) {
            return Self::Worthless;
        }
        let agreement = |agreed: fn(&Overlap) -> f64| {
            let shares = listing.items.iter().map(|it| (agreed(it), agreed(it) + it.only_first + it.only_second));
            let ratios: Vec<f64> = shares.filter(|&(_, all)| all > 0.0).map(|(agreed, all)| agreed / all).collect();
            (!ratios.is_empty()).then(|| ratios.iter().sum::<f64>() / ratios.len() as f64)
        };
        // If neither automaton accepts any of these words, nothing has earned credit. If neither rejects any, they agree.
        let likeness = agreement(|it| it.both).unwrap_or(0.0) * agreement(|it| it.neither).unwrap_or(1.0);
        let wrong_lengths = listing.items.iter().enumerate().filter(|(_, it)| it.only_first + it.only_second > 0.0);
        if listing.stopped.is_none() && wrong_lengths.map(|(length, _)| length).eq([0]) {
            Self::ButForEmptyWord(likeness)
        } else {
            Self::Measured(likeness)
        }
    }
}

/// Whether a change makes useless states useful, while more than one state stays useless (one may be a sink). Such a
/// change does not count as a slip. Otherwise a student could draw many unconnected guesses, and be one arrow away from
/// whichever is right.
pub(super) fn picks_from_spares(before: &Nfa, after: &Nfa) -> bool {
    let (was_used, is_used) = (before.useful(), after.useful());
    let uses_spare = was_used.iter().zip(&is_used).any(|(&was, &is)| is && !was);
    uses_spare && was_used.iter().zip(&is_used).filter(|&(&was, &is)| !was && !is).count() > 1
}

/// `size` is the number of states in the solution's minimal DFA. It is not the answer's, so padding cannot raise it.
pub(super) fn of_language(likeness: Likeness, slips: Option<usize>, size: usize) -> f64 {
    let (likeness, slips) = match likeness {
        Likeness::Worthless => return 0.0,
        Likeness::Measured(likeness) => (likeness, slips),
        Likeness::ButForEmptyWord(likeness) => (likeness, Some(1)),
    };
    let sound_part = |slips: usize| (1.0 - slips.saturating_sub(1) as f64 / size.max(1) as f64).max(0.0);
    let by_slips = slips.map_or(0.0, |slips| 0.7 * sound_part(slips) + 0.2 * likeness);
    by_slips.max(0.7 * likeness)
}

pub(super) fn of_form(faults: &[Fault]) -> f64 {
    let kept = |fault: &Fault| match fault.kind {
        FaultKind::Incomplete => 0.9,
        FaultKind::Size => 0.7,
        // Copying the question must earn nothing.
        FaultKind::Function => 0.0,
        FaultKind::Kind | FaultKind::Names => 0.5,
        // A misnamed state is reported in place of wrong steps. If those could cost more, misnaming would raise a mark.
        FaultKind::Steps(slips) => (1.0 - 0.1 * slips as f64).max(0.5),
    };
    faults.iter().map(kept).product()
}

pub(super) fn rounded(score: f64) -> f64 {
    (score * 100.0).round() / 100.0
}
