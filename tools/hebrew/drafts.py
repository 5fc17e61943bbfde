"""Reads draft lines."""

import re
from dataclasses import dataclass, field

from .script import DAGESH, FINAL, HOLAM, MARK, MEDIAL, SHIN_DOT, SHVA, SIN_DOT, bare, nfc

KINDS = {"V": "VERB", "N": "NOUN", "A": "ADJ", "D": "ADV", "P": "PROPN"}
BINYANIM = ("paal", "nifal", "piel", "pual", "hifil", "hufal", "hitpael")
SPELLINGS = ("yod", "no-yod", "seldom-yod", "mostly-yod", "no-vav", "mostly-vav", "defective", "prefixed")


class DraftError(Exception):
    """A draft line that is malformed or that the grammar cannot give."""


@dataclass
class Entry:
    """A draft line. `parts` are its principal parts but for the lemma and the plurals."""

    source: str
    pos: str
    lemma: str
    gloss: str
    root: str = "-"
    binyan: str = ""
    classes: list[str] = field(default_factory=list)
    plurals: list[str] = field(default_factory=list)
    parts: dict[str, str] = field(default_factory=dict)


def tidy(word: str) -> str:
    """The word with the marks that the grammar writes, where drafts vary."""
    word = nfc(word.replace("\u05ba", HOLAM).replace("\u05bd", "").replace("'", "׳").replace('"', "״"))
    word = nfc(re.sub(f"([׳״])({MARK}+)", r"\2\1", word))
    if not re.fullmatch(f"(?:[א-ת]{MARK}*[׳״]?)+", word):
        raise DraftError(f"{word} is not one Hebrew word")
    word = nfc(re.sub(f"ש(?!{MARK}*[{SHIN_DOT}{SIN_DOT}])(?={MARK})", "ש" + SHIN_DOT, word))
    return word + SHVA if word != bare(word) and word.endswith("ך") else word


def read_root(text: str, lemma: str) -> str:
    """A root as the lexicon writes it: with the lemma's sin dots, and the mappiq of a consonantal last he."""
    if text == "-":
        return text
    letters = bare(text).replace("'", "").replace("׳", "").translate(MEDIAL)
    if not re.fullmatch("[א-ת]{2,6}", letters):
        raise DraftError(f"{text} is not a root")
    letters = letters[:-1] + letters[-1].translate(FINAL)
    if SIN_DOT in lemma:
        letters = letters.replace("ש", "ש" + SIN_DOT)
    return letters + DAGESH * text.endswith("ה" + DAGESH)


def read_items(entry: Entry, items: list[str], flags: dict[str, str], parts: tuple[str, ...]) -> None:
    """Read the optional items: flags, which become classes, and named parts."""
    for item in items:
        name, _, word = item.partition("=")
        if item in flags or item in SPELLINGS:
            entry.classes.append(flags.get(item, item))
        elif name == "def" and word and entry.pos == "NOUN":
            entry.classes.append(f"def:{tidy(word)}")
        elif name in parts and word:
            entry.parts[name] = tidy(word.split(",")[0])
        else:
            raise DraftError(f"unknown item {item}")


def read_verb(entry: Entry, fields: list[str]) -> None:
    """Read BINYAN and what follows it."""
    if not fields or fields[0] not in BINYANIM:
        raise DraftError("a verb needs its binyan")
    entry.binyan, *rest = fields
    if entry.binyan == "hitpael":
        entry.lemma = re.sub("^נ", "ה", entry.lemma)
    if entry.root == "-":
        # A borrowed verb's root is its consonants.
        stem = re.sub("^הת" if entry.binyan == "hitpael" else "^$", "", bare(entry.lemma))
        entry.root = read_root(stem, entry.lemma)
    for item in (item for item in rest if item[0] >= "א"):
        entry.parts["inf" if item[0] == "ל" else "fut"] = tidy(item.split(",")[0])
    read_items(entry, [item for item in rest if item[0] < "א" and item != "-"], {"pp": "pp"}, ("pres", "imp"))


def read_noun(entry: Entry, fields: list[str]) -> None:
    """Read GENDER and what follows it."""
    if len(fields) < 2 or fields[0] not in ("m", "f", "mf"):
        raise DraftError("a noun needs its gender and plural")
    entry.classes.append(fields[0])
    if fields[1] == "pl":
        entry.classes.append("plural-only")
    elif fields[1] != "-":
        entry.plurals = [tidy(word) for word in fields[1].split(",")]
    read_items(entry, fields[2:], {"du": "dual"}, ("my", "cs", "pcs"))
    # מֶמְשָׁלָה has מֶמְשֶׁלֶת, and so מֶמְשַׁלְתִּי.
    segolate = re.fullmatch("(.*)[\u05b6\u05b7]([^א-ת]*[א-ת])[\u05b6\u05b7]([^א-ת]*)ת", entry.parts.get("cs", ""))
    if segolate and entry.lemma.endswith("ה"):
        entry.parts.setdefault("my", nfc(f"{segolate[1]}\u05b7{segolate[2]}{SHVA}{segolate[3]}תִּי"))


def read_line(source: str, line: str) -> Entry:
    """The lemma of a draft line."""
    head, _, gloss = line.partition(";")
    fields = head.split()
    if len(fields) < 3 or fields[0] not in KINDS or not gloss.strip():
        raise DraftError("expected a kind, a lemma, its fields, `;` and a gloss")
    entry = Entry(source, KINDS[fields[0]], tidy(fields[1]), " ".join(gloss.replace('"', "'").split()))
    if entry.pos == "PROPN":
        read_items(entry, [item for item in fields[2:] if item != "-"], {"m": "m", "f": "f", "mf": "mf"}, ())
        return entry
    entry.root, rest = read_root(fields[2], entry.lemma), fields[3:]
    if entry.pos == "VERB":
        read_verb(entry, rest)
    elif entry.pos == "NOUN":
        read_noun(entry, rest)
    else:
        if entry.pos == "ADJ" and rest and rest[0][0] >= "א":
            entry.parts["fem"] = tidy(rest.pop(0).split(",")[0])
        read_items(entry, [item for item in rest if item != "-"], {"inv": "no-suffix"}, ())
    return entry
