//! Worked solutions: a construction set out step by step, as a teacher would.
//!
//! `fa-automata` does the computing. A module for each method describes its intermediate results as headings,
//! paragraphs, tables and diagrams, which `fa-formats` sets out. The methods are the textbook ones, as in Hopcroft,
//! Motwani and Ullman, *Introduction to Automata Theory, Languages, and Computation*. A solution can be exponentially
//! longer than its automaton, so `sheet` limits its length.

mod dfa;
mod elimination;
mod expand;
mod expression;
mod min;
mod nfa;
mod sheet;
mod text;
mod thompson;

use fa_automata::{Budget, ClosureForm, Totality};

pub use self::expand::Derivation;
use self::sheet::Sheet;
pub use self::text::{Piece, Text};
use crate::{Limit, Model, Names};

/// What a solution works out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Nfa(ClosureForm),
    Dfa(Totality),
    Min(Totality),
    /// The automaton that an expression stands for. The union of two DFAs is their product, unless `unions_by_epsilon`.
    Expand {
        unions_by_epsilon: bool,
    },
    Regex,
}

/// A goal, and how its result is to be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Task {
    pub goal: Goal,
    pub naming: Naming,
    pub reach: Reach,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Naming {
    Full,
    /// `q0`, `q1`, …, with a legend.
    Short,
}

/// Which sets [`Goal::Dfa`] shows, and which pairs [`Goal::Expand`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Reachable,
    All,
}

impl From<Goal> for Task {
    fn from(goal: Goal) -> Self {
        Self { goal, naming: Naming::Full, reach: Reach::Reachable }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    pub title: Text,
    pub blocks: Vec<Block>,
    pub result: Answer,
}

/// What a solution arrives at.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Automaton(Box<Model>),
    /// A regular expression, without its slashes.
    Expression(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    Heading(Text),
    Paragraph(Text),
    Table(Table),
    Diagram(Box<Diagram>),
}

/// An automaton to draw. A table always says the same, so a format may leave it out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagram {
    /// Its ids are in the order for people.
    pub model: Model,
    /// Whether each of its symbols is a regular expression, as in state elimination.
    pub reads_expressions: bool,
}

/// Every row is as long as the header.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub header: Vec<Text>,
    pub rows: Vec<Vec<Text>>,
}

/// Works out the solution. `derivation` says how `model` was made, if an expression defines it. This fails as soon as
/// the solution is known to be too long to read.
pub fn solve(
    model: &Model,
    derivation: Option<&Derivation<'_>>,
    task: Task,
    budget: &Budget,
) -> Result<Solution, Limit> {
    let Task { goal, naming, reach } = task;
    let mut sheet = Sheet::new(budget);
    if !matches!((goal, derivation), (Goal::Expand { .. }, Some(_))) {
        sheet.heading("The automaton")?;
        sheet.automaton(model)?;
    }
    let named = |sheet: &mut Sheet<'_>, model: Model| match naming {
        Naming::Full => Ok(model),
        Naming::Short => {
            let names = Names::numbered(model.states.len());
            sheet.renamed(model, names)
        }
    };
    let titled = |method: &str, sheet: Sheet<'_>, result| {
        let name = model.name.as_deref().map(|name| Text::from(": ") + Text::name(name));
        Solution { title: Text::from(method) + name.unwrap_or_default(), blocks: sheet.blocks, result }
    };
    let (method, result) = match (goal, derivation) {
        (Goal::Nfa(form), _) => ("Removing ε-transitions", nfa::solve(&mut sheet, model, form)?),
        (Goal::Dfa(totality), _) => ("The subset construction", dfa::solve(&mut sheet, model, totality, reach)?),
        (Goal::Min(totality), _) => ("Minimisation", min::solve(&mut sheet, model, totality, naming)?),
        (Goal::Expand { .. }, Some(derivation)) => {
            let result = expand::solve(&mut sheet, derivation, reach)?;
            ("Building an automaton", Model { name: model.name.clone(), ..result })
        }
        (Goal::Expand { .. }, None) => {
            sheet.say("It is written out already, so there is nothing to expand.")?;
            ("Building an automaton", model.clone())
        }
        (Goal::Regex, _) => {
            let model = named(&mut sheet, model.clone())?;
            let expression = elimination::solve(&mut sheet, &model.for_reading())?;
            return Ok(titled("State elimination", sheet, Answer::Expression(expression)));
        }
    };
    let result = named(&mut sheet, result)?;
    sheet.heading("The result")?;
    sheet.automaton(&result)?;
    Ok(titled(method, sheet, Answer::Automaton(Box::new(result))))
}
