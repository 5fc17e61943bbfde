#!/usr/bin/env python3
"""Turn the principal parts of Arabic words into lexicon lines.

    fit_ar.py DRAFT... [--semorph PATH] [--language DIR]

For each draft line this finds the pattern and class with which the grammar gives
exactly those parts, and adds the line to the language's words/*.tsv. Lemmas that
are there already stay as they are. Lines that fit nothing are printed.

A draft has one lemma a line: fields split by spaces, then `;` and a gloss. Words
have all their vowel marks, and nominals no case ending. A root is bare letters,
with hamza as ء, or `-` for a loan.

    V LEMMA ROOT FORM [VOWELS] [i] [vn=A,B]
        FORM is I to XIII, or QI to QIV. Form I needs its imperfect's vowel (`u`, or
        `u,i`) and its verbal nouns. `i` is intransitive.
    N LEMMA ROOT GENDER PLURALS [fem] [dip] [inv]
        GENDER is m, f or mf. PLURALS, split by commas, are `un`, `at` or whole words;
        `-` is none, and `pl` a lemma that is plural itself. `fem` adds the feminine
        noun in ة; `dip` is a diptote; `inv` takes no endings.
    A LEMMA ROOT [PLURALS] [f=FEMININE] [dip] [inv]
    D LEMMA ROOT
        An adverb, with its ending.
    P LEMMA GENDER [ROOT] [al] [tri] [dip]
        A name, without its article. GENDER may be `-`. `al` takes the article, and
        `tri` and `dip` decline.
"""

import argparse
import functools
import re
import subprocess
import sys
import tempfile
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
HEADER = "semorph-lexicon\t1\tar\n# lemma\troot\tpattern\tpos\tclass\tband\tgloss\n"
KINDS = {"V": "VERB", "N": "NOUN", "A": "ADJ", "D": "ADV", "P": "PROPN"}
FILES = {
    "VERB": "verbs",
    "NOUN": "nouns",
    "ADJ": "adjectives",
    "ADV": "adverbs",
    "PROPN": "names",
}
FORMS = re.compile("I{1,3}|IV|VI{0,3}|IX|XI{0,3}|QI{1,3}|QIV")
MARK = "[\u064b-\u0652]"
FATHA, DAMMA, KASRA, SHADDA, SUKUN = "\u064e\u064f\u0650\u0651\u0652"
AT, UN = FATHA + "ات", DAMMA + "ون"
ENDINGS = ["", "َة", "ِيّ", "ِيَّة", "َان", "َانَة", "َانِيّ", "َانِيَّة", "َى", "َاء", AT]
ENDINGS += ["َوِيّ", "َوِيَّة", "َاوِيّ", "َائِيّ", "َاتِيّ"]
HAMZAS = str.maketrans("أإآؤئ", "ءءءءء")
# Diptote plurals that have the shape of a triptote.
DIPTOTE_PLURALS = {"أَشْيَاء", "أُخَر", "أُوَل"}


class DraftError(Exception):
    """A draft line that is malformed or that the grammar cannot give."""


@dataclass
class Entry:
    """A draft line. `parts` are its other principal parts, by lexicon field."""

    source: str
    pos: str
    lemma: str
    gloss: str
    root: str = "-"
    form: str = ""
    classes: list[str] = field(default_factory=list)
    parts: dict[str, list[str]] = field(default_factory=dict)

    def add(self, name: str, word: str) -> None:
        """Record a principal part, once."""
        if word not in self.parts.setdefault(name, []):
            self.parts[name].append(word)


def nfc(text: str) -> str:
    """The form in which words are compared."""
    return unicodedata.normalize("NFC", text)


def bare(word: str) -> str:
    """The letters alone."""
    return re.sub(MARK, "", word)


def tidy(word: str) -> str:
    """The word with the marks that the grammar writes, where drafts vary."""
    word = nfc(word.replace("\u0670", "").replace("ٱ", "ا").replace("ـ", ""))
    if not re.fullmatch(f"(?:[ء-غف-ي]{MARK}*)+", word):
        raise DraftError(f"{word} is not an Arabic word")
    if word == bare(word):
        return word
    word = word.replace("اً", "ًا").replace("ىً", "ًى")
    word = re.sub(f"({KASRA}{SHADDA}?ي|{DAMMA}{SHADDA}?و|ا){SUKUN}", r"\1", word)
    letters = re.findall(f".{MARK}*", word)
    for i, letter in enumerate(letters[:-1]):
        before, after = letters[i - 1] if i else "", letters[i + 1]
        long = letter == "و" and DAMMA in before or letter == "ي" and KASRA in before
        if letter[1:] not in ("", SHADDA) or letter[0] in "اآى" or long:
            continue
        if after[0] in "اىة":
            letters[i] += FATHA
        elif letter[0] == "إ":
            letters[i] += KASRA
        elif len(letter) == 1 and after not in ("و", "ي") and SHADDA not in after:
            letters[i] += SUKUN
    return nfc("".join(letters))


