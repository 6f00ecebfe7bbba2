//! A tick beside each line of `accepts` or `rejects` that holds, since silence could also mean that nothing was tried.

use fa_analysis::Analysis;
use fa_automata::{Budget, Closure};
use fa_model::Lexicon;
use fa_syntax::{ItemKind, LineKind, Span};

use crate::hints::{Hint, MOST_HINTS};

/// The ticks `within` a span. A line gets one only if all its words were run within `budget`, on an automaton that was
/// read without errors. The findings are not asked, because a rule that is switched off reports nothing.
pub fn passing_claims(analysis: &Analysis, within: Span, budget: &Budget) -> Vec<Hint> {
    let (Some(first), Some(last)) = (analysis.automaton_at(within.start()), analysis.automaton_at(within.end())) else {
        return Vec::new();
    };
    (first..=last).flat_map(|index| ticks_of(analysis, index, within, budget)).take(MOST_HINTS).collect()
}

fn ticks_of(analysis: &Analysis, index: usize, within: Span, budget: &Budget) -> Vec<Hint> {
    let automaton = analysis.automaton(index);
    let is_shown_claim = |&line: &usize| {
        let line = automaton.line(line);
        matches!(line.kind, LineKind::Accepts | LineKind::Rejects) && within.touches(line.code.end())
    };
    let mut lines = automaton.lines.clone().filter(is_shown_claim).peekable();
    let Some(model) = lines.peek().and_then(|_| analysis.usable(index, budget).ok()) else { return Vec::new() };
    let (lexicon, mut closure) = (Lexicon::new(model), Closure::new(&model.nfa));
    let tick = |line: usize| {
        let should_accept = automaton.line(line).kind == LineKind::Accepts;
        let mut words = automaton.mentions_on(line).filter(|mention| mention.item.kind != ItemKind::Keyword).peekable();
        words.peek()?;
        let passes = words.all(|mention| {
            let word = lexicon.word(&mention.item.value(automaton.text));
            model.nfa.accepts(&word.symbols, &mut closure, budget) == Ok(should_accept)
        });
        let verdict = if should_accept { "accepted" } else { "rejected" };
        passes.then(|| Hint {
            offset: automaton.line(line).code.end(),
            label: "✓ passes".into(),
            explanation: format!("Every word on this line is {verdict}, as claimed."),
        })
    };
    lines.filter_map(tick).take(MOST_HINTS).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lines with a tick, as far as the tick.
    fn ticked<'a>(source: &'a str, budget: &Budget) -> Vec<&'a str> {
        let ticks = passing_claims(&Analysis::new(source.into()), Span::new(0, source.len()), budget);
        ticks.iter().filter_map(|tick| source[..tick.offset].lines().last()).collect()
    }

    #[test]
    fn a_line_is_ticked_if_all_its_words_pass() {
        let source = "->p -a-> *q\naccepts a # one\naccepts a, aa\nrejects ε, \"aa\"\nrejects aa, a\naccepts ε\n\
                      automaton r = /b*/\naccepts \"\", bb\naccepts a";
        assert_eq!(ticked(source, &Budget::default()), ["accepts a", "rejects ε, \"aa\"", "accepts \"\", bb"]);
    }

    #[test]
    fn a_failure_that_is_allowed_is_still_no_pass() {
        assert_eq!(ticked("->p -a-> *q\naccepts aa # fa: allow failed-example", &Budget::default()), [""; 0]);
    }

    #[test]
    fn what_was_not_tried_is_not_ticked() {
        for source in ["->p -a-> *q\nq -a-\naccepts a", "p -a-> *q\nrejects a", "->p -a-> *q\naccepts"] {
            assert_eq!(ticked(source, &Budget::default()), [""; 0], "{source}");
        }
        let long = format!("->p -a-> p\nrejects {}", "a".repeat(5000));
        assert_eq!(ticked(&long, &Budget::default()).len(), 1);
        assert_eq!(ticked(&long, &Budget::default().with_steps(10)), [""; 0]);
    }
}
