"""Chooses the spelling of names and adverbs, which custom sets and the vowels do not: משה, מרים, מזמן."""

import sys

from .drafts import SPELLINGS
from .grammar import Grammar, Row

CLASSES = {"PROPN": ("", "no-yod", "no-vav", "defective"), "ADV": ("", "prefixed")}


def usual_spellings(rows: list[Row], grammar: Grammar) -> list[Row]:
    """Each line with the class that gives its most frequent spelling."""
    options = [[row.plus(name) for name in CLASSES[row.pos]][: 1 if set(row.items) & set(SPELLINGS) else None] for row in rows]
    words = grammar.full_spellings(row for own in options for row in own)

    def best(own: list[Row]) -> Row:
        if len({words.get(row) for row in own}) == 1:
            return own[0]
        try:
            from wordfreq import get_frequency_dict
        except ImportError:
            sys.exit("the spelling of names and adverbs needs the package `wordfreq`: pip install wordfreq")
        return max(own, key=lambda row: get_frequency_dict("he", "large").get(words.get(row, "").replace("׳", "'"), 0))

    return [best(own) for own in options]
