"""Finds the classes of verbs."""

import itertools

from .drafts import Entry
from .grammar import Grammar, Row
from .nominals import missing
from .script import GUTTURALS, MEDIAL, bare

PREFIX_VOWELS = {
    "nifal": ["prefix-a", "prefix-e", "prefix-i"],
    "piel": ["prefix-e"],
    "hifil": ["prefix-e", "prefix-i"],
    "hufal": ["prefix-u", "prefix-o"],
}


def root_classes(entry: Entry) -> list[str]:
    """The root classes that the radicals and the binyan allow."""
    root = bare(entry.root)
    is_hollow, is_geminate = root[1] in "וי", root[1] * 2 == root[1:].translate(MEDIAL)
    if entry.binyan in ("piel", "pual", "hitpael"):
        allowed = {
            "polel": len(root) == 3,
            "virtual": len(root) == 3 and root[1] in GUTTURALS,
            "lengthened": len(root) == 3 and root[1] in GUTTURALS,
            "vav": root[0] == "י",
            "hataf": len(root) == 4 and root[1] in GUTTURALS,
            "dropped": len(root) == 4 and root[1] == "א",
            "cluster": len(root) == 5,
            "strong": entry.binyan == "hitpael",
        }
    else:
        allowed = {
            "contracted": is_geminate,
            "half-contracted": is_geminate and entry.binyan == "paal",
            "strong": root[0] in "אהעני" or is_hollow,
            "hataf": root[0] in GUTTURALS,
            "dropped": root[0] == "ה" or root[0] == "י" and entry.binyan == "paal",
            "assimilated": root[0] in "ינל" or is_hollow or is_geminate,
        }
    return [name for name, is_allowed in allowed.items() if is_allowed]


def options(entry: Entry) -> list[Row]:
    """The lines to try, those with the fewest classes first."""
    first = entry.root[0]
    choices = [root_classes(entry)]
    if entry.binyan == "paal":
        is_hollow = bare(entry.root)[1] in "וי"
        choices += [
            ["past-e", "past-o"] if "pres" in entry.parts or "\u05b5" in entry.lemma or "\u05b9" in entry.lemma else [],
            ["fut-a", "fut-o", "fut-e"] + ["fut-u"] * is_hollow,
            ["prefix-i", "prefix-e"] + ["prefix-a"] * (first in GUTTURALS) + ["prefix-o"] * (first == "א"),
            ["stative"] * ("pres" in entry.parts),
            ["inf-a"] + ["inf-t", "inf-short"] * (first in "ינהל"),
        ]
    else:
        choices += [["past-a", "past-e"], PREFIX_VOWELS.get(entry.binyan, []), ["soft", "hard", "geresh"]]
    combinations = sorted(itertools.product(*(["", *names] for names in choices)), key=lambda names: sum(map(bool, names)))
    base = Row(entry.lemma, entry.root, entry.binyan, "VERB")
    return list(dict.fromkeys(base.plus(*names, *entry.classes) for names in combinations))


def with_infinitive(row: Row, entry: Entry) -> list[Row]:
    """The line without its own infinitive, and the draft's as a whole form."""
    items = ("also", f"HebBinyan={entry.binyan.upper()}", "VerbForm=Inf")
    return [row.plus("no:VerbForm=Inf"), Row(entry.parts["inf"], "-", "-", "VERB", items)]


def fit_verbs(entries: list[Entry], grammar: Grammar) -> list[list[Row] | str]:
    """For each entry, the line that gives all its parts, or why there is none."""
    results: list[list[Row] | str] = ["the root and binyan do not give the lemma"] * len(entries)
    fewest_wrong = [99] * len(entries)
    all_options = [options(entry) for entry in entries]
    for batch in (slice(0, 1), slice(1, 10), slice(10, None)):
        pending = [(index, row) for index, rows in enumerate(all_options) if fewest_wrong[index] for row in rows[batch]]
        parts = grammar.parts(row for _, row in pending)
        for index, row in pending:
            if row in parts:
                wrong = missing(entries[index].parts, parts[row])
                distance = sum(1 if name == "inf" else 2 for name in wrong)
                if distance >= fewest_wrong[index]:
                    continue
                fewest_wrong[index] = distance
                got = "; ".join(f"{name} comes out as {','.join(parts[row].get(name, '-'))}" for name in wrong)
                results[index] = with_infinitive(row, entries[index]) if wrong == ["inf"] else got or [row]
    return results
