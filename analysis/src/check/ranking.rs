//! Orders a finding's fixes by the findings that they leave, so that the first does not make things worse.
//!
//! Only fixes that respell text are tried: they are guesses at what was meant, and cost nothing to make. Fixes that do
//! no harm keep their rule's order, since the one that silences most is often not the one that was meant.

use fa_model::Severity;
use fa_syntax::{Edit, LineKind, Span, apply};
use itertools::Itertools;

use super::options::Options;
use super::rules::{Rule, Stage};
use super::run::{collect, models_of};
use crate::diagnostic::Finding;
use crate::document::{Automaton, Document};

/// What all the trials of one check may read, in bytes and transitions. After that, fixes keep their rule's order.
const ALLOWANCE: usize = 200_000;
/// What a trial is charged for setting up, however short its text.
const OVERHEAD: usize = 2_000;
/// Of a longer automaton, only the declarations and the line of the finding are tried.
const LONGEST_TRIED_WHOLE: usize = 8_000;

pub(super) fn rank_fixes(document: &Document, options: &Options, findings: &mut [Finding]) {
    let is_guess = |finding: &&mut Finding| {
        matches!(Rule::of(finding.code).stage, Stage::Reading | Stage::Spelling)
            && finding.fixes.len() > 1
            && !finding.fixes[0].safe
    };
    let mut trials = Trials { document, options, allowance: ALLOWANCE };
    for finding in findings.iter_mut().filter(is_guess) {
        let Some(harms) = trials.harms(finding) else { continue };
        let ranked = std::mem::take(&mut finding.fixes).into_iter().enumerate().sorted_by_key(|&(at, _)| harms[at]);
        let places: Vec<usize>;
        (places, finding.fixes) = ranked.unzip();
        if places[0] != 0 {
            finding.help = Some(finding.fixes[0].as_help(finding.help.as_deref()));
        }
    }
}

/// How many findings there are that block reading, that are errors, and that are warnings. The gravest come first.
type Counts = [usize; 3];

struct Trials<'a> {
    document: &'a Document,
    options: &'a Options,
    allowance: usize,
}

impl Trials<'_> {
    /// For each fix of `finding`, how many findings it leaves beyond those that there were.
    fn harms(&mut self, finding: &Finding) -> Option<Vec<Counts>> {
        self.allowance = self.allowance.checked_sub(OVERHEAD)?;
        let document = self.document;
        let index = document.automaton_at(finding.span.start()).filter(|&index| !document.is_translated(index))?;
        let parts = excerpt(document.automaton(index), finding.span)?;
        let before = self.findings_after(&parts, &[])?;
        let after = finding.fixes.iter().map(|fix| self.findings_after(&parts, &fix.edits(document, finding)?));
        let after: Vec<_> = after.collect::<Option<_>>()?;

        let [blocking, errors, warnings] = counts(&before, true);
        let blocking = blocking.saturating_sub(1);
        // A fix that makes the automaton readable uncovers faults, which a fix that leaves it unreadable only hides.
        let sees_all = !after.iter().any(|left| (1..=blocking).contains(&counts(left, true)[0]));
        let after = after.iter().map(|left| counts(left, sees_all)).collect_vec();
        // The errors that even the best fix leaves were there before, though perhaps hidden, beside this finding.
        let hidden = after.iter().filter(|left| left[0] <= blocking).map(|left| left[1]).min().unwrap_or(0);
        let bearable = [blocking, errors.max(hidden + usize::from(finding.severity == Severity::Error)), warnings];
        Some(after.iter().map(|left| std::array::from_fn(|kind| left[kind].saturating_sub(bearable[kind]))).collect())
    }

    /// What the linear rules find in these parts of the text after the edits, as one finding for each rule.
    fn findings_after(&mut self, parts: &[Span], edits: &[Edit]) -> Option<Vec<Finding>> {
        let length: usize = parts.iter().map(|part| part.range().len()).sum();
        self.allowance = self.allowance.checked_sub(OVERHEAD + length)?;
        let edited = |&part: &Span| {
            let from_part = |span: Span| Span::new(span.start() - part.start(), span.end() - part.start());
            let inside = edits.iter().filter(|edit| part.to(edit.span) == part);
            let inside = inside.map(|edit| Edit::replace(from_part(edit.span), &edit.text)).collect_vec();
            apply(&self.document.text()[part], &inside)
        };
        let trial = self.document.with_text(parts.iter().map(edited).join("\n"));
        // A short range can stand for very many symbols and transitions.
        let size = trial.automata().map(|it| it.written_transitions + it.written.alphabet.len()).sum();
        self.allowance = self.allowance.saturating_sub(size);
        let trial = models_of(trial);
        let options = Options { most_shown: 0, ..self.options.clone() };
        Some(collect(&trial, 0..trial.automata().len(), &options, |stage| stage != Stage::Claims))
    }
}

fn counts(findings: &[Finding], sees_all: bool) -> Counts {
    let seen =
        findings.iter().filter(|it| sees_all || matches!(Rule::of(it.code).stage, Stage::Reading | Stage::Conflicts));
    let count = |test: fn(&Finding) -> bool| seen.clone().filter(|it| test(it)).map(|it| it.count).sum();
    [
        count(|it| it.code.blocks()),
        count(|it| it.severity == Severity::Error),
        count(|it| it.severity == Severity::Warning),
    ]
}

/// The parts of the text on which the fixes of a finding at `span` are tried.
fn excerpt(automaton: Automaton<'_>, span: Span) -> Option<Vec<Span>> {
    let whole = automaton.line_with_end(automaton.lines.start).to(automaton.line_with_end(automaton.lines.end - 1));
    if whole.range().len() <= LONGEST_TRIED_WHOLE {
        return Some(vec![whole]);
    }
    let declarations = [LineKind::Alphabet, LineKind::States].into_iter().flat_map(|kind| automaton.lines_of(kind));
    let lines = declarations.chain(automaton.header).chain([automaton.tree.line_before(span.start())?]);
    Some(lines.sorted().dedup().map(|line| automaton.whole_line(line)).collect())
}

#[cfg(test)]
mod tests {
    use crate::testing::{fixed, message};

    #[test]
    fn a_fix_that_leaves_more_errors_comes_last_and_the_help_follows() {
        for filler in [0, 2000] {
            let source = format!("alphabet a, b\n->*p -coin-> p\n{}", "p -a-> p\n".repeat(filler));
            assert_eq!(fixed(&source, "long-symbol")[0], source.replace("a, b", "a, b, coin"));
            assert!(message(&source, "long-symbol").contains("; if it is one symbol, add `coin` to `alphabet`"));
        }
    }

    #[test]
    fn epsilon_is_not_first_where_it_would_be_an_error() {
        let source = "dfa\n->*p -e-> p";
        assert_eq!(fixed(source, "epsilon-lookalike")[0], "dfa\n->*p -'e'-> p");
        assert!(message(source, "epsilon-lookalike").contains("not ε; if it is a symbol, write `'e'`"));
    }

    #[test]
    fn errors_that_were_only_hidden_do_not_count_against_a_fix() {
        let source = "dfa\nalphabet 0, 1\n->p -esp-> *q";
        assert_eq!(fixed(source, "long-symbol")[0], source.replace("esp", "ε"));
    }

    #[test]
    fn declaring_a_slip_does_not_win_by_silencing_its_copies() {
        let source = "alphabet 0, 1\n->p -O-> *q -O-> q";
        assert_eq!(fixed(source, "unknown-symbol")[0], source.replacen('O', "0", 1));
    }
}
