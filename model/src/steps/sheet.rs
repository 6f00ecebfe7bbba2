//! Collects a solution as it is written. It has the tables that all goals share, and limits the solution's length.

use fa_automata::{Budget, Closure, Exceeded, Kind, StateId, Symbol};
use itertools::Itertools;

use super::{Block, Sign, Table, Text};
use crate::{Limit, Model};

const MOST_STATES: usize = 300;
const MOST_CELLS: usize = 10_000;
const MOST_CHARACTERS: usize = 200_000;
/// More symbols than this do not fit across a page, and go on in another table.
const SYMBOLS_ACROSS: usize = 6;

const TOO_MANY_STATES: Limit = Limit::Reading { most: MOST_STATES, of: "states" };

pub(super) struct Sheet<'a> {
    pub(super) budget: &'a Budget,
    pub(super) blocks: Vec<Block>,
    cells: usize,
    characters: usize,
}

impl<'a> Sheet<'a> {
    pub(super) fn new(budget: &'a Budget) -> Self {
        Self { budget, blocks: Vec::new(), cells: 0, characters: 0 }
    }

    /// Runs a construction, and stops it once it has more states than a solution may show.
    pub(super) fn build<T>(&self, construction: impl FnOnce(&Budget) -> Result<T, Exceeded>) -> Result<T, Limit> {
        let budget = self.budget.fresh().with_max_states(self.budget.max_states().min(MOST_STATES));
        let built = construction(&budget).map_err(|exceeded| match exceeded {
            Exceeded::States(MOST_STATES) => TOO_MANY_STATES,
            other => other.into(),
        })?;
        self.budget.spend(budget.spent())?;
        Ok(built)
    }

    fn count(&mut self, text: &Text) -> Result<(), Limit> {
        let length = text.length();
        self.characters += length;
        self.budget.spend(length)?;
        match () {
            () if self.cells > MOST_CELLS => Err(Limit::Reading { most: MOST_CELLS, of: "table cells" }),
            () if self.characters > MOST_CHARACTERS => Err(Limit::Reading { most: MOST_CHARACTERS, of: "characters" }),
            () => Ok(()),
        }
    }

    pub(super) fn heading(&mut self, text: impl Into<Text>) -> Result<(), Limit> {
        let text = text.into();
        self.count(&text).map(|()| self.blocks.push(Block::Heading(text)))
    }

    pub(super) fn say(&mut self, text: impl Into<Text>) -> Result<(), Limit> {
        let text = text.into();
        self.count(&text).map(|()| self.blocks.push(Block::Paragraph(text)))
    }

    /// Takes the rows one by one, so that those past a limit are never made. A table without rows is left out.
    pub(super) fn table(&mut self, header: Vec<Text>, rows: impl Iterator<Item = Vec<Text>>) -> Result<(), Limit> {
        let counted = |row: Vec<Text>| {
            self.cells += row.len();
            row.iter().try_for_each(|cell| self.count(cell)).map(|()| row)
        };
        let rows: Vec<_> = rows.map(counted).try_collect()?;
        if !rows.is_empty() {
            header.iter().try_for_each(|cell| self.count(cell))?;
            self.blocks.push(Block::Table(Table { header, rows }));
        }
        Ok(())
    }

    /// What kind of automaton it is, and its transition table.
    pub(super) fn automaton(&mut self, model: &Model) -> Result<(), Limit> {
        let nfa = &model.nfa;
        if nfa.state_count() > MOST_STATES {
            return Err(TOO_MANY_STATES);
        }
        let is_dfa = nfa.kind() == Kind::Dfa;
        self.say(format!("This is {} {}.", if is_dfa { "a" } else { "an" }, model.describe()))?;
        let cell = |state, symbol| match nfa.targets(state, symbol).collect_vec()[..] {
            [] if is_dfa => "–".into(),
            [target] if is_dfa => Text::state(model, target),
            ref targets => Text::set(model, targets),
        };
        let mut columns = alike_symbols(model);
        columns.extend(nfa.has_epsilon().then(|| vec![Symbol::EPSILON]));
        // With no symbol at all, there are still the states to show.
        for columns in columns.chunks(SYMBOLS_ACROSS).pad_using(1, |_| &[]) {
            let header =
                ["State".into()].into_iter().chain(columns.iter().map(|symbols| Text::symbols(model, symbols)));
            let row = |state| {
                [marked(model, state)]
                    .into_iter()
                    .chain(columns.iter().map(|symbols| cell(state, symbols[0])))
                    .collect()
            };
            self.table(header.collect(), nfa.states().map(row))?;
        }
        Ok(())
    }

    pub(super) fn closures(&mut self, model: &Model) -> Result<(), Limit> {
        self.heading("The ε-closures")?;
        self.say("The ε-closure E(q) holds q itself, and every state that q reaches by ε-transitions alone. The closure of a set is the union of its members’ closures.")?;
        let mut closure = Closure::new(&model.nfa);
        let row = |state| vec![Text::state(model, state), Text::set(model, closure.of([state]))];
        self.table(vec!["State q".into(), "E(q)".into()], model.nfa.states().map(row))
    }
}

fn marked(model: &Model, state: StateId) -> Text {
    let signs = [(model.nfa.is_start(state), Sign::Start), (model.nfa.is_final(state), Sign::Final)];
    let signs = signs.into_iter().filter(|&(applies, _)| applies);
    signs.fold(Text::default(), |text, (_, sign)| text + sign + " ") + Text::state(model, state)
}

/// Groups the symbols that every state treats alike, so that ten digits need one row and not ten.
pub(super) fn alike_symbols(model: &Model) -> Vec<Vec<Symbol>> {
    let mut arrows = vec![Vec::new(); model.nfa.symbol_count()];
    for transition in model.nfa.transitions().filter(|transition| !transition.symbol.is_epsilon()) {
        arrows[transition.symbol.index()].push((transition.source, transition.target));
    }
    model.nfa.symbols().into_group_map_by(|symbol| &arrows[symbol.index()]).into_values().sorted().collect()
}

/// Where one transition on `symbol` leads from any of `states`.
pub(super) fn moved(model: &Model, states: &[StateId], symbol: Symbol) -> Vec<StateId> {
    states.iter().flat_map(|&state| model.nfa.targets(state, symbol)).sorted_unstable().dedup().collect()
}
