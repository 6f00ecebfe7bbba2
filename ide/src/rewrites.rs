//! The rewrites, as actions.

use fa_analysis::{Analysis, BrokenClaim, Pairs, Rewrite, Rewritten, Step, Unions, Unusable, broken_claims};
use fa_automata::{Budget, Kind, Nfa, Totality};
use fa_model::Model;
use fa_model::phrase::counted;
use fa_syntax::{Edit, Span};
use itertools::Itertools;

use crate::error::Error;

const REPLACING: &str = "refactor.rewrite.fa.";
const ADDING: &str = "refactor.extract.fa.";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Offer {
    pub title: String,
    pub kind: String,
    pub index: usize,
    /// True for the plain form of a rewrite that replaces the automaton.
    pub(crate) is_main: bool,
}

#[derive(Clone, Copy)]
enum Action {
    Replace(Step),
    AddBelow(Step),
}

/// In the order of the menu, which has the second forms last.
fn actions() -> impl Iterator<Item = Action> {
    let (plain, second): (Vec<_>, Vec<_>) = Step::ALL.into_iter().partition(|&step| step.plain() == step);
    let added = [Step::Nfa, Step::Dfa, Step::Min].map(Action::AddBelow);
    let replacing = |steps: Vec<Step>| {
        steps.into_iter().sorted_by_key(|step| !matches!(step, Step::Expand(_))).map(Action::Replace)
    };
    replacing(plain).chain(added).chain(replacing(second))
}

/// True if `nfa` is a minimal DFA. An automaton that is too large to minimise between two keystrokes counts as not
/// minimal.
fn is_minimal(nfa: &Nfa, totality: Totality) -> bool {
    const MOST_TRANSITIONS: usize = 50_000;
    nfa.transition_count() <= MOST_TRANSITIONS
        && nfa.kind() == Kind::Dfa
        && nfa.minimised(totality, &Budget::default()).is_ok_and(|(minimal, _)| minimal == *nfa)
}

impl Action {
    fn step(self) -> Step {
        let (Self::Replace(step) | Self::AddBelow(step)) = self;
        step
    }

    fn kind(self) -> String {
        format!("{}{}", if matches!(self, Self::Replace(_)) { REPLACING } else { ADDING }, self.step().name())
    }

    /// What `fa.rewrite` takes in place of the whole kind.
    fn short_kind(self) -> String {
        format!("{}{}", if matches!(self, Self::Replace(_)) { "" } else { "extract." }, self.step().name())
    }

    fn title(self) -> &'static str {
        match self {
            Self::AddBelow(Step::Nfa) => "Add the NFA below",
            Self::AddBelow(Step::Dfa) => "Add the DFA below",
            Self::AddBelow(_) => "Add the minimal DFA below",
            Self::Replace(Step::Nfa) => "Convert to an NFA without ε",
            Self::Replace(Step::NfaBefore) => "Convert to an NFA without ε, closing only before each symbol",
            Self::Replace(Step::Dfa) => "Convert to a DFA by subsets",
            Self::Replace(Step::PartialDfa) => "Convert to a partial DFA by subsets, without ∅",
            Self::Replace(Step::Min) => "Convert to the minimal DFA",
            Self::Replace(Step::PartialMin) => "Convert to the minimal partial DFA, without a sink",
            Self::Replace(Step::Complete) => "Complete with a sink state",
            Self::Replace(Step::Trim) => "Trim unreachable and dead states",
            Self::Replace(Step::Expand(Unions::Products)) => "Write out the construction",
            Self::Replace(Step::Expand(_)) => "Write out the construction, with ε-transitions for the union",
        }
    }

    /// The title on a lens, if it has one.
    fn brief(self) -> Option<&'static str> {
        match self {
            Self::Replace(Step::Nfa) => Some("Remove ε"),
            Self::Replace(Step::Dfa) => Some("Convert to DFA"),
            Self::Replace(Step::Min | Step::PartialMin) => Some("Minimise"),
            Self::Replace(Step::Complete) => Some("Complete"),
            Self::Replace(Step::Trim) => Some("Trim"),
            Self::Replace(Step::Expand(Unions::Products)) => Some("Write out"),
            _ => None,
        }
    }

    /// Whether its result differs from `nfa`. Writing out changes only the text.
    fn changes(self, nfa: &Nfa) -> bool {
        match self.step() {
            Step::Nfa | Step::NfaBefore => nfa.has_epsilon(),
            Step::Dfa => nfa.kind() != Kind::Dfa || !nfa.is_complete(),
            Step::PartialDfa => nfa.kind() != Kind::Dfa,
            Step::Min => !nfa.is_complete() || !is_minimal(nfa, Totality::Complete),
            Step::PartialMin => !is_minimal(nfa, Totality::Partial),
            Step::Complete => !nfa.is_complete(),
            Step::Trim => nfa.state_count() > 1 && nfa.useful().contains(&false),
            Step::Expand(_) => false,
        }
    }

    /// Whether a course would apply it to an automaton of this kind. If not, it is offered only by name.
    fn suits(self, kind: Kind) -> bool {
        match self.step() {
            Step::Complete | Step::PartialMin => kind == Kind::Dfa,
            Step::Dfa => kind != Kind::Dfa,
            _ => true,
        }
    }

    fn rewrite(self) -> Rewrite {
        Rewrite { steps: vec![self.step()], keeps_original: matches!(self, Self::AddBelow(_)), ..Rewrite::default() }
    }

    fn offer(self, title: String, index: usize) -> Offer {
        let is_main = matches!(self, Self::Replace(step) if step.plain() == step);
        Offer { title, kind: self.kind(), index, is_main }
    }

    /// Says which `construction` claims the action would break, if any.
    fn broken_claims(self, analysis: &Analysis, index: usize) -> Option<String> {
        let Self::Replace(_) = self else { return None };
        let edits = || analysis.rewrite(index, &self.rewrite(), &instant()).ok()?.edits().ok();
        BrokenClaim::told(&broken_claims(analysis, index, edits, &instant()))
    }
}

