//! What a student is told: what is wrong, a word that shows it, and where to look. Never the solution.

use fa_automata::{Budget, Exceeded};
use fa_syntax::LineIndex;
use hashbrown::HashSet;
use itertools::Itertools;

use super::form::Fault;
use super::{Mark, Task, Verdict};
use crate::phrase::{code, counted, listed};
use crate::{Comparison, Document, Finding, Model};

const MOST_ERRORS_TOLD: usize = 3;
const FOLLOW_THE_RUN: &str = "Follow the run, and find the first state that no longer fits what has been read so far.";

pub(super) fn on_its_line(document: &Document, finding: &Finding) -> String {
    let located = document.in_source(std::slice::from_ref(finding));
    let lines = LineIndex::new(document.source());
    let told =
        |finding: &Finding| format!("Line {}: {}", lines.line_of(finding.span.start()) + 1, finding.full_message());
    let sentence = located.iter().map(told).join(" ");
    if sentence.ends_with(['.', '?']) { sentence } else { sentence + "." }
}

pub(super) fn unreadable(document: &Document, findings: &[Finding]) -> Mark {
    let (headline, opening) = match findings.first().map(|finding| finding.rule.code) {
        Some("missing-start") => ("has no start state", "This answer cannot be run, so it could not be marked."),
        Some("too-large") => ("is too large to mark", "This answer is too large to mark."),
        _ => ("cannot be read", "This file cannot be read as a finite automaton, so it could not be marked."),
    };
    let mut feedback = vec![opening.to_owned()];
    feedback.extend(findings.iter().take(MOST_ERRORS_TOLD).map(|finding| on_its_line(document, finding)));
    let rest: usize = findings.iter().skip(MOST_ERRORS_TOLD).map(|finding| finding.count).sum();
    feedback.extend((rest > 0).then(|| format!("`fa-check` shows {}.", counted(rest, "more error"))));
    Mark::without_automaton(Verdict::Invalid, headline, feedback)
}

pub(super) fn only_an_expression() -> Mark {
    let sentence = "This exercise asks for an automaton, but this is an expression. Give its states and transitions.";
    Mark::without_automaton(Verdict::Invalid, "is an expression, not an automaton", vec![sentence.into()])
}

pub(super) fn undecided(limit: Exceeded) -> Mark {
    let sentence = format!(
        "This answer could not be marked: checking it needs {limit} (too-large). It is neither known to be right nor \
         to be wrong; a teacher can raise the limit with `--max-states N`."
    );
    Mark::without_automaton(Verdict::Invalid, "is too large to mark", vec![sentence])
}

pub(super) fn right_language(faults: &[Fault], score: f64) -> Mark {
    let mark = match faults.first() {
        None => Mark::without_automaton(Verdict::Correct, "is correct", vec!["Correct.".into()]),
        Some(first) => {
            let opening = "It accepts exactly the right words, but is not in the form that the exercise asks for.";
            let feedback = [opening.to_owned()].into_iter().chain(faults.iter().map(|fault| fault.sentence.clone()));
            Mark::without_automaton(
                Verdict::Wrong,
                format!("has the right language, but {}", first.headline),
                feedback.collect(),
            )
        }
    };
    Mark { score, ..mark }
}

/// `meant` is the mark that the answer gets with its labels read as lists.
pub(super) fn tell_labels(mark: &mut Mark, answer: &Document, doubt: &Finding, meant: Mark) {
    let label = on_its_line(answer, doubt);
    if meant.verdict == Verdict::Correct {
        mark.headline = "is right only if its JFLAP labels are read as lists".into();
        // The rest would send the student looking for a second mistake.
        let words = usize::from(mark.wrongly_accepted.is_some()) + usize::from(mark.wrongly_rejected.is_some());
        mark.feedback.truncate(words);
        let opening =
            "Your automaton is right if its labels are read as lists of symbols, but JFLAP does not read them so.";
        mark.feedback.splice(0..0, [opening.to_owned(), label]);
    } else {
        mark.feedback.insert(0, label);
        mark.feedback.extend(
            meant.feedback.first().map(|first| format!("Mending the labels is not enough; even then: {first}")),
        );
    }
}

impl Task<'_> {
    pub(super) fn wrong_language(
        &self,
        answer: &Model,
        comparison: Comparison,
        faults: &[Fault],
        hint: Option<String>,
        budget: &Budget,
    ) -> Mark {
        let lexicon = answer.lexicon();
        let sides =
            [("accepts", "reject", &comparison.only_in_first), ("rejects", "accept", &comparison.only_in_second)];
        let (mut headlines, mut feedback) = (Vec::new(), Vec::new());
        for (does, should, letters) in sides {
            let Some(word) = letters.clone().map(|letters| lexicon.of_letters(letters)) else { continue };
            let run = match word.foreign() {
                Some(letter) => format!(": it has no transition on {}", code(letter)),
                None => answer.story(&word, &budget.fresh()).map(|story| format!(": {story}")).unwrap_or_default(),
            };
            headlines.push(format!("{does} {}", word.in_prose()));
            feedback.push(format!("Your automaton {does} {}, but should {should} it{run}.", word.in_prose()));
        }
        let cause = self.plain_cause(answer);
        let advice = match hint {
            Some(hint) => Some(format!("One change would give it the right language: {hint}.")),
            None if cause.is_some() => None,
            None => Some(FOLLOW_THE_RUN.into()),
        };
        feedback.extend(cause.into_iter().chain(advice).chain(faults.iter().map(|fault| fault.sentence.clone())));
        let mark = Mark::without_automaton(Verdict::Wrong, headlines.join(" and "), feedback);
        Mark { wrongly_accepted: comparison.only_in_first, wrongly_rejected: comparison.only_in_second, ..mark }
    }

    /// A cause that can be seen in the answer alone.
    fn plain_cause(&self, answer: &Model) -> Option<String> {
        let (nfa, wanted) = (&answer.nfa, &self.solution.alphabet);
        let known: HashSet<&str> = wanted.iter().collect();
        let mut read = nfa.transitions().filter_map(|step| answer.symbol_name(step.symbol));
        if let Some(foreign) = read.find(|symbol| !known.contains(symbol)).filter(|_| !wanted.is_empty()) {
            let alphabet = listed(wanted.iter().map(code), wanted.len(), "and");
            return Some(format!("It reads {}, but the symbols of this exercise are {alphabet}.", code(foreign)));
        }
        let reached = nfa.reachable();
        if nfa.finals().next().is_none() {
            Some("No state is marked as final, so it rejects every word.".into())
        } else if nfa.finals().all(|state| !reached[state.index()]) {
            Some("No path leads from the start to a final state, so it rejects every word.".into())
        } else {
            None
        }
    }
}
