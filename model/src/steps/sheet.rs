//! Collects a solution as it is written. It has the tables that all goals share, and limits the solution's length.

use fa_automata::{Budget, Closure, Exceeded, Kind, Nfa, StateId, Symbol};
use itertools::Itertools;

use super::{Block, Diagram, Table, Text};
use crate::{Limit, Model, Names};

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
    has_explained_marks: bool,
}

impl<'a> Sheet<'a> {
    pub(super) fn new(budget: &'a Budget) -> Self {
        Self { budget, blocks: Vec::new(), cells: 0, characters: 0, has_explained_marks: false }
    }

    /// Runs a construction, and stops it once it has more states than a solution may show.
    pub(super) fn build<T, E: Into<Limit>>(
        &self,
        construction: impl FnOnce(&Budget) -> Result<T, E>,
    ) -> Result<T, Limit> {
        let budget = self.budget.fresh().with_max_states(self.budget.max_states().min(MOST_STATES));
        let built = construction(&budget).map_err(|limit| match limit.into() {
            Limit::Budget(Exceeded::States(MOST_STATES)) => TOO_MANY_STATES,
            other => other,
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

    /// What kind of automaton it is, its diagram and its transition table.
    pub(super) fn automaton(&mut self, model: &Model) -> Result<(), Limit> {
        let nfa = &model.nfa;
        if nfa.state_count() > MOST_STATES {
            return Err(TOO_MANY_STATES);
        }
        let is_dfa = nfa.kind() == Kind::Dfa;
        self.say(format!("This is {} {}.", if is_dfa { "a" } else { "an" }, model.describe()))?;
        self.blocks.push(Block::Diagram(Box::new(Diagram {
            model: model.for_reading().into_owned(),
            reads_expressions: false,
        })));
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
            self.table(header.collect(), model.rows().into_iter().map(row))?;
        }
        if !std::mem::replace(&mut self.has_explained_marks, true) {
            self.say("Here $→$ marks a start state, and $*$ a final state.")?;
        }
        Ok(())
    }

    /// Gives the states new `names`, by id, and says what each stands for. The rows then come by id too.
    pub(super) fn renamed(&mut self, model: Model, names: Names) -> Result<Model, Limit> {
        if names == model.states {
            return Ok(model);
        }
        self.heading("Short names")?;
        let row = |state: StateId| vec![Text::name(names.get(state.index())), Text::state(&model, state)];
        self.table(vec!["Name".into(), "Stands for".into()], model.nfa.states().map(row))?;
        let mut renamed = Model { states: names, ..model };
        renamed.order.leading_rows = None;
        Ok(renamed)
    }

    pub(super) fn closures(&mut self, model: &Model) -> Result<(), Limit> {
        self.heading("The ε-closures")?;
        self.say("The ε-closure $E(q)$ holds $q$ itself, and every state that $q$ reaches by ε-transitions alone. The closure of a set is the union of its members’ closures.")?;
        let mut closure = Closure::new(&model.nfa);
        let row = |state| vec![Text::state(model, state), Text::set(model, closure.of([state]))];
        self.table(vec!["State $q$".into(), "$E(q)$".into()], model.rows().into_iter().map(row))
    }
}

fn marked(model: &Model, state: StateId) -> Text {
    let signs = [(model.nfa.is_start(state), "$→ $"), (model.nfa.is_final(state), "$* $")];
    let signs = signs.into_iter().filter(|&(applies, _)| applies);
    signs.fold(Text::default(), |text, (_, sign)| text + sign) + Text::state(model, state)
}

/// Groups the symbols that every state treats alike, so that ten digits need one row and not ten.
pub(super) fn alike_symbols(model: &Model) -> Vec<Vec<Symbol>> {
    let mut arrows = vec![Vec::new(); model.nfa.symbol_count()];
    for transition in model.nfa.transitions().filter(|transition| !transition.symbol.is_epsilon()) {
        arrows[transition.symbol.index()].push((transition.source, transition.target));
    }
    let columns = model.columns();
    let mut groups = columns.iter().copied().into_group_map_by(|symbol| &arrows[symbol.index()]);
    columns.iter().filter_map(|symbol| groups.remove(&arrows[symbol.index()])).collect()
}

/// Where one transition on `symbol` leads from any of `states`.
pub(super) fn moved(model: &Model, states: &[StateId], symbol: Symbol) -> Vec<StateId> {
    states.iter().flat_map(|&state| model.nfa.targets(state, symbol)).sorted_unstable().dedup().collect()
}

/// Remembers which states a construction has come to, for the last column of its table.
pub(super) struct Found(Vec<bool>);

impl Found {
    pub(super) fn at_start(nfa: &Nfa) -> Self {
        Self(nfa.states().map(|state| nfa.is_start(state)).collect())
    }

    /// "new" if any of `targets` is met for the first time.
    pub(super) fn note(&mut self, targets: &[StateId]) -> &'static str {
        let new = targets.iter().filter(|target| !std::mem::replace(&mut self.0[target.index()], true));
        if new.count() > 0 { "new" } else { "" }
    }
}

/// Says which states of a construction with all its sets or pairs could be left out.
pub(super) fn unreachable_states(result: &Model) -> Text {
    let reachable = result.nfa.reachable();
    if reachable.contains(&false) {
        let states = Text::states(result, |state| !reachable[state.index()]);
        Text::from("No word leads to ") + states + ". Leaving out what is unreachable would not change the language."
    } else {
        "Every one of them is reachable.".into()
    }
}
