//! What one check of a file has found and spent so far.

use std::cell::{Cell, RefCell};
use std::cmp::Reverse;

use fa_model::Code;
use fa_model::phrase::counted;
use hashbrown::HashMap;

use super::account::Account;
use crate::diagnostic::Finding;

#[derive(Default)]
pub(super) struct Collector {
    findings: RefCell<Vec<Finding>>,
    tallies: RefCell<HashMap<Code, Tally>>,
    /// The steps that the file's claims have used.
    pub(super) account: Account,
    /// The steps used for repair hints. They are counted apart, so that looking for a hint never leaves a claim
    /// undecided.
    pub(super) spent_on_hints: Cell<usize>,
}

#[derive(Default)]
struct Tally {
    shown: usize,
    /// Stands for all the findings of the rule that are not shown.
    rest: Option<Finding>,
}

impl Collector {
    /// Describes and keeps a finding or, once its rule has `most_shown`, only counts it.
    pub(super) fn add(&self, blank: Finding, most_shown: usize, describe: impl FnOnce(Finding) -> Finding) {
        let mut tallies = self.tallies.borrow_mut();
        let tally = tallies.entry(blank.code).or_default();
        if tally.shown < most_shown {
            tally.shown += 1;
            // Describing one finding may report another, such as `too-large`.
            drop(tallies);
            let finding = describe(blank);
            self.findings.borrow_mut().push(finding);
        } else {
            let severity = blank.severity;
            let rest = tally.rest.get_or_insert(Finding { count: 0, ..blank });
            (rest.count, rest.severity) = (rest.count + 1, rest.severity.max(severity));
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.tallies.borrow().is_empty()
    }

    /// In line order, with one more for each series that was cut short.
    pub(super) fn into_findings(self) -> Vec<Finding> {
        let mut findings = self.findings.into_inner();
        findings.extend(self.tallies.into_inner().into_values().filter_map(|tally| tally.rest).map(|rest| {
            let message = format!("{} not shown, from here on", counted(rest.count, "more finding"));
            let help = format!("mend the `{}` findings above, and check again", rest.code);
            rest.says(message).help(help)
        }));
        findings.sort_by_key(|finding| (finding.span.start(), Reverse(finding.severity), finding.code.name()));
        findings
    }
}
