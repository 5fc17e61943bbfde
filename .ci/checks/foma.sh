#!/usr/bin/env bash
# Compares 500 random expressions with foma, and loads our AT&T text in foma and HFST.
set -euo pipefail
cd "$(dirname "$0")/../.."

if ! command -v foma >/dev/null || ! command -v hfst-lookup >/dev/null; then
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends foma hfst
fi
# With --workspace, the tests that were just built are used again.
cargo test --workspace --locked --test calculus -- --ignored --nocapture foma::
