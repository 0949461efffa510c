"""Results for a paper: tables, and reports in the source's words."""

import io
from pathlib import Path

import nashcert
import numpy as np
import pandas as pd
import pytest

ENTRY = "fixtures/examples/entry.nfg"


def test_each_way_to_a_table_gives_the_same() -> None:
    found = nashcert.equilibria(ENTRY, table="first.tex")
    found.write_table("second.tex")
    assert Path("first.tex").read_text() == Path("second.tex").read_text() == found.latex()
    assert "Fight ≥ 0.5000" in found.markdown(approximate=True)
    frame = pd.read_csv(io.StringIO(found.csv()))
    assert frame["Index"].tolist() == [1, 0]
    assert frame["Entrant: Out"].tolist() == [0, 1]
    assert "quiche" in nashcert.solve("fixtures/examples/beer-quiche.efg").latex()


def test_a_table_replaces_no_other_file() -> None:
    Path("paper.tex").write_text("mine")
    with pytest.raises(nashcert.Error, match="would be lost"):
        nashcert.solve(ENTRY).write_table("paper.tex")
    assert Path("paper.tex").read_text() == "mine"


def test_a_dataframe_keeps_each_components_index() -> None:
    assert nashcert.equilibria(ENTRY).to_pandas()["component_index"].tolist() == [1, 0]
    assert sorted(nashcert.audit(ENTRY).to_pandas()["component_index"]) == [0, 0, 1]


def test_a_long_list_is_cut_unless_it_is_asked_for() -> None:
    found = nashcert.equilibria(nashcert.Game.symmetric(np.eye(6, dtype=int)))
    assert "13 more, which text(full=True) lists" in repr(found)
    assert "more" not in found.text(full=True)


def test_verify_takes_a_name() -> None:
    assert nashcert.verify(ENTRY, "Out", "Fight")
    assert not nashcert.verify(ENTRY, "In", "Fight")


def test_a_report_has_the_sources_names() -> None:
    nashcert.equilibria(ENTRY, output="entry.cert")
    assert "# Market entry" in nashcert.report("entry.cert", against=ENTRY).markdown()
    with pytest.raises(nashcert.Refuted, match="another problem"):
        nashcert.report("entry.cert", against="fixtures/examples/coordination.nfg")
