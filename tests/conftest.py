from collections.abc import Iterator

import pytest

pytest.register_assert_rewrite("support")

from support import Service, serve  # noqa: E402


@pytest.fixture(scope="session")
def service() -> Iterator[Service]:
    """Under a path prefix, so that every client and page is also shown to work behind one."""
    with serve(prefix="/morphology") as running:
        yield running


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SEMORPH_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        yield
