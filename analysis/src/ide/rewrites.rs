//! The rewrites, as actions.

use fa_automata::{Budget, ClosureForm, Kind, Nfa, Totality};
use fa_syntax::{Edit, Span};

use crate::check::is_readable;
use crate::phrase::counted;
use crate::{Document, Finding, Rewrite, Step};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Offer {
    pub title: String,
    pub kind: &'static str,
    pub automaton: usize,
}

struct Action {
    kind: &'static str,
    title: &'static str,
    step: Step,
    /// Whether it is the step's second form: the closure only before, or a partial DFA.
    variant: bool,
    changes: fn(&Nfa) -> bool,
}

const ACTIONS: &[Action] = &[
    Action {
        kind: "refactor.rewrite.fa.nfa",
        title: "Convert to an NFA without ε",
        step: Step::Nfa,
        variant: false,
        changes: Nfa::has_epsilon,
    },
    Action {
        kind: "refactor.rewrite.fa.nfa.before",
        title: "Convert to an NFA without ε, closing only before each symbol",
        step: Step::Nfa,
        variant: true,
        changes: Nfa::has_epsilon,
    },
    Action {
        kind: "refactor.rewrite.fa.dfa",
        title: "Convert to a DFA by subsets",
        step: Step::Dfa,
        variant: false,
        changes: |nfa| nfa.kind() != Kind::Dfa || !nfa.is_complete(),
    },
    Action {
        kind: "refactor.rewrite.fa.dfa.partial",
        title: "Convert to a partial DFA by subsets, without ∅",
        step: Step::Dfa,
        variant: true,
        changes: |nfa| nfa.kind() != Kind::Dfa,
    },
    Action {
        kind: "refactor.rewrite.fa.complete",
        title: "Complete with a sink state",
        step: Step::Complete,
        variant: false,
        changes: |nfa| !nfa.is_complete(),
    },
    Action {
        kind: "refactor.rewrite.fa.trim",
        title: "Trim unreachable and dead states",
        step: Step::Trim,
        variant: false,
        changes: |nfa| nfa.state_count() > 1 && nfa.useful().contains(&false),
    },
];

impl Action {
    fn rewrite(&self) -> Rewrite {
        let (closure, totality) =
            if self.variant { (ClosureForm::Before, Totality::Partial) } else { Default::default() };
        Rewrite { steps: vec![self.step], closure, totality, short_names: false }
    }
}

/// The rewrites that would change the automaton at `span`.
pub fn rewrites(document: &Document, span: Span) -> Vec<Offer> {
    let Some(automaton) = document.automaton_at(span.start()).filter(|&index| is_readable(document, index)) else {
        return Vec::new();
    };
    let nfa = &document.automata()[automaton].written.nfa;
    let offer = |action: &Action| {
        // Editors ask at every move of the cursor, so a title tells the size only where that is instant.
        let budget = Budget::new(500).with_steps(100_000);
        let result = (nfa.transition_count() <= 2000)
            .then(|| action.rewrite().apply(document, automaton, &budget).ok())
            .flatten();
        let size = result.map(|result| format!(" ({})", counted(result.model().nfa.state_count(), "state")));
        Offer { title: format!("{}{}", action.title, size.unwrap_or_default()), kind: action.kind, automaton }
    };
    ACTIONS.iter().filter(|action| (action.changes)(nfa)).map(offer).collect()
}

/// The edits of an offered rewrite, or why it is refused.
pub fn resolve_rewrite(
    document: &Document,
    automaton: usize,
    kind: &str,
    budget: &Budget,
) -> Result<Vec<Edit>, String> {
    let action = ACTIONS
        .iter()
        .find(|action| action.kind == kind && automaton < document.automata().len())
        .ok_or("there is no such rewrite")?;
    let refusal = |findings: Vec<Finding>| {
        findings.first().map(|first| format!("{}: {}", first.rule.code, first.full_message())).unwrap_or_default()
    };
    action.rewrite().apply(document, automaton, budget).and_then(|result| result.edits()).map_err(refusal)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::at_cursor;

    fn offered(source: &str) -> Vec<&'static str> {
        let (document, offset) = at_cursor(source);
        rewrites(&document, Span::empty(offset))
            .iter()
            .map(|offer| offer.kind.trim_start_matches("refactor.rewrite.fa."))
            .collect()
    }

    #[test]
    fn offered_where_they_change_something() {
        assert_eq!(offered("->p -ε-> *q -a-> x$0"), ["nfa", "nfa.before", "dfa", "dfa.partial", "complete", "trim"]);
        assert_eq!(offered("nfa a\n->p -ε-> *q\n$0  dfa b\n->*p -a-> p"), [""; 0]);
    }

    #[test]
    fn not_offered_for_what_cannot_be_read() {
        assert_eq!(offered("->p -ε-> *q$0\np -a-"), [""; 0]);
    }
}
