#!/usr/bin/env python3
"""Print how much of the most frequent words of `wordfreq` a language knows without guessing.

    coverage.py lexicons/he [--semorph PATH] [--words 100000] [--unknown FILE]

Words have two or more letters and are weighted by frequency. `--unknown` lists the others, most frequent first:
the lemmas behind them are the ones to write next.
"""

import argparse
import json
import subprocess
from pathlib import Path

import wordfreq


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="a language folder that is named by its code")
    parser.add_argument("--semorph", default="semorph")
    parser.add_argument("--words", type=int, default=100_000)
    parser.add_argument("--unknown", type=Path)
    args = parser.parse_args()
    code = args.folder.resolve().name
    frequencies = wordfreq.get_frequency_dict(code, "large")
    words = [word for word in frequencies if len(word) > 1 and word.isalpha() and word[0] >= "א"][: args.words]
    command = [args.semorph, "analyze", "--language", str(args.folder), "--lang", code, "--lines", "--guess", "never"]
    command += ["--format", "jsonl", "--fields", "pos", "--limit", "1"]
    answer = subprocess.run(command, input="\n".join(words).encode(), stdout=subprocess.PIPE, check=True)
    lines = zip(words, answer.stdout.splitlines(), strict=True)
    unknown = [word for word, line in lines if not json.loads(line)["analyses"]]
    missed = sum(frequencies[word] for word in unknown) / sum(frequencies[word] for word in words)
    print(f"{code}: {100 * (1 - missed):.2f}% known by frequency; {len(unknown)} of {len(words)} words unknown")
    if args.unknown:
        args.unknown.write_text("".join(f"{word}\n" for word in unknown), encoding="utf-8")


if __name__ == "__main__":
    main()
