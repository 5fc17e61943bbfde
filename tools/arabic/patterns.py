"""Proposes the patterns that may give a word from its root. The grammar has the last word."""

import functools
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from .script import AT, DAMMA, FATHA, HAMZAS, KASRA, MARK, SHADDA, SUKUN, bare, nfc

ENDINGS = ["", "َة", "ِيّ", "ِيَّة", "َان", "َانَة", "َانِيّ", "َانِيَّة", "َى", "َاء", AT]
ENDINGS += ["َوِيّ", "َوِيَّة", "َاوِيّ", "َائِيّ", "َاتِيّ", "ِيَّات"]

# The slots, and the letters that patterns add to a root.
PATTERN_LETTERS = "فعلءاتسمنويىة"
NO_RADICALS = [
    f"(?<={KASRA})ي(?=.?{SHADDA}(?:ة|ات)?$|[ء-ي])",  # a long i, or the relative adjective's ending
    f"(?<={DAMMA})و(?=[ء-ي])",  # a long u
    f"(?<=ي{FATHA})و(?={KASRA}ي{FATHA}?{SHADDA})",  # the glide of دُنْيَوِيّ
    f"(?<=^.{DAMMA}.{FATHA})ي(?={SUKUN})",  # the diminutive's
]
ACCIDENTS = [
    "^ءَا",
    "ف.*[سم]",  # these two are prefixes only
    ".ء.*ف",  # a hamza before the first radical starts the word
    f"{SHADDA}[فعل](?!{MARK}|$)",  # a long vowel was taken for a radical
]


def skeleton(word: str) -> str:
    """The letters that no rule changes."""
    letters = re.sub("[اويىءتطدذ]", "", bare(word).translate(HAMZAS))
    return re.sub(r"(.)\1+", r"\1", letters)


def unseated(word: str) -> str:
    """The word with every hamza on the line."""
    return word.replace("آ", "ءَا").translate(HAMZAS)


def splice(pattern: str, root: str) -> str:
    """The pattern with the radicals in its slots, and no rule applied."""
    if len(root) == 3:
        return pattern.translate(str.maketrans("فعل", root))
    radicals = iter(root)
    return re.sub("[فعل]", lambda _: next(radicals), pattern)


@functools.cache
def known_patterns(radicals: int, last: str) -> list[str]:
    """The usual patterns for so many radicals and a word with this last letter."""
    text = re.sub("#.*", "", Path(__file__).with_name("patterns.txt").read_text(encoding="utf-8"))
    bases = [b for b in text.split() if (4 if b.count("ل") > 1 else 3) == radicals]
    bases += ["اِفْعِلَال"] if radicals == 3 else []
    last = last.replace("ا", "ى")
    endings = [e for e in ENDINGS if bare(e)[-1:] in ("", last)]
    return [nfc(base + ending) for ending in endings for base in bases]


def with_repeats(pattern: str, root: str) -> str:
    """The pattern with a slot for each radical that comes again after its own: فَعْلُولَة, not فَعْلُوخَة."""
    if root[-1] not in "وي":
        # Without ة, a final ون or ين is an ending: ثَمَانِين, but بَيْنُونَة.
        ending = f"(?={FATHA}ة)" if root[-1] == "ن" else ""
        pattern = re.sub(f"ل({DAMMA}و|{KASRA}ي){root[-1]}{ending}", r"ل\1ل", pattern)
    if len(root) != 3:
        return pattern
    for slot, radical in zip("فعل", root, strict=True):
        # Elsewhere, these are a pattern's own letters far more often than repeats: فَعْلَان of a root with ن.
        if radical not in "ءوينت" + "فعل":
            before, _, after = pattern.partition(slot)
            pattern = before + slot + after.replace(radical, slot)
    return pattern


def is_plausible(pattern: str, root: str) -> bool:
    """Whether a grammar could list the pattern. An alignment can be an accident of the letters."""
    letters = bare(pattern)
    slots = len(re.findall("[فعل]", letters.removeprefix("لا")))
    if len(root) > 3 and slots != len(root):
        return False
    # The last slot has passed over its radical, or has taken the ت of the plural's ending.
    if root[-1] == "ن" and re.search("ع.*ن.*ل", letters):
        return False
    if root[-1] == "ت" and letters.endswith("ال"):
        return pattern in map(unseated, known_patterns(len(root), "ت"))
    return set(letters) <= set(PATTERN_LETTERS) and not any(re.search(sign, pattern) for sign in ACCIDENTS)


def aligned_patterns(word: str, root: str) -> list[str]:
    """The word with slots in place of its radicals, where it shows them all."""
    slots = "فع" + "ل" * (len(root) - 2)
    spared = {match.start() for sign in NO_RADICALS for match in re.finditer(sign, word)}

    def walk(start: int, index: int) -> Iterator[str]:
        if index == len(root):
            yield word[start:]
            return
        for at in range(start, len(word)):
            if word[at] == root[index] and at not in spared:
                for rest in walk(at + 1, index + 1):
                    yield word[start:at] + slots[index] + rest

    found = [p for p in (with_repeats(p, root) for p in walk(0, 0)) if is_plausible(p, root)]
    # A pattern's own hamza has the seat that it has with sound radicals.
    seats = {"^ء(?=\u0650)": "إ", "^ء": "أ", "ء(?=\u0650)": "ئ"}
    return [functools.reduce(lambda p, at: re.sub(at, seats[at], p), seats, p) for p in found[:4]]


@functools.cache
def by_edges(radicals: int, last: str, unstable: str) -> dict[tuple[str, str], list[str]]:
    """The known patterns, by the start and the end that no change to the unstable slots can reach."""
    vowels = f"(?:{MARK}|[اويى])*"
    groups = defaultdict(list)
    for pattern in known_patterns(radicals, last):
        infix = ["فْت"] if "فْت" in pattern else []
        pieces = re.split(f"{vowels}(?:{'|'.join([*infix, *unstable, '#'])}){vowels}", unseated(pattern))
        groups[pieces[0], pieces[-1]].append(pattern)
    return groups


@functools.cache
def candidates(word: str, root: str) -> list[str]:
    """Patterns that may give the word, the best first."""
    if root == "-":
        return []
    last, word = bare(word)[-1], unseated(word)
    known, aligned = known_patterns(len(root), last), aligned_patterns(word, root)
    # Weak radicals change, and so do two like ones and a hamza after another.
    changes = [r in "وي" or i == 0 and r == "ء" or i > 0 and root[-1] == root[-2] for i, r in enumerate(root)]
    unstable = "".join(slot for slot, change in zip("فع" + "ل" * 4, changes, strict=False) if change)
    if not unstable and (exact := [p for p in aligned if p in known]):
        return exact
    wanted, length = skeleton(word), len(bare(word))
    likely = [
        pattern
        for (start, end), patterns in by_edges(len(root), last, unstable).items()
        if len(root) > 3 or word.startswith(splice(start, root)) and word.endswith(splice(end, root))
        for pattern in patterns
        if 0 <= len(bare(pattern)) - length <= 2 and skeleton(splice(pattern, root)) == wanted
    ]
    return list(dict.fromkeys(sorted(likely, key=known.index) + aligned))
