//! A list of symbols. It has the spellings of a `.fa` label, and those of lecture notes: `0,...,9`, `[0-9]`, `$a$`.
//! Only commas separate, since in a diagram `a b` may as well be a word.

use std::ops::RangeInclusive;

use fa_syntax::{is_epsilon, is_quote, is_space, nfc, range, range_ends, split_quoted};
use hashbrown::HashSet;
use itertools::Itertools;

use super::problem::Problem;

/// A spelling comes before any shorter one that it begins with, so that the longest matches.
const DOTS: [&str; 9] = ["....", "...", "..", ". . .", "…", "⋯", "\\dots", "\\ldots", "\\cdots"];
const WRAPPERS: [(&str, &str); 4] = [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("{", "}")];

/// The symbols up to the first problem, each once. `is_symbol` decides on a bare one of several characters.
pub(super) fn read<'a>(text: &'a str, is_symbol: &dyn Fn(&str) -> bool) -> (Vec<Option<String>>, Option<Problem<'a>>) {
    let whole = unwrapped(trim(text));
    let mut list = List { whole, is_symbol, symbols: Vec::new(), seen: HashSet::new(), run: Run::None };
    let problem = list.items().err();
    (list.symbols, problem)
}

struct List<'a, 'b> {
    whole: &'a str,
    is_symbol: &'b dyn Fn(&str) -> bool,
    symbols: Vec<Option<String>>,
    seen: HashSet<Option<String>>,
    run: Run,
}

/// The symbols just read, which `...` would continue as a range.
#[derive(Clone, Copy)]
enum Run {
    None,
    /// `skips` in `0, 2`, after which dots may mean the even digits.
    After {
        last: char,
        skips: bool,
    },
    /// The end of a range. It says nothing about the step between the symbols that follow.
    Ended(char),
    Dots(char),
}

impl<'a> List<'a, '_> {
    fn items(&mut self) -> Result<(), Problem<'a>> {
        match self.whole {
            "" => return Err(Problem::Empty),
            lone if lone.chars().count() == 1 => return self.bare(lone),
            _ => {}
        }
        let mut rest = Some(self.whole);
        while let Some(text) = rest.map(trim) {
            if text.starts_with(is_quote) {
                let (symbol, after) = split_quoted(text).ok_or(Problem::Quotes(text))?;
                rest = trim(after).strip_prefix(',');
                if symbol.is_empty() || (rest.is_none() && !after.is_empty()) {
                    return Err(Problem::Quotes(text));
                }
                self.apart(Some(symbol))?;
            } else {
                let (item, after) = text.split_once(',').map_or((text, None), |(item, after)| (item, Some(after)));
                self.dotted(unwrapped(trim(item)))?;
                rest = after;
            }
        }
        self.end_run()
    }

    /// An item that may have dots before or after it.
    fn dotted(&mut self, item: &'a str) -> Result<(), Problem<'a>> {
        if item.is_empty() {
            Err(Problem::Comma(self.whole))
        } else if let Some(after) = DOTS.iter().find_map(|dots| item.strip_prefix(dots)) {
            self.dots()?;
            if after.is_empty() { Ok(()) } else { self.bare(trim(after)) }
        } else if let Some(before) = DOTS.iter().find_map(|dots| item.strip_suffix(dots)) {
            self.bare(trim(before))?;
            self.dots()
        } else {
            self.bare(item)
        }
    }

    fn bare(&mut self, item: &'a str) -> Result<(), Problem<'a>> {
        let symbol = nfc(item);
        if is_epsilon(&symbol) {
            self.apart(None)
        } else if matches!(item, "Σ" | "\\Sigma") || item.eq_ignore_ascii_case("other") {
            Err(Problem::Wildcard(item))
        } else if let Ok(only) = symbol.chars().exactly_one() {
            self.character(only)
        } else if let Some((first, last)) = range_ends(item) {
            self.end_run()?;
            self.extend(range(first, last).ok_or(Problem::Range(item))?);
            self.run = Run::Ended(last);
            Ok(())
        } else if let Some(ranges) = class(item) {
            ranges.into_iter().for_each(|range| self.extend(range));
            self.end_run()
        } else if matches!(self.run, Run::Dots(_)) {
            Err(Problem::Dots(self.whole))
        } else if (self.is_symbol)(&symbol) {
            self.apart(Some(symbol.into_owned()))
        } else {
            Err(Problem::Long(item))
        }
    }

    fn character(&mut self, next: char) -> Result<(), Problem<'a>> {
        self.run = match self.run {
            Run::Dots(first) => {
                self.extend(range(first, next).ok_or(Problem::Dots(self.whole))?);
                Run::Ended(next)
            }
            Run::After { last, .. } => {
                Run::After { last: next, skips: range(last, next).is_some_and(|between| between.count() > 2) }
            }
            Run::None | Run::Ended(_) => Run::After { last: next, skips: false },
        };
        self.add(Some(next.into()));
        Ok(())
    }

    fn dots(&mut self) -> Result<(), Problem<'a>> {
        match self.run {
            Run::After { last, skips: false } | Run::Ended(last) => self.run = Run::Dots(last),
            Run::After { skips: true, .. } => return Err(Problem::Skips(self.whole)),
            Run::None | Run::Dots(_) => return Err(Problem::Dots(self.whole)),
        }
        Ok(())
    }

    fn end_run(&mut self) -> Result<(), Problem<'a>> {
        match std::mem::replace(&mut self.run, Run::None) {
            Run::Dots(_) => Err(Problem::Dots(self.whole)),
            _ => Ok(()),
        }
    }

    /// Adds a symbol that cannot be an end of a range.
    fn apart(&mut self, symbol: Option<String>) -> Result<(), Problem<'a>> {
        self.end_run()?;
        self.add(symbol);
        Ok(())
    }

    fn extend(&mut self, range: RangeInclusive<char>) {
        range.for_each(|symbol| self.add(Some(symbol.into())));
    }

    fn add(&mut self, symbol: Option<String>) {
        if self.seen.insert(symbol.clone()) {
            self.symbols.push(symbol);
        }
    }
}

/// Reads `[0-9]` or `[a-zA-Z_]`. Brackets with no range in them do not count, because `[x]` is a guard in a state
/// chart.
fn class(item: &str) -> Option<Vec<RangeInclusive<char>>> {
    let mut chars = item.strip_prefix('[')?.strip_suffix(']')?.chars().peekable();
    let mut ranges = Vec::new();
    while let Some(first) = chars.next() {
        ranges.push(match chars.next_if_eq(&'-') {
            Some(_) => range(first, chars.next()?)?,
            None => (first.is_alphanumeric() || first == '_').then_some(first..=first)?,
        });
    }
    item.contains('-').then_some(ranges)
}

/// Strips the marks of a formula or the braces of a set. In `{, }` and `$a$, $b$` they stay, because they do not
/// enclose the whole list.
fn unwrapped(text: &str) -> &str {
    WRAPPERS.iter().fold(text, |text, (open, close)| {
        let inner = text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close)).map(trim);
        let is_whole = |inner: &&str| {
            !(inner.is_empty() || inner.starts_with(',') || inner.ends_with(',') || inner.contains(close))
        };
        inner.filter(is_whole).unwrap_or(text)
    })
}

fn trim(text: &str) -> &str {
    text.trim_matches(is_space)
}
