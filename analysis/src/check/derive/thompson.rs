//! Thompson's construction: the ε-NFA of a regular expression, with a few states for each sign in it.
//!
//! Each part of the expression becomes a piece with one way in and one way out, and ε-transitions join the pieces. A
//! concatenation lets two pieces share a state, as in Aho, Lam, Sethi and Ullman, *Compilers*, section 3.7. A counted
//! repetition copies its piece, so the cost is linear in the expression with its counts written out.

use fa_automata::{Budget, Exceeded, Nfa, StateId, Symbol, Transition};
use fa_syntax::Regex;
use hashbrown::{HashMap, HashSet};

pub(super) fn thompson(regex: &Regex, symbols: &HashMap<&str, Symbol>, budget: &Budget) -> Result<Nfa, Exceeded> {
    // Counting first refuses `((a{1000}){1000}){1000}` before any of it is built.
    budget.allow(least_states(regex), 0)?;
    let mut builder = Builder { symbols, budget, states: 1, transitions: Vec::new() };
    let end = builder.add(regex, StateId::new(0))?;
    let finals = (0..builder.states).map(|state| state == end.index()).collect();
    Ok(Nfa::new(symbols.len(), vec![StateId::new(0)], finals, builder.transitions.iter().copied()))
}

fn least_states(regex: &Regex) -> usize {
    match regex {
        Regex::Concat(parts) | Regex::Union(parts) => parts.iter().map(least_states).fold(0, usize::saturating_add),
        Regex::Repeat { inner, least, most } => least_states(inner).saturating_mul(most.unwrap_or(*least.max(&1))),
        _ => 1,
    }
}

struct Builder<'a> {
    symbols: &'a HashMap<&'a str, Symbol>,
    budget: &'a Budget,
    states: usize,
    transitions: Vec<Transition>,
}

impl Builder<'_> {
    /// Adds `regex` from `start` on, and gives the state it ends in. Nothing it adds enters `start` or leaves that
    /// state, so pieces can share them.
    fn add(&mut self, regex: &Regex, start: StateId) -> Result<StateId, Exceeded> {
        match regex {
            Regex::Nothing => self.after(&[]),
            Regex::Epsilon => self.after(&[start]),
            Regex::Symbols { listed, negated } => {
                let end = self.after(&[])?;
                let listed: HashSet<Symbol> =
                    listed.iter().filter_map(|(symbol, _)| self.symbols.get(symbol.as_str()).copied()).collect();
                let read = |symbol| Transition::new(start, symbol, end);
                let before = self.transitions.len();
                match negated {
                    true => self.transitions.extend(
                        (0..self.symbols.len()).map(Symbol::new).filter(|symbol| !listed.contains(symbol)).map(read),
                    ),
                    false => self.transitions.extend(listed.iter().copied().map(read)),
                }
                self.budget.build(0, (self.transitions.len() - before).max(listed.len()))?;
                Ok(end)
            }
            Regex::Concat(parts) => parts.iter().try_fold(start, |start, part| self.add(part, start)),
            Regex::Union(parts) => {
                let ends = parts.iter().map(|part| self.after(&[start]).and_then(|own| self.add(part, own)));
                let ends = ends.collect::<Result<Vec<_>, _>>()?;
                self.after(&ends)
            }
            Regex::Repeat { inner, least, most: None } => {
                let start = (1..*least).try_fold(start, |start, _| self.add(inner, start))?;
                let own = self.after(&[start])?;
                let end = self.add(inner, own)?;
                self.transitions.push(Transition::new(end, Symbol::EPSILON, own));
                self.after(&[end, start][..if *least == 0 { 2 } else { 1 }])
            }
            Regex::Repeat { inner, least, most: Some(most) } => {
                let mut end = (0..*least).try_fold(start, |start, _| self.add(inner, start))?;
                // Each optional copy skips straight to the end, which keeps the closures small.
                let mut exits = vec![end];
                for _ in *least..*most {
                    end = self.add(inner, end)?;
                    exits.push(end);
                }
                if least == most && *most > 0 { Ok(end) } else { self.after(&exits) }
            }
        }
    }

    /// A new state, with an ε-transition into it from each of `sources`.
    fn after(&mut self, sources: &[StateId]) -> Result<StateId, Exceeded> {
        let state = StateId::new(self.states);
        self.states += 1;
        self.transitions.extend(sources.iter().map(|&source| Transition::new(source, Symbol::EPSILON, state)));
        self.budget.allow(self.states, self.transitions.len())?;
        self.budget.build(1, sources.len() + 1).map(|()| state)
    }
}