def tidy_nominal(word: str) -> str:
    """As `tidy`, and without a case ending."""
    word = tidy(word).replace("ًى", FATHA + "ى")
    word = re.sub(f"\u064d({SHADDA}?)$", KASRA + r"\1ي", word)
    return re.sub(f"[{FATHA}{DAMMA}\u064c{SUKUN}]({SHADDA}?)$", r"\1", word)


def read_root(text: str) -> str:
    """A root as the lexicon writes it."""
    root = bare(text).translate(HAMZAS).replace("ى", "ي")
    if not re.fullmatch("-|[ءبت-غف-ي]{2,6}", root):
        raise DraftError(f"{text} is not a root")
    return root


def read_verb(entry: Entry, fields: list[str]) -> None:
    """Read FORM and what follows it."""
    if not fields or not FORMS.fullmatch(fields[0]):
        raise DraftError("the verb has no form")
    entry.form, *rest = fields
    if entry.form == "I":
        if not rest or not re.fullmatch("[aiu](,[aiu])?", rest[0]):
            raise DraftError("form I needs the imperfect's vowel")
        entry.classes.append("".join(sorted(set(rest.pop(0).split(",")))))
    for item in rest:
        if item == "i":
            entry.classes.append("intr")
        elif item.startswith("vn="):
            for word in map(tidy_nominal, item[3:].split(",")):
                entry.add("vnf" if word.endswith("ة") else "vn", word)
        else:
            raise DraftError(f"unknown item {item}")


def read_plural(entry: Entry, word: str) -> None:
    """File a plural under the class or field that gives it."""
    if word in ("un", "at"):
        entry.classes += [word] if entry.pos == "NOUN" else []
    elif word == "pl":
        entry.classes.append("plural")
        if ending := sound_ending(entry.lemma, entry.root):
            entry.classes.append(ending)
    elif word != "-":
        word = tidy_nominal(word)
        ending = sound_ending(word, entry.root)
        stem = re.sub(f"{FATHA}({SHADDA}?)ة$", r"\1", entry.lemma)
        if ending and nfc(stem + (AT if ending == "at" else UN)) == word:
            read_plural(entry, ending)
        elif ending:
            entry.add(ending + "stem", word)
        else:
            entry.add("dpl" if word in DIPTOTE_PLURALS else "pl", word)


def sound_ending(word: str, root: str) -> str:
    """`at` or `un` if the word ends so, and that is not its last radical."""
    letters = bare(word)
    if letters.endswith("ات") and not (root[-1] == "ت" and len(letters) <= 5):
        return "at"
    return "un" if letters.endswith("ون") and root[-1] != "ن" else ""


def read_nominal(entry: Entry, fields: list[str]) -> None:
    """Read the genders, plurals and flags of a noun, adjective or name."""
    for item in fields:
        if item in ("m", "f", "mf", "dip", "inv", "tri", "al"):
            entry.classes.append(item)
        elif item.startswith("f="):
            for word in map(tidy_nominal, item[2:].split(",")):
                if not word.endswith("ة"):
                    entry.add("fem", word)
                if re.fullmatch(f".{DAMMA}.*[ىا]", word):
                    entry.classes.append("un")  # An elative, not a colour.
        elif entry.pos == "PROPN":
            entry.root = entry.root if item == "-" else read_root(item)
        elif item != "fem":
            for word in item.split(","):
                read_plural(entry, word)


def feminine(entry: Entry) -> Entry:
    """The noun for a woman, beside that for a man."""
    stem = entry.lemma
    lemma = stem[:-1] + "اة" if stem.endswith("ى") else nfc(stem + FATHA + "ة")
    gloss = entry.gloss + " (f.)"
    return Entry(entry.source, "NOUN", lemma, gloss, entry.root, "", ["f", "at"])


def read_line(source: str, line: str) -> list[Entry]:
    """The one or two lemmas of a draft line."""
    head, _, gloss = line.partition(";")
    fields = head.split()
    if len(fields) < 3 or fields[0] not in KINDS or not gloss.strip():
        raise DraftError("expected a kind, a lemma, its fields, `;` and a gloss")
    pos = KINDS[fields[0]]
    lemma = tidy(fields[1]) if pos in ("VERB", "ADV") else tidy_nominal(fields[1])
    entry = Entry(source, pos, lemma, " ".join(gloss.replace('"', "'").split()))
    if pos == "PROPN":
        read_nominal(entry, fields[2:])
        return [entry]
    entry.root = read_root(fields[2])
    if pos == "VERB":
        read_verb(entry, fields[3:])
    elif pos != "ADV":
        read_nominal(entry, fields[3:])
    has_feminine = pos == "NOUN" and "fem" in fields and not lemma.endswith("ة")
    return [entry, feminine(entry)] if has_feminine else [entry]


