"""Whether ten times the work costs about ten times the time and memory."""

import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from . import report, shapes
from .process import BenchError, Command, Cost, least, measure
from .workspace import Workspace

# Cost per byte may grow this much. Outgrowing the processor's caches adds some; quadratic work makes it tenfold.
TOLERANCE = 2

Shape = Callable[[int], str]


@dataclass(frozen=True)
class Job:
    command: Command
    input_bytes: int
    status: int = 0


Prepare = Callable[[Workspace, int], Job]


@dataclass(frozen=True)
class Case:
    name: str
    prepare: Prepare
    size: int = 10_000


def on_file(shape: Shape, arguments: str, status: int = 0) -> Prepare:
    def prepare(space: Workspace, size: int) -> Job:
        path = space.write(f"{shape.__name__}_{size}.fa", shape(size))
        return Job([space.fa, *arguments.split(), path], path.stat().st_size, status)

    return prepare


def formatting(shape: Shape) -> Prepare:
    """`--check` formats without touching the file, so every run has the same work. A spare space makes it exit 1."""

    def prepare(space: Workspace, size: int) -> Job:
        path = space.write(f"fmt_{shape.__name__}_{size}.fa", shape(size).replace("\n", " \n", 1))
        return Job([space.fa, "fmt", "--check", path], path.stat().st_size, status=1)

    return prepare


def reading(written_as: str, extension: str) -> Prepare:
    def prepare(space: Workspace, size: int) -> Job:
        source = space.write(f"dfa_{size}.fa", shapes.dfa(size))
        path = source.with_suffix(extension)
        measure([space.fa, "convert", source, "--format", written_as], output=path)
        return Job([space.fa, "check", "--format", "concise", path], path.stat().st_size)

    return prepare


def grading(written_as: str) -> Prepare:
    def prepare(space: Workspace, size: int) -> Job:
        solutions, submissions = space.classroom(size)
        read = sum(path.stat().st_size for path in submissions.rglob("*.fa"))
        return Job([space.fa, "grade", solutions, submissions, "--format", written_as], read)

    return prepare


CHECK = "check --format concise"
CASES = (
    Case("check/dfa", on_file(shapes.dfa, CHECK)),
    Case("check/untidy", on_file(shapes.untidy, CHECK), 2_000),
    Case("check/warnings", on_file(shapes.half_useless, "check")),
    Case("check/errors", on_file(shapes.broken, "check", status=1), 2_000),
    Case("fmt/dfa", formatting(shapes.dfa)),
    Case("fmt/untidy", formatting(shapes.untidy), 2_000),
    Case("rewrite/nfa", on_file(shapes.short_epsilons, "convert --to nfa")),
    Case("rewrite/dfa", on_file(shapes.from_end, "convert --to dfa"), 10_240),
    Case("rewrite/min", on_file(shapes.dfa, "convert --to min")),
    Case("rewrite/min-chain", on_file(shapes.chain, "convert --to min")),
    Case("rewrite/complete", on_file(shapes.chain, "convert --to complete")),
    Case("rewrite/trim", on_file(shapes.half_useless, "convert --to trim")),
    Case("rewrite/expand", on_file(shapes.regex, "convert --to expand")),
    Case("read/jff", reading("jff", ".jff"), 3_000),
    Case("read/json", reading("json", ".json"), 3_000),
    Case("read/dot", reading("dot", ".dot"), 3_000),
    Case("read/mermaid", reading("mermaid", ".mmd"), 3_000),
    Case("read/markdown", reading("table", ".md"), 3_000),
    Case("read/csv", reading("csv", ".csv"), 3_000),
    Case("read/att", reading("att", ".att"), 3_000),
    Case("grade/json", grading("json"), 200),
    Case("grade/html", grading("html"), 200),
    Case("epsilon-chain/check", on_file(shapes.epsilon_chain, CHECK)),
    Case("epsilon-chain/nfa", on_file(shapes.epsilon_chain, "convert --to nfa")),
    Case("epsilon-chain/dfa", on_file(shapes.epsilon_chain, "convert --to dfa")),
    Case("huge-line/check", on_file(shapes.huge_line, CHECK)),
    Case("huge-line/fmt", formatting(shapes.huge_line)),
    Case("huge-line/min", on_file(shapes.huge_line, "convert --to min")),
    Case("large-alphabet/check", on_file(shapes.large_alphabet, CHECK), 5_000),
    Case("large-alphabet/fmt", formatting(shapes.large_alphabet), 5_000),
    Case("large-alphabet/min", on_file(shapes.large_alphabet, "convert --to min"), 5_000),
    Case("many-automata/check", on_file(shapes.many_automata, CHECK), 1_000),
    Case("many-automata/fmt", formatting(shapes.many_automata), 1_000),
    Case("many-automata/min", on_file(shapes.many_automata, "convert --to min --name a0"), 1_000),
)


def _sample(space: Workspace, job: Job, output: Path) -> tuple[Cost, int]:
    """The job's cost, and its work: the bytes read and written."""
    cost = least(measure(job.command, output=output, status=job.status) for _ in range(space.runs))
    return cost, job.input_bytes + output.stat().st_size


def run(space: Workspace, cases: Sequence[Case], *, markdown: bool) -> bool:
    """Prints the table, and says whether every case grew in proportion."""
    columns = {"Case": 20, "Size": 6, "At that size": 17, "At ten times": 17, "Work": 6, "Time": 6, "Memory": 6}
    table = report.Table({**columns, "Growth": 0}, markdown=markdown)
    output = space.folder / "output"
    passed = True
    for case in cases:
        try:
            small, small_work = _sample(space, case.prepare(space, case.size), output)
            large, large_work = _sample(space, case.prepare(space, 10 * case.size), output)
        except BenchError as error:
            print(f"{case.name}: {error}", file=sys.stderr)
            table.row(case.name, f"{case.size:,}", *[""] * 5, "FAILED")
            passed = False
            continue
        work = large_work / small_work
        growths = (large.seconds / small.seconds, large.peak_bytes / small.peak_bytes)
        linear = max(growths) <= TOLERANCE * work
        passed &= linear
        ratios = (f"{ratio:.1f}×" for ratio in (work, *growths))
        verdict = "in step" if linear else "TOO STEEP"
        table.row(case.name, f"{case.size:,}", report.cost(small), report.cost(large), *ratios, verdict)
    return passed
