"""Runs candidate lexicon lines through the program."""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from .script import comparable

HEADER = "semorph-lexicon\t1\the\n# lemma\troot\tpattern\tpos\tclass\tband\tgloss\n"
FIRST_LINE = HEADER.count("\n") + 1

# The features that mark each principal part. `my` is asked for on its own.
CELLS = {
    "fut": "Tense=Fut Person=3 Number=Sing Gender=Masc",
    "inf": "VerbForm=Inf",
    "pres": "Tense=Pres Number=Sing Gender=Masc",
    "imp": "Mood=Imp Number=Sing Gender=Masc",
    "cs": "Definite=Cons Number=Sing",
    "pl": "Definite=Ind Number=Plur",
    "pcs": "Definite=Cons Number=Plur",
    "fem": "Definite=Ind Number=Sing Gender=Fem",
}

Parts = dict[str, set[str]]


@dataclass(frozen=True)
class Row:
    """A lexicon line without its band and gloss."""

    lemma: str
    root: str
    pattern: str
    pos: str
    items: tuple[str, ...] = ()

    def plus(self, *items: str) -> "Row":
        """The line with more class items."""
        merged = dict.fromkeys(word for item in (*self.items, *items) for word in item.split())
        return Row(self.lemma, self.root, self.pattern, self.pos, tuple(merged))

    def text(self, gloss: str) -> str:
        """The line as a lexicon has it."""
        return "\t".join([self.lemma, self.root, self.pattern, self.pos, " ".join(self.items) or "-", "", gloss])


@dataclass
class Grammar:
    """The language, as the program builds it."""

    semorph: str
    folder: Path

    def inflect(self, rows: list[Row], *selection: str) -> tuple[list[list[str]], dict[Row, str]]:
        """Each form as its line, its two spellings and its features; and what is wrong with the rows that do not load."""
        if not rows:
            return [], {}
        with tempfile.TemporaryDirectory() as directory:
            path = Path(directory) / "candidates.tsv"
            path.write_text(HEADER + "".join(row.text("x") + "\n" for row in rows), "utf-8")
            command = [self.semorph, "inflect", "--language", str(self.folder), str(path), "--fields", "vocalized,word,features"]
            try:
                done = subprocess.run([*command, *selection], capture_output=True, text=True, check=False)
            except OSError as error:
                sys.exit(f"cannot run {self.semorph}: {error.strerror}; give its path with --semorph")
        found = re.findall(r"candidates\.tsv:(\d+):(?:\d+:)? *(.*)", done.stderr)
        if done.returncode and not found:
            sys.exit(f"{self.semorph} failed: {done.stderr.strip()}")
        return [line.split("\t") for line in done.stdout.splitlines()], {rows[int(n) - FIRST_LINE]: why for n, why in found}

    def faults(self, rows: Iterable[Row]) -> dict[Row, str]:
        """What is wrong with the rows that do not load."""
        return self.inflect(list(dict.fromkeys(rows)), "--pos", "X")[1]

    def full_spellings(self, rows: Iterable[Row]) -> dict[Row, str]:
        """The one form of each line that does not inflect, in full spelling."""
        listed = list(dict.fromkeys(rows))
        return {listed[int(number) - FIRST_LINE]: word for number, _, word, _ in self.inflect(listed)[0]}

    def parts(self, rows: Iterable[Row], with_my: Iterable[Row] = ()) -> dict[Row, Parts]:
        """The principal parts of the rows that load. Those in `with_my` have the form with "my" too."""
        listed, possessed = list(dict.fromkeys(rows)), list(dict.fromkeys(with_my))
        forms, faults = self.inflect(listed)
        parts: dict[Row, Parts] = {row: {} for row in listed if row not in faults}
        names: dict[str, list[str]] = {}
        for number, word, _, features in forms:
            if features not in names:
                names[features] = [name for name, cell in CELLS.items() if set(cell.split()) <= set(features.split("|"))]
            for name in names[features]:
                parts[listed[int(number) - FIRST_LINE]].setdefault(name, set()).add(comparable(word))
        for number, word, _, features in self.inflect(possessed, "--suffix", "Person=1,Number=Sing")[0]:
            row = possessed[int(number) - FIRST_LINE]
            if "Number=Sing" in features or "plural-only" in row.items:
                parts[row].setdefault("my", set()).add(comparable(word))
        return parts
