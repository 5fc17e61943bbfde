"""Finds the classes of nouns and adjectives."""

from .drafts import SPELLINGS, Entry
from .grammar import Grammar, Parts, Row
from .script import DAGESH, comparable, has_shape

# The stem classes that a lemma's shape allows, the likeliest first. "" is a stem that never changes.
STEM_CLASSES = [
    ("^CEC[ea]C", ["sefer", "chelek", "melekh"]),
    ("^C[ea]C[ea]C", ["melekh", "sefer", "chelek"]),
    ("^COC[ea]C", ["qodesh"]),
    ("aאי", ["banay"]),
    ("OC[ea]ת", ["ktovet", "tisporet"]),
    ("[ea]C[ea]ת", ["misgeret", "machberet"]),
    ("(aיi|Aוe)C", ["zayit"]),
    ("^C[aieou]C[0-3]CAH", ["malka", ""]),
    ("^ה2CACAH", [""]),
    ("^C[012]CACAH", ["shana", ""]),
    ("[AE]CAH", ["", "shana"]),
    ("ACeH", ["sade", ""]),
    ("[AE]C[AE]C", ["davar", "gamal"]),
    ("^CE[אהחער]UC", [""]),
    ("Uת|.C[AE]CiYת", [""]),
    ("[AE]C(iY|W|U|O|EY)C|^C[AE]CiY", ["paqid", "gamal", ""]),
    ("^Ca[א-ת]:AC", ["tabach", "mikhtav"]),
    ("^C[^iou].*[0-3YWU]CAנ", ["tabach"]),
    ("AC", ["mikhtav", "tabach", "dov", "mas"]),
    ("aC", ["mikhtav", "dov", "mas"]),
    ("^CEC", ["", "dov"]),
    ("^הe.*EC", ["hesber"]),
    ("EC", ["shomer", "hesber", "dov"]),
    ("[eOW]C", ["", "dov"]),
]

SPELLING_SHAPES = {
    # A tsere or segol that stands for hiriq is written with yod: היעדרות, איחור, היקף, עירבון.
    "yod": "^הE[אהחער]AC.*Uת|^CE[אהחער]U[^ת].*|^הe[א-ת]:E.*|^CE[אהחער]ACWנ|^Ci[א-ת]:ACWנ",
    # A hiriq before a hataf is in a closed syllable: שעמום.
    "seldom-yod": "^Ci[אהחע]2C.*",
}


def stem_classes(entry: Entry) -> list[str]:
    """The stem classes to try."""
    if "plural-only" in entry.classes:
        return ["mikhtav", ""] if has_shape(entry.lemma, "AC(iYמ|Wת|aיiמ)") and entry.root != "-" else [""]
    found = [name for ending, names in STEM_CLASSES if has_shape(entry.lemma, ending) for name in names]
    if entry.pos == "ADJ" and has_shape(entry.lemma, "iY") and "fem" not in entry.parts:
        return [""]
    # It is no noun of occupation if its nun is a radical, or its mem is not.
    is_radical_nun = entry.root[-1] == "ן" and not has_shape(entry.lemma, "^Ca[א-ת]:AC")
    if found[:1] == ["tabach"] and (is_radical_nun or entry.root[0] not in "מ-" and has_shape(entry.lemma, "^מaCAC")):
        found.insert(0, "mikhtav")
    if entry.parts.get("fem", "").endswith("ת") and not has_shape(entry.parts["fem"], "iYת"):
        found = [name for name in found if name not in ("davar", "gamal", "paqid", "sade")]
    construct = entry.parts.get("cs", "")
    if has_shape(construct, "iY") and not has_shape(entry.lemma, "iY") and "my" in entry.parts:
        return ["av"]
    if has_shape(construct, "[ea]C[ea]ת") and has_shape(entry.lemma, "AH"):
        found.insert(0, "shana")
    # A loan does not change unless its parts show it. Short words without a root are mostly native.
    is_long = has_shape(entry.lemma, "([aAeEiouOWU].*){3}|[YU].*[aAeE].*")
    is_untold = not entry.plurals and not entry.parts and not has_shape(entry.lemma, "^C[eaEO]C[ea]C")
    is_loan = entry.root == "-" and (is_long or is_untold) and not has_shape(entry.lemma, "[eaO]C[ea]ת")
    return list(dict.fromkeys([*[""] * is_loan, *found, ""]))


def plural_classes(lemma: str, plural: str) -> list[str]:
    """The classes that may give the plural's ending, the plainest first."""
    if has_shape(plural, "aיiמ"):
        return ["ayim"]
    if has_shape(plural, "Wת"):
        more = ["yot"] if has_shape(plural, "י:?Wת") else ["aot"] if has_shape(plural, "AאWת") else []
        return ["ot", *more] if lemma != plural else ["ot"]
    if has_shape(plural, "iYמ"):
        return ["yim"] if has_shape(plural, "iי:iYמ") else ["im"]
    return ["in"] if has_shape(plural, "iYנ") else []


