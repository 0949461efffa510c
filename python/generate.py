"""Writes the package's keywords, result classes and plain calls from the Rust structs.

Run it after a change to a request or a result. With `--check` it only says whether that is needed.

| In Rust | In Python |
|---|---|
| A request's fields | A TypedDict of keywords, each with its type, its check and its help |
| A struct that a result serializes | A class, with the methods of its namesake in `_methods.py` |
| A flattened field | A base class |
| A job that no module defines by hand | A function |
"""

from __future__ import annotations

import ast
import keyword
import re
import sys
from dataclasses import dataclass
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent / "nashcert"
SOURCE = PACKAGE.parents[1] / "src"
# Of two types with one name, the one in the earlier folder counts.
FOLDERS = ["jobs", "review", "files", "checker"]
RENAMED = {"Claims": "Proved", "VerdictJson": "Verdict", "GateFields": "GateVerdict"}
NOTICE = "python/generate.py writes this file from the Rust structs."

# A Rust type's annotation as a keyword, and its check in _options.py.
KEYWORDS = {
    "bool": ("bool", "flag"),
    "usize": ("int", "whole"),
    "u32": ("int", "whole32"),
    "u64": ("int", "whole64"),
    "NonZeroUsize": ("int", "positive"),
    "Seconds": ("float", "seconds"),
    "String": ("str", "text"),
    "PathBuf": ("check.Path", "path"),
    "VertexNumber": ("int", "vertex"),
    "Coordinates": ("Iterable[int]", "wholes"),
    "Vec<usize>": ("Iterable[int]", "wholes"),
    "Vec<VertexNumber>": ("Iterable[int]", "vertices"),
    "Vec<String>": ("str | Iterable[str]", "texts"),
    "Vec<CellRange>": ("str | Iterable[str]", "texts"),
    "Vec<PathBuf>": ("check.Path | Iterable[check.Path]", "paths"),
}
# How a Rust type's JSON is read. Any enum is a string.
VALUES = {
    **dict.fromkeys(["usize", "u64", "u32", "u8", "i64", "i32", "i8", "Integer"], "integer"),
    **dict.fromkeys(["String", "str", "Bytes"], "str"),
    "bool": "bool",
    "Number": "fraction",
    "Value": "as_json",
}
# The argument that stands for each kind of input.
INPUTS = {"GameInput": ("game", "Game | Any"), "ReducibleInput": ("source", "Reducible")}


@dataclass
class Field:
    name: str
    type: str
    doc: str
    attributes: str

    @property
    def is_flat(self) -> bool:
        return "serde(flatten" in self.attributes


@dataclass
class Struct:
    name: str
    doc: str
    fields: list[Field]


def comment(lines: str) -> str:
    paragraphs = "\n".join(re.findall(r"^ */// ?(.*)", lines, re.M)).split("\n\n")
    return " ".join(" ".join(paragraphs).split("```")[0].split())


def fields(body: str) -> list[Field]:
    """The fields that serde sees, under the names that it gives them."""
    found = []
    for before, name, kind in re.findall(
        r"(.*?)^    (?:pub\S* )?(\w+): ([^\n]+),$", body, re.M | re.S
    ):
        renamed = re.search(r'serde\(rename = "(\w+)"', before)
        if "serde(skip)" not in before:
            plain = re.sub(r"&('\w+ )?", "", kind)
            found.append(Field(renamed[1] if renamed else name, plain, comment(before), before))
    return found


class Rust:
    """The structs and enums of the source, as rustfmt lays them out."""

    def __init__(self) -> None:
        paths = [path for folder in FOLDERS for path in sorted((SOURCE / folder).rglob("*.rs"))]
        self.texts = {path: path.read_text(encoding="utf-8") for path in paths}

    def item(self, name: str) -> tuple[str, str, str]:
        """Whether it is a struct or an enum, its comment, and its body."""
        pattern = rf"^(?:pub )?(struct|enum) {name}(?:<'a>)? \{{\n(.*?)^\}}"
        for text in self.texts.values():
            if found := re.search(pattern, text, re.M | re.S):
                return found[1], comment(text[: found.start()].rsplit("\n\n", 1)[1]), found[2]
        raise SystemExit(f"python/generate.py knows no Python type for {name}; add it there")

    def struct(self, name: str) -> Struct:
        _, doc, body = self.item(name)
        return Struct(name, doc, fields(body))

    def choices(self, name: str) -> list[str]:
        variants = re.findall(r"(.*?)^    (\w+)(?: = .*?)?,$", self.item(name)[2], re.M | re.S)
        renamed = [re.search(r'(?:re)?name = "(\w+)"', before) for before, _ in variants]
        return [
            new[1] if new else old.lower() for new, (_, old) in zip(renamed, variants, strict=True)
        ]

    def answers(self, below: Path) -> list[str]:
        """The shapes of result in this file, and in the folder of its name."""
        own = [
            text
            for path, text in self.texts.items()
            if path.is_relative_to(below.with_suffix("")) or path == below
        ]
        return re.findall(r"^impl Answer for (\w+)", "\n".join(own), re.M)


