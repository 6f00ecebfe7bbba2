//! Finds where an answer is not the kind of automaton that was asked for. Each fault tells the student where to look,
//! without giving the solution away.

use fa_automata::{Budget, Exceeded, StateId, Symbol};
use fa_model::Model;
use fa_model::construction::{Construction, Method, Slip};
use fa_model::phrase::{code, counted};
use fa_syntax::Claim;
use hashbrown::HashMap;
use itertools::Itertools;

use super::Task;
use super::answer::Answer;
use super::task::{Asked, method_name};

#[derive(Debug)]
pub(super) struct Fault {
    pub(super) kind: FaultKind,
    /// Completes "This answer …".
    pub(super) headline: &'static str,
    pub(super) sentence: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FaultKind {
    /// It has a choice or an ε-transition where it may not, or is an automaton in place of a regular expression.
    Kind,
    /// It leaves the work to a function such as `complement`, where a regular expression is asked for.
    Function,
    Incomplete,
    Size,
    /// A construction's states are not named by what they stand for.
    Names,
    /// It differs from the construction in this many places.
    Steps(usize),
}

impl Task<'_> {
    pub(super) fn faults(&self, drawn: &Answer<'_>, budget: &Budget) -> Result<Vec<Fault>, Exceeded> {
        if self.asks_for_regex() {
            return Ok(Vec::from_iter(self.not_a_regex(drawn)));
        }
        let answer = drawn.model;
        let kind = self.string_label(drawn).or_else(|| self.wrong_kind(drawn)).or_else(|| self.incomplete(answer));
        let mut faults = Vec::from_iter(kind.or_else(|| self.not_a_grammar(drawn)));
        let (mut departures, mut fewest_states) = (Vec::new(), self.fewest_states);
        for construction in &self.constructions {
            let departure = self.wrong_construction(construction, drawn, budget)?;
            // Otherwise the given DFA, handed back as it is, would be a minimisation with one small slip.
            if departure.is_some() && construction.method == Method::Minimise {
                fewest_states.get_or_insert(self.size);
            }
            departures.extend(departure);
        }
        faults.extend(self.too_large(drawn, fewest_states));
        faults.extend(departures);
        Ok(faults)
    }

    fn not_a_grammar(&self, drawn: &Answer<'_>) -> Option<Fault> {
        (self.asked == Asked::Grammar && !drawn.is_grammar).then(|| {
            let given = if drawn.is_expression { "an expression" } else { "an automaton" };
            let sentence = format!(
                "A regular grammar is asked for, but this is {given}. Write productions such as `S -> aS | b` under \
                 the header `grammar`."
            );
            Fault { kind: FaultKind::Kind, headline: "is not a grammar", sentence }
        })
    }

    fn string_label(&self, drawn: &Answer<'_>) -> Option<Fault> {
        let Claim::Dfa { .. } = self.claim else { return None };
        let sentence = format!(
            "A DFA is asked for. In a DFA every transition reads one symbol, but an arrow from {} reads several in a row.",
            drawn.model.show_state(drawn.string_label_source()?)
        );
        Some(Fault { kind: FaultKind::Kind, headline: "is not a DFA", sentence })
    }

    fn wrong_kind(&self, drawn: &Answer<'_>) -> Option<Fault> {
        let answer = drawn.model;
        let (nfa, name) = (&answer.nfa, |state| answer.show_state(state));
        let by_epsilon = || nfa.transitions().find(|step| step.symbol.is_epsilon());
        let (headline, sentence) = match self.claim {
            Claim::Enfa | Claim::None => return None,
            Claim::Nfa => {
                let step = answer.show_transition(by_epsilon()?);
                ("has an ε-transition", format!("Every transition must read a symbol here, but {step} reads none."))
            }
            Claim::Dfa { .. } => {
                let why = if let Some(step) = by_epsilon() {
                    format!("every transition reads a symbol, but {} reads none", answer.show_transition(step))
                } else if let [one, other, ..] = *nfa.starts() {
                    format!("there is one start state, but both {} and {} are marked as starts", name(one), name(other))
                } else {
                    let (state, symbol) = nfa.first_choice()?;
                    let targets = nfa.targets(state, symbol).take(2).map(name).join(" and to ");
                    format!(
                        "there is never a choice, but on `{}`, {} goes both to {targets}",
                        answer.show_symbol(symbol),
                        name(state)
                    )
                };
                ("is not a DFA", format!("A DFA is asked for. In a DFA {why}."))
            }
        };
        Some(Fault { kind: FaultKind::Kind, headline, sentence })
    }

