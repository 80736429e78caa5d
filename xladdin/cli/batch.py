"""Recomputing many workbooks at once: sharing them among the cores, and a JUnit record."""

import io
import os
import re
import signal
import time
import warnings
from collections.abc import Generator, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from xladdin.cli.outcome import FAILED, UNUSABLE, report_stale, report_workbook
from xladdin.files import FileError, discard_drafts

if TYPE_CHECKING:
    from concurrent.futures import Executor

_GLANCE = 0.1
"""Seconds. Ctrl-C does not wake an endless wait on Windows, nor when another thread receives it."""


@dataclass(frozen=True)
class Job:
    book: Path
    out: Path | None
    check: bool
    values: bool
    strict: bool


@dataclass(frozen=True)
class Outcome:
    book: Path
    code: int
    text: str
    seconds: float = 0.0


def run_job(job: Job) -> Outcome:
    from xladdin.hosts.headless import recalc

    started = time.perf_counter()
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            result = recalc(job.book, job.out, check=job.check, values=job.values)
    except FileError as error:
        return Outcome(job.book, UNUSABLE, f"error: {error}\n")
    with redirect_stdout(io.StringIO()) as printed:
        for warning in caught:
            print(f"warning: {warning.message}")
        code = report_workbook(job.out or job.book, result, "checked" if job.check else "recomputed", job.strict)
        code = max(code, report_stale(job.book, result)) if job.check else code
    return Outcome(job.book, code, printed.getvalue(), time.perf_counter() - started)


def _leave(signal_number: int, _: object) -> None:
    discard_drafts()
    os._exit(128 + signal_number)


def _leave_when_told() -> None:
    """A worker would otherwise report Ctrl-C as its job's failure, and take the next job."""
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _leave)


@contextmanager
def _pool(size: int) -> Iterator["Executor"]:
    """Workers that are stopped, not waited for, if the run is cut short."""
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import active_children

    others = set(active_children())
    with ProcessPoolExecutor(size, initializer=_leave_when_told) as pool:
        try:
            yield pool
        except BaseException:
            for worker in set(active_children()) - others:
                worker.terminate()
            raise


def run_jobs(jobs: Sequence[Job], workers: int | None) -> Generator[Outcome, None, None]:
    """The outcomes in the order of the jobs. No workbook can stop the others."""
    from concurrent.futures import wait
    from concurrent.futures.process import BrokenProcessPool

    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    done, alone = 0, False
    while done < len(jobs):
        waiting = jobs[done : done + 1] if alone else jobs[done:]
        with _pool(min(workers or cores, len(waiting), 61)) as pool:  # Windows takes no more than 61.
            for job, future in [(job, pool.submit(run_job, job)) for job in waiting]:
                while not wait([future], _GLANCE).done:
                    pass
                failure = future.exception()
                # A process that dies takes the pool with it. Trying this job alone shows whether it is to blame.
                alone = isinstance(failure, BrokenProcessPool) and not alone
                if alone:
                    break
                done += 1
                text = f"error: {job.book}: could not be recomputed ({failure!r}). Please report this.\n"
                yield Outcome(job.book, UNUSABLE, text) if failure else future.result()


def junit(outcomes: Sequence[Outcome]) -> bytes:
    """A test case for each workbook: a failure for errors, stale values or verdicts, and an error if it is unusable."""
    from xml.etree import ElementTree

    def legal(text: str) -> str:
        return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", "?", text)

    codes = [outcome.code for outcome in outcomes]
    counts = {"tests": len(codes), "failures": codes.count(FAILED), "errors": codes.count(UNUSABLE)}
    root = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(root, "testsuite", {k: str(n) for k, n in counts.items()}, name="kinewall recalc")
    for outcome in outcomes:
        name, text = legal(str(outcome.book)), legal(outcome.text)
        case = ElementTree.SubElement(suite, "testcase", classname="recalc", name=name, time=f"{outcome.seconds:.3f}")
        if outcome.code:
            tag = "failure" if outcome.code == FAILED else "error"
            ElementTree.SubElement(case, tag, message=text.splitlines()[-1]).text = text
    return bytes(ElementTree.tostring(root, "utf-8", xml_declaration=True))
