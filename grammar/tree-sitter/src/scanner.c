// The tokens that need to look ahead: the edges of lines, and the symbols of labels and alphabets. It keeps no state.

#include "tree_sitter/parser.h"

#include <stddef.h>

// In the order of `externals` in grammar.js.
enum Token {
  BEFORE_HEADER,
  BEFORE_COMMENT,
  LINE_START,
  READING_START,
  LINE_END,
  FILE_END,
  INVALID_LINE,
  ARROW_TAIL,
  SYMBOL,
  PUNCTUATION,
  RANGE,
  EPSILON,
  ANY_SYMBOL,
  OTHER,
  NEVER,
};

// Longer than any word with a meaning of its own.
#define LONGEST_WORD 16
// Each comment line looks for a header below it; the limit keeps that linear.
#define MOST_COMMENTS_ABOVE_HEADER 32

typedef struct {
  int32_t chars[LONGEST_WORD];
  size_t length;
  bool has_punctuation;
} Text;

static bool is_space(int32_t c) {
  return c == ' ' || c == '\t' || c == '\v' || c == '\f' || c == 0x85 || c == 0xA0 || c == 0x1680 || c == 0x180E ||
         (c >= 0x2000 && c <= 0x200B) || c == 0x2028 || c == 0x2029 || c == 0x202F || c == 0x205F || c == 0x2060 ||
         c == 0x3000 || c == 0xFEFF;
}

static bool is_dash(int32_t c) {
  return c == '-' || c == 0x2010 || c == 0x2011 || c == 0x2013 || c == 0x2014 || c == 0x2212;
}

static bool is_quote(int32_t c) { return c == '"' || c == '\'' || (c >= 0x2018 && c <= 0x201F); }

static bool is_arrow_sign(int32_t c) { return c == 0x2192; }

static bool is_ellipsis(int32_t c) { return c == 0x2026; }

// Beyond ASCII this errs towards letters, since `iswalnum` would depend on the locale.
static bool is_letter(int32_t c) {
  if (c < 0x80) return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  return !is_space(c) && !is_dash(c) && !is_quote(c) && !is_arrow_sign(c) && !is_ellipsis(c);
}

static bool is_name_char(int32_t c) { return is_letter(c) || c == '_' || c == '\'' || c == 0x2019; }

static bool at_line_end(TSLexer *lexer) {
  return lexer->eof(lexer) || lexer->lookahead == '\n' || lexer->lookahead == '\r';
}

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool eat(TSLexer *lexer, int32_t c) {
  if (lexer->lookahead != c) return false;
  advance(lexer);
  return true;
}

static void eat_spaces(TSLexer *lexer) {
  while (is_space(lexer->lookahead)) advance(lexer);
}

static void eat_line(TSLexer *lexer) {
  while (!at_line_end(lexer)) advance(lexer);
}

static void take(TSLexer *lexer, Text *text) {
  if (text->length < LONGEST_WORD) text->chars[text->length++] = lexer->lookahead;
  text->has_punctuation |= !is_name_char(lexer->lookahead);
  advance(lexer);
}

static Text take_name(TSLexer *lexer) {
  Text name = {{0}, 0, false};
  while (is_name_char(lexer->lookahead)) take(lexer, &name);
  return name;
}

// Whether `text` is the lower-case `word`, in any case.
static bool spells(const Text *text, const char *word) {
  for (size_t i = 0; i < text->length; i++) {
    int32_t c = text->chars[i];
    if (!word[i] || word[i] != (c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c)) return false;
  }
  return !word[text->length];
}

static bool is_epsilon(const Text *text) {
  int32_t c = text->chars[0];
  if (text->length == 1) return c == 0x3B5 || c == 0x3F5 || c == 0x1D700 || c == 0x25B || c == 0x3BB || c == 0x39B;
  return spells(text, "eps") || spells(text, "epsilon") || spells(text, "lambda") || spells(text, "\\epsilon") ||
         spells(text, "\\varepsilon") || spells(text, "\\lambda");
}

// A header need not be well formed to open an automaton.
static bool eat_header(TSLexer *lexer) {
  Text word = take_name(lexer);
  if (is_epsilon(&word) && is_dash(lexer->lookahead)) {
    advance(lexer);
    word = take_name(lexer);
    if (!spells(&word, "nfa")) return false;
  }
  eat_spaces(lexer);
  if (is_dash(lexer->lookahead) || is_arrow_sign(lexer->lookahead) || lexer->lookahead == ',') return false;
  return spells(&word, "dfa") || spells(&word, "nfa") || spells(&word, "enfa") || spells(&word, "automaton") ||
         spells(&word, "minimal") || spells(&word, "partial") || spells(&word, "grammar") || spells(&word, "regex");
}

