"""The two ways to install give a binary that works away from the checkout. They build what is committed."""

import json
import os
import shutil
import tarfile
from pathlib import Path

import pytest
from support import ROOT, assert_knows_hitragez, run

pytestmark = pytest.mark.slow
BUILD = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "install"


def install(folder: Path, *source: str | Path) -> None:
    # Other people's crates are built once. Cargo would take ours from an earlier commit for fresh.
    run("cargo", "clean", "--release", "--workspace", "--target-dir", BUILD, cwd=ROOT)
    run("cargo", "install", *source, "--root", folder, "--target-dir", BUILD, cwd=folder)


def assert_works(folder: Path) -> None:
    assert_knows_hitragez(json.loads(run(folder / "bin/semorph", "analyze", "hitragez", "--format", "jsonl", cwd=folder)))


def test_from_git(tmp_path: Path) -> None:
    install(tmp_path, "--locked", "--git", ROOT.as_uri(), "semorph")
    assert_works(tmp_path)


def test_from_the_packaged_crates(tmp_path: Path) -> None:
    run("cargo", "package", "--workspace", "--locked", "--no-verify", "--allow-dirty", "--target-dir", tmp_path, cwd=ROOT)
    for crate in (tmp_path / "package").glob("*.crate"):
        assert crate.stat().st_size < 10e6, "crates.io takes no more"
        with tarfile.open(crate) as archive:
            archive.extractall(tmp_path / "crates", filter="data")
    folders = {folder.name.rsplit("-", 1)[0]: folder for folder in (tmp_path / "crates").iterdir()}
    patches = [f'--config=patch.crates-io.{name}.path="{folders[name]}"' for name in ("semorph-core", "semorph-lexicons")]
    install(tmp_path, "--locked", "--path", folders["semorph"], *patches)
    shutil.rmtree(tmp_path / "crates")
    assert_works(tmp_path)