def skeleton(word: str) -> str:
    """The letters that no rule changes."""
    letters = re.sub("[اويىءتطدذ]", "", bare(word).translate(HAMZAS))
    return re.sub(r"(.)\1+", r"\1", letters)


def splice(pattern: str, root: str) -> str:
    """The pattern with the radicals in its slots, and no rule applied."""
    if len(root) == 3:
        return pattern.translate(str.maketrans("فعل", root))
    radicals = iter(root)
    return re.sub("[فعل]", lambda _: next(radicals), pattern)


@functools.cache
def known_patterns(radicals: int, last: str) -> list[str]:
    """The usual patterns for so many radicals and a word with this last letter."""
    text = re.sub("#.*", "", (HERE / "patterns_ar.txt").read_text(encoding="utf-8"))
    bases = [b for b in text.split() if (4 if b.count("ل") > 1 else 3) == radicals]
    bases += ["اِفْعِلَال"] if radicals == 3 else []
    last = last.replace("ا", "ى")
    endings = [e for e in ENDINGS if bare(e)[-1:] in ("", last)]
    return [nfc(base + ending) for ending in endings for base in bases]


def aligned_patterns(word: str, root: str) -> Iterator[str]:
    """The word with slots for the radicals that it shows. A weak one may be lost."""
    slots = "فع" + "ل" * (len(root) - 2)

    def walk(start: int, index: int) -> Iterator[str]:
        if index == len(root):
            yield word[start:]
            return
        for at in range(start, len(word)):
            if word[at].translate(HAMZAS) == root[index] and word[at] != "آ":
                for rest in walk(at + 1, index + 1):
                    yield word[start:at] + slots[index] + rest
        if len(root) == 3 and (root[index] in "ويء" or root[1:] == root[index] * 2):
            yield from walk(start, index + 1)

    return walk(0, 0)


@functools.cache
def candidates(word: str, root: str) -> list[str]:
    """Patterns that may give the word, the best first."""
    if root == "-":
        return []
    known = known_patterns(len(root), bare(word)[-1])
    aligned = list(aligned_patterns(word, root))[:4]
    sound = not set(root) & set("ويء") and root[-1] != root[-2]
    if sound and (exact := [p for p in aligned if p in known]):
        return exact
    wanted = skeleton(word)
    likely = [p for p in known if skeleton(splice(p, root)) == wanted]
    return list(dict.fromkeys(likely + aligned))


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
        patterns = ["Ii", "I"] if hidden and "a" in entry.classes else ["I", "Ii"]
        patterns.append("Iu")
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
    for word in words:
        for pattern in candidates(word, entry.root):
            for stem_class in stem_classes(entry.root):
                yield probe(word, entry.root, pattern, stem_class)


def field_items(entry: Entry, stem_class: str, good: set[str]) -> list[str]:
    """The fields: patterns where the grammar has them, and otherwise whole stems."""
    items = []
    for name, words in entry.parts.items():
        values: dict[str, list[str]] = {"=": [], ":": []}
        for word in words:
            fits = [
                pattern
                for pattern in candidates(word, entry.root)
                if probe(word, entry.root, pattern, stem_class) in good
            ]
            value = fits[0] if fits else word
            if name in ("atstem", "unstem"):
                ending = f"(?:{FATHA}({SHADDA}?)ات|{DAMMA}({SHADDA}?)ون)$"
                value = re.sub(ending, r"\1\2", value.replace("آت", "أَات"))
            values["=" if fits else ":"].append(value)
        items += [name + sign + ",".join(v) for sign, v in values.items() if v]
    return items


def choose(entry: Entry, good: set[str]) -> str:
    """The best line for the entry, given the probes that loaded."""
    if entry.pos == "VERB":
        items = field_items(entry, "", good)
        for plain, full in zip(verb_rows(entry, []), verb_rows(entry, items)):
            if plain in good:
                return full
        raise DraftError(f"form {entry.form} of {entry.root} is not {entry.lemma}")
    fits = (
        (pattern, stem_class)
        for pattern in (
            [] if entry.pos == "ADV" else candidates(entry.lemma, entry.root)
        )
        for stem_class in stem_classes(entry.root)
        if probe(entry.lemma, entry.root, pattern, stem_class) in good
    )
    pattern, stem_class = next(fits, ("-", ""))
    items = [*entry.classes, stem_class, *field_items(entry, stem_class, good)]
    return row(entry.lemma, entry.root, pattern, entry.pos, items)


