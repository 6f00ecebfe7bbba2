//! The messages for mistakes between the slashes of a regular expression.

use itertools::Itertools;

use super::{Broken, SyntaxError, code};
use crate::chars::{is_dash, is_space, is_unprintable, is_word_char, only_char, trim};
use crate::parse::slip::{RegexSlip, SlipKind};
use crate::symbol::{is_epsilon, is_false_epsilon};
use crate::{Edit, ItemKind, Span, apply, quote};

const RAISED_DIGITS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

impl Broken<'_> {
    pub(super) fn regex_slip(&self, slip: RegexSlip, span: Span) -> SyntaxError {
        let found = &self.line[span];
        let error = |message: &str, help: &str| SyntaxError::new(span, message, help);
        match slip {
            RegexSlip::Plus => self.ambiguous_plus(span),
            RegexSlip::Dot => self.ambiguous_dot(span),
            // A `^` with no operand before it is not an exponent. It is the start anchor of programmers' regular
            // expressions.
            RegexSlip::Power if found.starts_with('^') && trim(self.before(span)).ends_with(['/', '(', '|']) => {
                let caret = Span::new(span.start(), span.start() + 1);
                SyntaxError::new(
                    caret,
                    "a regular expression needs no `^` or `$`",
                    "the whole word always has to match, so delete it",
                )
                .suggest("Delete the `^`", vec![Edit::delete(caret)], false)
                .maybe(caret, r"\^")
            }
            RegexSlip::Power => self.power(span),
            RegexSlip::Escape => self.escape(span),
            // If the closing slash is missing, the `#` or `;` was meant to end the line, and the slash is the real
            // mistake.
            RegexSlip::Punctuation if "#;".contains(found) && self.spans_of(RegexSlip::Unclosed).next().is_some() => {
                self.unclosed_regex(span)
            }
            RegexSlip::Punctuation => self.bare_punctuation(span),
            RegexSlip::Braces => self.braces(span),
            RegexSlip::BackwardCount => {
                let meant = format!("{{{}}}", found[1..found.len() - 1].rsplit(',').map(trim).join(","));
                error("this count runs backwards", &format!("the smaller number comes first: {}", code(&meant)))
                    .maybe(span, &meant)
            }
            RegexSlip::NothingToRepeat => {
                let help = format!("it goes after what it repeats, as in `a{found}`; as a symbol it is `\\{found}`");
                let error = error(&format!("there is nothing before this `{found}` to repeat"), &help);
                let error = if found == "*" { error.maybe(span, "Σ*") } else { error };
                error.maybe(span, &format!("\\{found}"))
            }
            RegexSlip::EmptyBranch => self.empty_branch(span),
            RegexSlip::EmptyClass => {
                let (meant, what) = if found.contains('^') { ("Σ", "any symbol") } else { ("∅", "no word at all") };
                error(
                    "these brackets list no symbol",
                    &format!("list some, as in `[ab]`, or write `{meant}` for {what}"),
                )
                .maybe(span, meant)
            }
            RegexSlip::InClass => self.in_class(span),
            RegexSlip::Unopened if !self.after(span).contains('/') && self.reading.has_call() => {
                self.unclosed_regex(span)
            }
            RegexSlip::Unopened => error("this `)` has no `(`", r"add the `(`, or delete it; as a symbol it is `\)`")
                .suggest("Delete the `)`", vec![Edit::delete(span)], false),
            RegexSlip::Unclosed => self.unclosed_regex(span),
        }
    }

    /// The error for a mistake that can occur in any statement, but needs different advice inside a regular expression.
    pub(super) fn shared_slip_in_regex(&self, kind: SlipKind, span: Span) -> Option<SyntaxError> {
        self.regex_around(span)?;
        let found = &self.line[span];
        let first = found.chars().next()?;
        let opening = Span::new(span.start(), span.start() + first.len_utf8());
        Some(match kind {
            SlipKind::UnclosedBracket => {
                let close = if first == '[' { "]" } else { ")" };
                let help = format!("add a `{close}`; as a symbol it is `\\{first}`");
                SyntaxError::new(opening, format!("this `{first}` is never closed"), help).suggest(
                    format!("Add the `{close}`"),
                    vec![Edit::insert(span.end(), close)],
                    false,
                )
            }
            SlipKind::UnclosedQuote => {
                let help = format!("close it after the symbol, as in `'coin'`; the quote as a symbol is `\\{first}`");
                SyntaxError::new(opening, "this quote is never closed", help).maybe(opening, &format!("\\{first}"))
            }
            SlipKind::EmptySymbol => {
                SyntaxError::new(span, "a symbol cannot be empty", "write `ε` for the empty word").maybe(span, "ε")
            }
            SlipKind::BadRange => self.bad_range(span, "-", "[0-9a-f]"),
            _ => return None,
        })
    }

    fn regex_around(&self, span: Span) -> Option<Span> {
        let regexes = self.reading.items.iter().filter(|item| item.kind == ItemKind::Regex).map(|item| item.span);
        regexes.into_iter().find(|regex| regex.start() < span.start() && span.end() <= regex.end())
    }

    fn spans_of(&self, wanted: RegexSlip) -> impl Iterator<Item = Span> {
        self.reading.slips.iter().filter(move |slip| slip.kind == SlipKind::Regex(wanted)).map(|slip| slip.span)
    }

    /// Offers `text` for the slip at `span`, and for each one on the line that is written the same.
    fn everywhere(&self, error: SyntaxError, span: Span, text: &str) -> SyntaxError {
        let (slips, found) = (&self.reading.slips, &self.line[span]);
        let same = slips.iter().filter(|slip| slip.kind == slips[0].kind && &self.line[slip.span] == found);
        let title = if text.is_empty() { format!("Delete {}", code(found)) } else { format!("Write {}", code(text)) };
        error.suggest(title, same.map(|slip| Edit::replace(slip.span, text)).collect(), false)
    }

    fn ambiguous_plus(&self, span: Span) -> SyntaxError {
        let sign = |span: Span| Span::new(span.end() - 1, span.end());
        let unions = self.spans_of(RegexSlip::Plus).map(|span| Edit::replace(sign(span), "|")).collect();
        let brackets = self.spans_of(RegexSlip::Plus).flat_map(|span| [(span.start(), "("), (span.end(), ")")]);
        // Where one group ends and the next begins, the `)` comes first.
        let brackets = brackets.sorted_by_key(|&(at, bracket)| (at, bracket == "(")).chunk_by(|&(at, _)| at);
        let repeats = brackets.into_iter().map(|(at, here)| Edit::insert(at, here.map(|(_, text)| text).join("")));
        let repeated = code(&format!("({})", &self.line[span]));
        SyntaxError::new(
            sign(span),
            "this `+` could mean \"or\", or \"one or more\"",
            format!("write `|` for \"or\", or {repeated} for \"one or more\""),
        )
        .suggest("Write `|` for \"or\"", unions, false)
        .suggest(format!("Write {repeated} for \"one or more\""), repeats.collect(), false)
    }

    fn ambiguous_dot(&self, span: Span) -> SyntaxError {
        let joins = self.spans_of(RegexSlip::Dot).all(|dot| self.is_between_operands(dot));
        let (message, help) = match joins {
            true => (
                "this `.` could mean any symbol, a dot, or concatenation",
                r"write `Σ` for any symbol or `\.` for a dot; concatenation needs no sign",
            ),
            false => ("this `.` could mean any symbol, or a dot", r"write `Σ` for any symbol, or `\.` for a dot"),
        };
        let readings = ["Σ", r"\."].into_iter().chain(joins.then_some(""));
        readings.fold(SyntaxError::new(span, message, help), |error, text| self.everywhere(error, span, text))
    }

    fn is_between_operands(&self, span: Span) -> bool {
        !self.before(span).trim_end_matches(is_space).ends_with(['/', '(', '|', '∪', '.'])
            && !self.after(span).trim_start_matches(is_space).starts_with(['/', ')', '|', '∪', '*', '+', '?', '{', '.'])
    }

    /// `a^*`, `a^{3}` and `a³`.
    fn power(&self, span: Span) -> SyntaxError {
        let found = &self.line[span];
        let lowered = |c| match RAISED_DIGITS.chars().zip('0'..='9').find(|&(raised, _)| raised == c) {
            Some((_, digit)) => digit,
            None if c == '⁺' => '+',
            None if c == '∗' => '*',
            None => c,
        };
        let exponent: String = found.chars().filter(|&c| !"^{}".contains(c) && !is_space(c)).map(lowered).collect();
        let error = |help: &str| SyntaxError::new(span, "a regular expression has no exponents", help);
        let meant = match exponent.as_str() {
            "*" | "+" => exponent,
            _ if exponent.parse::<usize>().is_ok() => format!("{{{exponent}}}"),
            _ => {
                return error(
                    "write `a*` for any number of `a`, or `a{3}` for exactly three; a count is never a variable",
                );
            }
        };
        self.everywhere(error(&format!("write {} straight after what it repeats", code(&meant))), span, &meant)
    }

    fn escape(&self, span: Span) -> SyntaxError {
        let found = &self.line[span];
        let in_class = self.before(span).rfind(['[', ']']).is_some_and(|at| self.line[at..].starts_with('['));
        let class = |members: &str| if in_class { members.to_owned() } else { format!("[{members}]") };
        let command = match &found[1..] {
            _ if is_epsilon(found) || found == r"\eps" => Some("ε"),
            "Sigma" => Some("Σ"),
            "emptyset" | "varnothing" => Some("∅"),
            "cup" | "mid" => Some("|"),
            "ast" => Some("*"),
            _ => None,
        };
        let (span, meant) = match (command, found[1..].chars().next()) {
            (Some(meant), _) => (span, meant.to_owned()),
            (None, None) => return self.unclosed_regex(Span::empty(span.start())),
            (None, Some(first)) => {
                let meant = match first {
                    'd' => class("0-9"),
                    'w' => class(r"a-zA-Z0-9\_"),
                    's' => class(r"' ''\t''\n'"),
                    'n' | 't' => format!("'\\{first}'"),
                    _ if first.is_ascii_alphanumeric() => first.to_string(),
                    _ => quote(&first.to_string(), '\''),
                };
                (Span::new(span.start(), span.start() + 1 + first.len_utf8()), meant)
            }
        };
        let message = format!("{} is not an escape: a backslash goes only before punctuation", code(&self.line[span]));
        let error =
            SyntaxError::new(span, message, format!(r"write {}; the backslash as a symbol is `\\`", code(&meant)));
        if self.line[span] == *found { self.everywhere(error, span, &meant) } else { error.maybe(span, &meant) }
    }

    fn bare_punctuation(&self, span: Span) -> SyntaxError {
        let found = &self.line[span];
        let symbol = as_symbol(found);
        let (advice, meant) = match found {
            "·" | "⋅" | "∙" | "•" | "∘" | "◦" => ("concatenation needs no sign, so delete it", Some("")),
            "∗" | "⋆" | "★" | "＊" => ("the star is `*`", Some("*")),
            "," | "∣" | "∨" | "¦" | "⋃" | "│" => ("write `|` for \"or\"", Some("|")),
            "∑" => ("write the letter `Σ` for any symbol", Some("Σ")),
            _ if is_false_epsilon(found) => ("it only looks like ε: write `ε` for the empty word", Some("ε")),
            "⌀" => ("write `∅` for no word at all", Some("∅")),
            "^" | "$" => ("the whole word always has to match, so delete it", Some("")),
            "&" | "∩" => ("for an intersection write `intersect(/…/, /…/)`", None),
            "!" | "~" | "¬" => ("for a complement write `complement(/…/)`", None),
            "{" | "}" => ("a count looks like `a{3}`, `a{2,5}` or `a{2,}`", None),
            _ if found.starts_with(is_dash) => ("a range goes in brackets, as in `[a-z]`", None),
            _ => ("only letters and digits stand for themselves", None),
        };
        let message = format!("{} has no meaning in a regular expression", code(found));
        let error = SyntaxError::new(span, message, format!("{advice}; as a symbol it is {}", code(&symbol)));
        meant.into_iter().chain([symbol.as_str()]).fold(error, |error, text| self.everywhere(error, span, text))
    }

    /// Braces that hold no count, or that follow nothing.
    fn braces(&self, span: Span) -> SyntaxError {
        let inner = trim(&self.line[span.start() + 1..span.end() - 1]);
        let error = |help: &str| SyntaxError::new(span, "braces hold a count, and follow what they repeat", help);
        let parts: Vec<&str> = inner.split(',').map(trim).collect();
        let is_number = |part: &str| part.parse::<usize>().is_ok();
        let (meant, what) = match parts[..] {
            [""] => ("∅".to_owned(), "no word at all"),
            ["", most] if is_number(most) => (format!("{{0,{most}}}"), "at most that many"),
            [_, _, ..] if parts.iter().all(|part| !part.is_empty() && part.chars().all(is_word_char)) => {
                (format!("({})", parts.join("|")), "one of these")
            }
            _ => return error("write a count in digits, as in `a{3}`, `a{2,5}` or `a{2,}`; to group, use parentheses"),
        };
        self.everywhere(error(&format!("write {} for {what}", code(&meant))), span, &meant)
    }

    fn empty_branch(&self, span: Span) -> SyntaxError {
        let (before, after) = (trim(self.before(span)), trim(self.after(span)));
        let is_bar = |c| c == '|' || c == '∪';
        let bar = match (before.strip_suffix(is_bar), after.strip_prefix(is_bar)) {
            _ if after.is_empty() => return self.unfinished_regex(span),
            (Some(kept), _) => Span::new(kept.len(), before.len()),
            (None, Some(kept)) => Span::new(self.line.len() - after.len(), self.line.len() - kept.len()),
            (None, None) => {
                let pair = Span::new(before.len() - 1, self.line.len() - after.len() + 1);
                let message = format!("there is nothing inside {}", code(&self.line[pair]));
                return SyntaxError::new(pair, message, "write `ε` for the empty word, or `∅` for no word at all")
                    .maybe(span, "ε")
                    .maybe(span, "∅");
            }
        };
        let shown = code(&self.line[bar]);
        SyntaxError::new(
            bar,
            format!("one side of this {shown} is empty"),
            "write `ε` there for the empty word, or delete it",
        )
        .maybe(span, "ε")
        .suggest(format!("Delete the {shown}"), vec![Edit::delete(bar)], false)
    }

    fn in_class(&self, span: Span) -> SyntaxError {
        let found = &self.line[span];
        let symbol = as_symbol(found);
        let (advice, meant) = match found {
            "," | "|" | "∪" => ("list them with nothing between, as in `[ab]`", Some("")),
            ".." | "..." | "…" => ("a range has a dash here, as in `[a-z]`", Some("-")),
            "Σ" | "∅" => ("write it outside them", None),
            _ if is_epsilon(found) || is_false_epsilon(found) => ("for \"or nothing\" put `?` after the `]`", None),
            _ => ("only letters and digits stand for themselves", None),
        };
        let message = format!("brackets list symbols, and a bare {} is not one", code(found));
        let error = SyntaxError::new(span, message, format!("{advice}; as a symbol it is {}", code(&symbol)));
        meant.into_iter().chain([symbol.as_str()]).fold(error, |error, text| self.everywhere(error, span, text))
    }

    fn unfinished_regex(&self, end: Span) -> SyntaxError {
        let help = "finish it and close it with a `/`, as in `/(a|b)*/`";
        SyntaxError::new(self.regex_around(end).unwrap_or(end), "this regular expression breaks off", help)
    }

    /// A regular expression that should have been closed before `next`.
    fn unclosed_regex(&self, next: Span) -> SyntaxError {
        let end = trim(self.before(next)).len();
        let span = Span::new(self.regex_around(next).map_or(end, |regex| regex.start()), end);
        let edits = vec![Edit::insert(end, "/")];
        let help = format!("add a `/`: {}", code(&apply(&self.line[..end], &edits)[span.start()..]));
        SyntaxError::new(span, "this regular expression is never closed", help).suggest("Add the `/`", edits, false)
    }
}

/// How to write `found` so that it stands for itself.
fn as_symbol(found: &str) -> String {
    match only_char(found) {
        Some(c) if !is_word_char(c) && !is_unprintable(c) => format!("\\{c}"),
        _ => quote(found, '\''),
    }
}
