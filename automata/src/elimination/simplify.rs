//! Concatenation, union and star that simplify the terms that they build. No operand may be `∅`.
//!
//! Each applies local identities, such as `aa* = a+` and `ab|ac = a(b|c)`. The result need not be the shortest
//! expression, and the constants below bound the effort.

use std::collections::BTreeMap;

use super::terms::{Count, Term, TermId, Terms};

/// How many unions inside each other one call may factor, which bounds the recursion.
const FACTORING_LEVELS: usize = 12;
/// Factoring makes a term shorter but more deeply nested, so terms of this height are left alone.
const FACTORED_HEIGHT: usize = 24;
/// Factoring is only for looks, so it stops after this many steps in one go.
const FACTORING_WORK: usize = 20_000_000;

#[derive(Clone, Copy)]
enum End {
    Front,
    Back,
}

impl End {
    fn factor(self, factors: &[TermId], place: usize) -> Option<TermId> {
        match self {
            Self::Front => factors.get(place).copied(),
            Self::Back => factors.iter().rev().nth(place).copied(),
        }
    }

    /// The `count` factors at this end, and the others.
    fn split(self, factors: &[TermId], count: usize) -> (&[TermId], &[TermId]) {
        match self {
            Self::Front => factors.split_at(count),
            Self::Back => (&factors[factors.len() - count..], &factors[..factors.len() - count]),
        }
    }
}

impl Terms {
    /// Both operands are simplified already, so only the factors where they meet can merge.
    pub(super) fn concat(&mut self, left: TermId, right: TermId) -> TermId {
        if left == Self::EPSILON || right == Self::EPSILON {
            return if left == Self::EPSILON { right } else { left };
        }
        let mut factors = [self.factors(&left), self.factors(&right)].concat();
        let seam = self.factors(&left).len();
        if !self.absorb(&mut factors, seam) {
            self.absorb(&mut factors, seam - 1);
        }
        self.sequence(&factors)
    }

    /// Merges a repetition at `place` with neighbours that repeat the same term: `ab(ab)*` becomes `(ab)+`. Returns
    /// whether anything merged.
    fn absorb(&mut self, factors: &mut Vec<TermId>, place: usize) -> bool {
        let Some((inner, mut count)) = self.as_repeat(factors[place]) else { return false };
        let mut sides = [(End::Back, &factors[..place]), (End::Front, &factors[place + 1..])];
        for (end, side) in &mut sides {
            while let Some((length, more)) = self.repetition_at(*end, side, inner) {
                (*side, count) = (end.split(side, length).1, count.plus(more));
            }
        }
        let swallowed = sides[0].1.len()..factors.len() - sides[1].1.len();
        let changed = swallowed.len() > 1;
        if changed {
            factors.splice(swallowed, [self.intern(Term::Repeat(inner, count))]);
        }
        changed
    }

    /// If this end of `factors` is `inner` or a repetition of it, returns how many factors that takes and how many
    /// times `inner` occurs in them.
    fn repetition_at(&self, end: End, factors: &[TermId], inner: TermId) -> Option<(usize, Count)> {
        let body = self.factors(&inner);
        match self.as_repeat(end.factor(factors, 0)?) {
            Some((other, count)) if other == inner => Some((1, count)),
            _ => (factors.len() >= body.len() && end.split(factors, body.len()).0 == body)
                .then_some((body.len(), Count::ONCE)),
        }
    }

    pub(super) fn star(&mut self, id: TermId) -> TermId {
        // Under a star, `a*`, `a?` and `a+` are all `a`, and `a*b*` is `a|b`.
        let (mut pending, mut members) = (vec![id], Vec::new());
        while let Some(id) = pending.pop() {
            self.work += 1;
            match self.get(id) {
                Term::Epsilon => {}
                Term::Union(parts) => pending.extend(parts.iter()),
                Term::Concat(parts) if self.facts(id).nullable => pending.extend(parts.iter()),
                Term::Repeat(inner, count) if count.least <= 1 => pending.push(*inner),
                _ => members.push(id),
            }
        }
        if members.is_empty() {
            return Self::EPSILON;
        }
        let body = self.union(members);
        let body = self.as_repeat(body).filter(|(_, count)| count.least <= 1).map_or(body, |(inner, _)| inner);
        self.intern(Term::Repeat(body, Count::ANY))
    }

    pub(super) fn union(&mut self, alternatives: Vec<TermId>) -> TermId {
        self.union_within(alternatives, FACTORING_LEVELS)
    }

