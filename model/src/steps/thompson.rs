//! Thompson's construction, step by step: the piece that each part of a regular expression becomes.
//!
//! The automaton is built elsewhere, and its states are numbered from left to right as the expression is read. Counting
//! them in the same way shows which states, and so which transitions, belong to each part.

use fa_automata::{StateId, Transition};
use fa_syntax::Regex;
use itertools::Itertools;

use super::Text;
use super::expression::Expression;
use super::sheet::Sheet;
use crate::{Limit, Model};

/// A part of the expression. Its own states are those from `first` to `end`, while `start` was there before it.
struct Part<'a> {
    regex: &'a Regex,
    start: usize,
    first: usize,
    end: usize,
}

/// `built` is the automaton that Thompson's construction gives for `regex`.
pub(super) fn explain(sheet: &mut Sheet<'_>, regex: &Regex, built: &Model) -> Result<(), Limit> {
    sheet.say("In Thompson’s construction each part of the expression becomes a piece with one start and one end. The smallest parts come first, and each row lists only the transitions that it adds.")?;
    let mut parts = Vec::new();
    let end = count(regex, 0, &mut 1, &mut parts);
    for (name, how) in parts.iter().map(|part| rule(part.regex)).unique() {
        sheet.say(format!("{name}: {how}"))?;
    }
    let state = |state| Text::state(built, StateId::new(state));
    let mut unlisted = built.nfa.transitions().collect_vec();
    let row = |part: &Part<'_>| {
        let is_own = |state: StateId| (part.first..=part.end).contains(&state.index());
        let is_inside =
            |step: &mut Transition| (is_own(step.source) || step.source.index() == part.start) && is_own(step.target);
        let added = Text::transitions(built, unlisted.extract_if(.., is_inside));
        vec![
            (&Expression::written(part.regex)).into(),
            rule(part.regex).0.into(),
            state(part.start),
            state(part.end),
            added,
        ]
    };
    sheet.table(["Part", "Rule", "Start", "End", "New transitions"].map(Text::from).into(), parts.iter().map(row))?;
    sheet.say(
        Text::from("The whole piece starts in ")
            + state(0)
            + ", and its end "
            + state(end)
            + " is the only final state.",
    )
}

/// Adds the parts of `regex` to `parts`, the inner ones first, and gives its end. `next` is the next unused state.
fn count<'a>(regex: &'a Regex, start: usize, next: &mut usize, parts: &mut Vec<Part<'a>>) -> usize {
    let first = *next;
    let fresh = |next: &mut usize| std::mem::replace(next, *next + 1);
    let end = match regex {
        Regex::Nothing | Regex::Epsilon | Regex::Symbols { .. } => fresh(next),
        Regex::Concat(factors) => factors.iter().fold(start, |start, factor| count(factor, start, next, parts)),
        Regex::Union(alternatives) => {
            for alternative in alternatives {
                count(alternative, fresh(next), next, parts);
            }
            fresh(next)
        }
        Regex::Repeat { inner, least, most: None } => {
            (1..*least).fold(start, |start, _| count(inner, start, next, parts));
            count(inner, fresh(next), next, parts);
            fresh(next)
        }
        Regex::Repeat { inner, least, most: Some(most) } => {
            let end = (0..*most).fold(start, |start, _| count(inner, start, next, parts));
            if least == most && *most > 0 { end } else { fresh(next) }
        }
    };
    parts.push(Part { regex, start, first, end });
    end
}

/// The name of the rule for the outermost sign of `regex`, and what it does.
fn rule(regex: &Regex) -> (&'static str, &'static str) {
    match regex {
        Regex::Nothing => ("Empty set", "nothing leads from the start to the end."),
        Regex::Epsilon => ("Empty word", "an ε-transition leads from the start to the end."),
        Regex::Symbols { .. } => ("Symbol", "a transition on it leads from the start to the end."),
        Regex::Concat(_) => ("Concatenation", "the end of each piece is the start of the next."),
        Regex::Union(_) => {
            ("Union", "ε-transitions lead from a new start into each piece, and from each piece to a new end.")
        }
        Regex::Repeat { least: 0, most: None, .. } => {
            ("Star", "ε-transitions lead into the piece, out of it, back to its start, and past it.")
        }
        Regex::Repeat { most: None, .. } => (
            "Repetition",
            "the copies that are needed stand in a row, and ε-transitions lead into the last, out of it, and back to its start.",
        ),
        Regex::Repeat { .. } => {
            ("Count", "the copies stand in a row, and ε-transitions to a new end skip those that may be left out.")
        }
    }
}
