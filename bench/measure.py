"""Word lists, timed commands and a running service, for the other parts of the benchmark."""

import json
import math
import os
import random
import socket
import subprocess
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import wordfreq

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "target" / "bench"
SEMORPH = os.environ.get("SEMORPH", str(ROOT / "target" / "release" / "semorph"))
WORD_COUNT = 200_000
ROUNDS = 5
# A job of a fraction of a second needs more turns to meet a quiet spell.
SHORT_JOB_ROUNDS = 60
LETTERS = {"he": ("א", "ת"), "ar": ("ء", "ي")}
SHORT = [SEMORPH, "analyze", "--threads", "1", "--guess", "never", "--format", "tsv", "--fields", "lemma,pos,features"]
HSPELL = ["hspell", "-l"]


@cache
def frequent_words(code: str) -> dict[str, float]:
    first, last = LETTERS[code]
    words = wordfreq.get_frequency_dict(code, "large").items()
    return dict([(w, f) for w, f in words if all(first <= c <= last for c in w)][:WORD_COUNT])


def running_text(code: str) -> list[str]:
    words = frequent_words(code)
    return random.Random(1).choices(list(words), list(words.values()), k=WORD_COUNT)


@dataclass
class Job:
    """A command that reads one word a line."""

    name: str
    command: Sequence[str]
    words: Sequence[str]
    encoding: str = "utf-8"
    rounds: int = SHORT_JOB_ROUNDS


def write_words(name: str, words: Sequence[str], encoding: str = "utf-8") -> Path:
    path = WORK / name
    path.write_text("".join(f"{word}\n" for word in words), encoding=encoding)
    return path


def seconds(command: Sequence[str], stdin: Path = Path(os.devnull)) -> float:
    with stdin.open("rb") as source:
        started = time.perf_counter()
        subprocess.run(command, stdin=source, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - started


def output(command: Sequence[str], words: Sequence[str]) -> str:
    return subprocess.run(command, input="\n".join(words).encode(), stdout=subprocess.PIPE, check=True).stdout.decode()


def rates(jobs: Sequence[Job]) -> dict[str, float]:
    """Words a second, start-up aside: the best time for all words, less the best for one in a thousand.

    The jobs take turns, so that a noisy spell hits them all.
    """
    inputs = [
        (write_words(f"all-{i}", job.words, job.encoding), write_words(f"few-{i}", job.words[::1000], job.encoding))
        for i, job in enumerate(jobs)
    ]
    best = [[math.inf, math.inf] for _ in jobs]
    for turn in range(SHORT_JOB_ROUNDS):
        for job, paths, times in zip(jobs, inputs, best, strict=True):
            if turn % (SHORT_JOB_ROUNDS // job.rounds) == 0:
                times[:] = (min(time, seconds(job.command, path)) for time, path in zip(times, paths, strict=True))
    return {
        job.name: (len(job.words) - len(job.words[::1000])) / (full - few) for job, (full, few) in zip(jobs, best, strict=True)
    }


@dataclass
class Service:
    url: str
    ready_seconds: float
    peak_mib: float
    info: Any


@contextmanager
def service(*flags: str) -> Iterator[Service]:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{probe.getsockname()[1]}"
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    started = time.perf_counter()
    process = subprocess.Popen(
        [SEMORPH, "serve", "--listen", address, *flags], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    try:
        while True:
            try:
                opener.open(f"http://{address}/ready").close()
                break
            except OSError:
                if process.poll() is not None or time.perf_counter() - started > 120:
                    raise
                time.sleep(0.02)
        ready = time.perf_counter() - started
        yield Service(f"http://{address}", ready, peak_mib(process.pid), json.load(opener.open(f"http://{address}/info")))
    finally:
        process.terminate()
        process.wait()


def peak_mib(pid: int) -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


def table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    for row in [header, ["---"] * len(header), *rows]:
        print("|", " | ".join(f"{cell:,}" if isinstance(cell, int) else str(cell) for cell in row), "|")
    print(flush=True)
