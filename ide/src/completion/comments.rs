//! The rest of `# fa: allow CODE`. Other comments are the user's prose, and get nothing.

use fa_analysis::{RULES, allowed_codes as codes};

use super::{Completion, CompletionKind, Menu};

impl Menu<'_> {
    pub(super) fn directive(&mut self, comment_start: usize) {
        let before = &self.text()[comment_start..self.place.word.start()];
        if ends_in_code(&format!("{before}dead-state")) {
            let listed: Vec<&str> = codes(before).collect();
            let rules = RULES.iter().filter(|rule| !rule.code.blocks() && !listed.contains(&rule.code.name()));
            self.items.extend(rules.map(|rule| Completion {
                documentation: Some(rule.manual()),
                ..Completion::new(CompletionKind::Rule, rule.code.name(), rule.code.name()).detailed(rule.summary)
            }));
        } else if ends_in_code(&format!("{before}allow dead-state")) {
            self.items.push(Completion::keyword("allow", "switch a rule off here"));
        }
    }
}

/// True if the comment ends in a rule code that it allows.
fn ends_in_code(comment: &str) -> bool {
    codes(comment).last().is_some_and(|code| fa_syntax::Span::of(code, comment).end() == comment.len())
}
