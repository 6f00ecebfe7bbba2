//! Small changes to an automaton, as fixes make them.

use std::borrow::Cow;

use fa_automata::{Budget, Nfa, StateId};
use fa_syntax::Edit;

use super::stage::Stage;
use super::{Rewrite, Step, reconcile};
use crate::view::View;
use crate::{EDITOR_STATES, Fix};

#[derive(Clone, Debug)]
pub(crate) enum Change {
    Rewrite(Step),
    Remove(StateId),
    ToggleFinal(StateId),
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
            Self::Remove(gone) => {
                let (rest, image) = nfa.restricted(&nfa.states().map(|state| state != gone).collect::<Vec<_>>());
                stage.mapped(rest, &image)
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
