#!/usr/bin/env bash
# The generated clients, schemathesis, the page, the image and the gateway.
set -euo pipefail
"$(dirname "$0")/../../tests/run"
