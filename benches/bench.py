"""What every job of a benchmark run has at hand."""

from dataclasses import dataclass, field
from pathlib import Path

import games
from measure import Meter, Run
from peers import Missing, Peer


@dataclass(frozen=True)
class Bench:
    nashcert: str
    meter: Meter
    folder: Path
    lrsnash: Peer | Missing
    lrsnash_long: Peer | Missing
    quantecon: Peer | Missing
    highs: Peer | Missing
    cadical: Peer | Missing
    gambit: Peer | Missing
    dask: Peer | Missing
    peer_seconds: float
    # lrsnash takes minutes on some games that several jobs are compared with.
    earlier_runs: dict[tuple[str, str], Run] = field(default_factory=dict)

    @property
    def certificate(self) -> Path:
        return self.folder / "latest.cert"

    def ours(self, *arguments: str | Path) -> Run:
        """The whole job: reading, solving, checking, and writing the certificate."""
        self.certificate.unlink(missing_ok=True)
        return self.meter.median(self.nashcert, *arguments, "--json", "-o", self.certificate)

    def file_of(self, game: games.Game) -> Path:
        return game.write(self.folder / "game.lrs")

    def solved_by(self, peer: Peer, game: games.Game) -> Run:
        key = (peer.path, repr(game))
        if key not in self.earlier_runs:
            self.earlier_runs[key] = self.meter.median(peer.path, self.file_of(game))
        return self.earlier_runs[key]
