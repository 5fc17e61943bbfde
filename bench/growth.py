"""How the Hebrew network grows: synthetic lexicons of the full size and of ten times that, under the real rules."""

import random
import shutil
import subprocess
import time
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from measure import HSPELL, ROOT, SEMORPH, SHORT, WORD_COUNT, WORK, Job, frequent_words, peak_mib, rates, service, table

RADICALS = "אבגדהוזחטיכלמנסעפצקרשת"
PATTERNS = 400
VOWELS = "\u05b4\u05b5\u05b6\u05b7\u05b8\u05b9\u05bb"
PREFIXES = ("", "ש", "וש")
HEADER = "semorph-lexicon\t1\the\n"

# A line's pattern, part of speech and class.
Kind = tuple[str, str, str]


def real_kinds() -> Counter[Kind]:
    rows = (
        line.split("\t")
        for path in sorted((ROOT / "lexicons/he/words").glob("*.tsv"))
        for line in path.read_text("utf-8").splitlines()
    )
    regular = (row for row in rows if len(row) > 4 and row[2] != "-" and row[0][0] != "#" and ":" not in row[4])
    return Counter((row[2], row[3], row[4]) for row in regular if not {"also", "instead"} & set(row[4].split()))


def kinds_of_400_patterns(rng: random.Random) -> Counter[Kind]:
    """The kinds of the lexicon's commonest patterns, and if those are too few, of others made by changing a vowel."""
    kinds = real_kinds()
    patterns = list(dict.fromkeys(kind[0] for kind, _ in kinds.most_common()))[:PATTERNS]
    kinds = Counter({kind: count for kind, count in kinds.items() if kind[0] in patterns})
    while len(patterns) < PATTERNS:
        pattern, pos, items = rng.choice(list(kinds))
        changed = pattern.replace(rng.choice(VOWELS), rng.choice(VOWELS), 1)
        if changed not in patterns:
            patterns.append(changed)
            kinds[changed, pos, items] = 5
    return kinds


def inflect(folder: Path, lines: list[str]) -> Iterator[tuple[str, list[str]]]:
    """Each line that the grammar accepts, with its forms."""
    (WORK / "trial.tsv").write_text(HEADER + "".join(lines), encoding="utf-8")
    command = [SEMORPH, "inflect", "--fields", "word", "--language", str(folder), str(WORK / "trial.tsv")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, encoding="utf-8") as process:
        assert process.stdout
        for number, rows in groupby((row.split() for row in process.stdout), key=lambda row: row[0]):
            yield lines[int(number) - 2], [row[1] for row in rows]


def synthesize(root_count: int, short_root_count: int, pair_count: int) -> tuple[Path, list[str]]:
    """A language folder with random roots, and distinct words of it, with and without a prefix."""
    rng, folder = random.Random(root_count), WORK / f"synthetic-{root_count}-{short_root_count}"
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(ROOT / "lexicons/he", folder, ignore=shutil.ignore_patterns("*.tsv", "tests"))
    roots: dict[str, None] = {}
    while len(roots) < root_count:
        roots["".join(rng.choices(RADICALS, k=3 if len(roots) < short_root_count else 4))] = None
    kinds = kinds_of_400_patterns(rng)
    lines: dict[str, None] = {}
    forms: set[str] = set()
    while len(lines) < pair_count:
        tried = 1000 + pair_count - len(lines)
        pairs = zip(
            rng.choices(list(roots), k=tried),
            rng.choices(list(kinds), [count**0.5 for count in kinds.values()], k=tried),
            strict=True,
        )
        trial = [
            f"-\t{root}\t{pattern if len(root) == 3 else pattern.replace('ע', 'עְל', 1)}\t{pos}\t{items}\t3\tword\n"
            for root, (pattern, pos, items) in pairs
        ]
        for line, words in inflect(folder, trial):
            if len(lines) < pair_count:
                lines[line] = None
                forms.update(rng.choices(words, k=1 + 3 * WORD_COUNT // pair_count))
    (folder / "words").mkdir(exist_ok=True)
    (folder / "words/synthetic.tsv").write_text(HEADER + "".join(lines), encoding="utf-8")
    words = [prefix + form for form in sorted(forms) if form.isalpha() for prefix in PREFIXES]
    return folder, rng.sample(list(dict.fromkeys(words)), WORD_COUNT)


def build_alone(folder: Path) -> tuple[float, float]:
    """The time and peak memory of a process that builds this language only, and then waits for input."""
    command = [*SHORT, "--lines", "--spelling", "exact", "--no-cache", "--lang", "he", "--language", str(folder)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdin and process.stdout
        started = time.perf_counter()
        process.stdin.write("שלום\n".encode())
        process.stdin.flush()
        process.stdout.readline()
        measured = time.perf_counter() - started, peak_mib(process.pid)
        process.communicate()
        return measured


def growth() -> None:
    # There are only 10,648 roots of three letters. So the largest lexicon has mostly four, and is compared with
    # a tenth of the same mix.
    sizes = {
        "5,000 roots of three letters, 25,000 pairs": (5_000, 5_000, 25_000),
        "5,000 mixed roots, 25,000 pairs": (5_000, 900, 25_000),
        "50,000 mixed roots, 250,000 pairs": (50_000, 9_000, 250_000),
    }
    made = {name: synthesize(*size) for name, size in sizes.items()}
    jobs = [Job(name, [*SHORT, "--language", str(folder)], words) for name, (folder, words) in made.items()]
    speeds = rates([*jobs, Job("hspell", HSPELL, list(frequent_words("he")), "iso-8859-8")])
    rows = []
    for name, (folder, _) in made.items():
        with service("--language", str(folder)) as running:
            network = running.info["networks"]["he"]
        build, peak = min(build_alone(folder) for _ in range(2))
        counts = [network[key] for key in ("patterns", "states", "arcs", "bytes")]
        rows.append(
            [
                name,
                *counts,
                f"{build:.2f} s",
                f"{peak:.0f} MiB",
                int(round(speeds[name], -2)),
                f"{speeds[name] / speeds['hspell']:.2f}",
            ]
        )
    table(["synthetic lexicon", "patterns", "states", "arcs", "bytes", "build", "peak", "words a second", "÷ Hspell"], rows)
