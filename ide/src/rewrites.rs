//! The rewrites, as actions.

use fa_analysis::{Analysis, BrokenClaim, Pairs, Rewrite, Step, Unions, Unusable, broken_claims};
use fa_automata::{Budget, ClosureForm, Kind, Nfa, Totality};
use fa_model::Model;
use fa_model::phrase::counted;
use fa_syntax::{Edit, Span};

use crate::error::Error;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Offer {
    pub title: String,
    pub kind: &'static str,
    pub index: usize,
}

struct Action {
    kind: &'static str,
    title: &'static str,
    /// The title on a lens, if it has one.
    brief: Option<&'static str>,
    step: Step,
    /// True for the step's second form, which takes the ε-closure only before each symbol, or builds a partial DFA.
    variant: bool,
    changes: fn(&Nfa) -> bool,
}

const ACTIONS: &[Action] = &[
    Action {
        kind: "refactor.rewrite.fa.expand",
        title: "Write out the construction",
        brief: Some("Write out"),
        step: Step::Expand(Unions::Products),
        variant: false,
        changes: |_| true,
    },
    Action {
        kind: "refactor.rewrite.fa.expand.epsilon",
        title: "Write out the construction, with ε-transitions for the union",
        brief: None,
        step: Step::Expand(Unions::WithEpsilon),
        variant: false,
        changes: |_| true,
    },
    Action {
        kind: "refactor.rewrite.fa.nfa",
        title: "Convert to an NFA without ε",
        brief: Some("Remove ε"),
        step: Step::Nfa,
        variant: false,
        changes: Nfa::has_epsilon,
    },
    Action {
        kind: "refactor.rewrite.fa.nfa.before",
        title: "Convert to an NFA without ε, closing only before each symbol",
        brief: None,
        step: Step::Nfa,
        variant: true,
        changes: Nfa::has_epsilon,
    },
    Action {
        kind: "refactor.rewrite.fa.dfa",
        title: "Convert to a DFA by subsets",
        brief: Some("Convert to DFA"),
        step: Step::Dfa,
        variant: false,
        changes: |nfa| nfa.kind() != Kind::Dfa || !nfa.is_complete(),
    },
    Action {
        kind: "refactor.rewrite.fa.dfa.partial",
        title: "Convert to a partial DFA by subsets, without ∅",
        brief: None,
        step: Step::Dfa,
        variant: true,
        changes: |nfa| nfa.kind() != Kind::Dfa,
    },
    Action {
        kind: "refactor.rewrite.fa.min",
        title: "Convert to the minimal DFA",
        brief: Some("Minimise"),
        step: Step::Min,
        variant: false,
        changes: |nfa| !nfa.is_complete() || !is_minimal(nfa, Totality::Complete),
    },
    Action {
        kind: "refactor.rewrite.fa.min.partial",
        title: "Convert to the minimal partial DFA, without a sink",
        brief: Some("Minimise"),
        step: Step::Min,
        variant: true,
        changes: |nfa| !is_minimal(nfa, Totality::Partial),
    },
    Action {
        kind: "refactor.rewrite.fa.complete",
        title: "Complete with a sink state",
        brief: Some("Complete"),
        step: Step::Complete,
        variant: false,
        changes: |nfa| !nfa.is_complete(),
    },
    Action {
        kind: "refactor.rewrite.fa.trim",
        title: "Trim unreachable and dead states",
        brief: Some("Trim"),
        step: Step::Trim,
        variant: false,
        changes: |nfa| nfa.state_count() > 1 && nfa.useful().contains(&false),
    },
];

/// True if `nfa` is a minimal DFA. An automaton that is too large to minimise between two keystrokes counts as not
/// minimal.
fn is_minimal(nfa: &Nfa, totality: Totality) -> bool {
    const MOST_TRANSITIONS: usize = 50_000;
    nfa.transition_count() <= MOST_TRANSITIONS
        && nfa.kind() == Kind::Dfa
        && nfa.minimised(totality, &Budget::default()).is_ok_and(|(minimal, _)| minimal == *nfa)
}

impl Action {
    fn rewrite(&self) -> Rewrite {
        let (closure, totality) =
            if self.variant { (ClosureForm::Before, Totality::Partial) } else { Default::default() };
        Rewrite { steps: vec![self.step], closure, totality, short_names: false }
    }

    /// Says which `construction` claims the action would break, if any.
    fn broken_claims(&self, analysis: &Analysis, index: usize) -> Option<String> {
        let edits = || analysis.rewrite(index, &self.rewrite(), &instant()).ok()?.edits().ok();
        BrokenClaim::told(&broken_claims(analysis, index, edits, &instant()))
    }
}

/// The budget for deciding what to offer. It is small, because editors ask at every move of the cursor.
pub(super) fn instant() -> Budget {
    Budget::new(500).with_steps(500_000)
}

/// The actions that would change an automaton. Also returns its model, if that can be built within the budget.
fn applicable<'a>(analysis: &'a Analysis, index: usize, budget: &Budget) -> (Vec<&'static Action>, Option<&'a Model>) {
    let model = match analysis.usable(index, budget) {
        Err(Unusable::Unreadable(_)) => return (Vec::new(), None),
        result => result.ok(),
    };
    let is_derived = !analysis.automaton(index).body.is_editable();
    let applies = |action: &&Action| match action.step {
        Step::Expand(Unions::Products) => is_derived,
        Step::Expand(unions) => {
            is_derived
                && model.is_some_and(|model| {
                    analysis.expanded(index, unions, Pairs::Reachable, &instant()).is_ok_and(|other| other != *model)
                })
        }
        step => match model {
            Some(model) => (action.changes)(&model.nfa),
            None => matches!(step, Step::Dfa | Step::Min),
        },
    };
    (ACTIONS.iter().filter(applies).collect(), model)
}