def inside(wrapper: str, kind: str) -> str | None:
    return kind[len(wrapper) + 1 : -1] if kind.startswith(f"{wrapper}<") else None


def python_definitions(*modules: str) -> dict[str, set[str]]:
    """The functions of these modules with their arguments, and the classes with their members."""
    found: dict[str, set[str]] = {}
    for module in modules:
        for node in ast.parse((PACKAGE / f"{module}.py").read_text(encoding="utf-8")).body:
            if isinstance(node, ast.FunctionDef):
                found[node.name] = {one.arg for one in [*node.args.args, *node.args.kwonlyargs]}
            elif isinstance(node, ast.ClassDef):
                own = {getattr(member, "name", "") for member in node.body}
                found[node.name] = own.union(*(found.get(ast.unparse(b), ()) for b in node.bases))
    return found


class Writer:
    def __init__(self) -> None:
        self.rust = Rust()
        self.by_hand = python_definitions("_solving", "_reducing", "_checking")
        self.methods = python_definitions("_methods")
        self.answers = self.rust.answers(SOURCE / "jobs")
        self.classes: dict[str, str] = {}

    def keywords(self, struct: Struct) -> tuple[list[str], dict[str, str]]:
        """A request's shared sets of keywords, and the line of each keyword of its own."""
        bases: list[str] = []
        lines: dict[str, str] = {}
        for field in struct.fields:
            if field.type == "GameReading":
                bases.append(field.type)
            elif field.is_flat:
                more_bases, more_lines = self.keywords(self.rust.struct(field.type))
                bases += more_bases
                lines |= more_lines
            elif re.search(r"arg\(\s*(long|skip)", field.attributes):
                name = field.name + "_" * keyword.iskeyword(field.name)
                lines[name] = f"    {name}: Annotated[{self.keyword(field)}, {field.doc!r}]"
        return bases, lines

    def keyword(self, field: Field) -> str:
        kind = inside("Option", field.type) or field.type
        if field.name == "tables":
            annotation, check = "TurnTables | check.Path", "unchecked"
        elif "range(1..)" in field.attributes:
            annotation, check = "int", "positive"
        elif kind in KEYWORDS:
            annotation, check = KEYWORDS[kind]
        else:
            choices = self.rust.choices(kind)
            annotation, check = f"Literal{choices}", f"one_of({choices})"
        return f"{annotation}{'' if kind == 'bool' else ' | None'}, check.{check}"

    def request(self, name: str, function: str = "") -> str:
        """If a call names some keywords itself, `…Others` has the rest, for its `**options`."""
        bases, lines = self.keywords(self.rust.struct(name))
        bases = [*bases, "Options"] if function else ["TypedDict"]
        named = [lines.pop(own) for own in list(lines) if own in self.by_hand.get(function, ())]
        if not named:
            return typed_dict(name, bases, list(lines.values()))
        others = name.replace("Request", "Others")
        return typed_dict(others, bases, list(lines.values())) + typed_dict(name, [others], named)

    def reader(self, kind: str) -> str:
        """The expression that turns the JSON of a Rust type into its Python value."""
        if inner := inside("Option", kind):
            return f"optional({self.reader(inside('Option', inner) or inner)})"
        if inner := inside("Vec", kind) or re.sub(r"^\[(.*?)(; \d+)?\]$|.*", r"\1", kind):
            return f"each({self.reader(inner)})"
        if kind.startswith("("):
            return f"pair({', '.join(map(self.reader, kind[1:-1].split(', ')))})"
        if kind in VALUES:
            return VALUES[kind]
        return "str" if self.rust.item(kind)[0] == "enum" else self.result(kind)

    def attribute(self, field: Field, may_be_absent: bool) -> str:
        kind = f"Option<{field.type}>" if may_be_absent else field.type
        reader = self.reader(kind)
        doc = re.sub(r"`--([\w-]+)`", r"`\1`", field.doc)
        if not any(name in self.classes for name in re.findall(r"\w+", reader)):
            return f"    {field.name} = Field({reader}, {doc!r})"
        # A list of records that is left out is empty, unless its comment says when it is there.
        is_left_out = "skip_serializing_if" in field.attributes or not inside("Option", field.type)
        if is_left_out and reader.startswith("optional(each("):
            reader = f"or_empty{reader.removeprefix('optional')}"
        only = re.search(r"It is there only (.*)\.", field.doc)
        return f"    {field.name} = Parts({reader}, {doc!r}{f', only={only[1]!r}' if only else ''})"

    def result(self, rust_name: str) -> str:
        """Writes the class of a struct, after those that it needs, and returns its name."""
        name = RENAMED.get(rust_name, rust_name)
        if name in self.classes:
            return name
        struct, lines = self.rust.struct(rust_name), []
        bases = [f"_methods.{name}"] if name in self.methods else []
        own = self.methods.get(name, set())
        for field in struct.fields:
            if not field.is_flat:
                lines += [self.attribute(field, False)] if field.name not in own else []
            elif part := inside("Option", field.type):
                parts = self.rust.struct(part).fields
                lines += [self.attribute(one, True) for one in parts if one.name not in own]
            elif field.type != "Value":
                bases.append(self.result(field.type))
        bases += ["Verdict"] if name == "GateVerdict" else []
        for method, base in [("svg", "Drawn"), ("table", "Tabulated")]:
            own = rf"^impl Answer for {name} \{{\n(?:[^}}\n].*\n|\n)*?    fn {method}"
            if any(re.search(own, text, re.M) for text in self.rust.texts.values()):
                bases.append(base)
        bases.append("Result" if rust_name in self.answers else "Record")
        doc = re.sub(r"`--([\w-]+)", r"`\1", struct.doc) or f"The fields of a {name.lower()}."
        self.classes[name] = "\n".join(
            [f"\n\nclass {name}({', '.join(bases)}):", f"    {doc!r}", *lines, ""]
        )
        return name

    def call(self, job: str, request: Struct) -> str:
        path = SOURCE / "jobs" / f"{job}.rs"
        plain = re.search(rf"pub fn {job}\(.*?-> Result<(\w+)", self.rust.texts[path], re.S)
        shapes = self.rust.answers(path) or ([plain[1]] if plain else [])
        inputs = [INPUTS[field.type] for field in request.fields if field.type in INPUTS]
        arguments = "".join(f"{name}: {annotation}, " for name, annotation in inputs)
        passed = "".join(f", {name}={name}" for name, _ in inputs)
        return (
            f"\n\n@documented({request.name})\n"
            f'def {job}({arguments}**options: "Unpack[{request.name}]") -> {" | ".join(shapes)}:\n'
            f"    {request.doc + '.'!r}\n"
            f"    shapes: list[type[{' | '.join(shapes)}]] = [{', '.join(shapes)}]\n"
            f"    return run({job!r}, {request.name}, options, shapes{passed})\n"
        )

    def files(self) -> dict[str, str]:
        jobs = re.findall(
            r"^    \w+\((\w+)::(\w+Request)\),$", self.rust.texts[SOURCE / "jobs/mod.rs"], re.M
        )
        requests = [
            self.request(request, job) for job, request in [*jobs, ("check", "CheckRequest")]
        ]
        public = "\n".join(text for path, text in self.rust.texts.items() if "jobs" in path.parts)
        for name in [*self.answers, "VerdictJson", "GateFields"]:
            if name in RENAMED or f"\npub struct {name} {{" in public:
                self.result(name)
        plain = {job: request for job, request in jobs if job not in self.by_hand}
        calls = [self.call(job, self.rust.struct(request)) for job, request in plain.items()]
        names = f"\n__all__ = {sorted([*self.classes, *plain])}\n"
        return {
            "_keywords.py": KEYWORDS_START + self.request("Options") + self.request("GameReading"),
            "_jobs.py": "".join([JOBS_START, names, *requests, *self.classes.values(), *calls]),
        }


def typed_dict(name: str, bases: list[str], lines: list[str]) -> str:
    heading = f"\n\nclass {name}({', '.join(bases)}, total=False):"
    return "\n".join([heading, *(lines or ["    pass"]), ""])


KEYWORDS_START = f'''"""The keywords that many calls share. {NOTICE}"""

from collections.abc import Iterable
from typing import Annotated, Literal, TypedDict

from . import _options as check
'''

JOBS_START = f'''"""Each job's keywords and results. {NOTICE}"""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Any, Literal

from . import _methods
from . import _options as check
from ._games import Game
from ._keywords import GameReading, Options
from ._problems import TurnTables
from ._records import Field, Parts, Record
from ._records import as_json, each, fraction, integer, optional, or_empty, pair
from ._results import Drawn, Result, Tabulated
from ._running import Reducible, documented, run

if TYPE_CHECKING:
    from typing_extensions import Unpack
'''


def main() -> None:
    for name, text in Writer().files().items():
        if sys.argv[1:] != ["--check"]:
            (PACKAGE / name).write_text(text, encoding="utf-8")
        elif (PACKAGE / name).read_text(encoding="utf-8") != text:
            raise SystemExit(f"{name} is out of date; run python/generate.py")


if __name__ == "__main__":
    main()
