"""Seeded automata over the symbols 0 and 1, and their text for fa and for the peers."""

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

EPSILON = "ε"
ALPHABET = ("0", "1")
FOMA_LABELS = {EPSILON: "@0@", "0": "0", "1": "1"}
OPENFST_LABELS = {EPSILON: "0", "0": "1", "1": "2"}


class Arrow(NamedTuple):
    source: int
    symbol: str
    target: int


@dataclass
class Machine:
    """State 0 is the start."""

    arrows: list[Arrow]
    finals: list[int]

    def __post_init__(self) -> None:
        rank = {EPSILON: 0, "0": 1, "1": 2}
        self.arrows = sorted(set(self.arrows), key=lambda arrow: (arrow.source, rank[arrow.symbol], arrow.target))

    def fa(self) -> str:
        lines = ["start q0", "final " + ", ".join(f"q{state}" for state in self.finals)]
        lines += (f"q{source} -{symbol}-> q{target}" for source, symbol, target in self.arrows)
        return "\n".join(lines) + "\n"

    def att(self, labels: Mapping[str, str]) -> str:
        lines = [f"{source}\t{target}\t{labels[symbol]}\t{labels[symbol]}" for source, symbol, target in self.arrows]
        return "\n".join([*lines, *map(str, self.finals)]) + "\n"

    def size(self) -> str:
        states = {0, *self.finals, *(state for source, _, target in self.arrows for state in (source, target))}
        return f"{len(states)} states ({len(self.finals)} final) and {len(self.arrows)} transitions"


def from_att(text: str, labels: Mapping[str, str]) -> Machine:
    """Reads AT&T text that has no weights and starts at state 0."""
    symbols = {label: symbol for symbol, label in labels.items()}
    rows = [line.split() for line in text.splitlines()]
    arrows = [Arrow(int(row[0]), symbols[row[2]], int(row[1])) for row in rows if len(row) > 1]
    return Machine(arrows, [int(row[0]) for row in rows if len(row) == 1])


def from_end(position: int) -> Machine:
    """Words with a 1 at that position from the end. Its DFA needs 2 ** position states."""
    return _guess_then_count([dict.fromkeys(ALPHABET, level) for level in range(1, position + 1)])


def from_end_doubled(position: int) -> Machine:
    """The same words, with a state for each last symbol at every level but the first."""
    later = [{"0": even, "1": even + 1} for even in range(2, 2 * position, 2)]
    return _guess_then_count([dict.fromkeys(ALPHABET, 1), *later])


def _guess_then_count(levels: list[dict[str, int]]) -> Machine:
    """Each level maps a symbol to the state that it enters there."""
    arrows = [Arrow(0, "0", 0), Arrow(0, "1", 0), Arrow(0, "1", levels[0]["1"])]
    for level, following in itertools.pairwise(levels):
        arrows += (Arrow(source, *step) for source in level.values() for step in following.items())
    return Machine(arrows, sorted(set(levels[-1].values())))


def random_dfa(states: int) -> Machine:
    """A random tree reaches every state, and the arrows left over go anywhere."""
    random = Random(states)
    unused = [(0, symbol) for symbol in ALPHABET]
    arrows = []
    for state in range(1, states):
        pick = random.randrange(len(unused))
        parent, symbol = unused[pick]
        arrows.append(Arrow(parent, symbol, state))
        unused[pick] = (state, "0")
        unused.append((state, "1"))
    arrows += (Arrow(source, symbol, random.randrange(states)) for source, symbol in unused)
    return Machine(arrows, [state for state in range(states) if random.random() < 0.5])


class _Fragment(NamedTuple):
    entry: int
    exit: int


class _Thompson:
    def __init__(self) -> None:
        self.random = Random(1)
        self.states = itertools.count(1)
        self.arrows: list[Arrow] = []

    def fresh(self) -> _Fragment:
        return _Fragment(next(self.states), next(self.states))

    def link(self, source: int, target: int) -> None:
        self.arrows.append(Arrow(source, EPSILON, target))

    def around(self, *parts: _Fragment) -> _Fragment:
        whole = self.fresh()
        for part in parts:
            self.link(whole.entry, part.entry)
            self.link(part.exit, whole.exit)
        return whole

    def expression(self, leaves: int) -> _Fragment:
        body = self.letter() if leaves == 1 else self.pair(leaves)
        if self.random.random() >= 0.1:
            return body
        starred = self.around(body)
        self.link(starred.entry, starred.exit)
        self.link(body.exit, body.entry)
        return starred

    def letter(self) -> _Fragment:
        fragment = self.fresh()
        self.arrows.append(Arrow(fragment.entry, self.random.choice(ALPHABET), fragment.exit))
        return fragment

    def pair(self, leaves: int) -> _Fragment:
        split = self.random.randrange(1, leaves)
        first = self.expression(split)
        second = self.expression(leaves - split)
        if self.random.random() >= 0.6:
            return self.around(first, second)
        self.link(first.exit, second.entry)
        return _Fragment(first.entry, second.exit)


def thompson(leaves: int) -> Machine:
    """Thompson's construction for a random regular expression with that many letters."""
    builder = _Thompson()
    whole = builder.expression(leaves)
    builder.link(0, whole.entry)
    return Machine(builder.arrows, [whole.exit])


# Row n: where 0 and 1 lead after the first n symbols of 0110.
_ENDS_IN_0110 = ((1, 0), (1, 2), (1, 3), (4, 0), (1, 2))


def solution() -> Machine:
    """The minimal DFA for "ends in 0110"."""
    rows = enumerate(_ENDS_IN_0110)
    return Machine([Arrow(state, *step) for state, row in rows for step in zip(ALPHABET, row, strict=True)], [4])


def answers(students: int) -> Iterator[Machine]:
    """The solution with up to seven copied states. Every second answer has one arrow moved at random."""
    random = Random(5)
    needed = len(_ENDS_IN_0110)
    for student in range(students):
        spare = random.randrange(8)
        originals = [*range(needed), *(random.randrange(needed) for _ in range(spare))]
        copies = [[state for state, original in enumerate(originals) if original == n] for n in range(needed)]
        arrows = [
            Arrow(state, symbol, random.choice(copies[target]))
            for state, original in enumerate(originals)
            for symbol, target in zip(ALPHABET, _ENDS_IN_0110[original], strict=True)
        ]
        if student % 2 == 1:
            slip = random.randrange(len(arrows))
            arrows[slip] = arrows[slip]._replace(target=random.randrange(len(originals)))
        yield Machine(arrows, copies[-1])
