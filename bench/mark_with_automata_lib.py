"""The peer for grading: prints, as JSON, whether each student's DFA has the solution's language.

Usage: mark_with_automata_lib.py SOLUTIONS SUBMISSIONS
It reads only the plain layout that the benchmark writes.
"""

import json
import sys
from pathlib import Path

from automata.fa.dfa import DFA


def read(path: Path) -> DFA:
    start, finals, *arrows = path.read_text(encoding="utf-8").splitlines()
    transitions: dict[str, dict[str, str]] = {}
    for arrow in arrows:
        source, label, target = arrow.split()
        transitions.setdefault(source, {})[label.strip("->")] = target
    return DFA(
        states=set(transitions),
        input_symbols={"0", "1"},
        transitions=transitions,
        initial_state=start.removeprefix("start "),
        final_states=set(finals.removeprefix("final ").split(", ")),
    )


def main(solutions: Path, submissions: Path) -> None:
    solution = read(solutions / "ex1.fa")
    marks = {folder.name: read(folder / "ex1.fa") == solution for folder in submissions.iterdir()}
    print(json.dumps({student: "correct" if right else "wrong" for student, right in marks.items()}))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
