"""Finds the pattern of a noun or adjective."""

import functools
import re
from collections.abc import Iterator
from pathlib import Path

from .drafts import Entry
from .grammar import Grammar, Row
from .script import DAGESH, GUTTURALS, HATAF_PATAH, MEDIAL, SHVA, VOWELS, bare, nfc, shape, sounds

MARKS = {sound: mark for mark, sound in VOWELS.items()}
ROOT_CLASSES = ("", "strong", "hataf", "assimilated")
WEAK = "אהוינ"


@functools.cache
def families() -> dict[str, str]:
    """For each shape of a pattern in patterns.txt, the pattern that heads its line."""
    lines = re.sub("#.*", "", Path(__file__).with_name("patterns.txt").read_text("utf-8")).splitlines()
    rows = [nfc(line).split() for line in lines]
    return {key(variant): row[0] for row in rows for variant in row if not variant.isascii()}


def key(pattern: str) -> str:
    """A pattern without the marks that depend on its radicals."""
    return re.sub("(^|0)פ:", r"\1פ", re.sub("[123]", "0", shape(pattern)))


def alignments(word: str, root: str) -> Iterator[dict[int, str]]:
    """Each way to find the radicals in the word, as the slot of each letter. A weak or repeated one may be lost."""
    radicals, letters = bare(root).translate(MEDIAL), [sound[0] for _, sound in sounds(word)]
    slots = "פע" + "ל" * (len(radicals) - 2)

    def walk(start: int, index: int) -> Iterator[dict[int, str]]:
        if index == len(radicals):
            # Reduplication: כְּלַבְלַב, רַעֲנָן.
            rest = [at for at in range(start, len(letters)) if letters[at] >= "א"]
            counts = [n for n in (2, 1) if len(radicals) == 3 and "".join(letters[at] for at in rest[:n]) == radicals[-n:]]
            repeats = [dict(zip(rest, slots[-count:], strict=False)) for count in counts]
            may_be_suffix = counts == [1] and radicals[-1] in "נתימ"
            yield from [{}, *repeats] if may_be_suffix else [*repeats, {}]
            return
        for at in range(start, len(letters)):
            if letters[at] == radicals[index]:
                for later in walk(at + 1, index + 1):
                    yield {at: slots[index], **later}
            if start and letters[at] > "א" and not (letters[at] == "י" and radicals[1] == "ו"):
                break
        if len(radicals) == 3 and (radicals[index] in WEAK or radicals[1:] == radicals[index] * 2):
            yield from walk(start, index + 1)

    return walk(0, 0)


def pattern_of(word: str, slots: dict[int, str]) -> str:
    """The word with slot letters for its radicals, or nothing if another letter would be read as a slot."""
    pattern, before, closed = "", "0", True
    for at, (text, sound) in enumerate(sounds(word)):
        if at not in slots:
            if sound[0] in "פעל":
                return ""
            pattern += text
        else:
            has_dagesh = slots[at] == "פ" if closed else ":" in sound and sound != "ה:"
            vowel = MARKS.get(sound[-1], "")
            if sound[-1] in "012" and slots[at] == "ע":
                # A hataf on this slot is how a pattern writes a vocal shva.
                vowel = HATAF_PATAH if sound[-1] != "0" or before[-1] in "AEOWUY" else SHVA
            elif sound[-1] == "2" or sound[-1] in "13" and at:
                vowel = SHVA
            pattern += slots[at] + DAGESH * has_dagesh + vowel
        before, closed = sound, sound[1:] == "0" and not closed
    return nfc(pattern)


def untangled(word: str, root: str) -> str:
    """A word of hitpael with its tav back before the first radical."""
    found = re.match("([המ]ִ)(ס|ש|ז|צ)(ְ[\u05c1\u05c2]?)[תדט](.)\u05bc?(.*)", word)
    # In מִסְתָּר the tav is a radical, and in הִסְתַּתְּרוּת only the second one is.
    if found and found[2] == root[0] and not found[4].isalpha() and bare(word)[2:4] != bare(root)[1:3].translate(MEDIAL):
        return nfc(f"{found[1]}תְ{found[2]}{found[3][1:]}{found[4]}{found[5]}")
    return word


def candidates(entry: Entry) -> list[Row]:
    """Lines that may give the lemma, the best first: a pattern that the rules adjust, one spelled out, a whole stem."""
    derived, spelled, unlisted = [], [], []
    word = untangled(entry.lemma, entry.root)
    can_weaken = entry.root[0] in GUTTURALS + "ני" or bare(word)[1:2] == "ת"
    for slots in list(alignments(word, entry.root))[:6] if entry.root != "-" and entry.pos != "ADV" else []:
        if len(slots) < 2 and not (slots and key(pattern_of(word, slots)) in families()):
            continue
        own = pattern_of(word, slots)
        # The shva of צַרְכָן leaves the next letter a spirant, as a vocal one does.
        shapes = list(dict.fromkeys([own, own.replace("ע" + SHVA, "ע" + HATAF_PATAH)]))
        for root_class in ROOT_CLASSES if can_weaken and own else ("",) * bool(own):
            if family := families().get(key(own)):
                derived.append(Row(entry.lemma, entry.root, family, "PROPN").plus(root_class))
                spelled += [derived[-1].plus(f"lemma={pattern}") for pattern in shapes]
            elif set(bare(own)) <= set("פעלאהויםמןנת") and (own[0] != "ע"):
                unlisted += [Row(entry.lemma, entry.root, pattern, "PROPN").plus(root_class) for pattern in shapes]
    firm = ["strong"] * can_weaken
    as_stem = [Row(row.lemma, row.root, row.pattern, "PROPN", (*firm, f"lemma:{row.lemma}")) for row in derived[:1]]
    return [*derived, *spelled, *as_stem, *unlisted, Row(entry.lemma, entry.root, "-", "PROPN")]


def fit_patterns(entries: list[Entry], grammar: Grammar) -> list[Row | str]:
    """For each entry, a line that gives its lemma, or why there is none."""
    options = [candidates(entry) for entry in entries]
    faults = grammar.faults(row for rows in options for row in rows)
    found: list[Row | str] = []
    for entry, rows in zip(entries, options, strict=True):
        row = next((row for row in rows if row not in faults), None)
        found.append(Row(row.lemma, row.root, row.pattern, entry.pos, row.items) if row else faults[rows[-1]])
    return found
