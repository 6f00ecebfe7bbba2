//! Worked solutions: a construction set out step by step, as a teacher would.
//!
//! `fa-automata` does the computing. The modules `nfa`, `dfa` and `min` describe its intermediate results as headings,
//! paragraphs and tables, and `markdown` and `latex` render them. The methods are the textbook ones, as in Hopcroft,
//! Motwani and Ullman, *Introduction to Automata Theory, Languages, and Computation*. A solution can be exponentially
//! longer than its automaton, so `sheet` limits its length.

mod dfa;
mod latex;
mod markdown;
mod min;
mod nfa;
mod sheet;
mod text;

use fa_automata::{Budget, ClosureForm, Totality};

use self::sheet::Sheet;
pub use self::text::{Piece, Sign, Text};
use crate::{Limit, Model};

/// What a solution works out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Nfa(ClosureForm),
    Dfa(Totality),
    Min(Totality),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    pub title: Text,
    pub blocks: Vec<Block>,
    /// The automaton that the solution arrives at.
    pub result: Model,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    Heading(Text),
    Paragraph(Text),
    Table(Table),
}

/// Every row is as long as the header.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub header: Vec<Text>,
    pub rows: Vec<Vec<Text>>,
}

/// Works out the solution. It fails as soon as the solution is known to be too long to read.
pub fn solve(model: &Model, goal: Goal, budget: &Budget) -> Result<Solution, Limit> {
    let mut sheet = Sheet::new(budget);
    sheet.heading("The automaton")?;
    sheet.automaton(model)?;
    sheet.say(Text::from("Here ") + Sign::Start + " marks a start state, and " + Sign::Final + " a final state.")?;
    let (task, result) = match goal {
        Goal::Nfa(form) => ("Removing ε-transitions", nfa::solve(&mut sheet, model, form)?),
        Goal::Dfa(totality) => ("The subset construction", dfa::solve(&mut sheet, model, totality)?),
        Goal::Min(totality) => ("Minimisation", min::solve(&mut sheet, model, totality)?),
    };
    sheet.heading("The result")?;
    sheet.automaton(&result)?;
    let title = match &model.name {
        Some(name) => Text::from(task) + ": " + Text::name(name),
        None => task.into(),
    };
    Ok(Solution { title, blocks: sheet.blocks, result })
}
