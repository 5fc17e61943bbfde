#!/usr/bin/env python3
"""Turn the principal parts of Hebrew words into lexicon lines.

    fit_he.py DRAFT... [--semorph PATH] [--language DIR]

For each draft line this finds the pattern and classes with which the grammar gives exactly those parts, and adds the
line to the language's words/*.tsv. Lemmas that are there already stay as they are. Lines that fit nothing are printed.

A draft has one lemma a line: fields split by spaces, then `;` and a gloss. Words are fully pointed, in the standard
pointed spelling, with qamats qatan as U+05C7. A root is bare letters with its weak radicals restored, or `-`.

    V LEMMA ROOT BINYAN [FUTURE INFINITIVE] [pp] [pres=FORM] [imp=FORM]
        BINYAN is paal, nifal, piel, pual, hifil, hufal or hitpael. Paal needs its future and infinitive.
        `pp` adds the passive participle.
    N LEMMA ROOT GENDER PLURALS [my=FORM] [cs=FORM] [pcs=FORM] [def=FORM] [du]
        GENDER is m, f or mf. PLURALS are split by commas; `-` is none, and `pl` a lemma that is plural itself.
        `my` is the form with "my", which a segolate needs; `cs` and `pcs` are the constructs; `du` adds a dual.
        `def` is the stem after the article, where it differs.
    A LEMMA ROOT [FEMININE] [inv]
        `inv` does not inflect.
    D LEMMA ROOT
        An adverb.
    P LEMMA GENDER
        A name. GENDER may be `-`.

Any line but a verb's may also have a spelling class of docs/hebrew.md, such as `yod`. A name or adverb without one
gets the spelling that is most frequent in the package `wordfreq`, which must then be installed.
"""

import argparse
import sys
from pathlib import Path

from hebrew.drafts import SPELLINGS, DraftError, Entry, read_line
from hebrew.grammar import HEADER, Grammar, Row
from hebrew.nominals import fit_nominals
from hebrew.patterns import fit_patterns
from hebrew.script import bare, comparable
from hebrew.spelling import usual_spellings
from hebrew.verbs import fit_verbs

FILES = {"VERB": "verbs", "NOUN": "nouns", "ADJ": "adjectives", "ADV": "adverbs", "PROPN": "names"}


def lines_of(path: Path) -> list[str]:
    """A lexicon file's entries, without its header and comments."""
    lines = path.read_text(encoding="utf-8").splitlines()[1:] if path.exists() else []
    return [line for line in lines if line.strip() and not line.startswith("#")]


def identity(lemma: str, root: str, pos: str, pattern: str) -> tuple[str, ...]:
    """What makes two lines one lemma. Only verbs of the same spelling differ by their root."""
    pos = {"AUX": "VERB"}.get(pos, pos if pos in FILES else "ADV")
    return (comparable(lemma), pos, bare(root), pattern) if pos == "VERB" else (comparable(lemma), pos)


def pool(first: Entry, other: Entry) -> None:
    """Give a lemma the senses and forms that a repeat of it has."""
    senses = list(dict.fromkeys(f"{first.gloss}, {other.gloss}".split(", ")))
    first.gloss = ", ".join(senses[: max(4, first.gloss.count(", ") + 1)])
    first.classes += [item for item in other.classes if item in ("pp", "dual", *SPELLINGS)]
    if first.pos == "NOUN" and "plural-only" not in first.classes + other.classes:
        if first.classes[0] != other.classes[0]:
            first.classes[0] = "mf"
        if first.plurals[:1] in ([], other.plurals[:1]):
            first.parts = other.parts | first.parts
        known = [bare(word) for word in first.plurals]
        first.plurals += [word for word in other.plurals if bare(word) not in known]


def new_entries(entries: list[Entry], words: Path) -> list[Entry]:
    """The entries that the lexicon lacks, with repeated ones pooled."""
    cells = (line.split("\t") for path in words.glob("*.tsv") for line in lines_of(path))
    listed = {identity(lemma, root, pos, pattern) for lemma, root, pattern, pos, *_ in cells}
    new: dict[tuple[str, ...], Entry] = {}
    for entry in sorted(entries, key=lambda entry: entry.root == "-"):
        key = identity(entry.lemma, entry.root, entry.pos, entry.binyan)
        if key not in listed and new.setdefault(key, entry) is not entry:
            pool(new[key], entry)
    return list(new.values())


def fit(entries: list[Entry], grammar: Grammar) -> list[tuple[Entry, list[Row] | str]]:
    """Each entry with its lexicon lines, or with the reason that it has none."""
    verbs, others = [e for e in entries if e.pos == "VERB"], [e for e in entries if e.pos != "VERB"]
    results = list(zip(verbs, fit_verbs(verbs, grammar), strict=True))
    nominals, uninflected = [], []
    for entry, row in zip(others, fit_patterns(others, grammar), strict=True):
        if isinstance(row, str):
            results.append((entry, row))
        elif entry.pos in ("NOUN", "ADJ"):
            nominals.append((entry, row))
        else:
            uninflected.append((entry, row.plus(*entry.classes)))
    spelled = usual_spellings([row for _, row in uninflected], grammar)
    results += [(entry, [row]) for (entry, _), row in zip(uninflected, spelled, strict=True)]
    return results + list(zip((entry for entry, _ in nominals), fit_nominals(nominals, grammar), strict=True))


def merge(path: Path, added: list[str]) -> None:
    """Add lines to a file, sorted by root. An `also` line stays under its lemma."""
    groups: list[list[str]] = []
    for line in lines_of(path) + added:
        if groups and {"also", "instead"} & set(line.split("\t")[4].split()):
            groups[-1].append(line)
        else:
            groups.append([line])

    def order(group: list[str]) -> tuple[str, str, str]:
        lemma, root = group[0].split("\t")[:2]
        return root, bare(lemma), lemma

    path.write_text(HEADER + "".join(line + "\n" for group in sorted(groups, key=order) for line in group), encoding="utf-8")


def main() -> int:
    """Fit the drafts, and report what did not fit."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("drafts", nargs="+", type=Path)
    parser.add_argument("--semorph", default="semorph")
    parser.add_argument("--language", type=Path, default=Path(__file__).resolve().parent.parent / "lexicons/he")
    args = parser.parse_args()
    grammar, words = Grammar(args.semorph, args.language), args.language / "words"

    entries: list[Entry] = []
    failures: list[str] = []
    for path in args.drafts:
        try:
            lines = path.read_text("utf-8").splitlines()
        except (OSError, UnicodeError) as error:
            parser.error(f"cannot read {path}: {error}")
        for number, line in enumerate(lines, 1):
            source = f"{path}:{number}: {line.strip()}"
            try:
                if line.strip() and not line.startswith("#"):
                    entries.append(read_line(source, line))
            except DraftError as error:
                failures.append(f"{source}\t{error}")

    results = fit(new_entries(entries, words), grammar)
    failures += [f"{entry.source}\t{why}" for entry, why in results if isinstance(why, str)]
    fitted = [(entry, rows) for entry, rows in results if not isinstance(rows, str)]
    for pos, name in FILES.items():
        added = [row.text("" if at else e.gloss) for e, rows in fitted if e.pos == pos for at, row in enumerate(rows)]
        if added:
            merge(words / f"{name}.tsv", added)
    print(*failures, f"{len(fitted)} lemmas added, {len(failures)} not fitted", sep="\n")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