    /// The exercise's alphabet counts, so leaving a symbol out altogether does not make a DFA complete.
    fn incomplete(&self, answer: &Model) -> Option<Fault> {
        let Claim::Dfa { partial: false, .. } = self.claim else { return None };
        let own: HashMap<&str, Symbol> = answer.alphabet.iter().zip(answer.nfa.symbols()).collect();
        let lacks = |state: StateId, name: &str| {
            own.get(name).is_none_or(|&symbol| answer.nfa.targets(state, symbol).next().is_none())
        };
        let gap = |state| Some((state, self.solution.alphabet.iter().find(|name| lacks(state, name))?));
        let (state, symbol) = answer.nfa.states().find_map(gap)?;
        let sentence = format!(
            "A DFA needs a transition for every state and symbol, but {} has none on {}.",
            answer.show_state(state),
            code(symbol)
        );
        Some(Fault { kind: FaultKind::Incomplete, headline: "lacks a transition", sentence })
    }

    fn too_large(&self, drawn: &Answer<'_>, fewest_states: Option<usize>) -> Option<Fault> {
        let answer = drawn.model;
        let count = answer.nfa.state_count();
        let (headline, problem) = match (self.most_states, fewest_states) {
            (Some(most), _) if count > most => ("has too many states", format!("the exercise allows at most {most}")),
            (_, Some(fewest)) if count > fewest => {
                ("is not minimal", "the minimal DFA is asked for, and it has fewer".into())
            }
            _ => return None,
        };
        let reached = answer.nfa.reachable();
        let advice = match answer.nfa.states().find(|&state| drawn.is_drawn(state) && !reached[state.index()]) {
            Some(state) => format!("No word reaches {}.", answer.show_state(state)),
            None if drawn.string_label_source().is_some() => {
                "A label that reads several symbols in a row counts as a state between each two.".into()
            }
            None => "Look for states that remember the same thing about the input.".into(),
        };
        let sentence = format!("It has {}, but {problem}. {advice}", counted(count, "state"));
        Some(Fault { kind: FaultKind::Size, headline, sentence })
    }
}

pub(super) fn wrong_steps(construction: &Construction<'_>, drawn: &Answer<'_>, slips: &[Slip]) -> Option<Fault> {
    let answer = drawn.model;
    if drawn.string_label_source().is_some() {
        let sentence = format!("In {}, every step reads one symbol.", method_name(construction.method));
        return Some(Fault { kind: FaultKind::Names, headline: "departs from the construction", sentence });
    }
    let (method, name) = (method_name(construction.method), |state| answer.show_state(state));
    let place = match slips.first()? {
        &Slip::Misnamed { state, .. } => format!("the name of {}", name(state)),
        Slip::Operand(at) => format!("whether {} is a DFA", construction.operand_name(*at)),
        Slip::Start { .. } | Slip::Starts { .. } => "the start state".into(),
        Slip::Step { step, .. } | Slip::Epsilon(step) => format!("the step {}", answer.show_transition(*step)),
        Slip::Grouping { states, .. } => format!("which states belong in {}", name(*states.first()?)),
        Slip::LeftOut { .. } => "which states there are".into(),
        Slip::Targets(wrong) => format!("the steps from {} on {}", name(wrong.source), code(&wrong.symbol)),
        Slip::Missing { source, symbol, .. } => format!("the step from {} on {}", name(*source), code(symbol)),
        Slip::Final { state, .. } => format!("whether {} is final", name(*state)),
    };
    let count = slips.iter().map(places).sum();
    let sentence = format!("It differs from {method} in {}: work out {place} again.", counted(count, "place"));
    Some(Fault { kind: FaultKind::Steps(count), headline: "departs from the construction", sentence })
}

/// States that should have been merged count once each.
fn places(slip: &Slip) -> usize {
    match slip {
        Slip::Grouping { states, .. } => states.len(),
        _ => 1,
    }
}
