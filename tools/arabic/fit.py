"""Finds the lexicon line with which the grammar gives an entry's principal parts."""

import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from .draft import Entry
from .patterns import candidates
from .script import DAMMA, FATHA, SHADDA, DraftError, tidy_nominal
from .words import HEADER

# The rows that load, each with the forms that were asked for.
Forms = dict[str, set[str]]
SOUND_ENDING = f"(?:{FATHA}({SHADDA}?)ات|{DAMMA}({SHADDA}?)ون)$"


def stem_classes(root: str) -> list[str]:
    """No class, and `firm` too where it could make a difference."""
    changes = len(root) == 3 and (root[1] in "وي" or root[1] == root[2])
    return ["", "firm"] if changes else [""]


def row(lemma: str, root: str, pattern: str, pos: str, items: Iterable[str]) -> str:
    """A lexicon line up to its gloss."""
    classes = " ".join(dict.fromkeys(item for item in items if item)) or "-"
    return f"{lemma}\t{root}\t{pattern}\t{pos}\t{classes}\t\t"


def probe(word: str, root: str, pattern: str, stem_class: str) -> str:
    """A line that loads only if the root and pattern give the word."""
    return row(word, root, pattern, "PROPN", [stem_class])


def verb_rows(entry: Entry, items: list[str]) -> list[str]:
    """The lines that may give a verb's lemma, the best first."""
    patterns = [entry.form]
    if entry.form == "I":
        # خَافَ and ظَلَّ hide their second vowel, but an imperfect in a shows it.
        hidden = len(stem_classes(entry.root)) > 1 and entry.root[2] not in "وي"
        patterns = ["Iai", "I"] if hidden and "a" in entry.classes else ["I", "Iai"]
        patterns.append("Iau")
    return [
        row(entry.lemma, entry.root, pattern, "VERB", [*entry.classes, firm, *items])
        for firm in stem_classes(entry.root)
        for pattern in patterns
    ]


def probes(entry: Entry) -> Iterator[str]:
    """Every line whose fate `choose` may ask about."""
    words = [word for words in entry.parts.values() for word in words]
    if entry.pos == "VERB":
        yield from verb_rows(entry, [])
    elif entry.pos != "ADV":
        words.append(entry.lemma)
        yield from (probe(entry.lemma, entry.root, "-", stem_class) for stem_class in stem_classes(entry.root))
    for word in words:
        for pattern in candidates(word, entry.root):
            for stem_class in stem_classes(entry.root):
                yield probe(word, entry.root, pattern, stem_class)


def field_items(entry: Entry, stem_class: str, good: Forms) -> list[str]:
    """The fields: patterns where the grammar has them, and otherwise whole stems."""
    items = []
    for name, words in entry.parts.items():
        values: dict[str, list[str]] = {"=": [], ":": []}
        for word in words:
            fits = [pattern for pattern in candidates(word, entry.root) if probe(word, entry.root, pattern, stem_class) in good]
            if name in ("atstem", "unstem"):
                # Before the ending, the rules would change a weak last radical.
                fits = [pattern for pattern in fits if re.search(SOUND_ENDING, pattern) and entry.root[-1] not in "وي"]
                value = re.sub(SOUND_ENDING, r"\1\2", [*fits, word.replace("آت", "أَات")][0])
            else:
                value = [*fits, word][0]
            values["=" if fits else ":"].append(value)
        items += [name + sign + ",".join(v) for sign, v in values.items() if v]
    return items


def choose(entry: Entry, good: Forms) -> str:
    """The best line for the entry, given the probes that loaded."""
    if entry.pos == "VERB":
        for index, plain in enumerate(verb_rows(entry, [])):
            if plain in good:
                # The verbal nouns that a rule derives need no field.
                parts = {name: [word for word in words if word not in good[plain]] for name, words in entry.parts.items()}
                return verb_rows(entry, field_items(replace(entry, parts=parts), "", good))[index]
        raise DraftError(f"form {entry.form} of {entry.root} is not {entry.lemma}")
    pattern, classes = "-", [""]
    for candidate in [] if entry.pos == "ADV" else [*candidates(entry.lemma, entry.root), "-"]:
        if fits := [c for c in stem_classes(entry.root) if probe(entry.lemma, entry.root, candidate, c) in good]:
            pattern, classes = candidate, fits
            break
    # Where the lemma allows either class, its plurals decide: طَوِيل is firm for the sake of طِوَال.
    stem_class = min(classes, key=lambda c: sum(":" in item for item in field_items(entry, c, good)))
    items = [*entry.classes, stem_class, *field_items(entry, stem_class, good)]
    return row(entry.lemma, entry.root, pattern, entry.pos, items)


@dataclass
class Grammar:
    """The language, as the program builds it."""

    semorph: str
    folder: Path

    def inflect(self, rows: Iterable[str], features: str) -> tuple[Forms, dict[str, str]]:
        """The forms with these features of each row that loads, and what is wrong with each of the others."""
        listed = list(dict.fromkeys(rows))
        with tempfile.TemporaryDirectory() as directory:
            path = Path(directory) / "candidates.tsv"
            path.write_text(HEADER + "".join(r + "x\n" for r in listed), "utf-8")
            command = [self.semorph, "inflect", "--language", str(self.folder), str(path)]
            command += ["--features", features, "--fields", "vocalized"]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
        first = HEADER.count("\n") + 1
        found = re.findall(r"candidates\.tsv:(\d+):(?:\d+:)? *(.*)", done.stderr)
        if done.returncode and not found:
            sys.exit(f"{self.semorph} failed: {done.stderr.strip()}")
        faults = {listed[int(line) - first]: reason for line, reason in found}
        forms = defaultdict(set)
        for line, form in (text.split("\t") for text in done.stdout.splitlines()):
            forms[listed[int(line) - first]].add(tidy_nominal(form))
        return {r: forms[r] for r in listed if r not in faults}, faults


def fit(entries: list[Entry], grammar: Grammar) -> tuple[list[tuple[Entry, str]], list[str]]:
    """Each entry that fits with its line, and a message for each of the others."""
    good, _ = grammar.inflect((line for entry in entries for line in probes(entry)), "VerbForm=Vnoun,Definite=Ind,Case=Nom")
    chosen, lines, failures = [], [], []
    for entry in entries:
        try:
            chosen.append((entry, choose(entry, good)))
        except DraftError as error:
            failures.append(f"{entry.source}\t{error}")
    forms, faults = grammar.inflect((line for _, line in chosen), "Definite=Ind,Case=Nom")
    # A verbal noun is given only once: by its own line, or else by the first verb that has it.
    families: Forms = defaultdict(set)
    for entry, line in chosen:
        families[entry.root] |= forms.get(line, set())
    for entry, line in chosen:
        given = families[entry.root] if entry.pos == "VERB" else forms.get(line, set())
        missing = [word for words in entry.parts.values() for word in words if word not in given]
        if line in faults:
            failures.append(f"{entry.source}\t{faults[line]}")
        elif missing:
            failures.append(f"{entry.source}\tthe grammar does not give {' '.join(missing)}")
        else:
            lines.append((entry, line + entry.gloss))
    return lines, failures
