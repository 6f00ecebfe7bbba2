//! Minimisation, step by step, by the method of Moore ("Gedanken-experiments on sequential machines", 1956).
//!
//! The states begin in two blocks, final and not final. Each round splits the blocks whose states lead to different
//! blocks on some symbol, until none splits. With n states and k symbols there are at most n rounds of n·k entries.
//! Hopcroft's algorithm is faster, but these rounds are what students do by hand.

use fa_automata::{Kind, Nfa, Round, Split, StateId, Totality};
use itertools::Itertools;

use super::sheet::Sheet;
use super::{Naming, Piece, Reach, Text, dfa};
use crate::{Lexicon, Limit, Model, Names, completed};

pub(super) fn solve(sheet: &mut Sheet<'_>, model: &Model, totality: Totality, naming: Naming) -> Result<Model, Limit> {
    let dfa = prepared(sheet, model, naming)?;
    // In this copy, blocks and words come out in the order for people.
    let ordered = dfa.for_reading();
    let rounds = ordered.nfa.rounds(sheet.budget)?;
    for (number, round) in rounds.iter().enumerate() {
        show_round(sheet, &ordered, number, round)?;
    }
    let Some(last) = rounds.last() else { return Ok(ordered.into_owned()) };
    sheet.heading(format!("Round {}", rounds.len()))?;
    sheet.say("No block splits, so none ever will: the states of each block accept the same words.")?;
    let minimal = merged(sheet, &dfa, last)?;
    if totality == Totality::Partial { without_sink(sheet, minimal) } else { Ok(minimal) }
}

/// The complete DFA without unreachable states that the rounds need.
fn prepared(sheet: &mut Sheet<'_>, model: &Model, naming: Naming) -> Result<Model, Limit> {
    if model.nfa.kind() != Kind::Dfa {
        sheet.say("Only a DFA can be minimised, so the subset construction comes first.")?;
        let mut dfa = dfa::solve(sheet, model, Totality::Complete, Reach::Reachable)?;
        if naming == Naming::Short {
            // The names `q0`, `q1`, … are kept for the result.
            let names: Names = (0..dfa.states.len()).map(|number| format!("S{number}")).collect();
            dfa = sheet.renamed(dfa, names)?;
        }
        sheet.heading("The DFA to minimise")?;
        sheet.automaton(&dfa)?;
        return Ok(dfa);
    }
    // The sink is added before unreachable states are dropped, so that its name differs from theirs too.
    let complete = completed(model, sheet.budget)?;
    let reachable = complete.nfa.reachable();
    let dfa = restricted(&complete, &reachable);
    let unreachable = model.rows().into_iter().filter(|state| !reachable[state.index()]).collect_vec();
    let sink = complete.nfa.states().nth(model.nfa.state_count()).filter(|sink| reachable[sink.index()]);
    if unreachable.is_empty() && sink.is_none() {
        sheet.say("Every state is reachable and no transition is missing, so the rounds can begin.")?;
        return Ok(dfa);
    }
    sheet.heading("The DFA to minimise")?;
    if !unreachable.is_empty() {
        let names = Text::list(unreachable.iter().map(|&state| Text::state(model, state)));
        sheet.say(Text::from("Drop the states that no word reaches: ") + names + ".")?;
    }
    if let Some(sink) = sink {
        let name = Text::state(&complete, sink);
        sheet.say(Text::from("Send every missing transition to a new state, ") + name + ", which accepts nothing.")?;
    }
    sheet.automaton(&dfa)?;
    Ok(dfa)
}

