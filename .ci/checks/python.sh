#!/usr/bin/env bash
# Lints and type-checks the lexicon tools and the benchmarks, and runs the tools' tests.
set -euo pipefail
cd "$(dirname "$0")/../.."

venv=target/lint-venv
[ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check ruff mypy numpy
"$venv/bin/ruff" check .
for folder in tools bench; do
  "$venv/bin/mypy" --strict --ignore-missing-imports "$folder"
done
"$venv/bin/python" -m unittest discover -s tools/arabic -t tools
