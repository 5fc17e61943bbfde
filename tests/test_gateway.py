"""docker/nginx.conf, with the system's nginx and two processes on loopback."""

import json
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx
from support import ARABIC, HEBREW, ROOT, Service, free_address, http, load, serve, started, wait_until

REQUESTS = [("/analyze", {"word": "hitragez"}), ("/analyze", {"text": HEBREW + ARABIC}), ("/generate", {"lemma": "كتب"})]


@contextmanager
def gateway(replicas: list[str], rate: str) -> Iterator[Service]:
    """Only the addresses, the rate and the places of files differ from the container's."""
    address, text = free_address(), (ROOT / "docker/nginx.conf").read_text()
    places = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
    changes = {
        "semorph-1:8080": replicas[0],
        "semorph-2:8080": replicas[1],
        "listen 8080": f"listen {address}",
        "rate=200r/s": f"rate={rate}",
        "error_log stderr warn": "error_log stderr crit",
        "access_log off;": f"access_log off; {places}",
    }
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    with TemporaryDirectory() as folder:
        # Its workers may run as another user.
        Path(folder).chmod(0o755)
        Path(folder, "nginx.conf").write_text(text)
        command = ["nginx", "-p", folder, "-e", "stderr", "-c", "nginx.conf", "-g", "daemon off; pid nginx.pid;"]
        with started(command, f"http://{address}") as nginx:
            yield nginx


def await_traffic(replica: Service) -> None:
    answered = 'requests_total{route="/analyze",status="200"}'
    before = replica.metric(answered)
    wait_until(lambda: replica.metric(answered) > before + 500)


def test_no_request_fails_while_replicas_die_and_return(tmp_path: Path) -> None:
    addresses = [free_address(), free_address()]
    with ExitStack() as stack:
        first, second = (stack.enter_context(serve(address)) for address in addresses)
        nginx = stack.enter_context(gateway(addresses, "1000000r/s"))
        with load(nginx.url, REQUESTS, tmp_path):
            await_traffic(first)
            first.process.kill()
            await_traffic(second)
            first = stack.enter_context(serve(addresses[0]))
            await_traffic(first)
            second.process.terminate()
            assert second.process.wait() == 0
            await_traffic(first)


def code_of(answer: httpx.Response) -> tuple[int, str]:
    assert answer.headers["content-type"] == "application/problem+json"
    assert answer.json()["status"] == answer.status_code
    return answer.status_code, answer.json()["code"]


def test_the_gateway_refuses_with_problem_documents() -> None:
    address = free_address()
    with serve(address) as replica, gateway([address, address], "1r/s") as nginx:
        assert http.get(f"{nginx.url}/health", headers={"x-request-id": "mine"}).headers["x-request-id"] == "mine"
        assert code_of(http.get(f"{nginx.url}/metrics")) == (404, "not_found")
        assert code_of(http.get(f"{nginx.url}/{'a' * 9000}")) == (414, "uri_too_long")
        assert code_of(http.get(nginx.url, headers={"cookie": "a" * 9000})) == (431, "headers_too_large")
        assert code_of(http.get(f"{nginx.url}/%00")) == (400, "malformed_request")
        largest = json.dumps({"word": "hitragez"}).ljust(2**20)
        assert http.post(f"{nginx.url}/analyze", content=largest).is_success
        assert code_of(http.post(f"{nginx.url}/analyze", content=largest + " ")) == (413, "body_too_large")
        replica.process.kill()
        replica.process.wait()
        assert code_of(http.get(f"{nginx.url}/health")) == (503, "not_ready")
        answers = (http.get(f"{nginx.url}/health") for _ in range(2000))
        limited = next(answer for answer in answers if answer.status_code != 503)
        assert code_of(limited) == (429, "rate_limited") and limited.headers["retry-after"] == "1"
