"""Prints tables, a row as soon as it is measured."""

from collections.abc import Mapping

from .process import MIB, Cost


class Table:
    def __init__(self, widths: Mapping[str, int], *, markdown: bool) -> None:
        """`widths` maps each heading to its column's width in a terminal."""
        self.widths = list(widths.values())
        self.markdown = markdown
        self.row(*widths)
        if markdown:
            print("|" + "---|" * len(widths))

    def row(self, *cells: str) -> None:
        padded = [*cells, *[""] * (len(self.widths) - len(cells))]
        if self.markdown:
            line = "| " + " | ".join(cell.replace("|", "\\|") for cell in padded) + " |"
        else:
            line = "  ".join(cell.ljust(width) for cell, width in zip(padded, self.widths, strict=True))
        print(line.rstrip(), flush=True)


def duration(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.2f} s"
    return f"{seconds * 1000:.{0 if seconds >= 0.01 else 1}f} ms"


def memory(size: float) -> str:
    return f"{size / MIB:.{0 if size >= 10 * MIB else 1}f} MiB"


def cost(spent: Cost) -> str:
    return f"{duration(spent.seconds)}, {memory(spent.peak_bytes)}"
