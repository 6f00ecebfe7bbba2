use fa_model::Code;
use fa_model::phrase::code;
use fa_syntax::{ItemKind, LineKind, Span, Undecodable};

use super::shared::is_guessed;
use super::{Rule, Stage};
use crate::check::Context;
use crate::diagnostic::{Finding, Fix};

pub(crate) static RULE: Rule = Rule {
    code: Code::Encoding,
    stage: Stage::Reading,
    unnecessary: false,
    has_safe_fixes: false,
    summary: "A symbol cannot be known, because the file is not UTF-8 or UTF-16.",
    why: "Bytes that are neither UTF-8 nor UTF-16 are read as Windows-1252. That guess is harmless in a comment, but a
          Greek code page's ε would become the letter å, and change the language. The same holds for `�`, which an
          editor puts where it could not read a character. Save the file as UTF-8, or write `eps`.",
    example: "start q0\nfinal q1\nq0 -�-> q1\n",
    mended: "start q0\nfinal q1\nq0 -eps-> q1\n",
    check,
};

fn check(cx: &Context<'_>) {
    if cx.survey.is_ascii {
        return;
    }
    for mention in cx.mentions().filter(|mention| is_guessed(cx, &mention.item)) {
        let item = mention.item;
        cx.report(item.span, |finding| {
            let source = &cx.text[item.span];
            let message = if source.contains(char::REPLACEMENT_CHARACTER) {
                "a character was lost here when the file was read or saved in another encoding".to_owned()
            } else {
                format!("the file is not UTF-8, so {} is only a guess at what was typed here", code(source))
            };
            let may_be_epsilon =
                mention.line_kind == LineKind::Transition && item.kind == ItemKind::Symbol && !item.is_quoted(cx.text);
            finding
                .says(message)
                .help("save the file as UTF-8 and type the symbol again; ε can also be written `eps`")
                .fix(may_be_epsilon.then(|| Fix::write(item.span, "eps")))
        });
    }
}

pub(super) fn undecodable(cause: Undecodable) -> Finding {
    let finding = Finding::new(Code::Encoding, Span::default());
    let message = match cause {
        Undecodable::Utf32 => "the file is in UTF-32, which cannot be read",
        Undecodable::DamagedUtf16 => "the file looks like UTF-16, but is damaged, cut short, or not text",
        Undecodable::NotText(kind) => {
            return finding
                .says(format!("the file is {kind}, not plain text"))
                .help("put the automaton in a plain text file, saved as UTF-8; renaming a file does not convert it");
        }
    };
    finding.says(message).help("open it in an editor, and save it as UTF-8")
}

#[cfg(test)]
mod tests {
    use crate::Analysis;
    use crate::document::Document;
    use crate::testing::finds;

    #[test]
    fn a_file_that_is_not_text_gets_one_finding_that_says_what_it_is() {
        for (bytes, kind) in [
            (&b"{\\rtf1\\ansi\n\\f0 start p\\\np -a-> q}"[..], "rich text (RTF)"),
            (b"PK\x03\x04\x14\0\x06\0\x08\0", "an office document or a zip archive"),
            (b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "an office document"),
            (b"%PDF-1.7\n1 0 obj\n", "a PDF"),
            (b"\x89PNG\r\n\x1A\n", "a picture"),
            (b"\xFF\xD8\xFF\xE0\0\x10JFIF", "a picture"),
        ] {
            let findings = Analysis::from(Document::from_bytes(bytes.into())).blocking_findings();
            let messages: Vec<_> = findings.iter().map(|finding| finding.message.as_str()).collect();
            assert_eq!(messages, [format!("the file is {kind}, not plain text")]);
        }
    }

    #[test]
    fn the_guess_matters_only_for_symbols() {
        let codes = |bytes: &[u8]| {
            Analysis::from(Document::from_bytes(bytes.into()))
                .blocking_findings()
                .iter()
                .map(|f| f.code.name())
                .collect::<Vec<_>>()
        };
        assert_eq!(codes(b"->p -\xE5-> *q"), ["encoding"]);
        assert_eq!(codes(b"->p -\xCE\xB5-> *q # caf\xE9"), ["encoding"]);
        assert_eq!(codes(b"\xFF\xFEa"), ["encoding"]);
        assert!(codes(b"->\xE9tat \x960\x859-> *q # caf\xE9\naccepts \x931\x94").is_empty());
        finds("->p -å-> *q", "");
    }
}
