from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def scratch(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """Each test runs in an empty folder that has a link to the fixtures."""
    (tmp_path / "fixtures").symlink_to(TOP / "fixtures")
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def top() -> Path:
    return TOP
