//! The Symbol font, which draws Greek letters for Latin ones. It is an old way to get an ε into a drawing.

use itertools::Itertools;

/// The letters that look different in Symbol. The others, such as `A` and `o`, are left as a user would type them.
const TYPED: &str = "abcdefghijklmnpqrstuvwxyzCDFGJLPQRSUVWXY";
const DRAWN: &str = "αβχδεφγηιϕκλμνπθρστυϖωξψζΧΔΦΓϑΛΠΘΡΣΥςΩΞΨ";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Font {
    Ordinary,
    Symbol,
}

impl Font {
    /// A name may go on with a style or with other fonts to fall back on, as in `Symbol bold` or `Symbol,serif`.
    pub(super) fn named(name: &str) -> Self {
        let family = name.trim_start().split([' ', ',', ':']).next().unwrap_or_default();
        let is = |known: &str| family.eq_ignore_ascii_case(known);
        let is_clone = is("standard") && name.to_ascii_lowercase().contains("symbols");
        if is("symbol") || is("symbolmt") || is_clone { Self::Symbol } else { Self::Ordinary }
    }

    /// The font that the inside of an HTML `<FONT …>` tag asks for, if it has a `FACE`.
    pub(super) fn of_tag(tag: &str) -> Option<Self> {
        let mut attributes = tag.split(['"', '\'']).tuples();
        let (_, face) = attributes.find(|(name, _)| {
            name.trim_end().trim_end_matches('=').trim_end().to_ascii_lowercase().ends_with("face")
        })?;
        Some(Self::named(face))
    }

    /// Changes the text from `start` on into what this font draws. Words such as `eps` and `start` keep their meaning.
    pub(super) fn draw(self, text: &mut String, start: usize) {
        if self == Self::Ordinary {
            return;
        }
        let typed = text.split_off(start).chars().collect_vec();
        for run in typed.chunk_by(|one, next| one.is_ascii_alphabetic() && next.is_ascii_alphabetic()) {
            match run {
                &[alone] => text.push(TYPED.find(alone).and_then(|place| DRAWN.chars().nth(place)).unwrap_or(alone)),
                word => text.extend(word),
            }
        }
    }
}
