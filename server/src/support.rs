//! What the client can do.

use serde_json::Value;
use tower_lsp::lsp_types::{CompletionItemKind, DiagnosticTag};

use crate::text::Columns;

/// The client's capabilities, reduced to those that change what the server sends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ClientSupport {
    pub(crate) columns: Columns,
    pub(crate) related_information: bool,
    pub(crate) unnecessary_tag: bool,
    pub(crate) markdown_hover: bool,
    pub(crate) markdown_documentation: bool,
    pub(crate) snippets: bool,
    /// The completion kinds that came after the protocol's first version, and that the server uses.
    pub(crate) constant_kind: bool,
    pub(crate) enum_member_kind: bool,
    pub(crate) action_literals: bool,
    pub(crate) resolves_edits: bool,
    pub(crate) disabled_actions: bool,
    pub(crate) applies_edits: bool,
    pub(crate) document_changes: bool,
    pub(crate) prepares_rename: bool,
    pub(crate) nested_symbols: bool,
    pub(crate) answers_configuration: bool,
    pub(crate) watches_settings: bool,
    pub(crate) refreshes_hints: bool,
    pub(crate) refreshes_lenses: bool,
}

impl ClientSupport {
    /// Reads plain JSON, because lsp-types rejects a value that it does not know and the protocol says to ignore it.
    pub(crate) fn new(capabilities: &Value) -> Self {
        let (document, workspace) = (&capabilities["textDocument"], &capabilities["workspace"]);
        let (diagnostics, actions) = (&document["publishDiagnostics"], &document["codeAction"]);
        let item = &document["completion"]["completionItem"];
        let kinds = &document["completion"]["completionItemKind"]["valueSet"];
        let takes_utf8 = lists(&capabilities["general"]["positionEncodings"], "utf-8");
        let resolves_edits = actions["dataSupport"] == true && lists(&actions["resolveSupport"]["properties"], "edit");
        let disabled_actions = actions["disabledSupport"] == true;
        Self {
            columns: if takes_utf8 { Columns::Utf8 } else { Columns::Utf16 },
            related_information: diagnostics["relatedInformation"] == true,
            unnecessary_tag: lists(&diagnostics["tagSupport"]["valueSet"], DiagnosticTag::UNNECESSARY),
            markdown_hover: prefers_markdown(&document["hover"]["contentFormat"]),
            markdown_documentation: prefers_markdown(&item["documentationFormat"]),
            snippets: item["snippetSupport"] == true,
            constant_kind: lists(kinds, CompletionItemKind::CONSTANT),
            enum_member_kind: lists(kinds, CompletionItemKind::ENUM_MEMBER),
            // Only a literal can be resolved or disabled, so a client that declares either one takes literals.
            action_literals: actions["codeActionLiteralSupport"].is_object() || resolves_edits || disabled_actions,
            resolves_edits,
            disabled_actions,
            applies_edits: workspace["applyEdit"] == true,
            document_changes: workspace["workspaceEdit"]["documentChanges"] == true,
            prepares_rename: document["rename"]["prepareSupport"] == true,
            nested_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            answers_configuration: workspace["configuration"] == true,
            watches_settings: workspace["didChangeConfiguration"]["dynamicRegistration"] == true,
            refreshes_hints: workspace["inlayHint"]["refreshSupport"] == true,
            refreshes_lenses: workspace["codeLens"]["refreshSupport"] == true,
        }
    }
}

fn lists(list: &Value, wanted: impl serde::Serialize) -> bool {
    list.as_array().is_some_and(|list| list.contains(&serde_json::json!(wanted)))
}

/// A client lists formats in its order of preference, so the first one that the server can write decides.
fn prefers_markdown(formats: &Value) -> bool {
    let mut formats = formats.as_array().into_iter().flatten().filter_map(Value::as_str);
    formats.find(|format| ["markdown", "plaintext"].contains(format)) == Some("markdown")
}
