"""The lexicon's files, and when two entries are the same lemma."""

from collections import defaultdict
from pathlib import Path

from .draft import Entry
from .script import bare, nfc

HEADER = "semorph-lexicon\t1\tar\n# lemma\troot\tpattern\tpos\tclass\tband\tgloss\n"
FILES = {"VERB": "verbs", "NOUN": "nouns", "ADJ": "adjectives", "ADV": "adverbs", "PROPN": "names"}
IMPERFECTS = {"a", "i", "u", "ai", "au", "iu"}
BAND_COLUMN = 5
MAX_SENSES = 4


def imperfect(entry: Entry) -> set[str]:
    """The vowels of a form I verb's imperfect."""
    return set("".join(IMPERFECTS.intersection(entry.classes)))


def is_same(a: Entry, b: Entry) -> bool:
    """Whether two entries that are spelled alike are one lemma: زَالَ يَزُولُ is not زَالَ يَزَالُ."""
    same_root = a.root == b.root or "-" in (a.root, b.root) or a.pos == "PROPN"
    return same_root and (not imperfect(a) or not imperfect(b) or bool(imperfect(a) & imperfect(b)))


def pooled(entries: list[Entry]) -> list[Entry]:
    """One entry a lemma, with the plurals, verbal nouns and senses of all its lines."""
    lemmas: dict[tuple[str, str], list[Entry]] = defaultdict(list)
    for entry in sorted(entries, key=lambda e: (e.gloss.endswith("(f.)"), e.root == "-")):
        homonyms = lemmas[entry.lemma, entry.pos]
        if first := next((other for other in homonyms if is_same(other, entry)), None):
            pool(first, entry)
        else:
            homonyms.append(entry)
    return [entry for homonyms in lemmas.values() for entry in homonyms]


def pool(first: Entry, other: Entry) -> None:
    """Give a lemma what a repeat of it adds."""
    senses = dict.fromkeys(first.gloss.split(", ") + other.gloss.split(", ")[:1])
    if len(senses) <= MAX_SENSES:
        first.gloss = ", ".join(senses)
    if "plural" in first.classes + other.classes:
        return
    for name, words in other.parts.items():
        for word in words:
            first.add(name, word)
    first.classes += [item for item in other.classes if item in ("un", "at")]
    # The sense with more forms decides.
    own, others = ({"intr", "prep"}.intersection(entry.classes) for entry in (first, other))
    if own and others != {"intr"}:
        first.classes = [*(item for item in first.classes if item not in own), *others]
    if vowels := IMPERFECTS & {"".join(sorted(imperfect(first) | imperfect(other)))}:
        first.classes = [*vowels, *(item for item in first.classes if item not in IMPERFECTS)]


class Words:
    """The lemmas of a `words` folder. An entry's `source` is its line, with any `also` lines under it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.open: dict[tuple[str, str], list[Entry]] = defaultdict(list)
        self.closed: dict[tuple[str, str], list[Entry]] = defaultdict(list)
        for path in folder.glob("*.tsv"):
            self.read(path, self.open if path.stem in FILES.values() else self.closed)

    @staticmethod
    def read(path: Path, lemmas: dict[tuple[str, str], list[Entry]]) -> None:
        """File the entries under their lemma and the kind of draft line that would give it."""
        entry = None
        for line in path.read_text(encoding="utf-8").splitlines()[1:]:
            if not line.strip() or line.startswith("#"):
                continue
            lemma, root, _, pos, classes = line.split("\t")[:5]
            if entry and {"also", "instead"} & set(classes.split()):
                entry.source += "\n" + line
                continue
            pos = {"AUX": "VERB", "NUM": "NOUN"}.get(pos, pos if pos in FILES else "ADV")
            entry = Entry(line, pos, nfc(lemma), "", root, classes=classes.split())
            lemmas[entry.lemma, pos].append(entry)

    def has(self, entry: Entry, closed_only: bool) -> bool:
        """Whether the lemma is listed."""
        key = entry.lemma, entry.pos
        return any(is_same(entry, other) for other in self.closed[key] + ([] if closed_only else self.open[key]))

    def put(self, entry: Entry, line: str) -> None:
        """List the lemma. A line that it replaces hands on its band and its `also` lines."""
        homonyms, cells = self.open[entry.lemma, entry.pos], line.split("\t")
        added: list[str] = []
        if old := next((other for other in homonyms if is_same(entry, other)), None):
            homonyms.remove(old)
            first, *added = old.source.split("\n")
            cells[BAND_COLUMN] = first.split("\t")[BAND_COLUMN]
        source = "\n".join(["\t".join(cells), *added])
        homonyms.append(Entry(source, entry.pos, entry.lemma, "", entry.root, classes=entry.classes))

    def save(self) -> None:
        """Write the open classes, sorted by root."""
        entries = [entry for homonyms in self.open.values() for entry in homonyms]
        entries.sort(key=lambda entry: (entry.root, bare(entry.lemma), entry.source))
        for pos, name in FILES.items():
            if lines := [entry.source + "\n" for entry in entries if entry.pos == pos]:
                (self.folder / f"{name}.tsv").write_text(HEADER + "".join(lines), encoding="utf-8")
