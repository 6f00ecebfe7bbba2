//! What a student is told: what is wrong, a word that shows it, and where to look. Never the solution.

use fa_analysis::{Analysis, Finding, in_source};
use fa_automata::{Budget, Exceeded};
use fa_model::diagnosis::{Diagnosis, Slips, words_in_prose};
use fa_model::phrase::{code, counted, listed};
use fa_model::{Code, Lexicon, Model, misspellings};
use fa_syntax::{Claim, LineIndex, Name};
use hashbrown::HashSet;
use itertools::Itertools;

use super::answer::Answer;
use super::form::{Fault, FaultKind};
use super::task::Asked;
use super::{Mark, STEPS_FOR_CREDIT, Task, UNREADABLE, Verdict};

const MOST_ERRORS_TOLD: usize = 3;
const FOLLOW_THE_RUN: &str = "Follow the run, and find the first state that no longer fits what has been read so far.";
const TO_A_SINK: &str = "To reject from there on, go to a sink: a state that is not final and only loops.";

pub(super) fn on_its_line(analysis: &Analysis, finding: &Finding) -> String {
    let located = in_source(analysis, std::slice::from_ref(finding));
    let lines = LineIndex::new(analysis.source());
    let told =
        |finding: &Finding| format!("Line {}: {}", lines.line_of(finding.span.start()) + 1, finding.full_message());
    let sentence = located.iter().map(told).join(" ");
    if sentence.ends_with(['.', '?']) { sentence } else { sentence + "." }
}

pub(super) fn unreadable(analysis: &Analysis, findings: &[Finding], asked: Asked) -> Mark {
    let (headline, opening) = match findings.first().map(|finding| finding.code) {
        Some(Code::MissingStart) => ("has no start state", "This answer cannot be run, so it could not be marked."),
        Some(Code::TooLarge) => ("is too large to mark", "This answer is too large to mark."),
        _ if asked == Asked::Regex => {
            (UNREADABLE, "This file cannot be read as a regular expression, so it could not be marked.")
        }
        _ if asked == Asked::Grammar => {
            (UNREADABLE, "This file cannot be read as a regular grammar, so it could not be marked.")
        }
        _ => (UNREADABLE, "This file cannot be read as a finite automaton, so it could not be marked."),
    };
    let mut feedback = vec![opening.to_owned()];
    let told = findings.iter().unique_by(|finding| finding.full_message()).take(MOST_ERRORS_TOLD).collect_vec();
    feedback.extend(told.iter().map(|finding| on_its_line(analysis, finding)));
    let rest = findings.iter().map(|it| it.count).sum::<usize>() - told.iter().map(|it| it.count).sum::<usize>();
    feedback.extend((rest > 0).then(|| format!("`fa-check` shows {}.", counted(rest, "more error"))));
    Mark::without_automaton(Verdict::Invalid, headline, feedback)
}

/// Adds to the mark of an answer with no start state how far it is from right.
pub(super) fn with_start_slips(mut mark: Mark, slips: Slips, gives_hints: bool) -> Mark {
    if slips.count == 1 {
        mark.headline = "lacks only its start mark".into();
        mark.feedback.push(
            "That is the only fault: with the right state marked as the start, it has the right language.".into(),
        );
    } else {
        mark.feedback.extend(slips.sentence().filter(|_| gives_hints));
    }
    Mark { slips: Some(slips.count), ..mark }
}

pub(super) fn only_an_expression(is_grammar: bool) -> Mark {
    let given = if is_grammar { "a grammar" } else { "an expression" };
    let sentence =
        format!("This exercise asks for an automaton, but this is {given}. Give its states and transitions.");
    Mark::without_automaton(Verdict::Invalid, format!("is {given}, not an automaton"), vec![sentence])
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
            // The language is right, so sending each missing transition to a sink is sure to be correct advice.
            let told = |fault: &Fault| match fault.kind {
                FaultKind::Incomplete => format!("{} {TO_A_SINK}", fault.sentence),
                _ => fault.sentence.clone(),
            };
            let feedback = [opening.to_owned()].into_iter().chain(faults.iter().map(told));
            Mark::without_automaton(
                Verdict::Wrong,
                format!("has the right language, but {}", first.headline),
                feedback.collect(),
            )
        }
    };
    Mark { score, ..mark }
}

/// Adds feedback on a JFLAP label such as `0,1`, which JFLAP reads as one string.
/// `meant` is the mark that the answer gets with its labels read as lists.
pub(super) fn tell_labels(mark: &mut Mark, answer: &Analysis, doubt: &Finding, meant: Mark) {
    // The advice to pass `--jflap-labels` is cut off, because only the teacher can do that.
    let label = on_its_line(answer, doubt);
    let label = label.split_once(", or pass `--jflap-labels").map_or(label.clone(), |(advice, _)| format!("{advice}."));
    if meant.feedback == mark.feedback {
        return mark.feedback.insert(0, label);
    }
    // Advice on the automaton as JFLAP reads it would send the student looking for a mistake that is not there.
    let is_about_words = |sentence: &String| sentence.contains(", but should ");
    mark.feedback.retain(is_about_words);
    if meant.verdict == Verdict::Correct {
        mark.headline = "is right only if its JFLAP labels are read as lists".into();
        mark.blames_language = false;
        let opening =
            "Your automaton is right if its labels are read as lists of symbols, but JFLAP does not read them so.";
        mark.feedback.splice(0..0, [opening.to_owned(), label]);
    } else {
        mark.feedback.insert(0, label);
        mark.feedback.push("Mending the labels is not enough. With them read as lists, this remains:".into());
        mark.feedback.extend(meant.feedback);
    }
}

