"""Arabic letters and vowel marks."""

import re
import unicodedata

MARK = "[\u064b-\u0652]"
FATHA, DAMMA, KASRA, SHADDA, SUKUN = "\u064e\u064f\u0650\u0651\u0652"
AT, UN = FATHA + "ات", DAMMA + "ون"
HAMZAS = str.maketrans("أإآؤئ", "ءءءءء")


class DraftError(Exception):
    """A draft line that is malformed or that the grammar cannot give."""


def nfc(text: str) -> str:
    """The form in which words are compared."""
    return unicodedata.normalize("NFC", text)


def bare(word: str) -> str:
    """The letters alone."""
    return re.sub(MARK, "", word)


def tidy(word: str) -> str:
    """The word with the marks that the grammar writes, where drafts vary."""
    # The grammar writes a fatha for the dagger alef.
    word = re.sub(f"{FATHA}?({SHADDA}?)\u0670", FATHA + r"\1", nfc(word.replace("ى\u0670", "ى")))
    word = nfc(word.replace("ٱ", "ا").replace("ـ", ""))
    if not re.fullmatch(f"(?:[ء-غف-ي]{MARK}*)+", word):
        raise DraftError(f"{word} is not an Arabic word")
    if word == bare(word):
        return word
    word = nfc(re.sub(f"{FATHA}?({SHADDA}?)([اى])\u064b", "\\1\u064b\\2", word))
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
    word = re.sub(f"\u064b({SHADDA}?[ىا])$", FATHA + r"\1", tidy(word))
    word = re.sub(f"\u064d({SHADDA}?)$", KASRA + r"\1ي", word)
    word = re.sub(f"ء(?={KASRA}ي$)", "ئ", word)
    return re.sub(f"[{FATHA}{DAMMA}\u064c{SUKUN}]({SHADDA}?)$", r"\1", word)


def read_root(text: str) -> str:
    """A root as the lexicon writes it."""
    root = bare(text).translate(HAMZAS).replace("ى", "ي")
    if not re.fullmatch("-|[ءبت-غف-ي]{2,6}", root):
        raise DraftError(f"{text} is not a root")
    return root
