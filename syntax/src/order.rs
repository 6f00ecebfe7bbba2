//! The order in which names are shown: as text, but with digits compared as numbers, so that `q2` comes before `q10`.

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::Name;
use crate::parse::flat_set_members;

/// Names that differ only in leading zeros are ordered as text, so no two names are equal.
pub fn natural_order(first: &str, second: &str) -> Ordering {
    let (mut left, mut right) = (first.as_bytes(), second.as_bytes());
    while let (Some(one), Some(other)) = (left.first(), right.first()) {
        let order;
        if one.is_ascii_digit() && other.is_ascii_digit() {
            let (left_number, right_number) = (take_number(&mut left), take_number(&mut right));
            order = (left_number.len(), left_number).cmp(&(right_number.len(), right_number));
        } else {
            order = one.cmp(other);
            (left, right) = (&left[1..], &right[1..]);
        }
        if order.is_ne() {
            return order;
        }
    }
    left.len().cmp(&right.len()).then_with(|| first.cmp(second))
}

/// Takes the digits from the start of `text`, and gives them without leading zeros.
fn take_number<'a>(text: &mut &'a [u8]) -> &'a [u8] {
    let (digits, rest) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    *text = rest;
    &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..]
}

impl Name {
    /// The name as people are shown it: with the members of each set sorted, and listed once.
    pub fn sorted(&self) -> Self {
        match self {
            Self::Plain(_) => self.clone(),
            Self::Tuple(parts) => Self::Tuple(parts.iter().map(Self::sorted).collect()),
            Self::Set(members) => {
                let sorted = members.iter().map(Self::sorted);
                let mut members: Vec<(String, Self)> = sorted.map(|member| (member.text(), member)).collect();
                members.sort_by(|one, other| natural_order(&one.0, &other.0));
                members.dedup();
                Self::Set(members.into_iter().map(|(_, member)| member).collect())
            }
        }
    }

    /// Turns the [`text`](Name::text) of a name into that of the [sorted](Name::sorted) name.
    pub fn sorted_text(text: &str) -> Cow<'_, str> {
        if !text.starts_with(['{', '(']) {
            return text.into();
        }
        let Some(members) = flat_set_members(text) else { return Self::from_text(text).sorted().text().into() };
        if members.clone().is_sorted_by(|one, next| natural_order(one, next).is_lt()) {
            return text.into();
        }
        let mut members: Vec<&str> = members.collect();
        members.sort_unstable_by(|one, other| natural_order(one, other));
        members.dedup();
        format!("{{{}}}", members.join(",")).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_compared_as_numbers() {
        let sorted = ["0", "2", "10", "99999999999999999999999", "A", "q", "q01", "q1", "q1a", "q2", "q10", "é"];
        for (at, first) in sorted.iter().enumerate() {
            for (other_at, second) in sorted.iter().enumerate() {
                assert_eq!(natural_order(first, second), at.cmp(&other_at), "{first} and {second}");
            }
        }
    }

    #[test]
    fn sets_are_sorted_at_every_depth_and_tuples_are_not() {
        for (text, sorted) in [
            ("{10,1,7}", "{1,7,10}"),
            ("(q2,{q10,q2})", "(q2,{q2,q10})"),
            ("{{c,b},{a},\"x y\"}", "{\"x y\",{a},{b,c}}"),
            ("{not a set", "{not a set"),
        ] {
            assert_eq!(Name::sorted_text(text), sorted);
        }
    }
}
