//! What the client can do, and what this server offers.

use tower_lsp::lsp_types::{
    ClientCapabilities, CodeActionKind, CodeActionOptions, CodeActionProviderCapability, CodeLensOptions,
    ExecuteCommandOptions, MarkupKind, OneOf, PositionEncodingKind, RenameOptions, SemanticTokensFullOptions,
    SemanticTokensOptions, ServerCapabilities, TextDocumentSyncKind, TextDocumentSyncOptions,
};

use crate::features::{commands, completion};
use crate::text::Columns;
use crate::to_proto::actions::FIX_ALL;
use crate::to_proto::structure::legend;

/// All that the server needs to know of its client.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ClientSupport {
    pub(crate) columns: Columns,
    pub(crate) markdown_hover: bool,
    pub(crate) resolves_edits: bool,
    pub(crate) disabled_actions: bool,
    pub(crate) document_changes: bool,
    pub(crate) watches_files: bool,
    pub(crate) answers_configuration: bool,
    pub(crate) watches_settings: bool,
    pub(crate) refreshes_hints: bool,
    pub(crate) refreshes_lenses: bool,
    pub(crate) snippets: bool,
    pub(crate) nested_symbols: bool,
}

impl ClientSupport {
    pub(crate) fn new(client: &ClientCapabilities) -> Self {
        let (document, workspace) = (client.text_document.as_ref(), client.workspace.as_ref());
        let actions = document.and_then(|it| it.code_action.as_ref());
        let encodings = client.general.as_ref().and_then(|it| it.position_encodings.as_ref());
        let takes_utf8 = encodings.is_some_and(|it| it.contains(&PositionEncodingKind::UTF8));
        let favourite_format = document.and_then(|it| it.hover.as_ref()?.content_format.as_ref()?.first());
        let resolved = actions.and_then(|it| it.resolve_support.as_ref());
        Self {
            columns: if takes_utf8 { Columns::Utf8 } else { Columns::Utf16 },
            markdown_hover: favourite_format == Some(&MarkupKind::Markdown),
            resolves_edits: actions.and_then(|it| it.data_support) == Some(true)
                && resolved.is_some_and(|it| it.properties.iter().any(|property| property == "edit")),
            disabled_actions: actions.and_then(|it| it.disabled_support) == Some(true),
            document_changes: workspace.and_then(|it| it.workspace_edit.as_ref()?.document_changes) == Some(true),
            snippets: document.and_then(|it| it.completion.as_ref()?.completion_item.as_ref()?.snippet_support)
                == Some(true),
            nested_symbols: document.and_then(|it| it.document_symbol.as_ref()?.hierarchical_document_symbol_support)
                == Some(true),
            answers_configuration: workspace.and_then(|it| it.configuration) == Some(true),
            watches_settings: workspace.and_then(|it| it.did_change_configuration?.dynamic_registration) == Some(true),
            refreshes_hints: workspace.and_then(|it| it.inlay_hint.as_ref()?.refresh_support) == Some(true),
            refreshes_lenses: workspace.and_then(|it| it.code_lens.as_ref()?.refresh_support) == Some(true),
            watches_files: workspace.and_then(|it| it.did_change_watched_files?.dynamic_registration) == Some(true),
        }
    }
}

/// Diagnostics are only pushed: Neovim shows each twice if it can pull them too.
pub(crate) fn offered(client: ClientSupport) -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        ..TextDocumentSyncOptions::default()
    };
    let tokens = SemanticTokensOptions {
        legend: legend(),
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..SemanticTokensOptions::default()
    };
    let rename = RenameOptions { prepare_provider: Some(true), work_done_progress_options: Default::default() };
    ServerCapabilities {
        position_encoding: Some(match client.columns {
            Columns::Utf8 => PositionEncodingKind::UTF8,
            Columns::Utf16 => PositionEncodingKind::UTF16,
        }),
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        code_action_provider: Some(CodeActionProviderCapability::Options(CodeActionOptions {
            code_action_kinds: Some(vec![
                CodeActionKind::QUICKFIX,
                CodeActionKind::REFACTOR_REWRITE,
                CodeActionKind::new(FIX_ALL),
            ]),
            resolve_provider: Some(true),
            ..CodeActionOptions::default()
        })),
        completion_provider: Some(completion::options()),
        document_formatting_provider: Some(OneOf::Left(true)),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(rename)),
        document_symbol_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        semantic_tokens_provider: Some(tokens.into()),
        inlay_hint_provider: Some(OneOf::Left(true)),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: commands::NAMES.map(str::to_owned).into(),
            ..ExecuteCommandOptions::default()
        }),
        ..ServerCapabilities::default()
    }
}
