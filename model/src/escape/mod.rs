//! Keeps users' text as text in Markdown, LaTeX, JSON and terminals.

pub mod json;
mod terminal;

use fa_syntax::printable;
use unicode_normalization::UnicodeNormalization;

pub use self::terminal::{lines, push, text};

/// Markdown that shows `text` on one line, in a sentence, a heading or a table cell.
pub fn markdown(text: &str) -> String {
    let mut out = String::new();
    for c in printable(text).chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '#' | '$' | '@' => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    out
}

/// A Markdown code span that shows `text`, in which nothing becomes a link, an emoji or a formula.
pub fn markdown_code(text: &str) -> String {
    let text = printable(text);
    let fence = ticks(&text, 1);
    // Readers strip a space from each end, unless there is nothing but spaces.
    let padded = (text.starts_with(['`', ' ']) || text.ends_with(['`', ' '])) && text.contains(|c| c != ' ');
    let pad = if padded || text.is_empty() { " " } else { "" };
    format!("{fence}{pad}{text}{pad}{fence}")
}

/// As [`markdown_code`], for a table cell. Readers disagree on a bar in a code span there, so that goes as plain text.
pub fn markdown_cell_code(text: &str) -> String {
    if text.contains('|') { markdown(text) } else { markdown_code(text) }
}

/// At least `least` backticks, and more than any run of them in `text`.
pub fn ticks(text: &str, least: usize) -> String {
    "`".repeat(text.split(|c| c != '`').map(|run| run.len() + 1).fold(least, usize::max))
}

/// ASCII LaTeX that shows `text` in typewriter type. It needs no package, and works in text and in maths.
/// A character that the standard fonts lack is shown by its code, as `[U+72B6]`.
pub fn latex(text: &str) -> String {
    format!("\\texttt{{{}}}", text.chars().map(|c| latex_char(c).unwrap_or_else(|| code_of(c))).collect::<String>())
}

/// About how many characters wide [`latex`] sets `text`.
pub fn latex_width(text: &str) -> usize {
    let width = |c| match latex_char(c) {
        None => code_of(c).len() - "{}".len(),
        Some(source) if source.starts_with("\\ensuremath") => 2,
        Some(_) => 1,
    };
    text.chars().map(width).sum()
}

fn code_of(c: char) -> String {
    format!("{{[U+{:04X}]}}", u32::from(c))
}

const MATHS: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi \
    πpi ρrho ςvarsigma σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma \
    ΥUpsilon ΦPhi ΨPsi ΩOmega ∅emptyset →rightarrow ←leftarrow ↑uparrow ↓downarrow ×times ÷div ±pm ·cdot ¬neg ∧wedge ∨vee \
    ∪cup ∩cap ∈in ≤leq ≥geq ≠neq ≡equiv ⊥bot ⊤top ⊢vdash ⊣dashv ∞infty ⟨langle ⟩rangle …ldots";

fn latex_char(c: char) -> Option<String> {
    let digit = |digits: &str| digits.chars().position(|digit| digit == c);
    Some(match c {
        ' ' => "\\ ".into(),
        // The upright quotes; the slanted grave would also join `!` and `?` in a ligature.
        '\'' => "\\symbol{13}".into(),
        '`' => "\\symbol{18}".into(),
        '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '"' => format!("\\symbol{{{}}}", u32::from(c)),
        '!'..='~' => c.into(),
        '′' => "\\ensuremath{'}".into(),
        'ß' => "\\ss{}".into(),
        'æ' => "\\ae{}".into(),
        'Æ' => "\\AE{}".into(),
        'œ' => "\\oe{}".into(),
        'Œ' => "\\OE{}".into(),
        'ø' => "\\o{}".into(),
        'Ø' => "\\O{}".into(),
        _ => (digit("₀₁₂₃₄₅₆₇₈₉").map(|digit| format!("\\textsubscript{{{digit}}}")))
            .or_else(|| digit("⁰¹²³⁴⁵⁶⁷⁸⁹").map(|digit| format!("\\textsuperscript{{{digit}}}")))
            .or_else(|| {
                let command = MATHS.split(' ').find_map(|entry| entry.strip_prefix(c).filter(|_| !c.is_ascii()))?;
                Some(format!("\\ensuremath{{\\{command}}}"))
            })
            .or_else(|| accented(c))?,
    })
}

/// A Latin letter with one of the accents that the typewriter font has.
fn accented(c: char) -> Option<String> {
    let [letter, mark] = *std::iter::once(c).nfd().collect::<Vec<_>>() else { return None };
    let marks = "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{308}\u{30A}\u{30C}\u{327}".chars();
    let (_, accent) = marks.zip("`'^~=u\"rvc".chars()).find(|&(known, _)| known == mark)?;
    let dotless = if matches!(letter, 'i' | 'j') { "\\" } else { "" };
    letter.is_ascii_alphabetic().then(|| format!("\\{accent}{{{dotless}{letter}}}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_markdown_is_shown_and_not_obeyed() {
        assert_eq!(markdown("a & <b>|*[x]\\"), r"a &amp; &lt;b&gt;\|\*\[x\]\\");
        assert_eq!(markdown_code("`a``"), "``` `a`` ```");
        assert_eq!(markdown_cell_code("a\\|b"), r"a\\\|b");
        assert!(!markdown_code("a\n\t\u{1b}").contains(char::is_control));
    }

    #[test]
    fn latex_is_ascii_and_runs_no_command_of_the_user() {
        assert_eq!(latex("\\end{x}"), r"\texttt{\symbol{92}end\symbol{123}x\symbol{125}}");
        assert_eq!(latex("é₀∅状"), r"\texttt{\'{e}\textsubscript{0}\ensuremath{\emptyset}{[U+72B6]}}");
        assert_eq!(latex_width("é状"), 9);
        assert!(latex(&String::from_iter('\0'..'\u{3000}')).chars().all(|c| matches!(c, ' '..='~')));
    }
}
