//! The few changes that would give a drawing the right language, and where to tell its author to look.

use std::sync::{Arc, Mutex, OnceLock};

use fa_automata::{Budget, Drawing, Kind, Nfa, Repair, Slip, StateId, Transition};
use fa_syntax::Claim;
use hashbrown::HashMap;
use itertools::Itertools;

use super::{Attempt, Reference, Renumbered};
use crate::phrase::listed;
use crate::{Model, Order};

/// Larger drawings are not kept, since they are hardly ever alike.
const MOST_TRANSITIONS_KEPT: usize = 2000;

#[derive(Clone, Debug, PartialEq)]
pub struct Slips {
    pub count: usize,
    /// Where each slip is, such as "q2 on `b`". It is empty if one of them is at a state that nobody drew.
    pub places: Vec<String>,
    /// True if each slip is a missing arrow, so that all that is drawn can stay.
    pub only_adds: bool,
    /// True if the automaton is deterministic, and would no longer be.
    pub adds_choice: bool,
    pub mended: Model,
}

/// The slips of each drawing so far. In a class, many answers are drawn alike.
#[derive(Debug, Default)]
pub(super) struct SlipCache(Mutex<HashMap<Drawing, Arc<OnceLock<Found>>>>);

type Found = Option<Vec<Slip>>;

impl SlipCache {
    fn get(&self, drawing: &Drawing, search: impl FnOnce() -> Found) -> Found {
        let known = self.0.lock().ok().filter(|_| drawing.nfa.transition_count() <= MOST_TRANSITIONS_KEPT);
        // The lock is let go before the search, so that only those who wait for the same drawing wait.
        match known.map(|mut known| Arc::clone(known.entry(drawing.clone()).or_default())) {
            Some(slot) => slot.get_or_init(search).clone(),
            None => search(),
        }
    }
}

impl Reference {
    pub(super) fn slips_of(&self, attempt: Attempt<'_>, own: &Renumbered, budget: &Budget) -> Option<Slips> {
        let order = breadth_first(&own.nfa);
        let mut image = vec![None; order.len()];
        order.iter().enumerate().for_each(|(place, state)| image[state.index()] = Some(StateId::new(place)));
        let (nfa, drawn) =
            (own.nfa.mapped(order.len(), &image), order.iter().map(|it| attempt.drawn[it.index()]).collect());
        let is_deterministic = nfa.kind() == Kind::Dfa;
        let mut drawing = Drawing { nfa, drawn, kind: Kind::Dfa };
        // A deterministic answer stays so, unless nothing else helps and an NFA was asked for by name.
        let kinds: &[Kind] = match (attempt.claim, is_deterministic) {
            (Claim::Dfa { .. }, _) | (Claim::None, true) => &[Kind::Dfa],
            (Claim::Nfa, true) => &[Kind::Dfa, Kind::Nfa],
            (Claim::Enfa, true) => &[Kind::Dfa, Kind::Enfa],
            (Claim::Nfa, false) => &[Kind::Nfa],
            (Claim::Enfa | Claim::None, false) => &[Kind::Enfa],
        };
        let (language, share) = (self.minimal.as_ref().unwrap_or(&self.nfa), budget.left() / kinds.len());
        let slips = kinds.iter().find_map(|&kind| {
            drawing.kind = kind;
            self.slips.get(&drawing, || budget.part(share, |part| drawing.slips(language, self.minimal.as_ref(), part)))
        })?;

        let original = order.iter().copied().map(Some).collect_vec();
        let mended = Model {
            alphabet: own.alphabet.clone(),
            order: Order::default(),
            ..attempt.model.with(attempt.model.states.clone(), drawing.mended(&slips).mapped(order.len(), &original))
        };
        let is_visible =
            slips.iter().flatten().flat_map(|&repair| states_of(repair)).all(|it| drawing.drawn[it.index()]);
        let places = slips.iter().filter(|_| is_visible).map(|slip| place(&mended, slip, &order)).unique().collect();
        Some(Slips {
            count: slips.len(),
            places,
            only_adds: slips.iter().flatten().all(|repair| matches!(repair, Repair::Add(_))),
            adds_choice: is_deterministic && mended.nfa.kind() != Kind::Dfa,
            mended,
        })
    }
}

/// The states in an order that depends on the arrows, and not on their names or the order in which they were drawn.
fn breadth_first(nfa: &Nfa) -> Vec<StateId> {
    let (mut order, mut is_found) = (Vec::new(), vec![false; nfa.state_count()]);
    let mut next = 0;
    for root in nfa.starts().iter().copied().chain(nfa.states()) {
        order.extend((!std::mem::replace(&mut is_found[root.index()], true)).then_some(root));
        while let Some(&state) = order.get(next) {
            let targets = nfa.edges(state).iter().map(|edge| edge.target);
            order.extend(targets.filter(|target| !std::mem::replace(&mut is_found[target.index()], true)));
            next += 1;
        }
    }
    order
}

fn states_of(repair: Repair) -> Vec<StateId> {
    match repair {
        Repair::ToggleFinal(state) | Repair::ToggleStart(state) | Repair::MoveStart { new: state, .. } => vec![state],
        Repair::Add(step) | Repair::Remove(step) | Repair::Move { new: step, .. } => {
            vec![step.source, step.target, repair.removed().unwrap_or(step).source]
        }
    }
}

/// Says where a slip is, but not what belongs there. `original` gives the model's id for each state of the slip.
fn place(model: &Model, slip: &Slip, original: &[StateId]) -> String {
    let name = |state: StateId| model.show_state(original[state.index()]);
    let steps: Vec<Transition> = slip.iter().filter_map(|repair| repair.removed().or(repair.added())).collect();
    let Some(first) = steps.first() else {
        return match slip.first() {
            Some(&Repair::ToggleFinal(state)) => format!("whether {} should be final", name(state)),
            _ => "where it starts".into(),
        };
    };
    let symbols = steps.iter().filter(|step| step.source == first.source).map(|step| step.symbol).sorted().dedup();
    let symbols = symbols.map(|symbol| format!("`{}`", model.show_symbol(symbol))).collect_vec();
    format!("{} on {}", name(first.source), listed(symbols.iter().cloned(), symbols.len(), "and"))
}
