//! The constructions on named automata, and what each does to the header and to the states' identities.

use std::borrow::Cow;

use fa_automata::{Budget, Kind, Nfa, StateId, Totality};
use fa_model::{Limit, Model, Names, completed, sink_name, subset_names};
use fa_syntax::Claim;

use super::{Rewrite, Step};
use crate::document::Automaton;

/// An automaton during a rewrite: the model and header that it has so far, and what has become of its written states.
#[derive(Debug)]
pub(super) struct Revision<'a> {
    pub(super) model: Cow<'a, Model>,
    pub(super) claim: Claim,
    /// For each state in the text, the state of `model` that has taken its place.
    pub(super) home: Vec<Option<StateId>>,
    /// Whether the states are all new, so that no written line can stay.
    pub(super) fresh: bool,
}

impl<'a> Revision<'a> {
    pub(super) fn new(automaton: Automaton<'_>, model: &'a Model) -> Self {
        Self::of(automaton, Cow::Borrowed(model))
    }

    pub(super) fn of(automaton: Automaton<'_>, model: Cow<'a, Model>) -> Self {
        let claim = match (!automaton.body.is_editable()).then(|| model.nfa.kind()) {
            None => automaton.claim,
            Some(Kind::Dfa) => Claim::Dfa { partial: !model.nfa.is_complete(), minimal: false },
            Some(Kind::Nfa) => Claim::Nfa,
            Some(Kind::Enfa) => Claim::Enfa,
        };
        Self {
            model,
            claim,
            home: automaton.written.nfa.states().map(Some).collect(),
            fresh: !automaton.body.is_editable(),
        }
    }

    pub(super) fn step(self, step: Step, options: &Rewrite, budget: &Budget) -> Result<Self, Limit> {
        let (model, nfa) = (&*self.model, &self.model.nfa);
        Ok(match step {
            Step::Nfa => {
                let result = nfa.without_epsilon(options.closure, budget)?;
                let stays_dfa = matches!(self.claim, Claim::Dfa { .. }) && nfa.kind() == Kind::Dfa;
                let claim = if stays_dfa { self.claim } else { Claim::Nfa };
                Self { model: Cow::Owned(model.with(model.states.clone(), result)), claim, ..self }
            }
            Step::Dfa => self.determinised(options, budget)?,
            Step::Min => {
                let dfa = if nfa.kind() == Kind::Dfa { self } else { self.determinised(options, budget)? };
                let (minimal, image) = dfa.model.nfa.minimised(options.totality, budget)?;
                let claim = Claim::Dfa { partial: options.totality == Totality::Partial, minimal: true };
                Self { claim, ..dfa.mapped(minimal, &image) }
            }
            Step::Expand(_) => self,
            Step::Complete => {
                let claim = match self.claim {
                    // If no word is accepted, the start state is a sink already. Adding another makes the DFA larger
                    // than minimal.
                    Claim::Dfa { minimal, .. } => Claim::Dfa {
                        partial: false,
                        minimal: minimal && (nfa.is_complete() || !nfa.live().contains(&false)),
                    },
                    claim => claim,
                };
                Self { model: Cow::Owned(completed(model, budget)?), claim, ..self }
            }
            Step::Trim => {
                let (trimmed, image) = nfa.trimmed();
                let claim = match self.claim {
                    Claim::Dfa { minimal, .. } if !trimmed.is_complete() => Claim::Dfa { partial: true, minimal },
                    claim => claim,
                };
                Self { claim, ..self.mapped(trimmed, &image) }
            }
        })
    }

    fn determinised(self, options: &Rewrite, budget: &Budget) -> Result<Self, Limit> {
        let subsets = self.model.nfa.subsets(options.totality, budget)?;
        let names = if options.short_names {
            Names::numbered(subsets.dfa.state_count())
        } else {
            subset_names(&self.model, &subsets, budget)?
        };
        let claim = Claim::Dfa { partial: options.totality == Totality::Partial, minimal: false };
        let mut model = self.model.with(names, subsets.dfa);
        model.order.leading_rows = None;
        let model = if options.short_names { model } else { model.with_rows_as_found() };
        Ok(Self { model: Cow::Owned(model), claim, home: vec![None; self.home.len()], fresh: true })
    }

    /// Replaces the model by `nfa`, in which each state has become its `image`. Merged states keep the name of the
    /// first.
    pub(super) fn mapped(self, nfa: Nfa, image: &[Option<StateId>]) -> Self {
        let mut first_members = vec![None; nfa.state_count()];
        for (old, new) in image.iter().enumerate().rev().filter_map(|(old, new)| Some((old, (*new)?))) {
            first_members[new.index()] = Some(old);
        }
        let name = |member: Option<usize>| {
            member.map_or_else(|| Cow::Owned(sink_name(&self.model)), |old| self.model.states.get(old).into())
        };
        let mut model = self.model.with(first_members.into_iter().map(name).collect(), nfa);
        model.order.leading_rows = self.model.order.leading_rows.is_some().then(|| {
            let mut is_listed = vec![false; model.nfa.state_count()];
            let images = self.model.rows().into_iter().filter_map(|state| image[state.index()]);
            let rows = images.chain(model.nfa.states());
            rows.filter(|state| !std::mem::replace(&mut is_listed[state.index()], true)).collect()
        });
        Self {
            model: Cow::Owned(model),
            home: self.home.iter().map(|state| image[(*state)?.index()]).collect(),
            ..self
        }
    }

    pub(super) fn with_short_names(mut self) -> Self {
        let names = Names::numbered(self.model.nfa.state_count());
        if names != self.model.states {
            let model = self.model.to_mut();
            (model.states, model.order.leading_rows, self.fresh) = (names, None, true);
        }
        self
    }
}