/// The budget for deciding what to offer. It is small, because editors ask at every move of the cursor.
pub(super) fn instant() -> Budget {
    Budget::new(500).with_steps(500_000)
}

/// The actions that would change an automaton. Also returns its model, if that can be built within the budget.
fn applicable<'a>(analysis: &'a Analysis, index: usize, budget: &Budget) -> (Vec<Action>, Option<&'a Model>) {
    let model = match analysis.usable(index, budget) {
        Err(Unusable::Unreadable(_)) => return (Vec::new(), None),
        result => result.ok(),
    };
    let is_derived = !analysis.automaton(index).body.is_editable();
    let applies = |action: &Action| match action.step() {
        Step::Expand(Unions::Products) => is_derived,
        Step::Expand(unions) => {
            is_derived
                && model.is_some_and(|model| {
                    analysis.expanded(index, unions, Pairs::Reachable, &instant()).is_ok_and(|other| other != *model)
                })
        }
        step => match model {
            Some(model) => action.changes(&model.nfa),
            None => matches!(step, Step::Dfa | Step::Min),
        },
    };
    (actions().filter(applies).collect(), model)
}

/// The result of an action, if it can be had at once.
fn preview<'a>(analysis: &'a Analysis, index: usize, action: Action) -> Option<Rewritten<'a>> {
    const MOST_TRANSITIONS: usize = 2000;
    analysis.usable(index, &instant()).ok().filter(|model| model.nfa.transition_count() <= MOST_TRANSITIONS)?;
    analysis.rewrite(index, &Action::Replace(action.step()).rewrite(), &instant()).ok()
}

/// Whether the file and the DFA of the automaton at `span` are so small that every action can be tried out.
pub(super) fn is_quick_to_edit(analysis: &Analysis, span: Span) -> bool {
    const MOST_BYTES: usize = 1 << 13;
    let has_small_dfa = |index| {
        let written = &analysis.automaton(index).data.written.nfa;
        written.transition_count() <= MOST_BYTES && written.subsets(Totality::Complete, &instant()).is_ok()
    };
    analysis.text().len() <= MOST_BYTES && analysis.automaton_at(span.start()).is_some_and(has_small_dfa)
}

