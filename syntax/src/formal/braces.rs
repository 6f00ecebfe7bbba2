//! Decides whether `{q0, q1}` in a formal definition lists two states or names one.

use std::collections::HashSet;

use crate::Name;
use crate::parse::formal::{Part, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Braces {
    List,
    OneState,
}

/// What a definition says about its states. All names are canonical.
pub(super) struct Evidence {
    /// Q, if it is given.
    declared: Option<HashSet<Name>>,
    declares_sets: bool,
    /// The states that δ is applied to.
    sources: HashSet<Name>,
    /// What the braces in δ's values mean, if its signature says so or its other values agree on it.
    custom: Option<Braces>,
}

impl Evidence {
    /// `stated` holds the states of any ordinary `states` lines.
    pub(super) fn new(parts: &[&Part<'_>], stated: Vec<Name>) -> Self {
        let (mut declared, mut sources, mut values, mut signature) = (stated, HashSet::new(), Vec::new(), None);
        for part in parts {
            match part {
                Part::States(Value::Braces(states) | Value::States(states)) => declared.extend(states.iter().cloned()),
                Part::Signature { gives_sets: true } => signature = Some(Braces::List),
                Part::Signature { gives_sets: false } => signature = Some(Braces::OneState),
                Part::Move { source, targets, .. } => {
                    sources.insert(source.canonical());
                    values.push(targets);
                }
                _ => {}
            }
        }
        let declares_sets = declared.iter().any(|state| matches!(state, Name::Set(_)));
        let declared = (!declared.is_empty()).then(|| declared.iter().map(Name::canonical).collect());
        let evidence = Self { declared, declares_sets, sources, custom: None };
        let shows = |meaning| {
            (values.iter()).any(|value| matches!(value, Value::Braces(set) if evidence.alone(set) == Some(meaning)))
        };
        let has_bare_value = values.iter().any(|value| matches!(value, Value::States(_)));
        let custom = signature.or(match (shows(Braces::List), shows(Braces::OneState)) {
            // Someone who writes a single target without braces may write a set-named one in the same way.
            (true, false) if !has_bare_value => Some(Braces::List),
            (false, true) => Some(Braces::OneState),
            _ => None,
        });
        Self { custom, ..evidence }
    }

    /// Whether the definition declares this state or, without Q, applies δ to it.
    pub(super) fn knows(&self, state: &Name) -> bool {
        self.declared.as_ref().unwrap_or(&self.sources).contains(&state.canonical())
    }

    /// The meaning of these braces, if the states allow only one.
    pub(super) fn alone(&self, members: &[Name]) -> Option<Braces> {
        let is_state = self.knows(&Name::Set(members.to_vec()));
        if self.declared.is_none() {
            return (is_state && !members.iter().any(|member| self.knows(member))).then_some(Braces::OneState);
        }
        match (is_state, members.iter().all(|member| self.knows(member))) {
            (true, false) => Some(Braces::OneState),
            (false, true) => Some(Braces::List),
            // A member is mistyped, and will be reported as an unknown state.
            (false, false) if !self.declares_sets => Some(Braces::List),
            _ => None,
        }
    }

    pub(super) fn of_targets(&self, members: &[Name]) -> Option<Braces> {
        self.alone(members).or(self.custom)
    }

    /// q₀ is one state by definition, so a set that is a state is that state.
    pub(super) fn of_start(&self, members: &[Name]) -> Option<Braces> {
        if self.knows(&Name::Set(members.to_vec())) { Some(Braces::OneState) } else { self.alone(members) }
    }
}