def inflection_classes(entry: Entry, plural: str) -> list[str]:
    """The classes of the plural or the feminine to try."""
    if entry.pos == "NOUN":
        return plural_classes(entry.lemma, plural) or [""]
    feminine = entry.parts.get("fem", "")
    if has_shape(feminine, "iYת") or not feminine and has_shape(entry.lemma, "iY"):
        return ["fem-it"]
    return ["fem-et"] if feminine.endswith("ת") else [""]


def options(entry: Entry, base: Row, plural: str) -> list[Row]:
    """The lines to try for one plural."""
    stems = [""] if "no-suffix" in entry.classes else stem_classes(entry)
    own = [item for item in entry.classes if item in ("m", "f", "mf")]
    start = Row(base.lemma, base.root, base.pattern, base.pos)
    endings = inflection_classes(entry, entry.lemma if "plural-only" in entry.classes else plural)
    spellings = (name for name, shapes in SPELLING_SHAPES.items() if has_shape(entry.lemma, shapes))
    spelling = "" if set(SPELLINGS) & set(entry.classes) else next(spellings, "")
    # No pronoun can follow the last vowel of קזינו or אבא.
    is_open = has_shape(entry.lemma, "[WU]" if entry.root[-1] == "א" else "[WU]|[^0]CAא|.C0CAא") and "my" not in entry.parts
    last = ["no-suffix" * (is_open and entry.pos == "NOUN"), spelling]
    return [start.plus(*own, stem, ending, *entry.classes, *base.items, *last) for stem in stems for ending in endings]


def missing(wanted: dict[str, str], parts: Parts) -> list[str]:
    """The names of the parts that the line does not give."""
    return [name for name, word in wanted.items() if comparable(word) not in parts.get(name, ())]


def wanted_parts(entry: Entry, plural: str) -> dict[str, str]:
    """The parts to hold a line to. Those of the singular go with the first plural, and `pcs` with one of its ending."""
    first = next(iter(entry.plurals), "")
    governing = next((word for word in entry.plurals if word.endswith("ת") == entry.parts.get("pcs", "").endswith("ת")), first)
    parts = {name: word for name, word in entry.parts.items() if plural == (governing if name == "pcs" else first)}
    return parts | ({"pl": plural} if plural else {})


def best(rows: list[Row], wanted: dict[str, str], parts: dict[Row, Parts]) -> Row | None:
    """The line that needs the fewest fields, with those fields."""

    def distance(row: Row) -> tuple[int, int]:
        without_dagesh = {name: {word.replace(DAGESH, "") for word in words} for name, words in parts[row].items()}
        far = missing({name: word.replace(DAGESH, "") for name, word in wanted.items()}, without_dagesh)
        return len(missing(wanted, parts[row])), len(far)

    row = min((row for row in rows if row in parts), key=distance, default=None)
    return row and row.plus(*(f"{name}:{wanted[name]}" for name in missing(wanted, parts[row])))


def join_plurals(first: Row, others: list[Row]) -> list[Row]:
    """One line for a noun with both endings on one stem, and otherwise an `also` line for each further plural."""
    if len(others) == 1 and set(first.items) ^ set(others[0].items) == {"im", "ot"}:
        items = tuple("im+ot" if item in ("im", "ot") else item for item in first.items)
        return [Row(first.lemma, first.root, first.pattern, first.pos, items)]
    return [first, *(row.plus("also", "no:Number=Sing") for row in others)]


def fit_nominals(entries: list[tuple[Entry, Row]], grammar: Grammar) -> list[list[Row] | str]:
    """For each entry and the line that gives its lemma, the lines that give all its parts, or why there are none."""
    tasks = [(entry, base, plural) for entry, base in entries for plural in entry.plurals or [""]]
    wanted = [wanted_parts(entry, plural) for entry, _, plural in tasks]
    tried = [options(*task)[: None if parts else 1] for task, parts in zip(tasks, wanted, strict=True)]

    def generate(lists: list[list[Row]]) -> dict[Row, Parts]:
        possessed = (row for rows, parts in zip(lists, wanted, strict=True) if "my" in parts for row in rows)
        return grammar.parts((row for rows in lists for row in rows), possessed)

    parts = generate(tried)
    # A listed plural changes the construct plural, which may then need a field too.
    for _ in range(2):
        chosen = [best(rows, want, parts) for rows, want in zip(tried, wanted, strict=True)]
        tried = [[row] if row else [] for row in chosen]
        parts |= generate([[row for row in rows if row not in parts] for rows in tried])
    outcomes = iter(zip(chosen, wanted, strict=True))
    results: list[list[Row] | str] = []
    for entry, _ in entries:
        own = [next(outcomes) for _ in entry.plurals or [""]]
        rows = [row for row, _ in own if row and row in parts]
        if len(rows) < len(own):
            results.append("the grammar cannot read a part")
        elif wrong := [(name, parts[row]) for row, want in own if row for name in missing(want, parts[row])]:
            results.append("; ".join(f"{name} comes out as {','.join(got.get(name, '-'))}" for name, got in wrong))
        else:
            results.append(join_plurals(rows[0], rows[1:]))
    return results
