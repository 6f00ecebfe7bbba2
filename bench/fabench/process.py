"""Runs whole processes, and measures their CPU time and peak memory."""

import os
import resource
import shlex
import signal
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]

MIB = 1 << 20
CPU_SECONDS_LIMIT = 30
ADDRESS_SPACE_LIMIT = 8192 * MIB


class BenchError(Exception):
    """Something went wrong that leaves no figure worth printing."""


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int


def least(costs: Iterable[Cost]) -> Cost:
    """Other work on the machine only ever adds to a cost."""
    runs = list(costs)
    return Cost(min(run.seconds for run in runs), min(run.peak_bytes for run in runs))


def measure(*pipeline: Command, output: Path, status: int = 0) -> Cost:
    """Runs the commands piped together into `output`, and adds up their costs."""
    with ExitStack() as stack:
        sink = stack.enter_context(output.open("wb"))
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        errors = stack.enter_context((scratch / "errors").open("wb"))
        stages: list[subprocess.Popen[bytes]] = []
        for index, command in enumerate(pipeline):
            source = stages[-1].stdout if stages else None
            # A child's peak starts at its parent's size, so the parent is GNU time, which is tiny, and not Python.
            stage = subprocess.Popen(
                ["time", "--quiet", "--format=%M", f"--output={scratch / str(index)}", *command],
                stdin=source or subprocess.DEVNULL,
                stdout=sink if index == len(pipeline) - 1 else subprocess.PIPE,
                stderr=errors,
                preexec_fn=_set_limits,
            )
            stages.append(stage)
            if source:
                source.close()
        seconds = sum(_wait(stage) for stage in stages)
        for command, stage in zip(pipeline, stages, strict=True):
            if stage.returncode == 128 + signal.SIGXCPU:
                raise BenchError(f"`{_shown(command)}` was stopped after {CPU_SECONDS_LIMIT} s of CPU time")
            if stage.returncode != status:
                said = _first_line(scratch / "errors") or _first_line(output)
                raise BenchError(f"`{_shown(command)}` exited with {stage.returncode}, not {status}: {said}")
        return Cost(seconds, 1024 * sum(int((scratch / str(index)).read_text()) for index in range(len(stages))))


def output_of(*command: str | Path) -> str:
    """Runs a command that has to succeed, without measuring it."""
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", check=False)
    if done.returncode:
        raise BenchError(f"`{_shown(command)}` exited with {done.returncode}: {(done.stderr or done.stdout)[:300]}")
    return done.stdout


def _wait(stage: subprocess.Popen[bytes]) -> float:
    """The CPU time of the process and its children, which GNU time would round to 10 ms."""
    _, status, usage = os.wait4(stage.pid, 0)
    stage.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_utime + usage.ru_stime


def _set_limits() -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS_LIMIT, CPU_SECONDS_LIMIT + 1))
    resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE_LIMIT, ADDRESS_SPACE_LIMIT))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _first_line(path: Path) -> str:
    with path.open(encoding="utf-8", errors="replace") as file:
        return file.readline(300).strip()


def _shown(command: Command) -> str:
    return shlex.join(word.name if isinstance(word, Path) else word for word in command)