/// The rewrites that would change the automaton at `span`.
pub fn rewrites(analysis: &Analysis, span: Span) -> Vec<Offer> {
    let Some(index) = analysis.automaton_at(span.start()) else {
        return Vec::new();
    };
    let (actions, model) = applicable(analysis, index, &instant());
    let offer = |action: &Action| {
        let result = model
            .is_some_and(|model| model.nfa.transition_count() <= 2000)
            .then(|| analysis.rewrite(index, &action.rewrite(), &instant()).ok())
            .flatten();
        let size = result.map(|result| format!(" ({})", counted(result.model().nfa.state_count(), "state")));
        let warning = action.broken_claims(analysis, index).map(|told| format!("; this {told}"));
        let title = format!("{}{}{}", action.title, size.unwrap_or_default(), warning.unwrap_or_default());
        Offer { title, kind: action.kind, index }
    };
    actions.into_iter().map(offer).collect()
}

/// One form of each rewrite, with a short title. A partial DFA stays partial, unless it is completed.
pub(super) fn brief_rewrites(analysis: &Analysis, index: usize, budget: &Budget) -> Vec<Offer> {
    let (actions, model) = applicable(analysis, index, budget);
    let is_partial = model.is_some_and(|model| model.nfa.kind() == Kind::Dfa && !model.nfa.is_complete());
    let suits = |action: &&Action| !matches!(action.step, Step::Dfa | Step::Min) || action.variant == is_partial;
    let offer = |action: &Action| {
        let brief = action.brief?;
        let warning = action.broken_claims(analysis, index).map_or("", |_| " (breaks a construction)");
        Some(Offer { title: format!("{brief}{warning}"), kind: action.kind, index })
    };
    actions.into_iter().filter(suits).filter_map(offer).collect()
}

/// As [`resolve_rewrite`], for a rewrite that was asked for by name and may have nothing to do: then there are no edits.
/// `kind` may leave out `refactor.rewrite.fa.`.
pub(super) fn edits_by_name(
    analysis: &Analysis,
    index: usize,
    kind: &str,
    budget: &Budget,
) -> Result<Vec<Edit>, Error> {
    fn short(kind: &str) -> &str {
        kind.trim_start_matches("refactor.rewrite.fa.")
    }
    let Some(action) = ACTIONS.iter().find(|action| short(action.kind) == short(kind)) else {
        let known = ACTIONS.iter().map(|action| short(action.kind)).collect();
        return Err(Error::UnknownRewrite { kind: kind.to_owned(), known });
    };
    let is_idle = match action.step {
        Step::Expand(_) => analysis.automaton(index).body.is_editable(),
        _ => analysis.usable(index, budget).is_ok_and(|model| !(action.changes)(&model.nfa)),
    };
    if is_idle { Ok(Vec::new()) } else { resolve_rewrite(analysis, index, action.kind, budget) }
}

/// The edits of an offered rewrite, or why it is refused.
pub fn resolve_rewrite(analysis: &Analysis, index: usize, kind: &str, budget: &Budget) -> Result<Vec<Edit>, Error> {
    let action = ACTIONS
        .iter()
        .find(|action| action.kind == kind && index < analysis.automata().len())
        .ok_or(Error::RewriteNotOffered)?;
    analysis
        .rewrite(index, &action.rewrite(), budget)
        .and_then(|result| result.edits().map_err(|limit| analysis.too_large(index, "the result", limit)))
        .map_err(Error::Stopped)
}

#[cfg(test)]
mod tests {
    use fa_analysis::testing::at_cursor;

    use super::*;

    fn offered(source: &str) -> Vec<&'static str> {
        let (analysis, offset) = at_cursor(source);
        rewrites(&analysis, Span::empty(offset))
            .iter()
            .map(|offer| offer.kind.trim_start_matches("refactor.rewrite.fa."))
            .collect()
    }

    #[test]
    fn offered_where_they_change_something() {
        assert_eq!(
            offered("->p -ε-> *q -a-> x$0"),
            ["nfa", "nfa.before", "dfa", "dfa.partial", "min", "min.partial", "complete", "trim"]
        );
        assert_eq!(offered("nfa a\n->p -ε-> *q\n$0  dfa b\n->*p -a-> p"), [""; 0]);
    }

    #[test]
    fn minimising_is_offered_in_the_forms_that_differ() {
        assert_eq!(offered("->*p -a-> *q -a-> p$0"), ["min", "min.partial"]);
        assert_eq!(offered("->*p -a-> x -a-> x$0"), ["min.partial", "trim"]);
        assert_eq!(offered("->p -a-> *q$0"), ["dfa", "min", "complete"]);
    }

    #[test]
    fn a_derived_automaton_can_be_written_out() {
        let operands = "\ndfa a\n->*p -a-> p\ndfa b\n->q -a-> *r -a-> q";
        assert_eq!(offered(&format!("automaton x = complement(b)$0{operands}")), ["expand"]);
        assert_eq!(offered(&format!("automaton x = union(a, b)$0{operands}"))[..2], ["expand", "expand.epsilon"]);
        assert_eq!(offered(&format!("automaton x = star(a)$0{operands}\ndfa a")), [""; 0]);
    }

    #[test]
    fn not_offered_for_what_cannot_be_read() {
        assert_eq!(offered("->p -ε-> *q$0\np -a-"), [""; 0]);
    }
}