impl Task<'_> {
    pub(super) fn wrong_language(
        &self,
        answer: &Answer<'_>,
        diagnosis: Diagnosis,
        faults: &[Fault],
        budget: &Budget,
    ) -> Mark {
        // These mistakes spoil everything else, so a diagnosis of the rest would mislead.
        let plain_mistake = (self.foreign_symbol(answer.model))
            .or_else(|| self.misspelt_state(answer))
            .or_else(|| accepts_nothing(answer.model).filter(|_| !answer.is_expression));
        let mut feedback = plain_mistake.map_or_else(|| diagnosis.points(answer.model), |mistake| vec![mistake]);
        let has_point = !feedback.is_empty();
        let noun = if answer.is_grammar {
            "grammar"
        } else if answer.is_expression {
            "expression"
        } else {
            "automaton"
        };
        feedback.push(format!("Your {noun} {}.", diagnosis.extent()));
        let mut headlines = Vec::new();
        let sides =
            [("accepts", "reject", &diagnosis.wrongly_accepted), ("rejects", "accept", &diagnosis.wrongly_rejected)];
        for (does, should, words) in sides {
            let Some(first) = words.first() else { continue };
            // The spelling follows the exercise's alphabet, so that one mistake has one headline.
            headlines.push(format!("{does} {}", words_in_prose(self.solution, &words[..1])));
            let word = Lexicon::new(answer.model).of_letters(first.clone());
            let story = answer.story(&word, &budget.fresh().with_steps(STEPS_FOR_CREDIT));
            let (them, on) =
                if words.len() > 1 { ("them", format!(". On {}", word.in_prose())) } else { ("it", String::new()) };
            let run = story.map(|story| format!("{on}: {story}")).unwrap_or_default();
            feedback
                .push(format!("It {does} {}, but should {should} {them}{run}.", words_in_prose(answer.model, words)));
        }
        feedback.extend((!has_point).then(|| general_advice(answer, &diagnosis).into()));
        feedback.extend(faults.iter().map(|fault| fault.sentence.clone()));
        Mark {
            wrongly_accepted: diagnosis.wrongly_accepted,
            wrongly_rejected: diagnosis.wrongly_rejected,
            slips: diagnosis.slips.map(|slips| slips.count),
            confused: diagnosis.confused,
            blames_language: true,
            ..Mark::without_automaton(Verdict::Wrong, headlines.join(" and "), feedback)
        }
    }

    fn misspelt_state(&self, answer: &Answer<'_>) -> Option<String> {
        let (model, is_dfa) = (answer.model, matches!(self.claim, Claim::Dfa { .. }));
        let slips = misspellings(model, &model.nfa.reachable(), &model.nfa.live(), is_dfa);
        let slip = slips.iter().find(|slip| answer.is_drawn(slip.typed) && answer.is_drawn(slip.meant))?;
        let [typed, meant] = [slip.typed, slip.meant].map(|state| code(&Name::spell(model.state_name(state))));
        Some(format!("{typed} and {meant} are two different states. If you meant one, write {meant} for both."))
    }

    fn foreign_symbol(&self, answer: &Model) -> Option<String> {
        let wanted = &self.solution.alphabet;
        let known: HashSet<&str> = wanted.iter().collect();
        let mut read = answer.nfa.transitions().filter_map(|step| answer.symbol_name(step.symbol));
        let foreign = read.find(|symbol| !known.contains(symbol)).filter(|_| !wanted.is_empty())?;
        let alphabet = listed(wanted.iter().sorted().map(code), wanted.len(), "and");
        let meant = match foreign {
            "∅" | "Ø" | "ø" | "φ" => " That sign is an ordinary symbol here, and not the empty set.",
            _ if fa_syntax::is_false_epsilon(foreign) => {
                " That sign only looks like ε: for the empty word, write `ε` or `eps`."
            }
            _ => "",
        };
        Some(format!("It reads {}, but this exercise has only {alphabet}.{meant}", code(foreign)))
    }
}

fn accepts_nothing(answer: &Model) -> Option<String> {
    let nfa = &answer.nfa;
    if nfa.finals().next().is_none() {
        Some("No state is marked as final, so it rejects every word.".into())
    } else if nfa.accepts_nothing() {
        Some("No path leads from the start to a final state, so it rejects every word.".into())
    } else {
        None
    }
}

fn general_advice(answer: &Answer<'_>, diagnosis: &Diagnosis) -> &'static str {
    if answer.is_grammar {
        "Try to derive these words by hand, and find the production that is missing or wrong."
    } else if answer.is_expression {
        "Match the expression against these words by hand, part by part."
    } else if diagnosis.wrongly_accepted.is_empty() {
        "Decide which path should accept the first of these words, and find where the run leaves that path or breaks off."
    } else {
        FOLLOW_THE_RUN
    }
}
