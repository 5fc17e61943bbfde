"""A running service, and what the tests measure it with."""

import json
import os
import re
import socket
import subprocess
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import httpx

ROOT = Path(__file__).resolve().parent.parent
SEMORPH = os.environ["SEMORPH"]
HEBREW = "וכשהילדים חזרו מבית הספר, הם כתבו מכתבים לחבריהם."
ARABIC = "وكتب الطلاب رسائلهم في المكتبة الجديدة."
# Only so that a hang fails instead of lasting for ever.
PATIENCE_SECONDS = 300

http = httpx.Client(trust_env=False, timeout=PATIENCE_SECONDS, limits=httpx.Limits(max_keepalive_connections=0))


def run(*command: str | Path, **options: Any) -> str:
    """The output of a command that must succeed."""
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return str(done.stdout)


def free_address() -> str:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"127.0.0.1:{probe.getsockname()[1]}"


def wait_until(holds: Callable[[], bool]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def memory_mib(pid: int, field: str) -> float:
    """`VmRSS` is what a process holds now, and `VmHWM` the most that it has held."""
    return int(Path(f"/proc/{pid}/status").read_text().split(f"{field}:")[1].split()[0]) / 1024


@dataclass
class Service:
    process: subprocess.Popen[bytes]
    url: str

    def is_ready(self) -> bool:
        assert self.process.poll() is None
        try:
            return http.get(f"{self.url}/ready").is_success
        except httpx.TransportError:
            return False

    def post(self, route: str, request: object) -> Any:
        return http.post(self.url + route, json=request).raise_for_status().json()

    def metric(self, name: str) -> float:
        lines = http.get(f"{self.url}/metrics").text.splitlines()
        return sum(float(line.split()[-1]) for line in lines if line.startswith(f"semorph_{name}"))


@contextmanager
def started(command: Sequence[str | Path], url: str) -> Iterator[Service]:
    with subprocess.Popen(command, stdin=subprocess.DEVNULL) as process:
        try:
            service = Service(process, url)
            wait_until(service.is_ready)
            yield service
        finally:
            process.terminate()


@contextmanager
def serve(address: str = "", prefix: str = "", binary: str | Path = SEMORPH) -> Iterator[Service]:
    address = address or free_address()
    flags = ["--listen", address, "--path-prefix", prefix, "--drain-delay", "0.2", "--log-level", "warn"]
    with started([binary, "serve", *flags], f"http://{address}{prefix}") as service:
        yield service


@contextmanager
def load(url: str, requests: Sequence[tuple[str, object]], folder: Path, connections: int = 16) -> Iterator[None]:
    """Has wrk send the requests in turn while the block runs. None may fail."""
    pairs = ",".join(f'{{"{route}", [=[{json.dumps(body, ensure_ascii=False)}]=]}}' for route, body in requests)
    script = folder / "requests.lua"
    script.write_text(
        f"local requests, turn = {{ {pairs} }}, 0\n"
        "function request()\n"
        "  turn = turn % #requests + 1\n"
        '  return wrk.format("POST", requests[turn][1], nil, requests[turn][2])\n'
        "end\n",
        encoding="utf-8",
    )
    command = ["wrk", "-t1", f"-c{connections}", "-d60m", "--timeout", "60s", "-s", str(script), url]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as wrk:
        try:
            yield
            assert wrk.poll() is None
        finally:
            wrk.send_signal(2)
        report = wrk.communicate()[0]
    assert "Non-2xx" not in report and "Socket errors" not in report, report
    print(re.findall(r"\d+ requests in .*", report)[0], "and none failed")


def assert_knows_hitragez(analysis: Any) -> None:
    reading = analysis["analyses"][0]
    assert (reading["root"], reading["pattern"], reading["guessed"]) == ("rgz", "hit□a□e□", False)
