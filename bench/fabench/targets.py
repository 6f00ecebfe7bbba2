"""What a benchmark reports, and the table that holds it against its target."""

import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from . import report
from .process import BenchError
from .tools import Tool
from .workspace import Workspace


@dataclass(frozen=True)
class Figure:
    measure: str
    show: Callable[[float], str]
    ours: float
    peers: float | None = None
    # A ratio to the peer's figure where there is one, and otherwise in the unit of `ours`.
    limit: float | None = None

    def met(self) -> bool:
        return self.limit is None or self.ours <= self.limit * (1 if self.peers is None else self.peers)

    def cells(self) -> list[str]:
        cells = [self.measure, self.show(self.ours)]
        cells += ["", ""] if self.peers is None else [self.show(self.peers), f"{self.ours / self.peers:.2f}×"]
        if self.limit is not None:
            target = self.show(self.limit) if self.peers is None else f"{self.limit:g}×"
            cells += [f"≤ {target}", "met" if self.met() else "MISSED"]
        return cells


@dataclass(frozen=True)
class Case:
    name: str
    # Raises BenchError, before it yields a figure, if a result is wrong.
    figures: Callable[[Workspace], Iterator[Figure]]
    peer: Tool | None = None


def run(space: Workspace, cases: Sequence[Case], *, markdown: bool) -> bool:
    """Prints the table, and says whether every result was right and every target met."""
    columns = {"Case": 14, "Peer": 12, "Measure": 17, "fa": 8, "The peer": 8, "Ratio": 6, "Target": 9, "Result": 0}
    table = report.Table(columns, markdown=markdown)
    passed = True
    for case in cases:
        labels = [case.name, case.peer.name if case.peer else ""]
        try:
            for figure in case.figures(space):
                table.row(*labels, *figure.cells())
                labels = ["", ""]
                passed &= figure.met()
        except BenchError as error:
            print(f"{case.name}: {error}", file=sys.stderr)
            table.row(*labels, *[""] * 5, "FAILED")
            passed = False
    return passed
