//! Regular expressions as shared terms. Each distinct term is stored once and named by an id (this is known as
//! hash-consing), so terms are compared and copied in constant time.

use std::rc::Rc;

use hashbrown::HashMap;

use crate::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// `∅`. It is never a part of another term.
    Nothing,
    /// Never a part of another term either.
    Epsilon,
    /// Any one of these, which are sorted.
    Symbols(Rc<[Symbol]>),
    /// Two or more factors, none of them a concatenation.
    Concat(Rc<[TermId]>),
    /// Two or more alternatives, none of them a union.
    Union(Rc<[TermId]>),
    Repeat(TermId, Count),
}

/// How often a term is repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Count {
    pub least: usize,
    pub most: Option<usize>,
}

impl Count {
    pub const ANY: Self = Self { least: 0, most: None };
    pub(super) const OPTIONAL: Self = Self { least: 0, most: Some(1) };
    pub(super) const ONCE: Self = Self::exactly(1);

    pub const fn exactly(times: usize) -> Self {
        Self { least: times, most: Some(times) }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self { least: self.least + other.least, most: self.most.zip(other.most).map(|(a, b)| a + b) }
    }

    /// The count that allows either `self` or `later`, or `None` if some number between them is allowed by neither.
    /// `later` must not start below `self`.
    pub(super) fn joined(self, later: Self) -> Option<Self> {
        let most = self.most.zip(later.most).map(|(a, b)| a.max(b));
        self.most.is_none_or(|most| later.least <= most + 1).then_some(Self { least: self.least, most })
    }
}

/// What is known of a term without walking it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Facts {
    /// An estimate of how hard the term is to read, which is close to its printed length.
    pub(super) size: usize,
    pub(super) height: usize,
    pub(super) nullable: bool,
    /// The leftmost symbol, by which alternatives are sorted.
    pub(super) first: Symbol,
}

#[derive(Debug)]
pub(super) struct Terms {
    entries: Vec<(Term, Facts)>,
    ids: HashMap<Term, TermId>,
    /// Steps that no budget has been charged for yet.
    pub(super) work: usize,
}

impl Terms {
    pub(super) const NOTHING: TermId = TermId(0);
    pub(super) const EPSILON: TermId = TermId(1);

    pub(super) fn new() -> Self {
        let mut terms = Self { entries: Vec::new(), ids: HashMap::new(), work: 0 };
        terms.intern(Term::Nothing);
        terms.intern(Term::Epsilon);
        terms
    }

    pub(super) fn get(&self, id: TermId) -> &Term {
        &self.entries[id.0 as usize].0
    }

    pub(super) fn facts(&self, id: TermId) -> Facts {
        self.entries[id.0 as usize].1
    }

    pub(super) fn intern(&mut self, term: Term) -> TermId {
        /// A look-up, and the memory of a new term, in steps.
        const OVERHEAD: usize = 16;
        self.work += OVERHEAD
            + match &term {
                Term::Symbols(symbols) => symbols.len(),
                Term::Concat(parts) | Term::Union(parts) => parts.len(),
                _ => 0,
            };
        if let Some(&id) = self.ids.get(&term) {
            return id;
        }
        let id = TermId(self.entries.len() as u32);
        self.entries.push((term.clone(), self.measure(&term)));
        self.ids.insert(term, id);
        id
    }

    fn measure(&self, term: &Term) -> Facts {
        let over = |parts: &[TermId], operators: usize, nullable: bool| Facts {
            size: parts.iter().fold(operators, |size, &part| size.saturating_add(self.facts(part).size)),
            height: 1 + parts.iter().map(|&part| self.facts(part).height).max().unwrap_or(0),
            nullable,
            first: self.facts(parts[0]).first,
        };
        let nullable = |part: &TermId| self.facts(*part).nullable;
        match term {
            Term::Nothing => Facts::default(),
            Term::Epsilon => Facts { size: 1, nullable: true, ..Facts::default() },
            Term::Symbols(symbols) => Facts { size: symbols.len().min(2), first: symbols[0], ..Facts::default() },
            Term::Concat(parts) => over(parts, 0, parts.iter().all(nullable)),
            Term::Union(parts) => over(parts, parts.len() - 1, parts.iter().any(nullable)),
            Term::Repeat(inner, count) => over(&[*inner], 2, count.least == 0 || nullable(inner)),
        }
    }

    /// The factors of a term: none for ε, and the term itself if it is not a concatenation.
    pub(super) fn factors<'a>(&'a self, id: &'a TermId) -> &'a [TermId] {
        match self.get(*id) {
            Term::Epsilon => &[],
            Term::Concat(factors) => factors,
            _ => std::slice::from_ref(id),
        }
    }

    /// The concatenation of `factors`, as they are.
    pub(super) fn sequence(&mut self, factors: &[TermId]) -> TermId {
        match factors {
            [] => Self::EPSILON,
            [only] => *only,
            _ => self.intern(Term::Concat(factors.into())),
        }
    }

    pub(super) fn as_repeat(&self, id: TermId) -> Option<(TermId, Count)> {
        if let Term::Repeat(inner, count) = *self.get(id) { Some((inner, count)) } else { None }
    }
}
