"""The text of .fa files that grow in one direction, in proportion to `size`."""

from collections.abc import Iterable
from functools import cache

from . import machines


def _text(*header: str, body: Iterable[str] = ()) -> str:
    return "\n".join([*header, *body]) + "\n"


@cache
def dfa(size: int) -> str:
    return "dfa\n" + machines.random_dfa(size).fa()


def untidy(size: int) -> str:
    """Every line needs the formatter, and is too unusual for the parser's fast path."""
    return dfa(size).replace(" -", "  --").replace("-> ", "-->").replace("\n", " ; // note\n")


def chain(size: int) -> str:
    """One word: partial, and the most rounds for a minimiser that refines level by level."""
    return _text("start q0", f"final q{size}", body=(f"q{n} -{n % 2}-> q{n + 1}" for n in range(size)))


def half_useless(size: int) -> str:
    """A finding for every second state."""
    return chain(size // 2) + _text(body=(f"lost{n} -0-> q{n}" for n in range(size // 2)))


def broken(size: int) -> str:
    return _text("start q0", body=(f"q{n} -> q{n + 1}" for n in range(size)))


def short_epsilons(size: int) -> str:
    """Closures of two states, so that ε-removal has an output in proportion."""
    return chain(size).replace("-1->", "-ε->")


def from_end(size: int) -> str:
    """Ten symbols from the end, after a prefix that is counted in a ring: about `size` subsets."""
    ring = max(size // 1024, 1)
    counter = (f"c{n} -0, 1-> c{(n + 1) % ring}" for n in range(ring))
    return machines.from_end(10).fa() + _text("start c0", "final c0", body=counter)


def regex(size: int) -> str:
    return _text("automaton long = /" + "(0|1)0*1" * (size // 10) + "/")


def epsilon_chain(size: int) -> str:
    """Its closures hold size² / 2 states in all, but no result has to."""
    links = (f"q{n} -ε-> q{n + 1}" for n in range(size))
    return _text("start q0", "final end", f"q{size} -0-> end", body=links)


def huge_line(size: int) -> str:
    return _text("start q0", f"final q{size}", "q0" + "".join(f" -{n % 2}-> q{n + 1}" for n in range(size)))


def large_alphabet(size: int) -> str:
    symbols = [f"s{n}" for n in range(size)]
    arrows = (f"{source} -{symbol}-> q{n % 2}" for source in ("q0", "q1") for n, symbol in enumerate(symbols))
    return _text("dfa", "alphabet " + ", ".join(symbols), "start q0", "final q1", body=arrows)


def many_automata(size: int) -> str:
    body = machines.solution().fa()
    return _text(body=(f'dfa a{n}\n{body}accepts "0110"\n' for n in range(size)))
