//! Small changes to an automaton, as fixes make them.

use std::borrow::Cow;

use fa_automata::{Budget, Nfa, StateId, Totality, Transition};
use fa_syntax::Edit;

use super::draft::{Draft, Target};
use super::stage::Stage;
use super::{Rewrite, Step, reconcile};
use crate::view::View;
use crate::{EDITOR_STATES, Fix};

#[derive(Clone, Debug)]
pub(crate) enum Change {
    Rewrite(Step),
    Minimise(Totality),
    Merge {
        kept: StateId,
        gone: StateId,
    },
    Remove(StateId),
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
    pub(crate) fn fix(self, title: impl Into<String>) -> Fix {
        Fix::new(title, move |view| self.edits(view))
    }

    fn edits(&self, view: View<'_>) -> Option<Vec<Edit>> {
        let (stage, nfa) = (Stage::new(view, &view.automaton.written), &view.written.nfa);
        let budget = Budget::new(EDITOR_STATES);
        let stage = match *self {
            Self::Rewrite(step) => stage.step(step, &Rewrite::default(), &budget).ok()?,
            Self::Minimise(totality) => {
                stage.step(Step::Min, &Rewrite { totality, ..Rewrite::default() }, &budget).ok()?
            }
            Self::Merge { kept, gone } => {
                let (rest, image) = merged(nfa, kept, gone);
                stage.mapped(rest, &image)
            }
            Self::Remove(gone) => {
                let (rest, image) = nfa.restricted(&nfa.states().map(|state| state != gone).collect::<Vec<_>>());
                stage.mapped(rest, &image)
            }
            Self::SetStart(ref start) => drafted(stage, Draft::new(&view.written).with_start(start)),
            Self::SetTargets { source, ref symbol, ref targets } => {
                drafted(stage, Draft::new(&view.written).with_targets(source, symbol.as_deref(), targets))
            }
            Self::ToggleFinal(toggled) => {
                let finals = nfa.states().map(|state| nfa.is_final(state) != (state == toggled)).collect();
                let changed = Nfa::new(nfa.symbol_count(), nfa.starts().to_vec(), finals, nfa.transitions());
                Stage { model: Cow::Owned(view.written.with(view.written.states.clone(), changed)), ..stage }
            }
        };
        reconcile::edits(view, &stage, &budget).ok()
    }
}

fn drafted<'a>(stage: Stage<'a>, draft: Draft<'_>) -> Stage<'a> {
    let (model, keep) = draft.finish();
    let (rest, image) = model.nfa.restricted(&keep);
    Stage { model: Cow::Owned(model), ..stage }.mapped(rest, &image)
}

/// Sends all that enters `gone` to `kept`, and drops the states that only `gone` led to. Also gives each state's new id.
fn merged(nfa: &Nfa, kept: StateId, gone: StateId) -> (Nfa, Vec<Option<StateId>>) {
    let moved = |state| if state == gone { kept } else { state };
    let starts = nfa.starts().iter().copied().map(moved);
    // What was unreachable before is the user's to remove, so it stays, with all that it leads to.
    let reachable = nfa.reachable();
    let roots = starts.clone().chain(nfa.states().filter(|state| !reachable[state.index()])).collect();
    let transitions = nfa.transitions().map(|old| Transition { target: moved(old.target), ..old });
    let redirected = Nfa::new(nfa.symbol_count(), roots, nfa.final_flags().to_vec(), transitions);
    let keep = redirected.reachable();
    let (rest, mut image) = redirected.with_starts(starts.collect()).restricted(&keep);
    image[gone.index()] = image[kept.index()];
    (rest, image)
}
