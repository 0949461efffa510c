"""Certificates, and the checker."""

import shutil
from pathlib import Path
from typing import Any

import nashcert
import pytest
from nashcert import Certificate, Game

GAME = "fixtures/games/unreachable-by-paths.nfg"
AUDIT = "fixtures/format-1/audit.cert"


def forged() -> bytes:
    return Path("fixtures/format-1/audit.json").read_bytes().replace(b'"index":-1', b'"index":1')


def test_python_writes_the_stored_bytes() -> None:
    certificate = nashcert.audit(GAME).certificate
    assert certificate.to_bytes() == Path(AUDIT).read_bytes()
    certificate.write("audit.json")
    assert Certificate.read("audit.json") == certificate
    assert certificate.show()["kind"] == "audit"


def test_what_holds_is_returned() -> None:
    verdict = nashcert.check(AUDIT, against=Game.read(GAME), require="complete")
    assert (verdict.file, verdict.claims) == (AUDIT, ("complete", "indices", "nondegenerate"))
    assert nashcert.check(AUDIT, against=GAME, problem_sha256=verdict.problem_sha256)


@pytest.mark.parametrize(
    ("demand", "message"),
    [
        ({"against": Game([[1]], [[1]])}, "another problem"),
        ({"against": nashcert.Instance([(0, 1, 0), (1, 1, 0)])}, "another problem"),
        ({"against": "fixtures/examples/entry.nfg"}, "another problem"),
        ({"require": ["complete", "degenerate"]}, "degenerate"),
        ({"bits": 3}, "no width"),
        ({"problem_sha256": "0" * 64}, "another problem"),
        ({"game_sha256": "0" * 64}, "game"),
    ],
)
def test_a_demand_that_is_not_met(demand: dict[str, Any], message: str) -> None:
    with pytest.raises(nashcert.Refuted, match=message):
        nashcert.check(AUDIT, **demand)


def test_a_false_or_broken_certificate() -> None:
    with pytest.raises(nashcert.Refuted, match="index"):
        nashcert.check(forged())
    with pytest.raises(nashcert.FileError):
        nashcert.check(Path(AUDIT).read_bytes()[:-1])
    with pytest.raises(nashcert.OverLimit, match="max_work="):
        nashcert.check(AUDIT, max_work=1)


def test_against_takes_the_reading_options() -> None:
    Path("a.csv").write_text("0.333,0\n0,1\n")
    solution = nashcert.solve(Game.symmetric([["1/3", 0], [0, 1]]))
    assert nashcert.check(solution, against="a.csv", symmetric=True, max_denominator=10)
    with pytest.raises(nashcert.Refuted, match="another problem"):
        nashcert.check(solution, against="a.csv", symmetric=True)


def test_check_files() -> None:
    Path("all").mkdir()
    with pytest.raises(nashcert.UsageError, match="no certificate"):
        nashcert.check_files([])
    shutil.copy(AUDIT, "all/a.cert")
    Path("all/b.json").write_bytes(forged())
    verdicts = nashcert.check_files(["all", "missing"])
    assert [verdict.verdict for verdict in verdicts] == ["verified", "rejected", "unreadable"]
    assert list(map(bool, verdicts)) == [True, False, False]


def test_a_certificate_replaces_no_game() -> None:
    shutil.copy(GAME, "game.nfg")
    with pytest.raises(nashcert.Error, match=r"game\.nfg"):
        Certificate.read(AUDIT).write("game.nfg")
    assert Path("game.nfg").read_bytes() == Path(GAME).read_bytes()


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ({"require": "compleet"}, "compleet"),
        ({"require": 1}, "require must be"),
        ({"against": []}, "against is empty"),
        ({"against": 1}, "against must be"),
        ({"threads": 0}, "threads must be at least 1"),
        ({"threads": 1.5}, "threads must be a whole number"),
        ({"max_work": 2**64}, "max_work must be less than"),
        ({"progress": "no"}, "progress must be True or False"),
        ({"round": 2}, "round= says how to read files"),
        ({"thread": 2}, "no option 'thread'"),
    ],
)
def test_a_wrong_option_is_named(option: dict[str, Any], message: str) -> None:
    with pytest.raises(nashcert.UsageError, match=message):
        nashcert.check(AUDIT, **option)


def test_report() -> None:
    report = nashcert.report([AUDIT, "fixtures/format-1/table.cert"])
    assert [verdict.claims[0] for verdict in report.verdicts] == ["complete", "turn-table"]
    assert report.verdicts[0].problem_sha256 in report.markdown()
    report.write("report.html")
    assert Path("report.html").read_text(encoding="utf-8") == report.html()
    Path("forged.json").write_bytes(forged())
    with pytest.raises(nashcert.Refuted, match=r"rejected: forged\.json"):
        nashcert.report([AUDIT, "missing", "forged.json"])


def test_gate() -> None:
    shutil.copy(GAME, "game.nfg")
    entry = '[[certificate]]\nfile = "game.cert"\ncommand = "audit"\nsource = "game.nfg"\n'
    Path("nashcert.toml").write_text(entry + 'require = ["complete"]')
    missing = nashcert.gate()
    assert (bool(missing), missing.verdicts[0].verdict) == (False, "missing")
    assert nashcert.gate(update=True).verdicts[0].updated
    assert nashcert.gate()
    Game([[1]], [[1]]).write("game.nfg")
    stale = nashcert.gate()
    assert (stale.exit_code, stale.verdicts[0].verdict) == (1, "stale")
    assert "<failure" in stale.junit
    assert all(hasattr(stale.verdicts[0], name) for name in stale.verdicts[0].json)
