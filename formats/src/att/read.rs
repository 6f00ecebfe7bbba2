//! Reads acceptors. A weight counts only when it is infinite, which is how OpenFst says "not there".

use fa_model::phrase::{code, counted};
use fa_model::{Advice, Code, Sketch, SketchedState};
use fa_syntax::{Span, is_epsilon};
use hashbrown::HashMap;
use itertools::Itertools;

use super::{NAMED_EPSILONS, is_reserved};
use crate::AttDialect;

const ADVICE: Advice = &[
    (Code::NoFinal, "a line with only a state's number makes it final"),
    (Code::EpsilonLookalike, "a transition that reads nothing has the label `@0@`, or `<eps>` with `--att openfst`"),
];
const SHAPE: &str = "a transition is a line such as `0 1 a a`, and a final state a line with only its number";

pub(crate) fn read(text: &str, dialect: AttDialect, sketch: &mut Sketch) {
    let lines = || text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
    let Some(first) = lines().next() else {
        let help = format!("{SHAPE}; for the empty language, write `0 Infinity`");
        return sketch.note(Code::EmptyFile, Span::default(), "there is no automaton in this file", help);
    };
    sketch.automaton(None, Span::of(first.trim(), text), ADVICE);
    sketch.expect_bytes(text.len());
    let mut columns = Vec::new();
    let (mut has_single_labels, mut has_pairs, mut names_epsilon) = (false, false, false);
    for line in lines() {
        split(line, &mut columns);
        has_single_labels |= columns.len() == 3;
        has_pairs =
            has_pairs || columns.len() > 4 || columns.get(3).is_some_and(|column| column.parse::<f64>().is_err());
        names_epsilon |= columns.get(2).is_some_and(|label| NAMED_EPSILONS.contains(label));
    }
    has_single_labels &= !has_pairs;
    let mut reader = Reader { text, dialect, sketch, has_single_labels, names_epsilon, finals: HashMap::new() };
    for (number, line) in lines().enumerate() {
        split(line, &mut columns);
        reader.line(line.trim(), &columns, number == 0);
    }
    reader
        .finals
        .into_iter()
        .sorted_unstable_by_key(|&(state, _)| state)
        .for_each(|(state, at)| sketch.accept(state, at));
}

/// If tabs separate the columns, a label may be a space or contain one.
fn split<'a>(line: &'a str, columns: &mut Vec<&'a str>) {
    columns.clear();
    // Lines that tools write have no spaces, so they can simply be split.
    if line.bytes().all(|byte| byte == b'\t' || byte.is_ascii_graphic()) {
        return columns.extend(line.split_ascii_whitespace());
    }
    for column in line.split('\t') {
        match column.trim() {
            "" if column == " " && matches!(columns.len(), 2 | 3) => columns.push(column),
            "" => {}
            trimmed => columns.push(trimmed),
        }
    }
    // `0⇥1⇥a a` has the two labels `a` and `a`. A single label with a space in it would be written twice.
    let is_spaced = |column: &&str| column.trim().contains(char::is_whitespace);
    if columns.iter().take(if columns.len() > 3 { 2 } else { 3 }).any(is_spaced) {
        columns.clear();
        columns.extend(line.split_whitespace());
    }
}

struct Reader<'a> {
    text: &'a str,
    dialect: AttDialect,
    sketch: &'a mut Sketch,
    /// If so, a fourth column is a weight.
    has_single_labels: bool,
    /// If so, the labels are names from a symbol table, and `0` is one like any other.
    names_epsilon: bool,
    finals: HashMap<SketchedState, Span>,
}

impl<'a> Reader<'a> {
    fn error<T>(&mut self, part: &str, message: String, help: &str) -> Option<T> {
        self.sketch.error(Span::of(part, self.text), message, help);
        None
    }