// What the next line that is not blank starts. Comments directly above a header stay out of the automaton before it.
static enum Token scan_line_start(TSLexer *lexer, bool header_allowed) {
  while (!lexer->eof(lexer) && (is_space(lexer->lookahead) || at_line_end(lexer))) lexer->advance(lexer, true);
  lexer->mark_end(lexer);
  if (lexer->eof(lexer)) return FILE_END;
  enum Token start = LINE_START;
  for (int comments = 0; lexer->lookahead == '#' || lexer->lookahead == '/'; comments++) {
    if (eat(lexer, '/') && !eat(lexer, '/')) return start;
    start = BEFORE_COMMENT;
    if (!header_allowed || comments == MOST_COMMENTS_ABOVE_HEADER) return start;
    eat_line(lexer);
    eat(lexer, '\r');
    eat(lexer, '\n');
    eat_spaces(lexer);
  }
  return header_allowed && eat_header(lexer) ? BEFORE_HEADER : start;
}

// The first dash of an arrow, and the second of `--a-->`, but not that of `--, +->`.
static enum Token scan_arrow_tail(TSLexer *lexer) {
  advance(lexer);
  lexer->mark_end(lexer);
  eat_spaces(lexer);
  if (lexer->lookahead == '>') return NEVER;
  if (is_dash(lexer->lookahead)) {
    advance(lexer);
    if (lexer->lookahead == '>') return NEVER;
    eat_spaces(lexer);
    if (lexer->lookahead != ',') lexer->mark_end(lexer);
  }
  return ARROW_TAIL;
}

// Whether the characters from the second up to `end` are `..`, `...` or an ellipsis.
static bool has_dots(const Text *text, size_t end) {
  if (end == 2) return is_ellipsis(text->chars[1]);
  return (end == 3 || end == 4) && text->chars[1] == '.' && text->chars[2] == '.' && text->chars[end - 1] == '.';
}

// The rest of a range such as `a .. z`, of which `text` is the part before the first space.
static bool eat_spaced_range(TSLexer *lexer, Text text) {
  if (!is_letter(text.chars[0])) return false;
  eat_spaces(lexer);
  while (lexer->lookahead == '.' || is_ellipsis(lexer->lookahead)) take(lexer, &text);
  eat_spaces(lexer);
  if (!has_dots(&text, text.length) || !is_letter(lexer->lookahead)) return false;
  advance(lexer);
  lexer->mark_end(lexer);
  return true;
}

static enum Token classify(const Text *text) {
  if (text->length == 0) return NEVER;
  size_t last = text->length - 1;
  bool joined = has_dots(text, last) || (last == 2 && is_dash(text->chars[1]));
  if (joined && is_letter(text->chars[0]) && is_letter(text->chars[last])) return RANGE;
  if (is_epsilon(text)) return EPSILON;
  if (spells(text, "other")) return OTHER;
  if (text->length == 1 && text->chars[0] == 0x3A3) return ANY_SYMBOL;
  return text->has_punctuation ? PUNCTUATION : SYMBOL;
}

static bool ends_symbol(int32_t c, bool in_label) {
  if (is_space(c) || c == ',') return true;
  return in_label ? is_arrow_sign(c) : c == ';' || c == '=' || c == ':' || c == '{' || c == '}' || c == '#';
}

// A symbol without quotes. In a label it stops before the arrow's head, and in an alphabet before a comment.
static enum Token scan_symbol(TSLexer *lexer, bool in_label) {
  if (is_quote(lexer->lookahead)) return NEVER;
  Text text = {{0}, 0, false};
  while (!at_line_end(lexer) && !ends_symbol(lexer->lookahead, in_label)) {
    Text before = text;
    int32_t c = lexer->lookahead;
    take(lexer, &text);
    if (in_label && is_dash(c)) {
      // A dash that starts a symbol is not the first of `-->`.
      while (before.length > 0 && is_dash(lexer->lookahead)) take(lexer, &text);
      if (lexer->lookahead == '>' || (before.length > 0 && is_arrow_sign(lexer->lookahead))) return classify(&before);
    } else if (!in_label && c == '/' && lexer->lookahead == '/') {
      return classify(&before);
    }
    lexer->mark_end(lexer);
  }
  return is_space(lexer->lookahead) && eat_spaced_range(lexer, text) ? RANGE : classify(&text);
}

static enum Token scan(TSLexer *lexer, const bool *valid) {
  if (valid[NEVER]) return NEVER;
  if (valid[LINE_START]) return scan_line_start(lexer, valid[BEFORE_HEADER]);
  if (valid[READING_START]) return READING_START;
  if (valid[INVALID_LINE]) {
    eat_line(lexer);
    return INVALID_LINE;
  }
  while (is_space(lexer->lookahead)) lexer->advance(lexer, true);
  if (at_line_end(lexer)) return LINE_END;
  if (valid[ARROW_TAIL] && is_dash(lexer->lookahead)) return scan_arrow_tail(lexer);
  // Only a label can hold `other`.
  return valid[SYMBOL] ? scan_symbol(lexer, valid[OTHER]) : NEVER;
}

bool tree_sitter_fa_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
  (void)payload;
  enum Token token = scan(lexer, valid);
  lexer->result_symbol = (TSSymbol)token;
  return token != NEVER && valid[token];
}

void *tree_sitter_fa_external_scanner_create(void) { return NULL; }

void tree_sitter_fa_external_scanner_destroy(void *payload) { (void)payload; }

unsigned tree_sitter_fa_external_scanner_serialize(void *payload, char *buffer) {
  (void)payload, (void)buffer;
  return 0;
}

void tree_sitter_fa_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
  (void)payload, (void)buffer, (void)length;
}
