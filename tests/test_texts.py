"""`semorph analyze` on whole texts."""

import resource
import subprocess

import conllu
import pytest
from support import ARABIC, HEBREW, SEMORPH, memory_mib, run

ODD = 'ה-DNA של ד"ר #1 _ a|b=c ב־2024 😀 https://example.com/?a=b \x07 ٣٫٥ للكتاب בבית'


def test_the_conllu_package_reads_clitics_as_multiword_tokens() -> None:
    texts = [HEBREW, ARABIC, ODD]
    output = run(SEMORPH, "analyze", "--format", "conllu", input="\n".join(texts))
    sentences = conllu.parse(output)
    assert "".join(sentence.serialize() for sentence in sentences) == output
    for sentence, text in zip(sentences, texts, strict=True):
        ids = [token["id"] for token in sentence]
        assert [id for id in ids if isinstance(id, int)] == list(range(1, ids[-1] + 1))
        covered = {word for id in ids if isinstance(id, tuple) for word in range(id[0], id[2] + 1)}
        typed = [token for token in sentence if token["id"] not in covered]
        spelled = "".join(token["form"] + ("" if "SpaceAfter" in (token["misc"] or {}) else " ") for token in typed)
        assert spelled.strip() == sentence.metadata["text"] == text.replace("\x07", "\ufffd")
    assert [(token["id"], token["form"], token["upos"]) for token in sentences[0][:5]] == [
        ((1, "-", 4), "וכשהילדים", "_"),
        (1, "ו", "CCONJ"),
        (2, "כש", "SCONJ"),
        (3, "ה", "DET"),
        (4, "ילדים", "NOUN"),
    ]
    assert sentences[0][4]["feats"]["Number"] == "Plur"


def cost_of(text: bytes, *options: str) -> tuple[float, float]:
    """Processor seconds and peak MiB. Memory is read before the input ends, since the kernel's count includes Python's."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    with subprocess.Popen([SEMORPH, "analyze", *options], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        assert process.stdin
        process.stdin.write(text)
        process.stdin.flush()
        peak = memory_mib(process.pid, "VmHWM")
    assert process.returncode == 0
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, peak


def one_line(megabytes: int, space: str = " ") -> bytes:
    piece = f"{HEBREW} {ARABIC} ".replace(".", "").replace(" ", space).encode()
    return piece * (megabytes * 10**6 // len(piece))


@pytest.mark.parametrize(("format", "space"), [("tsv", " "), ("conllu", " "), ("jsonl", "")])
def test_one_line_ten_times_as_long_takes_the_same_memory(format: str, space: str) -> None:
    run(SEMORPH, "analyze", "hitragez")
    (_, small), (_, large) = (
        cost_of(one_line(megabytes, space), "--format", format, "--guess", "never") for megabytes in (1, 10)
    )
    assert large < small + 8


@pytest.mark.slow
@pytest.mark.parametrize("format", ["tsv", "jsonl", "conllu"])
def test_a_line_of_200_mb_takes_the_same_memory(format: str) -> None:
    run(SEMORPH, "analyze", "hitragez")
    small, large = (cost_of(one_line(megabytes), "--format", format) for megabytes in (20, 200))
    print("20 MB: {:.1f} s, {:.0f} MiB; 200 MB: {:.1f} s, {:.0f} MiB".format(*small, *large))
    assert large[1] < small[1] + 8