/// The rewrites that would change the automaton at `span`. Unless its kind is `named`, one is left out if it does not
/// suit the automaton, or if it is a second form with the result of a plainer rewrite.
pub(super) fn rewrites(analysis: &Analysis, span: Span, named: &[&str]) -> Vec<Offer> {
    let Some(index) = analysis.automaton_at(span.start()) else {
        return Vec::new();
    };
    let (actions, model) = applicable(analysis, index, &instant());
    let kind = model.map(|model| model.nfa.kind());
    let (mut offers, mut results) = (Vec::new(), Vec::<Rewritten<'_>>::new());
    for action in actions {
        let is_named = named.contains(&action.kind().as_str());
        if !is_named && kind.is_some_and(|kind| !action.suits(kind)) {
            continue;
        }
        let result = preview(analysis, index, action);
        let made = result.as_ref().map(Rewritten::model);
        let is_repeat = made.is_some_and(|made| {
            results.iter().map(Rewritten::model).any(|other| other.nfa == made.nfa && other.states == made.states)
        });
        if !is_named && is_repeat && action.step().plain() != action.step() {
            continue;
        }
        let size = made.map(|made| format!(" ({})", counted(made.nfa.state_count(), "state")));
        let warning = action.broken_claims(analysis, index).map(|told| format!("; this {told}"));
        let title = format!("{}{}{}", action.title(), size.unwrap_or_default(), warning.unwrap_or_default());
        offers.push(action.offer(title, index));
        results.extend(result);
    }
    offers
}

/// One form of each rewrite, with a short title. A partial DFA stays partial, unless it is completed.
pub(super) fn brief_rewrites(analysis: &Analysis, index: usize, budget: &Budget) -> Vec<Offer> {
    let (mut actions, model) = applicable(analysis, index, budget);
    let is_partial = model.is_some_and(|model| model.nfa.kind() == Kind::Dfa && !model.nfa.is_complete());
    actions.retain(|action| match action.step() {
        Step::Dfa | Step::Min => !is_partial,
        Step::PartialMin => is_partial,
        _ => true,
    });
    actions.sort_by_key(|action| matches!(action.step(), Step::Complete | Step::Trim));
    let offer = |action: Action| {
        let brief = action.brief()?;
        let warning = action.broken_claims(analysis, index).map_or("", |_| " (breaks a construction)");
        Some(action.offer(format!("{brief}{warning}"), index))
    };
    actions.into_iter().filter_map(offer).collect()
}

/// As [`resolve_rewrite`], for a rewrite that was asked for by name and may have nothing to do: then there are no edits.
/// `kind` may be short, as `dfa` and `extract.dfa` are.
pub(super) fn edits_by_name(
    analysis: &Analysis,
    index: usize,
    kind: &str,
    budget: &Budget,
) -> Result<Vec<Edit>, Error> {
    let Some(action) = actions().find(|action| action.kind() == kind || action.short_kind() == kind) else {
        return Err(Error::UnknownRewrite {
            kind: kind.to_owned(),
            known: actions().map(Action::short_kind).collect(),
        });
    };
    let is_idle = match action.step() {
        Step::Expand(_) => analysis.automaton(index).body.is_editable(),
        _ => analysis.usable(index, budget).is_ok_and(|model| !action.changes(&model.nfa)),
    };
    if is_idle { Ok(Vec::new()) } else { resolve_rewrite(analysis, index, &action.kind(), budget) }
}

/// The edits of an offered rewrite, or why it is refused.
pub fn resolve_rewrite(analysis: &Analysis, index: usize, kind: &str, budget: &Budget) -> Result<Vec<Edit>, Error> {
    let action = actions()
        .find(|action| action.kind() == kind && index < analysis.automata().len())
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

    fn offered(source: &str) -> Vec<String> {
        let (analysis, offset) = at_cursor(source);
        let offers = rewrites(&analysis, Span::empty(offset), &[]);
        offers.iter().filter_map(|offer| Some(offer.kind.strip_prefix(REPLACING)?.to_owned())).collect()
    }

    #[test]
    fn offered_where_they_change_something() {
        assert_eq!(offered("->p -ε-> *q -a-> x$0"), ["nfa", "dfa", "min", "trim", "dfa.partial"]);
        assert_eq!(offered("nfa a\n->p -ε-> *q\n$0  dfa b\n->*p -a-> p"), [""; 0]);
    }

    #[test]
    fn minimising_is_offered_in_the_forms_that_differ() {
        assert_eq!(offered("->*p -a-> *q -a-> p$0"), ["min"]);
        assert_eq!(offered("->*p -a-> x -a-> x$0"), ["trim"]);
        assert_eq!(offered("->p -a-> *q\np -b-> *r$0"), ["min", "complete", "min.partial"]);
        assert_eq!(offered("->p -a-> *q$0"), ["min", "complete"]);
    }

    #[test]
    fn a_derived_automaton_can_be_written_out() {
        let operands = "\ndfa a\n->*p -a-> p\ndfa b\n->q -a-> *r -a-> q";
        assert_eq!(offered(&format!("automaton x = complement(b)$0{operands}")), ["expand"]);
        assert_eq!(offered(&format!("automaton x = union(a, b)$0{operands}")), ["expand", "min", "expand.epsilon"]);
        assert_eq!(offered(&format!("automaton x = star(a)$0{operands}\ndfa a")), [""; 0]);
    }

    #[test]
    fn not_offered_for_what_cannot_be_read() {
        assert_eq!(offered("->p -ε-> *q$0\np -a-"), [""; 0]);
    }
}
