"""The Dockerfile's last stage, built and run by buildah without an engine or a registry."""

import json
import os
import shutil
import signal
from pathlib import Path

from support import ROOT, SEMORPH, assert_knows_hitragez, free_address, run, started


def leaf_of(pid: int) -> int:
    """buildah runs the program a few processes down."""
    children = [child for task in Path(f"/proc/{pid}/task").iterdir() for child in (task / "children").read_text().split()]
    return leaf_of(int(children[0])) if children else pid


def test_the_image_serves_as_a_plain_user(tmp_path: Path) -> None:
    buildah = ["buildah", "--storage-driver", "vfs", "--root", f"{tmp_path}/root", "--runroot", f"{tmp_path}/run"]
    context = tmp_path / "context"
    context.mkdir()
    shutil.copy(SEMORPH, context / "semorph")
    options = ["--isolation", "chroot", "--format", "docker", "--pull-never", "--build-arg", "BINARY=prebuilt"]
    run(*buildah, "build", *options, "-f", ROOT / "docker/Dockerfile", "-t", "semorph", context)
    config = json.loads(run(*buildah, "inspect", "--type", "image", "semorph"))["Docker"]["config"]
    container = run(*buildah, "from", "--pull-never", "semorph").strip()
    files = list(Path(run(*buildah, "mount", container).strip()).iterdir())
    assert [file.name for file in files] == ["semorph"] and files[0].stat().st_size < 30e6
    print(f"the image has {files[0].stat().st_size / 1e6:.1f} MB")

    address = free_address()
    variables = [f"--env=SEMORPH_LISTEN={address}", "--env=SEMORPH_LOG_LEVEL=warn"]
    inside = [*buildah, "run", "--isolation", "chroot", *variables, container, "--"]
    assert_knows_hitragez(json.loads(run(*inside, *config["Entrypoint"], "analyze", "hitragez", "--format", "jsonl")))
    with started([*inside, *config["Entrypoint"], *config["Cmd"]], f"http://{address}") as service:
        pid = leaf_of(service.process.pid)
        try:
            assert "Uid:\t65532" in Path(f"/proc/{pid}/status").read_text()
            assert_knows_hitragez(service.post("/analyze", {"word": "hitragez"}))
            run(*inside, *config["Healthcheck"]["Test"][1:])
        finally:
            os.kill(pid, signal.SIGTERM)
        assert service.process.wait() == 0
