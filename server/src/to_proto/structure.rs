//! Converts outlines, folds and tokens into the protocol's types.

use fa_ide::{Fold, OutlineAutomaton, OutlineEntry, Token, TokenKind};
use fa_syntax::Span;
use tower_lsp::lsp_types::{
    DocumentSymbol, FoldingRange, FoldingRangeKind, Position, SemanticToken, SemanticTokenModifier, SemanticTokenType,
    SemanticTokens, SemanticTokensLegend, SymbolInformation, SymbolKind,
};

use super::navigation::location;
use super::{position, range};
use crate::snapshot::Snapshot;
use crate::text::Text;

const AUTOMATON: SymbolKind = SymbolKind::CLASS;
const STATE: SymbolKind = SymbolKind::VARIABLE;

/// Only standard types, which every theme colours.
static TYPES: [SemanticTokenType; 9] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::CLASS,
    SemanticTokenType::FUNCTION,
    SemanticTokenType::VARIABLE,
    SemanticTokenType::STRING,
    SemanticTokenType::NUMBER,
    SemanticTokenType::REGEXP,
    SemanticTokenType::OPERATOR,
    SemanticTokenType::COMMENT,
];

/// A modifier's name, and the test for whether a token has that modifier.
type Modifier = (&'static str, fn(TokenKind) -> bool);

static MODIFIERS: [Modifier; 5] = [
    ("declaration", |kind| kind == TokenKind::Title),
    ("start", |kind| matches!(kind, TokenKind::State(state) if state.is_start)),
    ("final", |kind| matches!(kind, TokenKind::State(state) if state.is_final)),
    ("unreachable", |kind| matches!(kind, TokenKind::State(state) if state.is_unreachable)),
    // A standard modifier, so that final states can stand out in a theme that knows nothing of ours.
    ("readonly", |kind| matches!(kind, TokenKind::State(state) if state.is_final)),
];

pub(crate) fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.to_vec(),
        token_modifiers: MODIFIERS.iter().map(|&(name, _)| SemanticTokenModifier::new(name)).collect(),
    }
}

fn token_type(kind: TokenKind) -> SemanticTokenType {
    match kind {
        TokenKind::Keyword => SemanticTokenType::KEYWORD,
        TokenKind::Title | TokenKind::Reference => SemanticTokenType::CLASS,
        TokenKind::Function => SemanticTokenType::FUNCTION,
        TokenKind::State(_) => SemanticTokenType::VARIABLE,
        TokenKind::Symbol | TokenKind::Word => SemanticTokenType::STRING,
        TokenKind::Number => SemanticTokenType::NUMBER,
        TokenKind::Regex => SemanticTokenType::REGEXP,
        TokenKind::Operator => SemanticTokenType::OPERATOR,
        TokenKind::Comment => SemanticTokenType::COMMENT,
    }
}

pub(crate) fn tokens(text: &Text, tokens: &[Token]) -> SemanticTokens {
    let mut previous = Position::default();
    let encoded = tokens.iter().map(|token| {
        let (place, wanted) = (range(text, token.span), token_type(token.kind));
        let before = std::mem::replace(&mut previous, place.start);
        let delta_line = place.start.line - before.line;
        let modifiers = MODIFIERS.iter().enumerate().map(|(bit, (_, applies))| u32::from(applies(token.kind)) << bit);
        SemanticToken {
            delta_line,
            delta_start: place.start.character - if delta_line == 0 { before.character } else { 0 },
            length: place.end.character - place.start.character,
            token_type: TYPES.iter().take_while(|&known| *known != wanted).count() as u32,
            token_modifiers_bitset: modifiers.sum(),
        }
    });
    SemanticTokens { result_id: None, data: encoded.collect() }
}

pub(crate) fn fold(text: &Text, fold: Fold) -> FoldingRange {
    FoldingRange {
        start_line: position(text, fold.span.start()).line,
        end_line: position(text, fold.span.end()).line,
        kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
        ..FoldingRange::default()
    }
}

#[expect(deprecated, reason = "the field `deprecated` has to be given")]
pub(crate) fn nested_symbols(text: &Text, automata: Vec<OutlineAutomaton>) -> Vec<DocumentSymbol> {
    let symbol = |entry: OutlineEntry, kind, extent: Option<Span>, children| DocumentSymbol {
        name: entry.name,
        detail: entry.detail,
        kind,
        range: range(text, extent.unwrap_or(entry.span)),
        selection_range: range(text, entry.span),
        children,
        tags: None,
        deprecated: None,
    };
    let nested = automata.into_iter().map(|automaton| {
        let states = automaton.states.into_iter().map(|state| symbol(state, STATE, None, None));
        symbol(automaton.entry, AUTOMATON, Some(automaton.extent), Some(states.collect()))
    });
    nested.collect()
}

#[expect(deprecated, reason = "the field `deprecated` has to be given")]
pub(crate) fn flat_symbols(snapshot: &Snapshot, automata: Vec<OutlineAutomaton>) -> Vec<SymbolInformation> {
    let symbol = |name, kind, span, container_name| SymbolInformation {
        name,
        kind,
        location: location(snapshot, span),
        container_name,
        tags: None,
        deprecated: None,
    };
    let mut symbols = Vec::new();
    for OutlineAutomaton { entry, extent, states } in automata {
        symbols.push(symbol(entry.name.clone(), AUTOMATON, extent, None));
        symbols.extend(states.into_iter().map(|state| symbol(state.name, STATE, state.span, Some(entry.name.clone()))));
    }
    symbols
}
