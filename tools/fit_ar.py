#!/usr/bin/env python3
"""Turn the principal parts of Arabic words into lexicon lines.

    fit_ar.py DRAFT... [--semorph PATH] [--language DIR] [--replace]

For each draft line this finds the pattern and class with which the grammar gives
exactly those parts, and adds the line to the language's words/*.tsv. Lemmas that
are there already stay as they are, unless --replace is given; those of closed.tsv
always do. Lines that fit nothing are printed.

A draft has one lemma a line: fields split by spaces, then `;` and a gloss. Words
have all their vowel marks, and nominals no case ending. A root is bare letters,
with hamza as ء, or `-` for a loan.

    V LEMMA ROOT FORM [VOWELS] [i|p] [vn=A,B]
        FORM is I to XIII, or QI to QIV. Form I needs its imperfect's vowel (`u`, or
        `u,i`) and its verbal nouns. `i` is intransitive, and `p` is so too but has a
        passive participle, which is used with a preposition.
    N LEMMA ROOT GENDER PLURALS [fem] [tri] [dip] [inv]
        GENDER is m, f or mf. PLURALS, split by commas, are `un`, `at` or whole words;
        `-` is none, and `pl` a lemma that is plural itself. `fem` adds the feminine
        noun in ة; `dip` is a diptote; `inv` takes no endings; `tri` gives nunation
        to a word in ى or ا that no pattern fits.
    A LEMMA ROOT [PLURALS] [f=FEMININE] [dip] [inv] [uniform]
        `uniform` has one form for every gender and number.
    D LEMMA ROOT
        An adverb, with its ending. An accusative is listed without it.
    P LEMMA GENDER [ROOT] [al] [tri] [dip]
        A name, without its article. GENDER may be `-`. `al` takes the article, and
        `tri` and `dip` decline.
"""

import argparse
import sys
from pathlib import Path

from arabic.draft import Entry, read_line
from arabic.fit import Grammar, fit
from arabic.script import DraftError
from arabic.words import Words, pooled


def read_drafts(paths: list[Path]) -> tuple[list[Entry], list[str]]:
    """The entries of the good lines, and a message for each of the others."""
    entries: list[Entry] = []
    failures: list[str] = []
    for path in paths:
        for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
            source = f"{path}:{number}: {line.strip()}"
            try:
                if line.strip() and not line.startswith("#"):
                    entries += read_line(source, line)
            except DraftError as error:
                failures.append(f"{source}\t{error}")
    return entries, failures


def main() -> int:
    """Fit the drafts, and report what did not fit."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("drafts", nargs="+", type=Path)
    parser.add_argument("--semorph", default="semorph")
    parser.add_argument("--language", type=Path, default=Path(__file__).resolve().parent.parent / "lexicons/ar")
    parser.add_argument("--replace", action="store_true", help="fit listed lemmas anew, and keep their bands")
    args = parser.parse_args()

    entries, failures = read_drafts(args.drafts)
    words = Words(args.language / "words")
    wanted = [entry for entry in pooled(entries) if not words.has(entry, closed_only=args.replace)]
    lines, misfits = fit(wanted, Grammar(args.semorph, args.language))
    for entry, line in lines:
        words.put(entry, line)
    words.save()
    failures += misfits
    print(*failures, f"{len(lines)} lemmas fitted, {len(failures)} not", sep="\n")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