@dataclass
class Grammar:
    """The language, as the program builds it."""

    semorph: str
    folder: Path

    def load(self, rows: Iterable[str]) -> tuple[set[str], dict[str, str]]:
        """The rows that load, and what is wrong with each of the others."""
        listed = list(dict.fromkeys(rows))
        with tempfile.TemporaryDirectory() as directory:
            path = Path(directory) / "candidates.tsv"
            path.write_text(HEADER + "".join(r + "x\n" for r in listed), "utf-8")
            command = [
                self.semorph,
                "inflect",
                "--language",
                str(self.folder),
                str(path),
            ]
            # Only the faults matter, so ask for forms that nothing has.
            command += ["--features", "Aspect=Perf,Mood=Imp"]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
        first = HEADER.count("\n") + 1
        found = re.findall(r"candidates\.tsv:(\d+):(?:\d+:)? *(.*)", done.stderr)
        if done.returncode and not found:
            sys.exit(f"{self.semorph} failed: {done.stderr.strip()}")
        faults = {listed[int(line) - first]: reason for line, reason in found}
        return set(listed) - set(faults), faults


def lines_of(path: Path) -> list[str]:
    """A lexicon file's entries, without its header and comments."""
    lines = path.read_text(encoding="utf-8").splitlines()[1:] if path.exists() else []
    return [line for line in lines if line.strip() and not line.startswith("#")]


def new_entries(entries: list[Entry], words: Path) -> list[Entry]:
    """The entries that the lexicon lacks, with the parts of repeated ones pooled."""
    roots: dict[tuple[str, str], set[str]] = {}
    for path in words.glob("*.tsv"):
        for line in lines_of(path):
            lemma, root, _, pos = line.split("\t")[:4]
            pos = {"AUX": "VERB", "NUM": "NOUN"}.get(pos, pos)
            roots.setdefault((nfc(lemma), pos if pos in FILES else "ADV"), set()).add(
                root
            )
    new: dict[tuple[str, str, str], Entry] = {}
    for entry in sorted(
        entries, key=lambda e: (e.gloss.endswith("(f.)"), e.root == "-")
    ):
        seen = roots.setdefault((entry.lemma, entry.pos), set())
        if first := new.get((entry.lemma, entry.pos, entry.root)):
            pool(first, entry)
        elif not seen or not ({entry.root, "-"} & seen or entry.root == "-"):
            seen.add(entry.root)
            new[entry.lemma, entry.pos, entry.root] = entry
    return list(new.values())


def pool(first: Entry, other: Entry) -> None:
    """Give a lemma the plurals, verbal nouns and objects that a repeat of it has."""
    if "plural" in first.classes + other.classes:
        return
    for name, words in other.parts.items():
        for word in words:
            first.add(name, word)
    first.classes += [item for item in other.classes if item in ("un", "at")]
    if "intr" in first.classes and "intr" not in other.classes:
        first.classes.remove("intr")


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

    lines = [line + "\n" for group in sorted(groups, key=order) for line in group]
    path.write_text(HEADER + "".join(lines), encoding="utf-8")


def main() -> int:
    """Fit the drafts, and report what did not fit."""
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("drafts", nargs="+", type=Path)
    parser.add_argument("--semorph", default="semorph")
    parser.add_argument("--language", type=Path, default=HERE.parent / "lexicons/ar")
    args = parser.parse_args()
    grammar, words = Grammar(args.semorph, args.language), args.language / "words"

    entries: list[Entry] = []
    failures: list[str] = []
    for path in args.drafts:
        for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
            source = f"{path}:{number}: {line.strip()}"
            try:
                if line.strip() and not line.startswith("#"):
                    entries += read_line(source, line)
            except DraftError as error:
                failures.append(f"{source}\t{error}")

    entries = new_entries(entries, words)
    good, _ = grammar.load(line for entry in entries for line in probes(entry))
    chosen: dict[str, Entry] = {}
    for entry in entries:
        try:
            chosen[choose(entry, good)] = entry
        except DraftError as error:
            failures.append(f"{entry.source}\t{error}")
    good, faults = grammar.load(chosen)
    failures += [f"{chosen[line].source}\t{why}" for line, why in faults.items()]

    for pos, name in FILES.items():
        added = [r + e.gloss for r, e in chosen.items() if r in good and e.pos == pos]
        if added:
            merge(words / f"{name}.tsv", added)
    print(*failures, f"{len(good)} lemmas added, {len(failures)} not fitted", sep="\n")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
