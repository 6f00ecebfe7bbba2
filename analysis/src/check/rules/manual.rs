//! The manual, made from the rules.

use itertools::Itertools;

use super::Rule;

impl Rule {
    /// The rule's manual, in Markdown.
    pub fn manual(&self) -> String {
        let Self { code, summary, why, example, mended, .. } = self;
        let level = if code.blocks() { "error, and cannot be switched off" } else { code.severity().name() };
        let language = if self.example_extension() == "fa" { "fa" } else { "xml" };
        let why = why.lines().map(str::trim).join("\n");
        format!(
            "## {code}\n\n{summary}\nLevel: {level}.\n\n{why}\n\n```{language}\n{example}```\n\nMended:\n\n```{language}\n{mended}```\n"
        )
    }
}

#[cfg(test)]
mod tests {
    use std::fmt::Write;

    use fa_model::Code;
    use fa_syntax::apply;

    use super::*;
    use crate::check::RULES;
    use crate::testing::{fa_rules, findings};

    /// The page `docs/rules.md`.
    fn rules_page() -> String {
        let row = |rule: &&Rule| {
            let mark = if rule.code.blocks() { " •" } else { "" };
            format!("| [`{0}`](#{0}){mark} | {1} | {2} |\n", rule.code, rule.code.severity().name(), rule.summary)
        };
        format!(
            "# Rules\n\n<!-- Made from analysis/src/check/rules. To update: INSTA_UPDATE=always cargo test --workspace every_rule -->\n\n\
         `fa explain CODE` prints any section of this page. A rule marked • says that the file cannot be read: it stops\n\
         every command, and cannot be switched off. For the others, set a level in `fa.toml`, or write `# fa: allow CODE`\n\
         beside a line or, for its whole automaton, on a line of its own.\n\n\
         | Code | Level | Finds |\n|---|---|---|\n{}\n{}",
            RULES.iter().map(row).join(""),
            RULES.iter().map(|rule| rule.manual()).join("\n"),
        )
    }

    #[test]
    fn every_rule_has_an_example_that_shows_it_and_is_mended() {
        for (rule, code) in RULES.iter().zip(Code::ALL) {
            assert_eq!((rule.code, rule.stage == crate::check::rules::Stage::Reading), (*code, code.blocks()));
            assert!(rule.summary.ends_with('.') && rule.why.len() > 80, "{} needs a manual", rule.code);
        }
        for rule in fa_rules() {
            assert!(findings(rule.example).1.iter().any(|finding| finding.code == rule.code), "{}", rule.code);
            let left: Vec<_> = findings(rule.mended).1.iter().map(|finding| finding.full_message()).collect();
            assert!(left.is_empty(), "{}: {left:?}", rule.code);
        }
    }

    #[test]
    fn every_rule_with_its_message_and_fixes() {
        let mut report = String::new();
        let indented = |text: &str| text.lines().map(|line| format!("    {line}").trim_end().to_owned()).join("\n");
        for rule in fa_rules() {
            let (document, findings) = findings(rule.example);
            let finding = findings.iter().find(|finding| finding.code == rule.code).unwrap();
            let place = fa_model::phrase::code(&rule.example[finding.span]);
            writeln!(report, "== {}\n{}\nat {place}: {}", rule.code, indented(rule.example), finding.full_message())
                .unwrap();
            for fix in &finding.fixes {
                let after = apply(rule.example, &fix.edits(&document, finding).unwrap());
                writeln!(report, "{}: {}\n{}", if fix.safe { "safe fix" } else { "fix" }, fix.title, indented(&after))
                    .unwrap();
            }
        }
        insta::assert_snapshot!("messages_and_fixes", report);
    }

    #[test]
    fn every_rule_is_current_in_the_docs() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/rules.md");
        if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            std::fs::write(path, rules_page()).unwrap();
        }
        assert!(std::fs::read_to_string(path).unwrap() == rules_page(), "run again with INSTA_UPDATE=always");
    }
}
