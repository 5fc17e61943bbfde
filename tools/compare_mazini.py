#!/usr/bin/env python3
"""Compare the conjugation of every Arabic verb with that of `mazini` (PyPI).

    compare_mazini.py [--semorph PATH] [--language DIR] [--differences]

A cell is one verb's form for one aspect, mood, voice and person. It is compared when
both have it, and agrees when every form of ours is one of mazini's. Exits with 1 if
fewer than 99.5% agree. docs/arabic.md explains the differences that remain.
"""

import argparse
import re
import subprocess
import sys
import unicodedata
from collections import Counter, defaultdict
from pathlib import Path

import mazini

REQUIRED = 99.5
FORMS = {"QI": "Iq", "QII": "IIq", "QIII": "IIIq", "QIV": "IVq"}
PERFECT_VOWELS = {"I": "a", "Iai": "i", "Iau": "u"}
MOODS = {"": "past", "Ind": "ind", "Sub": "sub", "Jus": "juss", "Imp": "imp"}

Paradigm = dict[str, set[str]]


def comparable(form: str) -> str:
    """The form without sukun, which printers place differently."""
    return unicodedata.normalize("NFC", form.replace("\u0652", ""))


def slot(features: str) -> str | None:
    """Mazini's name for a cell, if it has such a cell."""
    values = dict(pair.split("=") for pair in features.split("|"))
    mood = MOODS.get(values.get("Mood", ""))
    if mood is None:
        return None
    voice = "_pass" if values["Voice"] == "Pass" else ""
    person = values["Person"] + values.get("Gender", "")[:1] + values["Number"][0]
    return f"{mood}{voice}_{person.lower()}"


def ours(semorph: str, language: Path, path: Path) -> dict[int, Paradigm]:
    """The paradigm of each verb in a lexicon file, by line number."""
    command = [semorph, "inflect", "--language", str(language), str(path)]
    output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True)
    paradigms: dict[int, Paradigm] = defaultdict(lambda: defaultdict(set))
    for row in output.stdout.splitlines():
        line, _, vocalized, _, features = row.split("\t")
        if "Voice=" in features and "VerbForm" not in features and (name := slot(features)):
            paradigms[int(line)][name].add(comparable(vocalized))
    return paradigms


def theirs(root: str, pattern: str, classes: list[str]) -> Paradigm:
    """Mazini's paradigm for a lexicon line."""
    if pattern in PERFECT_VOWELS:
        vowels = next(item for item in classes if re.fullmatch("[aiu]+", item))
        codes = [f"I/{PERFECT_VOWELS[pattern]}~{vowel}" for vowel in vowels]
    else:
        codes = [FORMS.get(pattern, pattern)]
    reduced = pattern == "VIII" and (root == "ءخذ" or root[0] == "ذ")
    paradigm: Paradigm = defaultdict(set)
    for code in codes:
        verb = mazini.conjugate(root, code, passive=True, reduced=reduced)
        for name, forms in verb.slots.items():
            paradigm[name] |= {comparable(form.form) for form in forms}
    return paradigm


def main() -> int:
    """Print the share of cells that agree."""
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    default = Path(__file__).resolve().parent.parent / "lexicons/ar"
    parser.add_argument("--semorph", default="semorph")
    parser.add_argument("--language", type=Path, default=default)
    parser.add_argument("--differences", action="store_true", help="list them")
    args = parser.parse_args()

    count: Counter[str] = Counter()
    for path in sorted((args.language / "words").glob("*.tsv")):
        lines = path.read_text(encoding="utf-8").splitlines()
        if not any(re.search("\t(VERB|AUX)\t", line) for line in lines):
            continue
        for number, paradigm in ours(args.semorph, args.language, path).items():
            lemma, root, pattern, _, classes = lines[number - 1].split("\t")[:5]
            try:
                if "frozen" in classes.split():
                    raise ValueError("it has no frozen verbs")
                other = theirs(root, pattern, classes.split())
            except (mazini.MaziniError, ValueError) as error:
                count["refused"] += 1
                print(f"{lemma}: mazini cannot conjugate it: {error}", file=sys.stderr)
                continue
            count["verbs"] += 1
            for name in sorted(paradigm.keys() & other.keys()):
                count["cells"] += 1
                if paradigm[name] <= other[name]:
                    count["agree"] += 1
                elif args.differences:
                    forms = (" ".join(sorted(p[name])) for p in (paradigm, other))
                    print(lemma, root, pattern, name, *forms, sep="\t")
    share = 100 * count["agree"] / count["cells"]
    print(f"{share:.2f}% of {count['cells']} cells agree, in {count['verbs']} verbs; {count['refused']} verbs not compared")
    return 0 if share >= REQUIRED else 1


if __name__ == "__main__":
    sys.exit(main())
