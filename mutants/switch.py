"""Writes many mutants into one source tree, where an environment variable picks the live one."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

VARIABLE = "NASHCERT_MUTANT"
# Without a live mutant, the program names each function that it reaches, by its first mutant.
REACHED = "reached by the test:"
SELECTOR = f"""
pub(crate) fn live_mutant(function: usize) -> usize {{
    use std::io::Write;
    use std::sync::atomic::{{AtomicBool, Ordering::Relaxed}};
    static LIVE: std::sync::LazyLock<usize> =
        std::sync::LazyLock::new(|| std::env::var("{VARIABLE}").map_or(0, |n| n.parse().unwrap()));
    static SEEN: [AtomicBool; 1 << 16] = [const {{ AtomicBool::new(false) }}; 1 << 16];
    if *LIVE == 0 && !SEEN[function].load(Relaxed) {{
        SEEN[function].store(true, Relaxed);
        std::io::stderr().write_all(format!("{REACHED} {{function}}\\n").as_bytes()).unwrap();
    }}
    *LIVE
}}
"""
# It ends at the brace of the body, and not at that of a parameter like `Point { x, y }: Point`.
SIGNATURE = re.compile(r"(const )?\bfn \w+[<(](?:[^{]|\{[\w\s,.:&]*\}:)*")

Span = tuple[int, int]


@dataclass(frozen=True)
class Mutant:
    number: int
    name: str
    file: str
    span: Span
    replacement: str
    # The body of the function that holds it, if copies of that body can stand side by side.
    body: Span | None

    def applied(self, source: str, within: Span) -> str:
        start, end = self.span
        return source[within[0] : start] + self.replacement + source[end : within[1]]


def offsets(source: str, span: Any) -> Span:
    lines = source.splitlines(keepends=True)
    start, end = (
        sum(map(len, lines[: span[side]["line"] - 1])) + span[side]["column"] - 1
        for side in ("start", "end")
    )
    return start, end


def parse(number: int, listed: Any, source: str) -> Mutant:
    """One entry of `cargo mutants --list --json`."""
    body = None
    if listed["function"]:
        start, end = offsets(source, listed["function"]["span"])
        signature = SIGNATURE.search(source, start, end)
        assert signature, listed["name"]
        # Copies of a body would return different closures, and a constant cannot read the switch.
        if not re.search(r"\) -> [^\n]*\bimpl\b|const fn", signature[0]):
            body = (signature.end(), end)
    span = offsets(source, listed["span"])
    return Mutant(number, listed["name"], listed["file"], span, listed["replacement"], body)


def in_outermost_bodies(mutants: list[Mutant]) -> list[Mutant]:
    """A function inside another is switched with it, as part of that one's body."""
    bodies = sorted({(mutant.file, mutant.body) for mutant in mutants if mutant.body})

    def outermost(mutant: Mutant) -> Span | None:
        start, end = mutant.span
        around = (b for file, b in bodies if file == mutant.file and b[0] <= start and end <= b[1])
        return next(around, None)

    return [replace(mutant, body=outermost(mutant)) for mutant in mutants]


def switched(source: str, mutants: list[Mutant]) -> tuple[str, dict[int, Mutant]]:
    """The file with a match arm for each mutant, and the mutant that owns each line."""
    by_body: dict[Span, list[Mutant]] = defaultdict(list)
    for mutant in mutants:
        assert mutant.body
        by_body[mutant.body].append(mutant)
    text, done, owners = "", 0, {}
    for body in sorted(by_body):
        assert done <= body[0], "a function inside a function"
        text += source[done : body[0]] + f"{{ match crate::live_mutant({by_body[body][0].number}) {{\n"
        for mutant in by_body[body]:
            first = text.count("\n") + 1
            text += f"{mutant.number} => {mutant.applied(source, body)}\n"
            owners.update(dict.fromkeys(range(first, text.count("\n") + 1), mutant))
        text += f"_ => {source[body[0] : body[1]]} }} }}"
        done = body[1]
    return text + source[done:], owners
