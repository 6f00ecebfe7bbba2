//! What a rule reports, and how it could be mended.

use std::fmt;
use std::sync::Arc;

use fa_syntax::{Edit, Span, Suggestion};

use crate::view::View;
use crate::{Document, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Hint,
    Warning,
    Error,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Hint => "hint",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub rule: &'static Rule,
    pub severity: Severity,
    pub span: Span,
    /// What is wrong, and why.
    pub message: String,
    /// A few words for the underline.
    pub label: Option<String>,
    /// The other ends of a conflict.
    pub related: Vec<(Span, String)>,
    /// What to do.
    pub help: Option<String>,
    /// 1, or for the line that closes a long series, how many findings it stands for.
    pub count: usize,
    pub fixes: Vec<Fix>,
    /// The words, as their symbols, that show a claim to be false.
    pub words: Vec<Vec<String>>,
    /// Whether its spans are already those of another tool's file, and not of the translation.
    pub(crate) is_in_source: bool,
}

impl Finding {
    pub fn new(rule: &'static Rule, span: Span) -> Self {
        Self {
            rule,
            severity: rule.level,
            span,
            message: String::new(),
            label: None,
            related: Vec::new(),
            help: None,
            count: 1,
            fixes: Vec::new(),
            words: Vec::new(),
            is_in_source: false,
        }
    }

    pub fn says(self, message: impl Into<String>) -> Self {
        Self { message: message.into(), ..self }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub(crate) fn label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    /// Points at another place too, if there is one.
    pub(crate) fn related(mut self, span: impl Into<Option<Span>>, note: impl Into<String>) -> Self {
        self.related.extend(span.into().map(|span| (span, note.into())));
        self
    }

    /// Adds a word that shows the fault.
    pub(crate) fn word(mut self, word: &crate::Word) -> Self {
        self.words.push(word.letters());
        self
    }

    /// Offers a fix, if there is one.
    pub(crate) fn fix(mut self, fix: impl Into<Option<Fix>>) -> Self {
        self.fixes.extend(fix.into());
        self
    }

    /// The message and the help, on one line.
    pub fn full_message(&self) -> String {
        self.help.as_ref().map_or_else(|| self.message.clone(), |help| format!("{}; {help}", self.message))
    }
}

type Plan = dyn Fn(View<'_>) -> Option<Vec<Edit>> + Send + Sync;

#[derive(Clone)]
pub struct Fix {
    pub title: String,
    /// Whether it only respells a line that has one possible reading, or drops a duplicate.
    pub safe: bool,
    /// The finding's help, should this fix be moved to the front.
    help: Option<String>,
    /// Most fixes are never asked for, and some read the whole automaton, so the edits are made on demand.
    plan: Arc<Plan>,
}

impl Fix {
    pub(crate) fn new(
        title: impl Into<String>,
        plan: impl Fn(View<'_>) -> Option<Vec<Edit>> + Send + Sync + 'static,
    ) -> Self {
        Self { title: title.into(), safe: false, help: None, plan: Arc::new(plan) }
    }

    pub(crate) fn edit(title: impl Into<String>, edit: Edit) -> Self {
        Self::new(title, move |_| Some(vec![edit.clone()]))
    }

    /// Replaces a span, with a title that shows the new text.
    pub(crate) fn write(span: Span, text: &str) -> Self {
        Self::edit(format!("Write {}", crate::phrase::code(text)), Edit::replace(span, text))
    }

    pub(crate) fn safe(self) -> Self {
        Self { safe: true, ..self }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Advice that leads with this fix, to replace the `earlier` advice, which led with another.
    pub(crate) fn as_help(&self, earlier: Option<&str>) -> String {
        self.help.clone().unwrap_or_else(|| {
            let mut title = self.title.chars();
            let advice: String = title.next().into_iter().flat_map(char::to_lowercase).chain(title).collect();
            earlier.map_or(advice.clone(), |earlier| format!("{advice}. If that is not what you meant: {earlier}"))
        })
    }

    /// The edits, in order, for the `finding` of `document` that offered this fix; `None` if they pass a limit.
    pub fn edits(&self, document: &Document, finding: &Finding) -> Option<Vec<Edit>> {
        let mut edits = (self.plan)(document.view(document.automaton_at(finding.span.start())?))?;
        edits.sort_by_key(|edit| edit.span);
        Some(edits)
    }
}

impl From<Suggestion> for Fix {
    fn from(Suggestion { title, edits, safe }: Suggestion) -> Self {
        Self { safe, ..Self::new(title, move |_| Some(edits.clone())) }
    }
}

impl fmt::Debug for Fix {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.title)
    }
}
