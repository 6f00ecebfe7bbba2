//! Edits an automaton's text so that it describes a new model.
//!
//! A line stays if all that it says is still true. The other lines are removed, and whatever the remaining lines do not
//! cover is written in their place. The cost is linear in the text and the model.

mod lists;
mod plan;

use fa_automata::{Budget, StateId};
use fa_model::Limit;
use fa_syntax::{Edit, ItemKind, LineKind, Span, width};

use self::lists::Lists;
use self::plan::{Note, Plan};
use super::print::{Printer, Rows};
use super::revision::Revision;
use super::splice::{Lines, Splicer};
use crate::document::Automaton;
use crate::edit::allow::retired;

pub(super) fn edits(automaton: Automaton<'_>, revision: &Revision<'_>, budget: &Budget) -> Result<Vec<Edit>, Limit> {
    let model = &*revision.model;
    let mut used = vec![false; model.alphabet.len()];
    model.nfa.transitions().filter(|step| !step.symbol.is_epsilon()).for_each(|step| used[step.symbol.index()] = true);
    let adds_alphabet = automaton.declared_symbols.is_none() && used.contains(&false);
    let uses_sigma = automaton.declared_symbols.is_some() && automaton.label_parts(ItemKind::Sigma).next().is_some();
    let printer = Printer::new(model, adds_alphabet || automaton.declared_symbols.is_some(), uses_sigma);
    let mut plan = Plan::new(automaton, revision, &printer);
    let mut lists = Lists::new(automaton, revision, &printer, &mut plan, adds_alphabet);
    let mut writer = Writer { automaton, revision, printer: &printer, plan: &plan, rows: Rows::default(), budget };
    let mut splicer = Splicer::new(automaton);
    let mut places = plan.places.iter().peekable();
    let first_statement = automaton.first_statement();

    for line in automaton.lines.clone() {
        let written = automaton.line(line);
        if line == first_statement {
            for statement in lists.take_new(None) {
                splicer.push(Edit::insert(
                    automaton.whole_line(line).start(),
                    format!("{}{statement}{}", automaton.indentation(line), line_end(automaton, line)),
                ));
            }
        }
        let replacement =
            if written.kind.is_header() { header(automaton, revision, line) } else { lists.replacement(line) };
        let is_replaced = replacement.is_some() || plan.is_stale(line);
        let additions = lists.take_new(Some(line));
        if !is_replaced && additions.is_empty() && places.peek().is_none_or(|place| place.0 != line) {
            continue;
        }
        let mut lines = Lines::beside(automaton, line);
        match replacement {
            Some(text) if !text.is_empty() => lines.push(&text),
            _ if is_replaced && !written.comment.is_empty() && !plan.moves_comment(line) => {
                lines.push(&retired(&automaton.text[written.comment]))
            }
            _ => {}
        }
        additions.iter().for_each(|statement| lines.push(statement));
        let pad = if revision.fresh && places.peek().is_some_and(|place| place.0 == line) {
            printer.source_width()
        } else {
            source_width(automaton, line)
        };
        let mut apart = false;
        while let Some(&(_, state)) = places.next_if(|place| place.0 == line) {
            if !apart && plan.stands_apart(revision.fresh, state) {
                lines.push_blank();
                apart = true;
            }
            writer.state(&mut lines, state, if apart && !revision.fresh { 0 } else { pad }, splicer.bytes)?;
        }
        let is_crowded = line + 1 < automaton.tree.lines.len()
            && automaton.whole_line(line + 1).start() == automaton.line_with_end(line).end();
        if apart && is_crowded {
            lines.push_blank();
        }
        if is_replaced { splicer.replace(line, lines) } else { splicer.append(line, lines) }
    }
    Limit::allow_text(splicer.bytes.saturating_sub(automaton.text.len()), budget)?;
    Ok(splicer.edits)
}

fn line_end(automaton: Automaton<'_>, line: usize) -> String {
    automaton.line_break(line).chars().take_while(|c| matches!(c, '\r' | '\n')).collect()
}

/// The header's new text, if it changes.
fn header(automaton: Automaton<'_>, revision: &Revision<'_>, line: usize) -> Option<String> {
    let (keyword, written) = (automaton.header_keyword()?, automaton.line(line));
    let title = Span::new(keyword.end(), automaton.title().map_or(keyword, |title| title.span).end());
    let rest = Span::new(written.code.end(), written.span().end());
    (revision.claim != automaton.claim)
        .then(|| format!("{}{}{}", revision.claim.keyword(), &automaton.text[title], &automaton.text[rest]))
}

/// How wide the line's source is padded, so that new arrows beside it line up.
fn source_width(automaton: Automaton<'_>, line: usize) -> usize {
    let Some(arrow) = automaton.tree.arrows(line).next() else { return 0 };
    let (source, tail) = (automaton.span(arrow.source), automaton.span(arrow.shaft).start());
    let is_padded = tail > source.end() + 1 || source.start() == automaton.line(line).code.start();
    if is_padded { width(&automaton.text[automaton.line(line).code.start()..tail]).saturating_sub(1) } else { 0 }
}

struct Writer<'a, 'm> {
    automaton: Automaton<'a>,
    revision: &'a Revision<'a>,
    printer: &'a Printer<'m>,
    plan: &'a Plan,
    rows: Rows,
    budget: &'a Budget,
}

impl Writer<'_, '_> {
    /// Writes the transitions of `state` that no kept line has, each comment beside the one most like its own.
    fn state(&mut self, lines: &mut Lines, state: StateId, pad: usize, written: usize) -> Result<(), Limit> {
        let (automaton, source) = (self.automaton, self.printer.state(state, LineKind::Transition));
        let rows = self.rows.arrange(self.plan.unwritten(&self.revision.model.nfa, state));
        let row_of = |note: &Note| {
            let has_symbol = |row: &super::print::Row<'_>| row.symbols().any(|symbol| Some(symbol) == note.symbol);
            let same = rows
                .clone()
                .position(|row| has_symbol(&row) && row.targets().any(|target| Some(target) == note.target));
            same.or_else(|| rows.clone().position(|row| has_symbol(&row))).unwrap_or(0)
        };
        let mut notes: Vec<(usize, &Note)> = self.plan.notes(state).iter().map(|note| (row_of(note), note)).collect();
        notes.sort_by_key(|&(row, _)| row);
        let mut notes = notes.into_iter().peekable();
        let comment = |note: &Note| {
            let text = &automaton.text[automaton.line(note.line).comment];
            if note.beside { retired(text) } else { text.into() }
        };
        for (at, row) in rows.enumerate() {
            let mut beside = None;
            while let Some((_, note)) = notes.next_if(|&(row, _)| row == at) {
                if note.beside && beside.is_none() { beside = Some(note) } else { lines.push(&comment(note)) }
            }
            let text = lines.start();
            self.printer.row(text, &source, pad, &row);
            beside.into_iter().for_each(|note| text.extend([" ", &comment(note)]));
        }
        notes.for_each(|(_, note)| lines.push(&comment(note)));
        self.budget.spend(0)?;
        Limit::allow_text((written + lines.bytes()).saturating_sub(automaton.text.len()), self.budget)
    }
}
