//! Small changes to an automaton, as fixes make them.

use std::borrow::Cow;

use fa_automata::{Budget, Nfa, StateId, Symbol, Totality, Transition};
use fa_model::EDITOR_STATES;
use fa_syntax::Edit;
use hashbrown::HashSet;

use super::draft::{Draft, Target};
use super::revision::Revision;
use super::{Rewrite, Step, reconcile};
use crate::document::Automaton;

#[derive(Clone, Debug)]
pub(crate) enum Change {
    /// Replaces the automaton by this model, which has the same states and at least the same symbols.
    Become(Box<fa_model::Model>),
    Rewrite(Step),
    Determinise(Totality),
    Minimise(Totality),
    Merge {
        kept: StateId,
        gone: StateId,
    },
    /// Makes the states of an ε-cycle one, under the name of the first.
    Collapse(Vec<StateId>),
    Remove(StateId),
    RemoveUnreachable,
    /// Drops these transitions, and keeps every state.
    RemoveTransitions(Vec<Transition>),
    /// Takes the start mark from all other states, and keeps them.
    KeepStart(StateId),
    ToggleFinal(StateId),
    /// Makes this the only start state.
    SetStart(Target),
    /// Replaces all that a state does on a symbol, which is given by name; `None` is ε.
    SetTargets {
        source: StateId,
        symbol: Option<String>,
        targets: Vec<Target>,
    },
}

impl Change {
    /// `None` if the result is too large for an editor.
    pub(crate) fn edits(&self, automaton: Automaton<'_>) -> Option<Vec<Edit>> {
        let (revision, nfa) = (Revision::new(automaton, &automaton.data.written), &automaton.written.nfa);
        let budget = Budget::new(EDITOR_STATES);
        let revision = match *self {
            Self::Rewrite(step) => revision.step(step, &Rewrite::default(), &budget).ok()?,
            Self::Determinise(totality) => {
                revision.step(Step::Dfa, &Rewrite { totality, ..Rewrite::default() }, &budget).ok()?
            }
            Self::Minimise(totality) => {
                revision.step(Step::Min, &Rewrite { totality, ..Rewrite::default() }, &budget).ok()?
            }
            Self::Merge { kept, gone } => {
                let (rest, image) = merged(nfa, kept, gone);
                revision.mapped(rest, &image)
            }
            Self::Become(ref model) => Revision { model: Cow::Owned((**model).clone()), ..revision },
            Self::Remove(gone) => {
                let (rest, image) = nfa.restricted(&nfa.states().map(|state| state != gone).collect::<Vec<_>>());
                revision.mapped(rest, &image)
            }
            Self::Collapse(ref cycle) => {
                let (rest, image) = collapsed(nfa, cycle)?;
                revision.mapped(rest, &image)
            }
            Self::RemoveUnreachable => {
                let (rest, image) = nfa.restricted(&nfa.reachable());
                revision.mapped(rest, &image)
            }
            Self::RemoveTransitions(ref gone) => {
                let gone: HashSet<_> = gone.iter().collect();
                let rest = nfa.transitions().filter(|step| !gone.contains(step));
                same_states(
                    revision,
                    Nfa::new(nfa.symbol_count(), nfa.starts().to_vec(), nfa.final_flags().to_vec(), rest),
                )
            }
            Self::KeepStart(start) => same_states(revision, nfa.clone().with_starts(vec![start])),
            Self::SetStart(ref start) => drafted(revision, Draft::new(&automaton.written).with_start(start)),
            Self::SetTargets { source, ref symbol, ref targets } => {
                drafted(revision, Draft::new(&automaton.written).with_targets(source, symbol.as_deref(), targets))
            }
            Self::ToggleFinal(toggled) => {
                let finals = nfa.states().map(|state| nfa.is_final(state) != (state == toggled)).collect();
                same_states(revision, Nfa::new(nfa.symbol_count(), nfa.starts().to_vec(), finals, nfa.transitions()))
            }
        };
        reconcile::edits(automaton, &revision, &budget).ok()
    }
}

fn same_states(revision: Revision<'_>, nfa: Nfa) -> Revision<'_> {
    Revision { model: Cow::Owned(revision.model.with(revision.model.states.clone(), nfa)), ..revision }
}

/// Gives the first state of `cycle` the marks and transitions of all. Also gives each state's new id.
fn collapsed(nfa: &Nfa, cycle: &[StateId]) -> Option<(Nfa, Vec<Option<StateId>>)> {
    let kept = *cycle.iter().min()?;
    let mut keep = vec![true; nfa.state_count()];
    cycle.iter().for_each(|&state| keep[state.index()] = state == kept);
    let moved = |state: StateId| if keep[state.index()] { state } else { kept };
    let mut finals = nfa.final_flags().to_vec();
    finals[kept.index()] = cycle.iter().any(|&state| nfa.is_final(state));
    let transitions = nfa
        .transitions()
        .map(|old| Transition::new(moved(old.source), old.symbol, moved(old.target)))
        .filter(|&new| new != Transition::new(kept, Symbol::EPSILON, kept));
    let starts = nfa.starts().iter().copied().map(moved).collect();
    let (rest, image) = Nfa::new(nfa.symbol_count(), starts, finals, transitions).restricted(&keep);
    Some((rest, nfa.states().map(|state| image[moved(state).index()]).collect()))
}

fn drafted<'a>(revision: Revision<'a>, draft: Draft<'_>) -> Revision<'a> {
    let (model, keep) = draft.finish();
    let (rest, image) = model.nfa.restricted(&keep);
    Revision { model: Cow::Owned(model), ..revision }.mapped(rest, &image)
}

/// Sends all that enters `gone` to `kept`, and drops the states that only `gone` led to. Also gives each state's new id.
fn merged(nfa: &Nfa, kept: StateId, gone: StateId) -> (Nfa, Vec<Option<StateId>>) {
    let moved = |state| if state == gone { kept } else { state };
    let starts = nfa.starts().iter().copied().map(moved);
    // States that were unreachable already are for the user to remove. They stay, and so do the states that they lead
    // to.
    let reachable = nfa.reachable();
    let roots = starts.clone().chain(nfa.states().filter(|state| !reachable[state.index()])).collect();
    let transitions = nfa.transitions().map(|old| Transition { target: moved(old.target), ..old });
    let redirected = Nfa::new(nfa.symbol_count(), roots, nfa.final_flags().to_vec(), transitions);
    let keep = redirected.reachable();
    let (rest, mut image) = redirected.with_starts(starts.collect()).restricted(&keep);
    image[gone.index()] = image[kept.index()];
    (rest, image)
}
