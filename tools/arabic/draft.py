"""Reads the lines of a draft, whose format fit_ar.py describes."""

import re
from dataclasses import dataclass, field

from .script import AT, DAMMA, FATHA, SHADDA, SUKUN, UN, DraftError, bare, nfc, read_root, tidy, tidy_nominal

KINDS = {"V": "VERB", "N": "NOUN", "A": "ADJ", "D": "ADV", "P": "PROPN"}
FORMS = re.compile("I{1,3}|IV|VI{0,3}|IX|XI{0,3}|QI{1,3}|QIV")
TRANSITIVITY = {"i": "intr", "p": "prep"}
# Diptote plurals that have the shape of a triptote.
DIPTOTE_PLURALS = {"أَشْيَاء", "أُخَر", "أُوَل"}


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
        if item in TRANSITIVITY:
            entry.classes.append(TRANSITIVITY[item])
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
        # The grammar opens the stem of a noun like حَمْلَة, unless its middle radical is weak.
        stem = re.sub(f"^(.{FATHA}[^وي]){SUKUN}(.)$", f"\\1{FATHA}\\2", stem) if stem != entry.lemma else stem
        if ending and nfc(stem + (AT if ending == "at" else UN)).replace("أَا", "آ") == word:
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
        if item in ("m", "f", "mf", "dip", "inv", "tri", "al", "uniform"):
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
    elif re.search(f"\u064b({SHADDA}?ا)?$", lemma):
        entry.lemma = re.sub(f"\u064b({SHADDA}?)ا?$", r"\1", lemma)
        entry.classes.append("accusative")
    has_feminine = pos == "NOUN" and "fem" in fields and not lemma.endswith("ة")
    return [entry, feminine(entry)] if has_feminine else [entry]
