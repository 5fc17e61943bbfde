#!/usr/bin/env bash
# Has Graphviz draw a determinized transducer with awkward labels.
set -euo pipefail
cd "$(dirname "$0")/../.."

if ! command -v dot >/dev/null; then
  as_root=$([ "$(id -u)" = 0 ] || echo sudo)
  $as_root apt-get update -qq
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends graphviz
fi
# With --workspace, the tests that were just built are used again.
cargo test --workspace --locked --test determinize -- --ignored
