"""The OpenAPI document is true, and generators make working clients of it."""

import shutil
import sys
from pathlib import Path

from support import ROOT, Service, run

DOCUMENT = ROOT / "openapi/openapi.json"


def test_the_python_client_calls_both_routes(service: Service, tmp_path: Path) -> None:
    package = tmp_path / "semorph_client"
    (tmp_path / "config.yaml").write_text("post_hooks: []")
    options = ["--meta", "none", "--fail-on-warning", "--config", "config.yaml"]
    run("openapi-python-client", "generate", "--path", DOCUMENT, "--output-path", package, *options, cwd=tmp_path)
    shutil.copy(ROOT / "tests/clients/call.py", tmp_path)
    assert run(sys.executable, tmp_path / "call.py", service.url).splitlines() == ["rgz hit□a□e□", "נשמור", "invalid_value"]


def test_the_typescript_types_call_both_routes(service: Service, tmp_path: Path) -> None:
    shutil.copytree(ROOT / "tests/clients", tmp_path, dirs_exist_ok=True)
    run("npm", "install", "--no-audit", "--no-fund", "--ignore-scripts", cwd=tmp_path)
    programs = tmp_path / "node_modules/.bin"
    run(programs / "openapi-typescript", DOCUMENT, "-o", "semorph.d.ts", cwd=tmp_path)
    strictly = ["--strict", "--target", "es2023", "--module", "nodenext", "--skipLibCheck"]
    run(programs / "tsc", *strictly, "call.ts", cwd=tmp_path)
    assert run("node", tmp_path / "call.js", service.url).splitlines() == ["rgz hit□a□e□", "נשמור", "invalid_value"]

    shutil.copy(ROOT / "server/assets/page.js", tmp_path)
    run(programs / "tsc", *strictly, "--allowJs", "--noEmit", "page.js", cwd=tmp_path)


def test_schemathesis_finds_no_departure(service: Service, tmp_path: Path) -> None:
    config = ROOT / "tests/schemathesis.toml"
    report = run("schemathesis", "--config-file", config, "run", DOCUMENT, "--url", service.url, "--no-color", cwd=tmp_path)
    print(report[report.index("Test cases:") :])
