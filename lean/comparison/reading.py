"""What is compared about files of every kind: stored ones, folders, and the spellings of JSON."""

import json
import os
import subprocess
from pathlib import Path

from encoding import Json, encode, kind_of
from programs import ANOTHER_KIND, LEAN, ROOT, Comparison, require

# The kinds on whose claims nashcert-lean has no verdict.
UNCOVERED = {"map", "audit", "tree-equilibria"}


def stored_files() -> list[Path]:
    folders = [ROOT / "certificates", ROOT / "fixtures/forged", *ROOT.glob("fixtures/format-*")]
    files = (file for folder in folders for file in folder.rglob("*"))
    return sorted(file for file in files if file.suffix in (".cert", ".json"))


def backwards(value: Json) -> Json:
    """The same value, with the fields of each record in the opposite order."""
    if isinstance(value, dict):
        return {name: backwards(value[name]) for name in reversed(value)}
    return list(map(backwards, value)) if isinstance(value, list) else value


class Files(Comparison):
    def stored(self) -> str:
        """Both verify each stored certificate, or Lean names the claims that it does not cover."""
        files, uncovered = stored_files(), 0
        for file, verdict in zip(files, self.both(files), strict=True):
            if verdict.word != "verified":
                certificate = self.value("convert", file)
                require(kind_of(certificate) in UNCOVERED, f"{file}: {verdict}")
                claims = ", ".join(certificate["claims"])
                require(f"verify {claims} {ANOTHER_KIND}" in verdict.detail, f"{file}: {verdict}")
                uncovered += 1
        return f"{len(files) - uncovered} verified by both, {uncovered} not covered by Lean"

    def folders(self) -> str:
        """Both find the same files, in the same order, and refuse the same things."""
        top = self.folder / "folder"
        honest = (ROOT / "fixtures/format-2/pure.cert").read_bytes()
        for name in ("b", "a/z.cert", "a.cert", "a-b/c/d", ".hidden", ".x.json", ".git/a.cert"):
            (top / name).parent.mkdir(parents=True, exist_ok=True)
            (top / name).write_bytes(honest)
        (top / "empty").mkdir()
        (top / "notes.txt").write_text("no certificate")
        for name, target in (("circle", top), ("link", top / "b"), ("broken", top / "absent")):
            (top / name).symlink_to(target)
        os.mkfifo(top / "pipe")
        paths = [str(top), f"{top}/a/", f"{top}/empty", f"{top}/circle/a", f"{top}/absent", "-"]
        found = []
        for program in (self.checker, LEAN / "nashcert-lean"):
            run = subprocess.run([program, *paths], input=honest, capture_output=True, check=False)
            found.append([line.split(b": ")[:2] for line in run.stdout.splitlines()])
            require(run.returncode == 2, f"{program} exited {run.returncode}")
        require(found[0] == found[1] and len(found[0]) == 15, f"the folders gave {found}")
        return f"{len(found[0])} verdicts"

    def long_value(self) -> str:
        """A value of over a megabyte is found before the parts that follow it."""
        game = self.folder / "long.csv"
        rows = ([f"{10**70 + i * j % 7 - 9 * (i + j)}" for j in range(99)] for i in range(99))
        game.write_text("".join(",".join(row) + "\n" for row in rows))
        honest = self.made("equilibria", game, game, "-o")
        require(len(honest) > 2**20 and honest[8] == 3, "the file is short, or not of format 3")
        contents = {"whole": honest, "cut": honest[:-1], "longer": honest + b"\0"}
        files = [self.write(name, content) for name, content in contents.items()]
        words = [verdict.word for verdict in self.both(files)]
        require(words == ["verified", "unreadable", "unreadable"], f"the verdicts are {words}")
        return f"{len(honest)} bytes"

    def spellings(self) -> str:
        """Both take the spellings of JSON that SPEC.md allows, and no others."""
        value = self.value("equilibria", ROOT / "fixtures/examples/entry.nfg", "-o")
        honest, digest = encode(value).decode(), value["problem_sha256"]
        game = value["body"]["equilibria"]["game"]
        allowed = [
            json.dumps(backwards(value), indent="\t"),
            f"\ufeff {honest}\r\n",
            honest.replace(digest, digest.upper()),
            honest.replace(json.dumps(game), json.dumps([game["a"], game["b"]])),
            honest.replace('"indices"', '{"indices": null}'),
            honest.replace('"claims"', '"c\\u006Caim\\u0073"'),
            honest.replace(', "extreme": null', ""),
        ]
        refused = [
            honest + "{}",
            json.dumps(list(value.values())),
            honest.replace('"claims"', '"claims": [], "claims"'),
            honest.replace('"claims"', '"unknown": 0, "claims"'),
            honest.replace('"indices"]', '"indices",]'),
            honest.replace('"joins": [], ', ""),
            honest.replace('"0"', '"\\u0030"'),
            honest.replace('"0"', "0"),
            *(honest.replace('"dimension": 0', f'"dimension": {n}') for n in ("00", "-0", "0.0")),
        ]
        for texts, word in ((allowed, "verified"), (refused, "unreadable")):
            require(honest not in texts, f"a spelling that is to be {word} changes nothing")
            files = [self.write(f"spelling-{k}", text.encode()) for k, text in enumerate(texts)]
            words = [verdict.word for verdict in self.both(files)]
            require(set(words) == {word}, f"{words}, where all should be {word}")
        return f"{len(allowed)} taken, {len(refused)} refused"