    fn union_within(&mut self, mut pending: Vec<TermId>, levels: usize) -> TermId {
        if let [only] = pending[..] {
            return only;
        }
        let (mut members, mut has_epsilon) = (Vec::new(), false);
        while let Some(id) = pending.pop() {
            self.work += 1;
            match self.get(id) {
                Term::Epsilon => has_epsilon = true,
                Term::Union(parts) => pending.extend(parts.iter()),
                Term::Repeat(inner, Count::OPTIONAL) => pending.extend([*inner, Self::EPSILON]),
                _ => members.push(id),
            }
        }
        members.sort_unstable();
        members.dedup();
        members = self.merge_symbols(members);
        members = self.merge_counts(members);
        if levels > 0 && self.work < FACTORING_WORK {
            members = self.factor(members, End::Front, levels - 1);
            members = self.factor(members, End::Back, levels - 1);
        }
        let mut lacks_epsilon = has_epsilon && !members.iter().any(|&member| self.facts(member).nullable);
        for member in &mut members {
            // `a+|ε` is `a*`.
            if lacks_epsilon && let Some((inner, Count { least: 1, most })) = self.as_repeat(*member) {
                *member = self.intern(Term::Repeat(inner, Count { least: 0, most }));
                lacks_epsilon = false;
            }
        }
        members.sort_unstable_by_key(|&member| (self.facts(member).first, self.facts(member).size, member));
        let whole = match members[..] {
            [] => return if has_epsilon { Self::EPSILON } else { Self::NOTHING },
            [only] => only,
            _ => self.intern(Term::Union(members.into())),
        };
        if lacks_epsilon { self.intern(Term::Repeat(whole, Count::OPTIONAL)) } else { whole }
    }

    fn merge_symbols(&mut self, mut members: Vec<TermId>) -> Vec<TermId> {
        let mut symbols = Vec::new();
        members.retain(|&member| {
            let Term::Symbols(some) = self.get(member) else { return true };
            symbols.extend(some.iter());
            false
        });
        symbols.sort_unstable();
        symbols.dedup();
        members.extend((!symbols.is_empty()).then(|| self.intern(Term::Symbols(symbols.into()))));
        members
    }

    /// Merges alternatives that repeat the same term: `a|aa|a{3,}` becomes `a+`.
    fn merge_counts(&mut self, members: Vec<TermId>) -> Vec<TermId> {
        let as_power = |id: TermId| match self.get(id) {
            Term::Repeat(inner, count) => (*inner, *count, id),
            Term::Concat(parts) if parts.iter().all(|&part| part == parts[0]) => {
                (parts[0], Count::exactly(parts.len()), id)
            }
            _ => (id, Count::ONCE, id),
        };
        let mut powers: Vec<_> = members.into_iter().map(as_power).collect();
        powers.sort_unstable();
        powers.dedup_by(|(base, later, _), (kept_base, count, kept)| {
            let Some(joined) = count.joined(*later).filter(|_| base == kept_base) else { return false };
            (*count, *kept) = (joined, self.intern(Term::Repeat(*base, joined)));
            true
        });
        powers.into_iter().map(|(_, _, id)| id).collect()
    }

    /// Takes out what alternatives have in common at one end: `ab|ac` is `a(b|c)`.
    fn factor(&mut self, members: Vec<TermId>, end: End, levels: usize) -> Vec<TermId> {
        let mut groups: BTreeMap<_, Vec<TermId>> = BTreeMap::new();
        for member in members {
            groups.entry(end.factor(self.factors(&member), 0)).or_default().push(member);
        }
        let factored = |group: Vec<TermId>| self.factor_group(&group, end, levels).map_or(group, |one| vec![one]);
        groups.into_values().flat_map(factored).collect()
    }

    fn factor_group(&mut self, group: &[TermId], end: End, levels: usize) -> Option<TermId> {
        if group.len() < 2 || group.iter().any(|&member| self.facts(member).height >= FACTORED_HEIGHT) {
            return None;
        }
        let rows: Vec<Vec<TermId>> = group.iter().map(|member| self.factors(member).to_vec()).collect();
        let agree = |&place: &usize| rows.iter().all(|row| end.factor(row, place) == end.factor(&rows[0], place));
        let length = (0..rows[0].len()).take_while(agree).count();
        let common = self.sequence(end.split(&rows[0], length).0);
        let rests = rows.iter().map(|row| self.sequence(end.split(row, length).1)).collect();
        let rest = self.union_within(rests, levels);
        Some(match end {
            End::Front => self.concat(common, rest),
            End::Back => self.concat(rest, common),
        })
    }
}
