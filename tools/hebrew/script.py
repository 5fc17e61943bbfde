"""Pointed Hebrew as letters with their marks."""

import functools
import re
import unicodedata

SHVA, HATAF_SEGOL, HATAF_PATAH, HATAF_QAMATS = "\u05b0\u05b1\u05b2\u05b3"
QAMATS, HOLAM, DAGESH, SHIN_DOT, SIN_DOT, QAMATS_QATAN = "\u05b8\u05b9\u05bc\u05c1\u05c2\u05c7"
MARK = "[\u05b0-\u05bc\u05c1\u05c2\u05c7]"
GUTTURALS = "אהחע"
MEDIAL = str.maketrans("ךםןףץ", "כמנפצ")
FINAL = str.maketrans("כמנפצ", "ךםןףץ")
VOWELS = dict(zip("\u05b0\u05b1\u05b2\u05b3\u05b4\u05b5\u05b6\u05b7\u05b8\u05b9\u05bb\u05c7", "0123iEeaAOuo", strict=True))


def nfc(text: str) -> str:
    """The form in which words are written."""
    return unicodedata.normalize("NFC", text)


def bare(word: str) -> str:
    """The letters alone."""
    return re.sub(MARK, "", word)


def comparable(word: str) -> str:
    """Many writers leave qamats qatan unmarked."""
    return nfc(word.replace(QAMATS_QATAN, QAMATS))


@functools.cache
def sounds(word: str) -> tuple[tuple[str, str], ...]:
    """Each letter as it is written, and its sound.

    A consonant's sound is its letter, `:` for a dagesh, and its vowel: `a A e E i o O u` (a capital is long), `0` for
    shva and `1 2 3` for the hatafs. A vowel letter's is `W` (holam), `U` (shuruq), `Y` or `H`.
    """
    letters = re.findall(f"[^׳״]{MARK}*[׳״]?", word)
    found: list[tuple[str, str]] = []
    for at, text in enumerate(letters):
        letter, before = text[0].translate(MEDIAL), found[-1][1][-1] if found else "0"
        vowel = "".join(VOWELS.get(mark, "") for mark in text)
        after = letters[at + 1] if at + 1 < len(letters) else ""
        lacks_vowel = before == ":" or before >= "א"
        if lacks_vowel and text in ("ו" + HOLAM, "ו" + DAGESH):
            sound = "W" if vowel else "U"
        elif text == "י" and before in "ieE" and after not in ("ו" + HOLAM, "ו" + DAGESH):
            sound = "Y"
        elif text == "ה" and not after:
            sound = "H"
        else:
            is_silent = not after and (vowel == "0" or vowel == "a" and letter in "חעה")
            sound = letter + ":" * (DAGESH in text) + ("" if is_silent else vowel)
        found.append((text, sound))
    return tuple(found)


def shape(word: str) -> str:
    """The word's sounds, in one string."""
    return "".join(sound for _, sound in sounds(word))


def has_shape(word: str, expression: str) -> bool:
    """Whether the word's sounds end so. In the expression, `C` is any consonant."""
    return re.search(f"(?:{expression})$".replace("C", "(?:[א-ת]:?)"), shape(word)) is not None
