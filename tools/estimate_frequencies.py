#!/usr/bin/env python3
"""Fit a language's frequency bands and weights to the `wordfreq` word list.

    estimate_frequencies.py lexicons/he [--semorph PATH]

Most words have several readings, so their frequencies are shared out by expectation-maximization. The model
is the ranking's own: a reading's likelihood is its lemma's frequency times a factor for each tag. It rewrites
the band column of words/*.tsv and the file fitted-weights.conf. Needs `wordfreq` and `numpy`.
"""

import argparse
import json
import math
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import wordfreq
from numpy.typing import NDArray

WORDS = 300_000
ROUNDS = 20
FITTED_FILE = "fitted-weights.conf"
BAND_COLUMN = 5

# The features to fit. Unpointed text can't tell the others apart (case, mood, voice), or they belong to the
# lemma and not to the form; they keep the weights of weights.conf.
FITTED_FEATURES = {
    "VERB": {"Tense", "Aspect", "VerbForm", "Number", "Gender"},
    "NOUN": {"Number", "Definite"},
    "ADJ": {"Number", "Definite", "Gender"},
    "PROPN": set(),
}
# A feature that few lemmas can have, such as the Hebrew dual, is not rare among their forms. It is not fitted.
LEAST_SHARE_OF_LEMMAS = 0.05
MAX_COST = 5.0
SLIP_FACTOR = 0.05
# A lemma with few forms could explain any homograph's whole frequency, so its claims count for less.
FEW_FORMS_FACTORS = {"PROPN": 0.2, "ADJ": 0.1, "ADV": 0.1}
DERIVED_FACTOR = 0.2
# In these Hebrew endings the adjective is far commoner than the noun that it competes with.
ADJECTIVE_ENDINGS = ("ית", "יות")
DERIVED_START = 0.1
# A lemma keeps this part of its first share, so that one whose forms are all ambiguous is not fitted to nothing.
KEPT_SHARE = 0.01
LOWEST_BAND = 1.0

Floats = NDArray[np.float64]
Cell = tuple[str, frozenset[str]]


@dataclass
class Readings:
    """One row a reading, in parallel lists."""

    sources: dict[str, int] = field(default_factory=dict)
    cells: dict[Cell, int] = field(default_factory=dict)
    word: list[int] = field(default_factory=list)
    source: list[int] = field(default_factory=list)
    cell: list[int] = field(default_factory=list)
    factor: list[float] = field(default_factory=list)


def directives(folder: Path, name: str = "language.conf") -> Iterator[list[str]]:
    for line in (folder / name).read_text(encoding="utf-8").splitlines():
        words = f" {line}".replace("\t", " ").split(" #")[0].split()
        if words[:1] == ["include"] and words[1] != FITTED_FILE:
            yield from directives(folder, words[1])
        elif words:
            yield words


def clitic_tags(folder: Path) -> dict[tuple[str, str, str, str], list[str]]:
    """The tags that print as each side, form, part of speech and features."""
    tags = defaultdict(list)
    for side, tag, pos, form, _, *features in (d for d in directives(folder) if d[0] in ("prefix", "suffix")):
        pairs = "|".join(sorted("".join(features).split("|")))
        tags[side + "es", "" if form == "0" else form, pos, pairs].append(tag)
    return tags


def pairs_of(features: dict[str, str]) -> list[str]:
    return sorted(f"{name}={value}" for name, value in features.items())


def analyze(semorph: str, folder: Path, code: str, words: list[str]) -> Iterator[list[dict[str, Any]]]:
    command = [semorph, "analyze", "--language", str(folder), "--lang", code, "--script", "native", "--lines"]
    command += ["--guess", "never", "--format", "jsonl", "--fields", "word,source,pos,features,prefixes,suffixes"]
    answer = subprocess.run(command, input="\n".join(words).encode(), stdout=subprocess.PIPE, check=True)
    return (json.loads(line)["analyses"] for line in answer.stdout.splitlines())


