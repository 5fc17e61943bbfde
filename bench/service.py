"""Start-up, size, and requests a second on loopback."""

import json
import re
import subprocess
from statistics import median_low

from measure import HSPELL, ROUNDS, SEMORPH, WORK, running_text, seconds, service, table

LOAD_SECONDS = 2
LOAD_ROUNDS = 15
SCRIPT = """
local bodies, requests, turn = {{ {bodies} }}, {{}}, 0
function init()
  for i, body in ipairs(bodies) do requests[i] = body == "" and wrk.format() or wrk.format("POST", nil, nil, body) end
end
function request() turn = turn % #requests + 1 return requests[turn] end
"""


def startup() -> None:
    starts = []
    for _ in range(ROUNDS):
        with service() as running:
            starts.append((running.ready_seconds, running.peak_mib))
    commands = {"`hspell -l`, no input": HSPELL} | {
        f"`semorph analyze {word}`": [SEMORPH, "analyze", word] for word in ("שלום", "كتاب")
    }
    rounds = [{name: seconds(command) for name, command in commands.items()} for _ in range(ROUNDS)]
    best = {name: min(times[name] for times in rounds) for name in commands}
    hspell = next(iter(best.values()))
    rows = [[name, f"{time:.3f} s, {time / hspell:.1f} × Hspell"] for name, time in best.items()]
    ready = f"{min(time for time, _ in starts):.2f} s, {max(peak for _, peak in starts):.0f} MiB at its peak"
    table(["start-up", "takes"], [["`serve` ready, both languages built", ready], *rows])


def size() -> None:
    with service() as running:
        networks = running.info["networks"]
    names = ["lemmas", "roots", "patterns", "states", "arcs", "registers", "bytes"]
    checks = {
        code: subprocess.run([SEMORPH, "check", f"lexicons/{code}"], capture_output=True, text=True, check=True)
        for code in networks
    }
    forms = {code: int(re.findall(r"(\d+) forms", check.stdout + check.stderr)[0]) for code, check in checks.items()}
    table(
        ["network", *names, "word forms"],
        [[code, *(sizes[name] for name in names), forms[code]] for code, sizes in networks.items()],
    )


def load(url: str, bodies: list[dict[str, object]]) -> tuple[float, str, str]:
    """Without bodies, it sends GET through the same script, so that the load costs `wrk` the same."""
    script, texts = WORK / "requests.lua", [json.dumps(body, ensure_ascii=False) for body in bodies] or [""]
    script.write_text(SCRIPT.format(bodies=",".join(f"[=[{text}]=]" for text in texts)), encoding="utf-8")
    command = ["wrk", "-t1", "-c16", f"-d{LOAD_SECONDS}s", "--latency", "-s", str(script), url]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    if "Non-2xx" in report or "Socket errors" in report:
        raise SystemExit(report)
    rate, median, tail = (re.findall(rf"{label}\s+(\S+)", report)[-1] for label in ("Requests/sec:", " 50%", " 99%"))
    return float(rate), median, tail


def http() -> None:
    words = [word for pair in zip(running_text("he")[:2500], running_text("ar")[:2500], strict=True) for word in pair]
    cases: dict[str, tuple[str, list[dict[str, object]]]] = {
        "`GET /health`": ("/health", []),
        "`POST /analyze`, one word, first reading": ("/analyze", [{"word": word, "limit": 1} for word in words]),
        "`POST /analyze`, 100 words, all readings": (
            "/analyze",
            [{"words": words[i : i + 100]} for i in range(0, len(words), 100)],
        ),
    }
    with service() as running:
        rounds = [{name: load(running.url + path, bodies) for name, (path, bodies) in cases.items()} for _ in range(LOAD_ROUNDS)]
    # Not the best round: that is the one in which the kernel happened to place `wrk` well.
    middle = {name: median_low(results[name] for results in rounds) for name in cases}
    health = middle["`GET /health`"][0]
    rows = [[name, int(rate), f"{rate / health:.0%}", median, tail] for name, (rate, median, tail) in middle.items()]
    table(["route", "requests a second", "of `/health`", "median", "99th percentile"], rows)
