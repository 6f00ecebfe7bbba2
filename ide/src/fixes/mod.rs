//! The quick fixes at a cursor: each finding's own, and then the ways to allow it.

#[cfg(test)]
mod tests;

use fa_analysis::{Analysis, BrokenClaim, Finding, Fix, allow, broken_claims};
use fa_syntax::{Edit, Span, whole_lines};
use itertools::Itertools;

use super::error::Error;
use super::rewrites::instant;

/// A selection may cover hundreds of findings, and no one reads a menu of all their fixes.
const MOST_FINDINGS: usize = 30;

#[derive(Clone, Debug)]
pub struct QuickFix<'a> {
    pub finding: &'a Finding,
    /// True if this is a safe fix, or the finding's only fix. An action that allows the finding is never preferred.
    pub preferred: bool,
    /// True if it silences the finding, and mends nothing.
    pub(crate) allows: bool,
    fix: Fix,
}

impl QuickFix<'_> {
    pub fn title(&self) -> &str {
        &self.fix.title
    }

    /// The edits, in order, or why there are none.
    pub fn edits(&self, analysis: &Analysis) -> Result<Vec<Edit>, Error> {
        self.fix.edits(analysis, self.finding).ok_or(Error::FixTooLarge)
    }
}

/// The fixes for the findings that `span` touches. If it touches none, the findings on its lines are used instead.
pub(crate) fn quick_fixes<'a>(analysis: &Analysis, findings: &'a [Finding], span: Span) -> Vec<QuickFix<'a>> {
    let touches_one = findings.iter().any(|finding| finding.span.meets(span));
    let span = if touches_one { span } else { whole_lines(analysis.text(), span) };
    let near = findings.iter().filter(|finding| finding.span.meets(span)).take(MOST_FINDINGS);
    // Two findings at one place may have one cause, and then offer the same fix.
    let mends = near
        .clone()
        .flat_map(|finding| mends(analysis, finding))
        .unique_by(|fix| (fix.finding.span, fix.title().to_owned()));
    mends.chain(near.flat_map(|finding| allows(analysis, finding))).collect()
}

/// All that is offered for one finding.
pub fn quick_fixes_of<'a>(analysis: &Analysis, finding: &'a Finding) -> Vec<QuickFix<'a>> {
    mends(analysis, finding).chain(allows(analysis, finding)).collect()
}

fn mends<'a>(analysis: &Analysis, finding: &'a Finding) -> impl Iterator<Item = QuickFix<'a>> {
    let is_sole = finding.fixes.len() == 1;
    let index = analysis.automaton_at(finding.span.start());
    finding.fixes.iter().map(move |fix| {
        let broken = index.map(|index| broken_claims(analysis, index, || fix.edits(analysis, finding), &instant()));
        let mut fix = fix.clone();
        if let Some(told) = broken.as_deref().and_then(BrokenClaim::told) {
            fix.title = format!("{}; this {told}", fix.title);
        }
        QuickFix { finding, preferred: fix.safe || is_sole, allows: false, fix }
    })
}

fn allows<'a>(analysis: &Analysis, finding: &'a Finding) -> Vec<QuickFix<'a>> {
    let (code, start) = (finding.code, finding.span.start());
    let Some(index) = analysis.automaton_at(start).filter(|_| !finding.code.blocks()) else { return Vec::new() };
    let automaton = analysis.automaton(index);
    // The last finding of a long series stands for many lines, so it cannot be allowed on just one.
    let line = automaton.tree.line_before(start).filter(|_| finding.count == 1);
    let here = line.and_then(|line| allow::on_line(automaton, line, code)).map(|edit| ("on this line", edit));
    here.into_iter()
        .chain([("in this automaton", allow::in_automaton(automaton, code))])
        .map(|(scope, edit)| QuickFix {
            finding,
            preferred: false,
            allows: true,
            fix: Fix::edit(format!("Allow `{code}` {scope}"), edit),
        })
        .collect()
}
