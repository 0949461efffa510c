"""What users see of the package: the manual, attributes, docstrings and notebooks."""

import ast
import doctest
import graphlib
import inspect
import pydoc
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import nashcert
import pytest
from nashcert import _jobs, _native

NAME = "<b>R&D</b>"


@pytest.fixture(scope="module")
def results() -> list[Any]:
    entry = nashcert.Game([[0, 0], [-1, 1]], [[2, 2], [-1, 1]], row_names=[NAME, "In"])
    battle = nashcert.Game([[3, 0], [0, 2]], [[2, 0], [0, 3]])
    tree = nashcert.Move(1, {NAME: (0, 2), "In": nashcert.Move(2, {"F": (-1, -1), "S": (1, 1)})})
    edge = nashcert.Instance([(0, 1, 0), (1, 1, 0)])
    halving = nashcert.Map("input x\noutput 1/4 + x/2")
    return [
        nashcert.audit(entry),
        nashcert.solve(entry, trace=True),
        nashcert.equilibria(entry),
        nashcert.equilibria(entry, extreme=True),
        nashcert.equilibria(entry, pure=True),
        nashcert.best(entry),
        nashcert.solve([[-1, 2], [0, 1]], one_population=True),
        nashcert.equilibria([[1, 1], [1, 1]], one_population=True),
        nashcert.verify(entry, [1, 0], [1, 0]),
        nashcert.verify(entry, [1, 0], [0, 1]),
        nashcert.solve(tree),
        nashcert.verify(tree, [1, 0], [1, 0]),
        nashcert.verify(tree, [0, 1], [1, 0]),
        nashcert.equilibria(tree),
        nashcert.equilibria(tree, sequential=True),
        nashcert.line(battle),
        nashcert.line(battle, circuit="arithmetic"),
        nashcert.perturb(entry),
        nashcert.table(),
        nashcert.build(edge, endpoints=[1]),
        nashcert.build(halving),
        nashcert.reduce(halving),
        nashcert.decode(halving, [1, 2, 3]),
        nashcert.pivot(edge),
        nashcert.pivot(halving),
        nashcert.prove(1),
        nashcert.inspect(edge),
        nashcert.inspect(halving),
        nashcert.inspect(halving, strategy=1),
        nashcert.inspect(edge, strategy=30_000, endpoint=1),
        nashcert.inspect(edge, route=True),
        simplex := nashcert.inspect(edge, endpoint=1),
        *(nashcert.inspect(edge, vertex=vertex) for vertex in simplex.vertices),
        nashcert.check(nashcert.solve(entry)),
    ]


def records(value: Any) -> Iterator[nashcert.Record]:
    if isinstance(value, tuple):
        for part in value:
            yield from records(part)
    elif isinstance(value, nashcert.Record):
        yield value
        for name in value.json:
            yield from records(getattr(value, name, None))


def test_each_json_field_is_an_attribute(results: list[Any]) -> None:
    missing = {
        f"{type(record).__name__}.{name}"
        for record in records(tuple(results))
        for name in record.json
        if not hasattr(record, name)
    }
    assert missing == set()


def test_a_notebook_gets_well_formed_html_with_names_as_text(results: list[Any]) -> None:
    for result in results:
        if isinstance(result, nashcert.Result):
            page = re.sub(r"<img [^>]*>", "", result._repr_html_())
            tree = ElementTree.fromstring(f"<div>{page}</div>")
            assert tree.find(".//b") is None
    audit = results[0]._repr_html_()
    assert "&lt;b&gt;R&amp;D" in audit
    assert "data:image/svg+xml" in audit
    assert "verified: complete, indices, degenerate" in audit


def test_everything_public_has_a_docstring() -> None:
    for name in nashcert.__all__:
        public = getattr(nashcert, name)
        assert public.__doc__, name
        for member, value in vars(public).items():
            if not member.startswith("_") and not isinstance(value, int | tuple | None):
                assert inspect.getdoc(getattr(public, member)), f"{name}.{member}"


def test_the_wheel_is_typed_and_is_what_is_tested(top: Path) -> None:
    package = Path(nashcert.__file__).parent
    assert {"py.typed", "_native.pyi"} <= {path.name for path in package.iterdir()}
    assert package != top / "python" / "nashcert"


@pytest.mark.parametrize("name", ["python.md", "trees.md"])
def test_the_manual(top: Path, name: str) -> None:
    page = (top / "docs" / name).read_text(encoding="utf-8")
    # A blank line ends an example's output.
    examples = doctest.DocTestParser().get_doctest(page.replace("```", ""), {}, name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert (failed, attempted) == (0, page.count("\n>>> "))


def test_the_packages_example() -> None:
    assert tuple(doctest.testmod(nashcert)) == (0, 3)


def test_the_wheel_is_built_as_the_programs_are(top: Path) -> None:
    tomllib = pytest.importorskip("tomllib")
    main = tomllib.loads((top / "Cargo.toml").read_text(encoding="utf-8"))
    assert "python" in main["workspace"]["members"]
    assert main["profile"]["release"]["overflow-checks"]


def test_the_generated_files_follow_the_rust_structs(top: Path) -> None:
    subprocess.run([sys.executable, top / "python" / "generate.py", "--check"], check=True)


def test_each_option_of_the_command_line_is_a_keyword() -> None:
    requests = [kind for name, kind in vars(_jobs).items() if name.endswith("Request")]
    # `for` is a word of Python, so its keyword is `for_`.
    keywords = {name.removesuffix("_") for request in requests for name in request.__annotations__}
    options = {name.replace("-", "_") for name, _ in _native.option_names()}
    # `gate` names `update` itself, and the results of `gate` and `table` give the other two.
    assert options - keywords == {"update", "junit", "format"}


def test_help_describes_each_option_and_attribute() -> None:
    assert "label: Follow this missing label's path" in pydoc.render_doc(nashcert.solve)
    assert "Why it has no index" in pydoc.render_doc(nashcert.Solution)


def imported(file: Path) -> Iterator[str]:
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.level:
            yield from [node.module] if node.module else (name.name for name in node.names)


def test_no_imports_run_in_circles() -> None:
    files = Path(nashcert.__file__).parent.glob("*.py*")
    graph = {file.stem: set(imported(file)) for file in files}
    order = list(graphlib.TopologicalSorter(graph).static_order())
    assert order.index("_native") < order.index("_games") < order.index("_jobs")
