//! The little LaTeX that transition tables use.

/// `\to q_{0}^*` as `→ q0*`. An unknown command stays, so that it is reported and not lost.
pub(super) fn plain(formula: &str) -> String {
    let (mut text, mut rest) = (String::new(), formula);
    while let Some((before, after)) = rest.split_once('\\') {
        text.extend(before.chars().filter(is_shown));
        let letters = after.bytes().take_while(u8::is_ascii_alphabetic).count();
        let length = if letters > 0 { letters } else { after.chars().next().map_or(0, char::len_utf8) };
        let (command, after) = after.split_at(length);
        match meaning(command) {
            Some(sign) => text.push_str(sign),
            None => text.extend(["\\", command]),
        }
        rest = after;
    }
    text.extend(rest.chars().filter(is_shown));
    text
}

fn is_shown(c: &char) -> bool {
    !matches!(c, '{' | '}' | '_' | '^')
}

fn meaning(command: &str) -> Option<&str> {
    Some(match command {
        "{" | "}" | "#" | "$" | "%" | "&" | "_" => command,
        "lbrace" => "{",
        "rbrace" => "}",
        "to" | "rightarrow" | "Rightarrow" | "longrightarrow" | "mapsto" | "triangleright" => "→",
        "gets" | "leftarrow" => "←",
        "leftrightarrow" => "↔",
        "ast" | "star" => "*",
        "emptyset" | "varnothing" | "empty" => "∅",
        "phi" | "varphi" => "φ",
        "Phi" => "Φ",
        "epsilon" | "varepsilon" => "ε",
        "lambda" => "λ",
        "Lambda" => "Λ",
        "delta" => "δ",
        "Delta" => "Δ",
        "Sigma" => "Σ",
        "bot" => "⊥",
        "prime" => "'",
        "checkmark" => "✓",
        "dots" | "ldots" => "…",
        "backslash" | "setminus" => "\\",
        " " | "," | ";" | ":" | "quad" => " ",
        "!" | "left" | "right" | "text" | "texttt" | "textrm" | "mathrm" | "mathtt" | "mathit" | "mathsf" => "",
        _ => return None,
    })
}
