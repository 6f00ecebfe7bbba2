//! Reads names as students draw them, such as `q0q2` for the set {q0, q2}.
//!
//! A name is cut into names of the operands' states in every possible way. Either each two of them have a separator
//! between them, or none have, so `3,12` is never read as {1, 2, 3}.

use std::collections::BTreeSet;

use fa_automata::{Budget, Exceeded, StateId};
use fa_syntax::Name;
use hashbrown::HashMap;
use itertools::Itertools;

use super::{Construction, Method, Place};
use crate::{Model, OperandSink, STEPS_A_BYTE_OF_NAMES};

const EMPTY_SETS: [&str; 9] = ["∅", "Ø", "ø", "⌀", "Φ", "φ", "ϕ", "𝜙", "{}"];
/// The caption that JFLAP gives to a sink that it adds.
const JFLAP_SINK: &str = "Trap State";
const BRACKETS: [(char, char); 5] = [('{', '}'), ('(', ')'), ('[', ']'), ('<', '>'), ('⟨', '⟩')];

/// What a name or a caption stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// It is to be checked as it is written: it is spelt as a `construction` claim wants it, or has no reading.
    AsWritten,
    One(Place),
    /// Two of its readings.
    Several(Place, Place),
}

pub struct NameReader<'a> {
    construction: &'a Construction<'a>,
    operands: Vec<Spellings>,
}

/// A state of an operand, or `None` for the sink that it gets in a product.
type Member = Option<StateId>;

/// The ways to write the states of one operand.
#[derive(Default)]
struct Spellings {
    names: HashMap<String, Member>,
    /// JFLAP's captions list states by number.
    numbers: HashMap<String, Vec<Member>>,
    /// The lengths of all of those, in bytes.
    lengths: BTreeSet<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Joined,
    Separated,
    Numbered,
}

impl Spellings {
    fn new(operand: &Model, sink: Option<&OperandSink>) -> Self {
        let mut spellings = Self::default();
        if let Some(sink) = sink {
            let (member, name) = match sink {
                OperandSink::Own(state) => (Some(*state), "∅"),
                OperandSink::New(name) => (None, name.as_str()),
            };
            spellings.names.extend(EMPTY_SETS.into_iter().chain([name]).map(|name| (name.into(), member)));
        }
        for (name, state) in operand.states.iter().zip(operand.nfa.states()) {
            spellings.names.insert(Name::from_text(name).canonical_text(), Some(state));
            let number = &name[name.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
            if !number.is_empty() {
                spellings.numbers.entry_ref(number).or_default().push(Some(state));
            }
        }
        if spellings.numbers.is_empty() {
            // This is how the states are numbered when the automaton is written as a JFLAP file.
            let rows = operand.rows().into_iter().enumerate();
            spellings.numbers.extend(rows.map(|(row, state)| (row.to_string(), vec![Some(state)])));
        }
        spellings.lengths = spellings.names.keys().chain(spellings.numbers.keys()).map(String::len).collect();
        spellings
    }

    fn members(&self, spelled: &str, style: Style) -> &[Member] {
        let found = match style {
            Style::Numbered => self.numbers.get(spelled).map(Vec::as_slice),
            Style::Joined | Style::Separated => self.names.get(spelled).map(std::slice::from_ref),
        };
        found.unwrap_or_default()
    }

    fn has(&self, name: &Name) -> bool {
        self.names.contains_key(&name.canonical_text())
    }
}

impl<'a> NameReader<'a> {
    pub fn new(construction: &'a Construction<'a>, budget: &Budget) -> Result<Self, Exceeded> {
        let operands = construction.operands.iter().enumerate().map(|(at, operand)| {
            budget.spend(STEPS_A_BYTE_OF_NAMES * operand.states.bytes())?;
            Ok(Spellings::new(operand, construction.method.is_product().then(|| construction.sink(at))))
        });
        Ok(Self { construction, operands: operands.collect::<Result<_, Exceeded>>()? })
    }