def claim(word: str, reading: dict[str, Any]) -> float:
    """How strongly a reading claims the word's frequency, beside what the model says."""
    slip = SLIP_FACTOR if reading["word"] != word.replace("'", "׳").replace('"', "״") else 1.0
    if reading["source"].count(":") > 1:
        return slip * DERIVED_FACTOR
    if reading["pos"] == "ADJ" and word.endswith(ADJECTIVE_ENDINGS):
        return slip
    return slip * FEW_FORMS_FACTORS.get(reading["pos"], 1.0)


def collect(semorph: str, folder: Path, code: str, words: list[str]) -> tuple[Readings, dict[str, list[str]]]:
    """The readings of all words, and for each clitic's first tag, all tags that print the same."""
    clitics, rows = clitic_tags(folder), Readings()
    for index, (word, analyses) in enumerate(zip(words, analyze(semorph, folder, code, words), strict=True)):
        for reading in analyses:
            tags = pairs_of(reading["features"])
            for side in ("prefixes", "suffixes"):
                for clitic in reading[side]:
                    pairs = "|".join(pairs_of(clitic.get("features", {})))
                    tags += clitics[side, clitic["form"], clitic["pos"], pairs][:1]
            rows.word.append(index)
            rows.source.append(rows.sources.setdefault(reading["source"], len(rows.sources)))
            rows.cell.append(rows.cells.setdefault((reading["pos"], frozenset(tags)), len(rows.cells)))
            rows.factor.append(claim(word, reading))
    return rows, {tags[0]: tags for tags in clitics.values() if tags}


def common_tags(rows: Readings) -> set[tuple[str, str]]:
    """The tags that enough lemmas of each part of speech show."""
    cells, lemmas = list(rows.cells), defaultdict(set)
    for source, cell in set(zip(rows.source, rows.cell, strict=True)):
        pos, tags = cells[cell]
        for tag in (*tags, "*"):
            lemmas[pos, tag].add(source)
    return {(pos, tag) for (pos, tag), own in lemmas.items() if len(own) >= LEAST_SHARE_OF_LEMMAS * len(lemmas[pos, "*"])}


class CellModel:
    """The likelihood of a set of tags, given the part of speech, as a product of one factor a tag."""

    def __init__(self, folder: Path, rows: Readings, clitics: set[str]) -> None:
        cells, common = list(rows.cells), common_tags(rows)
        given = {(d[1], d[2]): float(d[3]) for d in directives(folder) if d[0] == "weight"}
        self.costs = {(pos, tag): given.get((pos, tag), given.get(("*", tag), 0.0)) for pos, tags in cells for tag in tags}
        self.likelihood = np.array([10 ** -sum(self.costs[pos, tag] for tag in tags) for pos, tags in cells])
        self.of_pos = {pos: np.array([own == pos for own, _ in cells]) for pos in FITTED_FEATURES}
        self.having = {
            (pos, tag): np.array([own == pos and tag in tags for own, tags in cells])
            for pos, tag in sorted(self.costs)
            if pos in FITTED_FEATURES and (tag in clitics or (tag.split("=")[0] in FITTED_FEATURES[pos] and (pos, tag) in common))
        }
        self.costs |= {(pos, "*"): 0.0 for pos in FITTED_FEATURES}
        self.normalize()

    def scale(self, key: tuple[str, str], cells: NDArray[np.bool_], factor: float) -> None:
        cost = min(MAX_COST, max(-MAX_COST, self.costs[key] - math.log10(factor)))
        self.likelihood[cells] *= 10 ** (self.costs[key] - cost)
        self.costs[key] = cost

    def normalize(self) -> None:
        for pos, cells in self.of_pos.items():
            if cells.any():
                self.scale((pos, "*"), cells, 1 / self.likelihood[cells].sum())

    def fit(self, counts: Floats) -> None:
        """Iterative proportional fitting: each tag's odds in the model become its odds in the counts."""
        for (pos, tag), cells in self.having.items():
            others = self.of_pos[pos] & ~cells
            if others.any():
                seen = (counts[cells].sum() + 1e-9) / (counts[others].sum() + 1e-9)
                self.scale((pos, tag), cells, seen * self.likelihood[others].sum() / self.likelihood[cells].sum())
        self.normalize()


