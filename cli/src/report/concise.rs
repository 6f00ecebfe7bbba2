//! One line a finding, as compilers print them.

use fa_analysis::Finding;
use fa_model::escape;

use super::{Checked, heading};

pub(super) fn render(file: &Checked) -> String {
    let line = |finding: &Finding| {
        format!("{}: {}: {}\n", file.location(finding.span), heading(finding), escape::text(&finding.full_message()))
    };
    file.findings.iter().map(line).collect()
}