    pub fn read(&self, text: &str, is_caption: bool, budget: &Budget) -> Result<Meaning, Exceeded> {
        budget.spend(STEPS_A_BYTE_OF_NAMES * text.len())?;
        if self.is_exact(&Name::from_text(text)) {
            return Ok(Meaning::AsWritten);
        }
        let text = text.trim();
        let mut readings = Vec::new();
        if EMPTY_SETS.contains(&text) || (is_caption && text == JFLAP_SINK) {
            readings.push(self.sink());
        }
        let inner = BRACKETS.iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
        let styles = [Style::Joined, Style::Separated].into_iter().chain(is_caption.then_some(Style::Numbered));
        for (style, list) in styles.cartesian_product([Some(text), inner.map(str::trim)].into_iter().flatten()) {
            self.cut(list, style, &mut readings, budget)?;
        }
        let mut readings = readings.into_iter();
        Ok(match (readings.next(), readings.next()) {
            (Some(one), Some(other)) => Meaning::Several(one, other),
            (only, _) => only.map_or(Meaning::AsWritten, Meaning::One),
        })
    }

    /// Whether the name needs no reading, because [`Construction::review`] takes it as it is.
    fn is_exact(&self, name: &Name) -> bool {
        let (method, operands) = (self.construction.method, &self.operands);
        match name {
            _ if method == Method::RemoveEpsilon || (method == Method::Minimise && operands[0].has(name)) => true,
            Name::Set(members) if method.is_product() => members.is_empty(),
            Name::Set(members) => members.iter().all(|member| operands[0].has(member)),
            Name::Tuple(parts) if method.is_product() && parts.len() == operands.len() => {
                let is_own = |(at, part): (usize, &Name)| {
                    let text = part.canonical_text();
                    operands[at]
                        .names
                        .get(&text)
                        .is_some_and(|it| it.is_some() || text == self.construction.part_name(at, None))
                };
                parts.iter().enumerate().all(is_own)
            }
            _ => false,
        }
    }

    fn sink(&self) -> Place {
        let own = |at| if let OperandSink::Own(state) = self.construction.sink(at) { Some(*state) } else { None };
        match self.construction.method.is_product() {
            true => Place::Tuple((0..self.operands.len()).map(own).collect()),
            false => Place::Set(Vec::new()),
        }
    }

    /// Adds the readings of `list` in one style, until there are two.
    fn cut(&self, list: &str, style: Style, readings: &mut Vec<Place>, budget: &Budget) -> Result<(), Exceeded> {
        let is_product = self.construction.method.is_product();
        let mut pending = vec![(list, Vec::<Member>::new())];
        while let Some((rest, members)) = pending.pop().filter(|_| readings.len() < 2) {
            let Some(operand) = self.operands.get(if is_product { members.len() } else { 0 }) else { continue };
            for (spelled, after) in operand.lengths.range(..=rest.len()).filter_map(|&it| rest.split_at_checked(it)) {
                budget.spend(Budget::STEPS_A_STATE + spelled.len())?;
                let next = match style {
                    Style::Joined => after,
                    _ => after.trim_start_matches(|c: char| c.is_whitespace() || ",;".contains(c)),
                };
                if style != Style::Joined && !after.is_empty() && next.len() == after.len() {
                    continue;
                }
                for member in operand.members(spelled, style) {
                    budget.spend(Budget::STEPS_A_STATE + members.len())?;
                    // A set lists no state twice, so `11` is not another way to write {1}.
                    if !is_product && members.contains(member) {
                        continue;
                    }
                    let members = [&members[..], &[*member]].concat();
                    let place = match is_product {
                        _ if !next.is_empty() => {
                            pending.push((next, members));
                            continue;
                        }
                        true if members.len() < self.operands.len() => continue,
                        true => Place::Tuple(members),
                        false => Place::Set(members.into_iter().flatten().sorted().collect()),
                    };
                    if !readings.contains(&place) {
                        readings.push(place);
                    }
                }
            }
        }
        Ok(())
    }
}