fn show_round(sheet: &mut Sheet<'_>, dfa: &Model, number: usize, round: &Round) -> Result<(), Limit> {
    sheet.heading(format!("Round {number}"))?;
    match number {
        0 if round.splits.is_empty() => sheet.say("The states are all final or all not final, so they begin in one block.")?,
        0 => sheet.say("All states begin in one block. The empty word splits the final states from the others.")?,
        1 => sheet.say("Two states part if some symbol takes them to different blocks of the round before. That symbol, followed by a word that tells those blocks apart, is accepted from only one of the two.")?,
        _ => {}
    }
    let lexicon = Lexicon::new(dfa);
    let has_plain_symbols =
        dfa.alphabet.iter().all(|symbol| matches!(symbol.as_bytes(), [c] if c.is_ascii_alphanumeric()));
    let row = |Split { word, accepting, rejecting }: &Split| {
        let block = accepting.iter().merge(rejecting).copied().collect_vec();
        let word = match lexicon.spell(word) {
            _ if word.is_empty() => Piece::Expression("ε".into()),
            word if has_plain_symbols => Piece::Expression(word.text()),
            word => Piece::Symbols(word.shown()),
        };
        vec![Text::set(dfa, &block), word.into(), Text::set(dfa, accepting), Text::set(dfa, rejecting)]
    };
    let header = ["Block", "Word", "Accepted from", "Rejected from"].map(Text::from);
    sheet.table(header.into(), round.splits.iter().map(row))?;
    sheet.say(Text::from("Partition: ") + Text::list(round.blocks().iter().map(|block| Text::set(dfa, block))) + ".")
}

/// `last` is a round on [`Model::for_reading`], so its states are places among the rows of `dfa`.
fn merged(sheet: &mut Sheet<'_>, dfa: &Model, last: &Round) -> Result<Model, Limit> {
    let rows = dfa.rows();
    let members = |block: &Vec<StateId>| block.iter().map(|place| rows[place.index()]).sorted().collect_vec();
    let blocks = last.blocks().iter().map(members).collect_vec();
    sheet.heading("Merging")?;
    if blocks.len() == dfa.nfa.state_count() {
        sheet.say("Each block has one state, so there is nothing to merge.")?;
    } else {
        sheet.say("Each block becomes one state, which keeps the name of one of its members.")?;
        let rows = blocks.iter().map(|block| vec![Text::set(dfa, block), Text::state(dfa, block[0])]);
        sheet.table(vec!["Block".into(), "State".into()], rows)?;
    }
    let mut image = vec![None; rows.len()];
    for (number, block) in blocks.iter().sorted().enumerate() {
        block.iter().for_each(|member| image[member.index()] = Some(StateId::new(number)));
    }
    Ok(mapped(dfa, dfa.nfa.mapped(blocks.len(), &image), &image))
}

fn without_sink(sheet: &mut Sheet<'_>, minimal: Model) -> Result<Model, Limit> {
    let (nfa, live) = (&minimal.nfa, minimal.nfa.live());
    let Some(sink) = nfa.states().find(|state| !live[state.index()]) else { return Ok(minimal) };
    let why = Text::from("The DFA is to be partial, and no word is accepted from ") + Text::state(&minimal, sink);
    if nfa.is_start(sink) {
        sheet.say(why + ". It stays because it is the start, but its transitions are left out.")?;
        Ok(minimal.with(minimal.states.clone(), Nfa::new(nfa.symbol_count(), vec![sink], vec![false], [])))
    } else {
        sheet.say(why + ", so that state is left out.")?;
        Ok(restricted(&minimal, &live))
    }
}

fn restricted(model: &Model, keep: &[bool]) -> Model {
    let (nfa, image) = model.nfa.restricted(keep);
    mapped(model, nfa, &image)
}

/// Names `nfa`, in which each state of `model` has become its `image`. The rows keep their order. Images must be numbered
/// in the order of their first members, whose names they get.
fn mapped(model: &Model, nfa: Nfa, image: &[Option<StateId>]) -> Model {
    let kept = model.states.iter().zip(image).filter(|(_, image)| image.is_some()).unique_by(|(_, image)| *image);
    let mut mapped = model.with(kept.map(|(name, _)| name).collect(), nfa);
    let rows = model.rows().into_iter().filter_map(|state| image[state.index()]).unique();
    mapped.order.leading_rows = Some(rows.collect());
    mapped
}
