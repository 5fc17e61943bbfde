"""The service's memory under the largest requests, and over time."""

import itertools
import json
import random
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

import pytest
from support import ARABIC, HEBREW, Service, http, load, memory_mib, serve

MAX_BODY_BYTES = 2**20
MAX_WORDS = 10_000
KNOWN = (HEBREW + " " + ARABIC).replace(",", "").replace(".", "").split()


def made_up_words(count: int, seed: int) -> list[str]:
    """The guesser remembers what it has tried, so these are what could make memory grow."""
    rng = random.Random(seed)
    alphabets = itertools.cycle(["אבגדהוזחטיכלמנסעפצקרשת", "ابتثجحخدذرزسشصضطظعغفقكلمنهوي"])
    return ["".join(rng.choices(next(alphabets), k=rng.randint(3, 7))) for _ in range(count)]


def largest_request(number: int) -> tuple[bytes, bytes]:
    """A body at both limits, and how its answer must end."""
    words = made_up_words(300, number) + list(itertools.islice(itertools.cycle(KNOWN), MAX_WORDS - 300))
    if number % 2:
        request = json.dumps({"words": [word.ljust(90) for word in words], "spelling": "any"}, ensure_ascii=False)
        return request.encode().ljust(MAX_BODY_BYTES), b"}]}"
    start = json.dumps({"spelling": "any", "text": " ".join(words)}, ensure_ascii=False)[:-2].encode()
    return start.ljust(MAX_BODY_BYTES - 2, b",") + b'"}', b'"analyses":[]}]}'


def answer_bytes(service: Service, number: int) -> int:
    (body, ending), size, tail = largest_request(number), 0, b""
    with http.stream("POST", f"{service.url}/analyze", content=body, headers={"accept-encoding": "identity"}) as answer:
        for piece in answer.raise_for_status().iter_raw():
            size, tail = size + len(piece), (tail + piece[-100:])[-100:]
    assert tail.endswith(ending)
    return size


def test_32_largest_requests_stay_under_512_mib() -> None:
    with serve() as service, ThreadPoolExecutor(32) as clients:
        at_start = memory_mib(service.process.pid, "VmHWM")
        answers = [clients.submit(answer_bytes, service, number) for number in range(32)]
        waits = []
        while not all(answer.done() for answer in answers):
            waits.append(http.post(f"{service.url}/analyze", json={"word": "שלום"}).raise_for_status().elapsed.total_seconds())
            time.sleep(0.05)
        sent, peak = sum(answer.result() for answer in answers), memory_mib(service.process.pid, "VmHWM")
    print(f"{sent / 1e6:.0f} MB of answers; peak {peak:.0f} MiB, {at_start:.0f} MiB before them")
    print(f"one word meanwhile: median {1000 * median(waits):.0f} ms, longest {1000 * max(waits):.0f} ms")
    assert peak < 512


@pytest.mark.slow
def test_memory_is_flat_over_five_minutes(tmp_path: Path) -> None:
    requests: list[tuple[str, object]] = []
    for number, word in enumerate(made_up_words(20_000, 0)):
        requests += [("/analyze", {"word": word}), ("/analyze", {"text": [HEBREW, ARABIC][number % 2]})]
        if number % 10 < 2:
            requests += [("/generate", {"root": word[:3], "pattern": ["piel", "II"][number % 2]})]
    with serve() as service, load(service.url, requests, tmp_path):
        # The guesser's bounded caches fill first.
        while service.metric("requests_total") < 1_000_000:
            time.sleep(1)
        minutes = []
        for minute in range(5):
            answer_bytes(service, minute)
            samples = []
            for _ in range(60):
                time.sleep(1)
                samples.append(memory_mib(service.process.pid, "VmRSS"))
            minutes.append(median(samples))
    print("median MiB in each minute:", ", ".join(f"{mib:.0f}" for mib in minutes))
    assert minutes[-1] < 1.05 * minutes[0]