def estimate(rows: Readings, frequencies: Floats, model: CellModel) -> Floats:
    word, source, cell, factor = (np.array(column) for column in (rows.word, rows.source, rows.cell, rows.factor))
    lemmas = np.array([DERIVED_START if name.count(":") > 1 else 1.0 for name in rows.sources])
    kept = None
    for _ in range(ROUNDS):
        weight = lemmas[source] * model.likelihood[cell] * factor
        share = frequencies[word] * weight / np.bincount(word, weight)[word]
        lemmas = np.bincount(source, share)
        kept = lemmas * KEPT_SHARE if kept is None else kept
        lemmas = lemmas + kept
        model.fit(np.bincount(cell, share).astype(np.float64))
    return lemmas.astype(np.float64)


def write_bands(folder: Path, bands: dict[str, float]) -> None:
    derived: dict[str, dict[str, dict[int, float]]] = defaultdict(lambda: defaultdict(dict))
    for source, band in bands.items():
        match source.split(":"):
            case [file, line, name, ordinal]:
                derived[f"{file}:{line}"][name][int(ordinal)] = band
    for path in sorted(folder.glob("words/*.tsv")):
        lines = path.read_text(encoding="utf-8").split("\n")
        for number, cells in enumerate((line.split("\t") for line in lines), 1):
            if len(cells) <= BAND_COLUMN or cells[0].startswith("#") or {"also", "instead"} & set(cells[4].split()):
                continue
            source = f"words/{path.name}:{number}"
            cells[BAND_COLUMN] = band_cell(cells[BAND_COLUMN], bands.get(source, LOWEST_BAND), derived[source])
            lines[number - 1] = "\t".join(cells)
        path.write_text("\n".join(lines), encoding="utf-8")


def band_cell(old: str, own: float, derived: dict[str, dict[int, float]]) -> str:
    """The new cell. What the old one marks as not in use stays so."""
    items: dict[str, dict[int, str]] = {name: {n: f"{band:.1f}" for n, band in bands.items()} for name, bands in derived.items()}
    for name, values in (item.split("=") for item in old.split() if "=" in item):
        for number, band in enumerate(values.split(","), 1):
            if band == "-":
                items.setdefault(name, {})[number] = band
    listed = {name: [bands.get(n + 1, f"{LOWEST_BAND:.1f}") for n in range(max(bands))] for name, bands in items.items()}
    return " ".join([f"{own:.1f}", *(f"{name}={','.join(bands)}" for name, bands in sorted(listed.items()))])


def write_weights(folder: Path, model: CellModel, same_tags: dict[str, list[str]]) -> None:
    lines = ["# Fitted to the wordfreq word list by tools/estimate_frequencies.py. Do not edit."]
    for pos, tag in sorted([*model.having, *((pos, "*") for pos in FITTED_FEATURES)]):
        lines += [f"weight {pos} {same} {model.costs[pos, tag]:.2f}" for same in same_tags.get(tag, [tag])]
    (folder / FITTED_FILE).write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--semorph", default="semorph")
    args = parser.parse_args()
    code = next(d[1] for d in directives(args.folder) if d[0] == "code")
    all_words = wordfreq.get_frequency_dict(code, "large")
    words = [word for word in all_words if len(word) > 1 and word[0].isalpha() and not word[0].isascii()][:WORDS]
    rows, same_tags = collect(args.semorph, args.folder, code, words)
    model = CellModel(args.folder, rows, set(same_tags))
    lemmas = estimate(rows, np.array([all_words[word] for word in words]), model)
    write_bands(args.folder, {name: max(LOWEST_BAND, 9 + math.log10(lemmas[i])) for name, i in rows.sources.items()})
    write_weights(args.folder, model, same_tags)
    print(f"{len(rows.sources)} lemmas fitted to {len(set(rows.word))} words")


if __name__ == "__main__":
    main()