    fn line(&mut self, line: &str, columns: &[&'a str], is_first: bool) -> Option<()> {
        let at = Span::of(line, self.text);
        if line == "--" {
            return self.error(line, "`--` starts another automaton".into(), "put each in a file of its own");
        }
        let source = self.state(columns.first()?)?;
        if is_first {
            self.sketch.start(source, at);
            if self.dialect == AttDialect::Foma && !columns[0].trim_start_matches('0').is_empty() {
                let message =
                    format!("foma starts in state `0`, but OpenFst in {}, which comes first", code(columns[0]));
                self.error::<()>(columns[0], message, "move a line of state 0 to the top, or pass `--att openfst`");
            }
        }
        let (target, input, output, weight) = match columns[1..] {
            [] | [_] => {
                let is_final = self.is_present(columns.get(1).copied())?;
                self.finals.remove(&source);
                self.finals.extend(is_final.then_some((source, at)));
                return Some(());
            }
            [target, label] => (target, label, label, None),
            [target, label, last] if label != last && self.is_weight(last) => (target, label, label, Some(last)),
            [target, input, output] => (target, input, output, None),
            [target, input, output, weight] => (target, input, output, Some(weight)),
            _ => return self.error(line, format!("this line has {}", counted(columns.len(), "column")), SHAPE),
        };
        let (target, symbol) = (self.state(target)?, self.symbol(input, columns.len() == 5)?);
        if output != input && self.symbol(output, columns.len() == 5)? != symbol {
            let pair = format!("this reads {} and writes {}", code(input), code(output));
            if weight.is_none() && output.parse::<f64>().is_ok() {
                let message = format!("either {pair}, as a transducer does, or {} is a weight", code(output));
                return self.error(line, message, "write the label twice, with any weight after it: `0 1 a a 2`");
            }
            let help = "keep one side, with foma's `upper-side` or with `fstproject`";
            return self.error(line, format!("{pair}, so it is part of a transducer"), help);
        }
        if self.is_present(weight)? {
            self.sketch.transition(source, symbol, target, at);
        }
        Some(())
    }

    fn is_weight(&self, column: &str) -> bool {
        let is_like_label = column.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_lowercase());
        column.parse::<f64>().is_ok() && (self.has_single_labels || !is_like_label)
    }

    fn is_present(&mut self, weight: Option<&str>) -> Option<bool> {
        let Some(weight) = weight else { return Some(true) };
        match weight.parse::<f64>() {
            Ok(number) if !number.is_nan() => Some(number != f64::INFINITY),
            _ => self.error(weight, format!("expected a weight, but found {}", code(weight)), SHAPE),
        }
    }

    fn state(&mut self, number: &str) -> Option<SketchedState> {
        if !number.bytes().all(|byte| byte.is_ascii_digit()) {
            return self.error(number, format!("expected a state's number, but found {}", code(number)), SHAPE);
        }
        let digits = number.trim_start_matches('0');
        Some(self.sketch.state(if digits.is_empty() { "0" } else { digits }, Span::of(number, self.text)))
    }

    /// `Some(None)` is ε.
    fn symbol(&mut self, label: &'a str, is_weighted: bool) -> Option<Option<&'a str>> {
        let is_foma = self.dialect == AttDialect::Foma;
        let (problem, help) = match label {
            "@0@" | "@_EPSILON_SYMBOL_@" => return Some(None),
            "0" if !is_foma && !self.names_epsilon => return Some(None),
            "@_SPACE_@" => return Some(Some(" ")),
            "@_TAB_@" => return Some(Some("\t")),
            "@_COLON_@" => return Some(Some(":")),
            "@_IDENTITY_SYMBOL_@" | "@_UNKNOWN_SYMBOL_@" => (
                "stands for every symbol that the file does not name, so the alphabet has no end",
                "in foma, write the symbols out in place of `?`, or intersect with them: `& [a|b]*`",
            ),
            _ if is_reserved(label) => ("is an instruction to foma, not a symbol", "run `eliminate flags` first"),
            _ if NAMED_EPSILONS.contains(&label) && !is_foma => return Some(None),
            _ if NAMED_EPSILONS.contains(&label) => {
                ("is ε to OpenFst, but a symbol to foma", "pass `--att openfst`, or write `@0@`")
            }
            // The writer puts a weight after such a symbol, to show that a tool wrote it.
            _ if is_epsilon(label) && !is_weighted => (
                "may mean no input, but to foma and OpenFst it is a symbol",
                "write `@0@` for no input; to keep the symbol, write it twice with the weight 0 after it",
            ),
            _ => return Some(Some(label)),
        };
        self.error(label, format!("{} {problem}", code(label)), help)
    }
}
