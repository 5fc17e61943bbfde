"""Runs the named parts of the benchmark, or all. Start it through bench/run."""

import sys

from growth import growth
from peers import compare
from service import http, size, startup


def words() -> None:
    compare("he")
    compare("ar")


PARTS = {part.__name__: part for part in (words, startup, http, size, growth)}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(f"the parts are: {', '.join(PARTS)}")
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
