//! Recognises signs such as ε and → after their UTF-8 bytes were decoded in another code page, which is what `>` does
//! in Windows PowerShell.

use std::sync::LazyLock;

use encoding_rs::Encoding;

use crate::{Edit, Span};

const SIGNS: [&str; 5] = ["ε", "λ", "→", "∅", "Σ"];

/// The code pages 866, 874, 932, 936, 949, 950 and 1250 to 1258, by their labels on the web.
const CODE_PAGES: &str = "ibm866 windows-874 shift_jis gbk euc-kr big5 \
                          cp1250 cp1251 cp1252 cp1253 cp1254 cp1255 cp1256 cp1257 cp1258";

/// The signs in the code pages 437, 850 and 852, which `encoding_rs` lacks.
const IN_DOS: [[&str; 5]; 3] =
    [["╬╡", "╬╗", "ΓåÆ", "Γêà", "╬ú"], ["╬Á", "╬╗", "ÔåÆ", "Ôêà", "╬ú"], ["╬Á", "╬╗", "Ôćĺ", "Ôłů", "╬ú"]];

/// In 936 and 932, the arrow's last byte and the space after it make no character, and one mark stands for both.
const CUT_SHORT: [(&str, &str); 2] = [("鈫?", "→ "), ("竊・", "→ ")];

/// Each garbled form, with the sign that it was.
static FORMS: LazyLock<Vec<(String, &str)>> = LazyLock::new(|| {
    let pages = CODE_PAGES.split(' ').filter_map(|label| Encoding::for_label(label.as_bytes()));
    let decoded = pages.flat_map(|page| {
        SIGNS.into_iter().filter_map(move |sign| {
            Some((page.decode_without_bom_handling_and_without_replacement(sign.as_bytes())?.into_owned(), sign))
        })
    });
    let listed = IN_DOS.into_iter().flat_map(|forms| forms.into_iter().zip(SIGNS)).chain(CUT_SHORT);
    decoded.chain(listed.map(|(form, sign)| (form.to_owned(), sign))).collect()
});

/// A garbled sign in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Garbled {
    pub span: Span,
    pub form: &'static str,
    pub sign: &'static str,
}

impl Garbled {
    /// How to keep it from happening again.
    pub const ADVICE: &str = "to save what `fa` prints, use `-o FILE` and not `>`";

    /// The garbled signs in `part` of `text`, in order.
    pub fn all_in(text: &str, part: Span) -> impl Iterator<Item = Self> {
        let source = &text[part];
        source.char_indices().filter(|(_, c)| !c.is_ascii()).filter_map(move |(at, _)| {
            let (form, sign) = FORMS.iter().find(|(form, _)| source[at..].starts_with(form))?;
            Some(Self { span: Span::new(at, at + form.len()).shifted(part.start()), form, sign })
        })
    }

    /// The garbled sign that fills `part` of `text` exactly, if there is one.
    pub fn exactly(text: &str, part: Span) -> Option<Self> {
        Self::all_in(text, part).next().filter(|found| found.span == part)
    }

    /// Whether it is a single Chinese character, which someone may also have typed on purpose.
    pub fn is_one_letter(self) -> bool {
        self.form.chars().count() == 1
    }

    pub fn message(self) -> String {
        let (form, sign) = (crate::printable(self.form), self.sign.trim_end());
        format!("`{form}` is what {sign} turns into in the wrong encoding, as after `>` in Windows PowerShell")
    }

    pub fn restored(self) -> Edit {
        Edit::replace(self.span, self.sign)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sign_of(form: &str) -> Option<&'static str> {
        Garbled::exactly(form, Span::of(form, form)).map(|found| found.sign)
    }

    #[test]
    fn each_code_page_is_known() {
        for (sign, forms) in [
            ("ε", "╬╡ ╬Á ฮต ﾎｵ 蔚 琯 庰 Îµ Оµ Ξµ ־µ خµ Īµ"),
            ("λ", "╬╗ ฮป ﾎｻ 位 貫 弇 Î» О» Ξ» ־» خ» Ī»"),
            ("→", "ΓåÆ ÔåÆ Ôćĺ тЖТ โ\u{86}’ â†’ в†’ β†’ ג†’ ā†’"),
        ] {
            forms.split(' ').for_each(|form| assert_eq!(sign_of(form), Some(sign), "{form}"));
        }
        ["ε", "µ", "Î", "中", "Îµa"].into_iter().for_each(|text| assert_eq!(sign_of(text), None, "{text}"));
    }

    /// Restoring them all at once would otherwise make edits that overlap.
    #[test]
    fn no_form_starts_inside_another() {
        for (form, _) in FORMS.iter() {
            let mut later = form.chars().skip(1);
            assert!(!later.any(|c| FORMS.iter().any(|(other, _)| other.starts_with(c))), "{form}");
        }
    }
}
