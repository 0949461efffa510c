"""Each job's keywords and results. python/generate.py writes this file from the Rust structs."""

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

__all__ = ['Assessment', 'Audit', 'Best', 'BestSoFar', 'Classification', 'Component', 'Decoded', 'Deviation', 'EndpointSimplex', 'Equilibria', 'Equilibrium', 'Exported', 'FixedPoint', 'GateRow', 'GateValue', 'GateVerdict', 'GridVertex', 'GuessedSupport', 'InformationSet', 'Line', 'LineCircuit', 'LineEndpoint', 'MapPoint', 'Overview', 'Perturbation', 'Perturbed', 'Pivot', 'Pivoted', 'PivotedMap', 'Profile', 'Proved', 'PureEquilibria', 'PureEquilibrium', 'ReachedLeaf', 'Reduction', 'Route', 'RoutePiece', 'SequentialEquilibria', 'SequentialSubset', 'Simplex', 'Solution', 'SomeEquilibria', 'Stage', 'StrategyNames', 'StrategyRow', 'Subset', 'SymmetricComponent', 'SymmetricEquilibria', 'SymmetricEquilibrium', 'SymmetricSolution', 'SymmetricSubset', 'Table', 'TableRow', 'TreeComponent', 'TreeEquilibria', 'TreeSolution', 'TreeSubset', 'TreeVerification', 'Verdict', 'Verification', 'Witness', 'audit', 'perturb', 'pivot', 'table']


class TableRequest(Options, total=False):
    tables: Annotated[TurnTables | check.Path | None, check.unchecked, "Use these turn tables in place of the paper's"]
    svg: Annotated[check.Path | None, check.path, 'Draw the four turns']
    output: Annotated[check.Path | None, check.path, 'Write the certificate: JSON if the name ends in .json, bincode otherwise']


class BuildRequest(Options, total=False):
    thresholds: Annotated[Literal['used', 'all'] | None, check.one_of(['used', 'all']), 'Which thresholds the interpolation circuit sorts (default: used)']
    tables: Annotated[TurnTables | check.Path | None, check.unchecked, "Use these turn tables in place of the paper's"]
    bits: Annotated[int | None, check.whole, 'The width of a CSV instance, if it is more than its numbers need']
    endpoint: Annotated[Iterable[int] | None, check.vertices, 'A sink or a source that you know: certify its equilibrium; may be repeated']
    output: Annotated[check.Path | None, check.path, 'Write the certificate: JSON if the name ends in .json, bincode otherwise']
    export_lcp: Annotated[check.Path | None, check.path, "Write M.mtx, b.mtx, S.mtx and each equilibrium's support-K.txt"]


class ReduceRequest(Options, total=False):
    thresholds: Annotated[Literal['used', 'all'] | None, check.one_of(['used', 'all']), 'Which thresholds the interpolation circuit sorts (default: used)']
    tables: Annotated[TurnTables | check.Path | None, check.unchecked, "Use these turn tables in place of the paper's"]
    bits: Annotated[int | None, check.whole, 'The width of a CSV instance, if it is more than its numbers need']
    output: Annotated[check.Path | None, check.path, 'Write the certificate: JSON if the name ends in .json, bincode otherwise']
    no_proof: Annotated[bool, check.flag, 'Do not prove that there is no other equilibrium']
    by_theorem: Annotated[bool, check.flag, 'Prove that by the theorem for every width, with one small formula in place of nine']
    export_cnf: Annotated[check.Path | None, check.path, 'Write each formula as NAME.cnf, and its proof as NAME.lrat']
    export_only: Annotated[bool, check.flag, 'Stop once the formulas are written']
    proofs: Annotated[check.Path | None, check.path, 'Take each NAME.lrat, text or binary, from an outside solver or an earlier run']
    solve_missing: Annotated[bool, check.flag, 'Find the proofs that --proofs lacks, and add each to that folder as it is found']
    timeout: Annotated[float | None, check.seconds, 'Stop the SAT solver after this many seconds, with exit code 3']
    export_lcp: Annotated[check.Path | None, check.path, "Write M.mtx, b.mtx, S.mtx and each equilibrium's support-K.txt"]
    export_game: Annotated[check.Path | None, check.path, "Write a map's game G(ε) in full, as .nfg, .json or .lrs"]
    svg: Annotated[check.Path | None, check.path, 'Draw the lines of an instance of up to 12 bits, or a map of one coordinate']


class PivotRequest(Options, total=False):
    thresholds: Annotated[Literal['used', 'all'] | None, check.one_of(['used', 'all']), 'Which thresholds the interpolation circuit sorts (default: used)']
    tables: Annotated[TurnTables | check.Path | None, check.unchecked, "Use these turn tables in place of the paper's"]
    bits: Annotated[int | None, check.whole, 'The width of a CSV instance, if it is more than its numbers need']
    output: Annotated[check.Path | None, check.path, 'Write the certificate: JSON if the name ends in .json, bincode otherwise']
    support: Annotated[check.Path | None, check.path, 'Write the strategies that the equilibrium uses, for `decode`; a folder needs this']
    svg: Annotated[check.Path | None, check.path, 'Draw the path over the route, for an instance of up to 12 bits']
    timeout: Annotated[float | None, check.seconds, 'Stop the search after this many seconds, with exit code 3']


class InspectOthers(Options, total=False):
    thresholds: Annotated[Literal['used', 'all'] | None, check.one_of(['used', 'all']), 'Which thresholds the interpolation circuit sorts (default: used)']
    tables: Annotated[TurnTables | check.Path | None, check.unchecked, "Use these turn tables in place of the paper's"]
    bits: Annotated[int | None, check.whole, 'The width of a CSV instance, if it is more than its numbers need']
    states: Annotated[int | None, check.whole, 'List at most this many states of the route (default: 1000)']
    svg: Annotated[check.Path | None, check.path, 'Draw the route, or the colors around the vertex']


class InspectRequest(InspectOthers, total=False):
    strategy: Annotated[int | None, check.whole, "Show this strategy's stage, role and row; with --endpoint, also its value there"]
    vertex: Annotated[Iterable[int] | None, check.wholes, "Show this grid vertex's color, and the rule that gives it"]
    endpoint: Annotated[int | None, check.vertex, "Show this sink's or source's simplex, and the gate with the smallest gap"]
    route: Annotated[bool, check.flag, "List the route, state by state; with --endpoint, only that endpoint's line"]


class DecodeOthers(Options, total=False):
    thresholds: Annotated[Literal['used', 'all'] | None, check.one_of(['used', 'all']), 'Which thresholds the interpolation circuit sorts (default: used)']
    tables: Annotated[TurnTables | check.Path | None, check.unchecked, "Use these turn tables in place of the paper's"]
    bits: Annotated[int | None, check.whole, 'The width of a CSV instance, if it is more than its numbers need']
    strategies: Annotated[Iterable[int] | None, check.wholes, 'The same numbers, in place of their file']


class DecodeRequest(DecodeOthers, total=False):
    support: Annotated[check.Path | None, check.path, 'Strategy numbers from 1, separated by white space']


class ProveOthers(Options, total=False):
    tables: Annotated[TurnTables | check.Path | None, check.unchecked, "Use these turn tables in place of the paper's"]
    output: Annotated[check.Path | None, check.path, 'Write the certificate: JSON if the name ends in .json, bincode otherwise']
    export_cnf: Annotated[check.Path | None, check.path, 'Write each formula as NAME.cnf, and its proof as NAME.lrat']
    export_only: Annotated[bool, check.flag, 'Stop once the formulas are written']
    proofs: Annotated[check.Path | None, check.path, 'Take each NAME.lrat, text or binary, from an outside solver or an earlier run']
    solve_missing: Annotated[bool, check.flag, 'Find the proofs that --proofs lacks, and add each to that folder as it is found']
    timeout: Annotated[float | None, check.seconds, 'Stop the SAT solver after this many seconds, with exit code 3']


class ProveRequest(ProveOthers, total=False):
    bits: Annotated[int | None, check.whole, 'The width of the instances']


class SolveOthers(GameReading, Options, total=False):
    strategic_form: Annotated[bool, check.flag, 'Flatten a game tree to its strategic form, which best, audit, line and perturb always do']
    label: Annotated[int | None, check.whole, "Follow this missing label's path exactly; labels count from 1, rows first"]
    output: Annotated[check.Path | None, check.path, 'Write the certificate: JSON if the name ends in .json, bincode otherwise']
    table: Annotated[check.Path | None, check.path, 'Write the result as a table: .csv, .md, or .tex for LaTeX with booktabs']
    svg: Annotated[check.Path | None, check.path, 'Draw a game tree, with the behavior on its edges; or one population of three strategies, with its flow']
    trace: Annotated[bool, check.flag, 'Also give each pivot of that path']


class SolveRequest(SolveOthers, total=False):
    one_population: Annotated[bool, check.flag, 'Find a symmetric equilibrium of a symmetric game, of which one matrix is enough']


class EquilibriaOthers(GameReading, Options, total=False):
    strategic_form: Annotated[bool, check.flag, 'Flatten a game tree to its strategic form, which best, audit, line and perturb always do']
    output: Annotated[check.Path | None, check.path, 'Write the certificate: JSON if the name ends in .json, bincode otherwise']
    table: Annotated[check.Path | None, check.path, 'Write the result as a table: .csv, .md, or .tex for LaTeX with booktabs']
    svg: Annotated[check.Path | None, check.path, 'Draw a game tree, with the behavior on its edges; or one population of three strategies, with its flow']
    extreme: Annotated[bool, check.flag, 'Also list the extreme equilibria: the corners of each convex set']
    timeout: Annotated[float | None, check.seconds, 'After this many seconds, give the equilibria found so far, with exit code 3']
    work: Annotated[check.Path | None, check.path, 'Keep the finished parts of the search in this folder, and go on from those that are there']


class EquilibriaRequest(EquilibriaOthers, total=False):
    pure: Annotated[bool, check.flag, 'List just the pure equilibria']
    sequential: Annotated[bool, check.flag, 'List just the sequential equilibria of a game tree, by outcome']
    one_population: Annotated[bool, check.flag, 'List just the symmetric equilibria of a symmetric game, of which one matrix is enough']


class BestRequest(GameReading, Options, total=False):
    strategic_form: Annotated[bool, check.flag, 'Flatten a game tree to its strategic form, which best, audit, line and perturb always do']
    output: Annotated[check.Path | None, check.path, 'Write the certificate: JSON if the name ends in .json, bincode otherwise']
    table: Annotated[check.Path | None, check.path, 'Write the result as a table: .csv, .md, or .tex for LaTeX with booktabs']
    for_: Annotated[Literal['welfare', 'row', 'column'] | None, check.one_of(['welfare', 'row', 'column']), "What counts: the sum of the payoffs, which is the default, or one player's payoff"]
    worst: Annotated[bool, check.flag, 'Find the lowest value instead of the highest']
    timeout: Annotated[float | None, check.seconds, 'After this many seconds, give the best equilibrium so far and a bound, with exit code 3']


class AuditRequest(GameReading, Options, total=False):
    strategic_form: Annotated[bool, check.flag, 'Flatten a game tree to its strategic form, which best, audit, line and perturb always do']
    output: Annotated[check.Path | None, check.path, 'Write the certificate: JSON if the name ends in .json, bincode otherwise']
    table: Annotated[check.Path | None, check.path, 'Write the result as a table: .csv, .md, or .tex for LaTeX with booktabs']
    svg: Annotated[check.Path | None, check.path, 'Draw the best responses, or for a larger game the graph of equilibria']
    max_bases: Annotated[int | None, check.whole, 'Stop with exit code 3 after this many bases']


class VerifyOthers(GameReading, Options, total=False):
    strategic_form: Annotated[bool, check.flag, 'Flatten a game tree to its strategic form, which best, audit, line and perturb always do']
    nearest: Annotated[bool, check.flag, 'Take the numbers as rounded, and find an exact equilibrium within one unit of each last digit']
    sequential: Annotated[bool, check.flag, 'In a game tree, exit with 1 unless some beliefs make the profile sequential']
    floats: Annotated[bool, check.flag, 'Whether the numbers were floats, so that --nearest looks at least 1e-9 from each']
    output: Annotated[check.Path | None, check.path, 'Write the certificate: JSON if the name ends in .json, bincode otherwise']
    svg: Annotated[check.Path | None, check.path, 'Draw a game tree, with the behavior on its edges']


class VerifyRequest(VerifyOthers, total=False):
    row: Annotated[str | None, check.text, "Player 1's probabilities, separated by commas, such as 1/3,2/3; or strategies by name, such as Out or 'Fight:1/3,Yield:2/3'. In a tree, those of all actions, or SET=ACTION or SET=ACTION:PROBABILITY for each"]
    column: Annotated[str | None, check.text, "Player 2's probabilities"]
    tolerance: Annotated[str | None, check.text, 'With --nearest: look this far from each number, whatever its digits']


class LineOthers(GameReading, Options, total=False):
    strategic_form: Annotated[bool, check.flag, 'Flatten a game tree to its strategic form, which best, audit, line and perturb always do']
    label: Annotated[int | None, check.whole, 'The missing label; labels count from 1, rows first (default: 1)']
    output: Annotated[check.Path | None, check.path, 'The instance (.csv, .aag, .aig) or its picture (.dot)']
    max_bases: Annotated[int | None, check.whole, 'Stop with exit code 3 after this many bases']


class LineRequest(LineOthers, total=False):
    circuit: Annotated[Literal['table', 'arithmetic'] | None, check.one_of(['table', 'arithmetic']), 'How the successor and the predecessor are found']


class PerturbRequest(GameReading, Options, total=False):
    strategic_form: Annotated[bool, check.flag, 'Flatten a game tree to its strategic form, which best, audit, line and perturb always do']
    output: Annotated[check.Path | None, check.path, 'The perturbed game: .nfg, .json or .lrs']


class CheckOthers(GameReading, Options, total=False):
    require: Annotated[str | Iterable[str] | None, check.texts, 'Fail each certificate that does not prove this claim, or lacks the `paper-coloring`']
    bits: Annotated[int | None, check.positive, 'Fail each certificate that is not about instances of N bits']
    problem_sha256: Annotated[str | None, check.text, 'Fail each certificate whose problem has another hash']
    game_sha256: Annotated[str | None, check.text, 'Fail each certificate that is about another reduced game']


class CheckRequest(CheckOthers, total=False):
    against: Annotated[check.Path | Iterable[check.Path] | None, check.paths, 'Fail each certificate that is about another problem; twice for a game in two CSV files']


class Witness(Record):
    'A mixed strategy of `player` with more pure best responses than its support has strategies.'
    player = Field(integer, '1 or 2.')
    strategy = Field(each(fraction), 'Its probabilities.')
    best_responses = Field(each(integer), "The numbers of the other player's best responses, from 1.")


class Profile(_methods.Profile, Record):
    'A mixed strategy for each player.'
    row = Field(each(fraction), "Player 1's probabilities.")
    column = Field(each(fraction), "Player 2's probabilities.")
    payoffs = Field(each(fraction), 'What each player gets.')


class Equilibrium(Profile, Record):
    'An extreme equilibrium.'
    index = Field(optional(integer), '+1 or −1, and none if it is nonregular.')
    component = Field(integer, 'The number of its component, from 1.')


class Component(Record):
    'A connected set of equilibria.'
    index = Field(integer, 'Its index. Those of a game add up to 1.')
    payoff_ranges = Field(optional(each(each(fraction))), "Each player's lowest and highest payoff in it. `audit` gives none.")


class StrategyNames(Record):
    "The names that a game's file gives."
    row_names = Field(optional(each(str)), "The names of player 1's strategies, if it has any.")
    column_names = Field(optional(each(str)), "The names of player 2's strategies, if it has any.")


class Proved(_methods.Proved, Record):
    'The claims of a result that has a certificate.'
    claims = Field(each(str), 'What the checker proved, by the names that `require` takes.')
    problem_sha256 = Field(str, 'The SHA-256 of the problem, in hexadecimal.')


class Audit(_methods.Audit, StrategyNames, Proved, Drawn, Tabulated, Result):
    'The result of `audit`: every extreme equilibrium, and whether the game is degenerate.'
    nondegenerate = Field(bool, 'Whether no mixed strategy has more best responses than its support has strategies.')
    witness = Parts(optional(Witness), 'A strategy that has, if the game is degenerate.')
    equilibria = Parts(each(Equilibrium), 'Every extreme equilibrium.')
    components = Parts(each(Component), 'The connected components.')
    maximal_nash_subsets = Field(each(each(integer)), 'For each largest convex set of equilibria, the numbers of its extreme ones, from 1.')
    bases = Field(each(integer), "How many bases each player's polytope has.")


class Best(Profile, StrategyNames, Proved, Tabulated, Result):
    'The result of `best`: an equilibrium than which none is better, or with `worst` none worse.'
    optimal = Field(bool, 'Always true: a search that a limit ends gives no such result.')
    value = Field(fraction, 'The objective there.')
    index = Field(optional(integer), '+1 or −1, and none if it is nonregular.')
    objective = Field(str, 'What counts: `welfare`, `row` or `column`.')
    worst = Field(bool, 'Whether the value is the lowest instead of the highest.')


class BestSoFar(Profile, StrategyNames, Result):
    'The best equilibrium that a search had found when a limit ended it. It has no certificate.'
    optimal = Field(bool, 'Always false: there may be a better one.')
    cause = Field(str, 'Which limit it was.')
    claims = Field(each(str), 'Always empty.')
    value = Field(fraction, 'The objective there.')
    bound = Field(fraction, 'The checker has accepted that no equilibrium has a better value than this.')
    objective = Field(str, 'What counts: `welfare`, `row` or `column`.')
    worst = Field(bool, 'Whether the lowest value was sought.')


class Exported(Result):
    'Formulas that are written for another solver. Nothing is proved.'
    formulas = Field(integer, 'How many there are.')


class Perturbation(Record):
    'The constants of Section 6, which decide how small ε is.'
    c = Field(integer, "The paper's c.")
    delta = Field(str, 'δ, as text: a product of powers if it is long.')
    h = Field(integer, "The paper's h.")
    determinant_height = Field(integer, 'H.')
    degree_bound = Field(integer, 'd*.')
    height_bound = Field(integer, 'H*.')
    kappa = Field(integer, 'ε is 2^−κ.')
    families = Field(optional(as_json), 'With `polynomial-families`, the largest degree and height in each family of Lemma 6.6.')


class FixedPoint(_methods.FixedPoint, Record):
    'An equilibrium of a reduced game, by the fixed point that it stands for.'
    vertex = Field(optional(integer), "For an instance, the endpoint's vertex.")
    endpoint = Field(optional(str), 'For an instance, `sink` or `source`.')
    support = Field(optional(each(integer)), 'For a map, the numbers of the strategies that both players use, from 1.')
    fixed_point = Field(each(fraction), 'Its coordinates.')
    support_size = Field(integer, 'The number of strategies that each player uses, ⋆ included.')
    min_gap = Field(fraction, 'How near any gate comes to a tie there.')
    minor = Field(fraction, 'det M_II, whose sign is the index.')
    index = Field(integer, "The equilibrium's index: +1 at a sink, and −1 at a source.")


class Reduction(_methods.Reduction, Proved, Drawn, Result):
    'The result of `reduce` or `build`: the game G(ε) of an instance or of a map.'
    dimension = Field(integer, 'The number of coordinates.')
    strategies = Field(integer, 'The number of strategies that each player has.')
    nonzeros = Field(integer, 'The number of entries of M that are not 0.')
    perturbation = Parts(Perturbation, 'The constants behind ε.')
    equilibria = Parts(each(FixedPoint), 'The equilibria found or given. With the claim `bijection`, the game has no other.')
    bits = Field(optional(integer), 'For an instance, the number of bits in a vertex.')
    thresholds = Field(optional(str), 'For an instance, `used` or `all`.')
    coloring = Field(optional(str), "`paper` if the color circuit is the one that the paper's tables give, and else `other`.")
    game_sha256 = Field(optional(str), "For an instance's game, the SHA-256 of the instance, color circuit and thresholds.")


class Decoded(FixedPoint, Result):
    'The result of `decode`: an equilibrium that the checker has accepted.'


class Subset(Profile, Record):
    'A maximal Nash subset: a largest convex set of equilibria. `row` and `column` are a point in its relative interior, so no point of it plays more strategies.'
    isolated = Field(bool, 'Whether it is a single point.')
    index = Field(optional(integer), '+1 or −1 if it is one regular equilibrium.')
    component = Field(integer, 'The number of its component, from 1.')
    dimensions = Field(each(integer), "The dimension of each player's set of strategies in it.")
    equilibria = Field(optional(each(integer)), 'With `extreme`, the numbers of its extreme equilibria, from 1.')


class Equilibria(_methods.Equilibria, StrategyNames, Proved, Tabulated, Result):
    'The result of `equilibria`: the whole set of equilibria.'
    complete = Field(bool, 'Always true: a search that a limit ends gives no such result.')
    subsets = Parts(each(Subset), 'The maximal Nash subsets. In a nondegenerate game each is one equilibrium.')
    components = Parts(each(Component), 'The connected components.')
    equilibria = Parts(or_empty(each(Equilibrium)), 'Every extreme equilibrium, in the order of `audit`. It is there only with `extreme`.', only='with `--extreme`')
    maximal_nash_subsets = Field(optional(each(each(integer))), "With `extreme`, the numbers of each subset's extreme equilibria, from 1.")


class SomeEquilibria(StrategyNames, Result):
    'The equilibria that a search had found when a limit ended it. It has no certificate.'
    complete = Field(bool, 'Always false.')
    cause = Field(str, 'Which limit it was.')
    claims = Field(each(str), 'Always empty.')
    equilibria = Parts(each(Profile), 'The checker has accepted each as an equilibrium, and there may be others.')


class PureEquilibrium(Profile, Record):
    'An equilibrium in which neither player mixes.'
    strict = Field(bool, 'Whether each strategy is the only best response to the other.')
    strategies = Field(each(integer), 'The numbers of the two strategies, from 1.')


class PureEquilibria(_methods.PureEquilibria, StrategyNames, Proved, Tabulated, Result):
    'The result of `equilibria` with `pure`.'
    equilibria = Parts(each(PureEquilibrium), 'Every pure equilibrium, row by row. There may be none.')


class Stage(Record):
    'The strategies that one stage of the construction makes.'
    stage = Field(str, "`sorting`, `blocks`, `clipping`, `anchors` or `star`; a map's own stage is `gates`.")
    first = Field(integer, 'Its first strategy, from 1.')
    last = Field(integer, 'Its last strategy.')


class GateRow(Record):
    'One strategy of a reduced game, and the gate that it stands for.'
    strategy = Field(integer, 'Its number, from 1.')
    stage = Field(str, 'The stage that makes it.')
    block = Field(optional(integer), 'In the stage `blocks`, the number of its block.')
    part = Field(optional(str), 'In the stage `blocks`, its part of the block.')
    role = Field(str, 'What it computes, in words.')
    row = Field(each(pair(integer, fraction)), 'The nonzero entries of its row of M, each after its column. ⋆ has none.')
    b = Field(optional(fraction), 'Its entry of b. ⋆ has none.')


class MapPoint(Record):
    "A small map's gates at one of its fixed points."
    fixed_point = Field(each(fraction), 'Its coordinates.')
    index = Field(integer, "Its equilibrium's index.")
    inputs = Field(each(fraction), 'What each gate takes the positive part of.')
    values = Field(each(fraction), "Each gate's value.")
    probabilities = Field(each(fraction), "Each strategy's probability.")


class Overview(Result):
    'The result of `inspect` with no question: the strategies, by stage.'
    strategies = Field(integer, 'N, the number of strategies that each player has.')
    stages = Parts(each(Stage), 'The stages, in order. They cover 1 to N.')
    dimension = Field(integer, 'The number of coordinates.')
    blocks = Field(optional(as_json), 'For an instance, how many blocks there are, and their parts.')
    bits = Field(optional(integer), 'For an instance, the number of bits in a vertex.')
    thresholds = Field(optional(str), 'For an instance, `used` or `all`.')
    coloring = Field(optional(str), 'For an instance, `paper` or `other`.')
    gates = Parts(or_empty(each(GateRow)), 'Every gate. It is there only for a small map.', only='for a small map')
    S = Field(optional(each(each(fraction))), 'For a small map, the matrix S.')
    fixed_points = Parts(optional(each(MapPoint)), 'For a small map that the theorem covers, the gates at each fixed point.')
    outside_theorem = Field(optional(as_json), 'Why the theorem does not cover a map, if so.')


class GateValue(Record):
    'A gate at one fixed point.'
    vertex = Field(optional(integer), "For an instance, the endpoint's vertex.")
    endpoint = Field(optional(str), 'For an instance, `sink` or `source`.')
    fixed_point = Field(optional(each(fraction)), 'For a map, the fixed point.')
    input = Field(fraction, 'What it takes the positive part of.')
    value = Field(fraction, 'Its value.')
    probability = Field(optional(fraction), "Its strategy's probability, if the point is fixed.")


class StrategyRow(GateRow, Result):
    'The result of `inspect` with `strategy`.'
    values = Parts(each(GateValue), "Its values at the endpoint given, a sink's before a source's; or at a small map's fixed points.")


class GridVertex(_methods.GridVertex, Drawn, Result):
    'The result of `inspect` with `vertex`.'
    vertex = Field(each(integer), 'Its coordinates.')
    color = Field(optional(integer), "Its color. Another circuit than nashcert's may give none, or several.")
    outputs = Field(each(integer), "The color circuit's true outputs.")
    rule = Field(optional(str), "`turn`, `straight` or `default`; none if the circuit's turn tables are not known.")


class Simplex(Record):
    "An endpoint's simplex, and a run of every gate at its barycenter."
    vertex = Field(integer, "The endpoint's vertex.")
    endpoint = Field(str, '`sink` or `source`.')
    vertices = Field(each(each(integer)), "Lemma 4.7's grid vertices, from the lowest up.")
    colors = Field(each(optional(integer)), 'Their colors.')
    fully_colored = Field(bool, 'Whether each color occurs.')
    barycenter = Field(each(fraction), 'Its center.')
    fixed = Field(bool, 'Whether that is a fixed point.')
    index = Field(optional(integer), "The simplex's sign, if the colors are the paper's and no gate ties.")
    support_size = Field(integer, 'The number of strategies that are played there.')
    min_gap = Field(fraction, 'How near any gate comes to a tie there.')
    min_gap_strategy = Field(integer, 'The first strategy whose gate comes that near.')
    min_gap_count = Field(integer, 'How many gates do.')


class EndpointSimplex(Simplex, Result):
    'The result of `inspect` with `endpoint`.'
    also = Parts(optional(Simplex), "For a vertex that is a sink and a source at once, the source's simplex.")


class RoutePiece(Record):
    'One line or cycle of the route.'
    source = Field(optional(integer), 'The vertex at which it starts, if that is listed.')
    sink = Field(optional(integer), 'The vertex at which it ends, if that is listed.')
    cycle = Field(bool, 'Whether it is a cycle.')
    states = Field(as_json, 'Its states in order, as the manual lists their fields.')


class Route(Drawn, Result):
    'The result of `inspect` with `route`.'
    route = Parts(each(RoutePiece), 'Each line or cycle.')
    complete = Field(bool, 'Whether the limit on states cut nothing off.')


class LineEndpoint(Profile, Record):
    'An end of a line, other than vertex 0, with its equilibrium.'
    vertex = Field(integer, 'Its vertex.')
    endpoint = Field(str, '`sink` or `source`.')


class Line(_methods.Line, Result):
    'The result of `line`: the whole oriented Lemke–Howson graph.'
    label = Field(integer, 'The missing label.')
    bits = Field(integer, 'The number of bits in a vertex.')
    vertices = Field(integer, 'The number of vertices that are no self-loops.')
    endpoints = Parts(each(LineEndpoint), 'The ends of the lines.')


class LineCircuit(_methods.LineCircuit, Result):
    'The result of `line` with `circuit arithmetic`: gates that pivot, and list no vertex.'
    label = Field(integer, 'The missing label.')
    bits = Field(integer, 'The number of bits in a vertex: two for each strategy.')
    gates = Field(integer, 'The AND gates of S and P together. They share nearly all of them.')


class Perturbed(_methods.Perturbed, Result):
    'The result of `perturb`. It has no certificate.'
    kappa = Field(integer, 'ε is 2^−κ.')


class Pivoted(Reduction, Drawn, Result):
    'The result of `pivot` for an instance.'
    steps = Field(integer, 'The steps of the path. All the gates that tie at one point flip in one step.')


class PivotedMap(Proved, Result):
    'The result of `pivot` for a map.'
    dimension = Field(integer, 'The number of coordinates.')
    strategies = Field(integer, 'The number of strategies that each player has.')
    nonzeros = Field(integer, 'The number of entries of M that are not 0.')
    perturbation = Parts(Perturbation, 'The constants behind ε, as `build` proves them.')
    equilibria = Parts(each(FixedPoint), 'The one equilibrium that was found, of index +1.')
    steps = Field(integer, 'The steps of the path.')


class GuessedSupport(Result):
    'The result of `pivot` for a folder: a support from floating point, which `decode` can verify.'
    strategies = Field(integer, 'The number of strategies that each player has.')
    support_size = Field(integer, 'The number of strategies in the support, ⋆ included.')
    steps = Field(integer, 'The steps of the path.')


class Classification(Proved, Result):
    'The result of `prove`: what holds for every instance of one width.'
    bits = Field(integer, 'The number of bits in a vertex.')
    dimension = Field(integer, 'The number of coordinates.')
    formulas = Field(integer, 'The number of formulas that were refuted.')
    proof_bytes = Field(integer, 'The size of their proofs.')
    coloring = Field(optional(str), "`paper` if the color circuit is the one that the paper's tables give, and else `other`.")
    game_sha256 = Field(optional(str), "For an instance's game, the SHA-256 of the instance, color circuit and thresholds.")


class Pivot(Record):
    'One step of a Lemke–Howson path, with the vertex that it reaches.'
    polytope = Field(str, 'The polytope in which the step is taken: `P` or `Q`.')
    dropped = Field(integer, 'The label that it drops, from 1.')
    picked_up = Field(integer, 'The label that it picks up.')
    signs = Field(each(integer), "Lemma 3.1's sign of the edge at the vertex that it leaves, and at this one.")
    vertex = Field(integer, 'The vertex, as `line` numbers them.')
    row = Field(each(fraction), 'The vertex of P, scaled to probabilities. All are 0 at the origin.')
    column = Field(each(fraction), 'The vertex of Q, likewise.')
    labels = Field(each(each(integer)), 'The labels of each of the two.')


class Solution(_methods.Solution, Profile, StrategyNames, Proved, Tabulated, Result):
    'The result of `solve`: one equilibrium.'
    index = Field(optional(integer), '+1, or none if it is nonregular.')
    reason = Field(optional(str), 'Why it has no index, if it has none.')
    trace = Parts(or_empty(each(Pivot)), "With `trace`, each pivot on the way. The certificate is about the path's end alone.")


class SymmetricEquilibrium(_methods.SymmetricEquilibrium, Record):
    'A mixed strategy of a symmetric game that is a best response to itself.'
    strategy = Field(each(fraction), 'The share of each strategy in the population.')
    payoff = Field(fraction, 'What it gets against itself.')
    index = Field(optional(integer), 'Its symmetric index, +1 or −1, and none if it is nonregular.')
    ess = Field(optional(bool), 'Whether it is evolutionarily stable, and none if it is nonregular.')


class SymmetricSolution(SymmetricEquilibrium, StrategyNames, Proved, Drawn, Tabulated, Result):
    'The result of `solve` with `one-population`: one symmetric equilibrium.'


class SymmetricSubset(SymmetricEquilibrium, Record):
    'A convex set of symmetric equilibria. `strategy` is a point in its relative interior.'
    component = Field(integer, 'The number of its component, from 1.')
    dimension = Field(integer, 'Its dimension, which is 0 for a single point.')
    corners = Field(optional(each(each(fraction))), 'Its corners. Without `extreme` they may be none, if the sets have many.')


class SymmetricComponent(Record):
    'A connected set of symmetric equilibria.'
    index = Field(integer, 'Its symmetric index. Those of a game add up to 1.')
    payoff_range = Field(each(fraction), 'The lowest and the highest payoff in it.')


class SymmetricEquilibria(StrategyNames, Proved, Drawn, Tabulated, Result):
    'The result of `equilibria` with `one-population`: the whole set of symmetric equilibria.'
    complete = Field(bool, 'Always true: a search that a limit ends gives no such result.')
    subsets = Parts(each(SymmetricSubset), 'The largest convex sets of them. In a nondegenerate game each is one equilibrium.')
    components = Parts(each(SymmetricComponent), 'The connected components.')


class TableRow(Record):
    'A cube near a turn that has all four colors, though none of its tetrahedra does.'
    turn = Field(str, 'The signs of the incoming and the outgoing direction, such as `+-`.')
    corner = Field(each(integer), "The cube's lowest corner.")
    missing = Field(each(integer), 'The smallest color that each of its six tetrahedra lacks.')


class Table(_methods.Table, Proved, Drawn, Result):
    'The result of `table`: Lemma 4.5.'
    cubes = Field(integer, 'The number of cubes that were looked at.')
    tetrahedra = Field(integer, 'The number of their tetrahedra.')
    rows = Parts(each(TableRow), "The rows of the paper's table.")


class ReachedLeaf(Record):
    'A leaf of a tree, which play gets to.'
    leaf = Field(integer, "Its number among the file's leaves, from 1.")
    probability = Field(fraction, 'How likely play ends there.')
    path = Field(str, 'The moves that lead to it.')
    payoffs = Field(each(fraction), 'What it pays each player.')


class InformationSet(Record):
    'An information set of a tree, and what its player does there.'
    label = Field(str, 'Its label, which may be blank.')
    actions = Field(each(str), 'The labels of its actions.')
    probabilities = Field(each(fraction), 'The probability of each action. They are equal where nothing depends on them.')
    reached = Field(fraction, 'How likely play gets here.')
    beliefs = Field(optional(each(fraction)), 'In a sequential equilibrium, the probability of each of its nodes.')
    trembles = Field(optional(each(pair(integer, fraction))), "With beliefs, each action's k and c: the beliefs are the limit for the weights c·ε^k.")


class Assessment(_methods.Assessment, Record):
    'What both players do in a tree, and what comes of it.'
    payoffs = Field(each(fraction), 'What each player expects.')
    outcome = Parts(each(ReachedLeaf), 'The leaves that play gets to.')
    behavior = Parts(each(each(InformationSet)), "Each player's information sets, in the file's order.")


class TreeSubset(Assessment, Record):
    "A largest convex set of a tree's Nash equilibria, by a point inside it."
    component = Field(integer, 'The number of its component, from 1.')
    dimensions = Field(each(integer), "The dimension of each player's set of plans in it.")


class TreeComponent(Record):
    "A connected set of a tree's Nash equilibria."
    index = Field(integer, 'Its index. Those of a game add up to 1.')
    payoff_ranges = Field(each(each(fraction)), "Each player's lowest and highest payoff in it.")
    sequential = Parts(optional(Assessment), 'A sequential equilibrium in it, or none if it is proved to hold none.')


class TreeEquilibria(_methods.TreeEquilibria, Proved, Drawn, Tabulated, Result):
    'The result of `equilibria` on a game tree: all its Nash equilibria.'
    subsets = Parts(each(TreeSubset), 'The largest convex sets of equilibria.')
    components = Parts(each(TreeComponent), 'The connected components.')


class SequentialSubset(Assessment, Record):
    'A largest convex set of the plans of sequential equilibria, by an equilibrium inside it.'
    group = Field(integer, 'Sets with the same number have the same outcome at these equilibria. It counts from 1.')
    one_outcome = Field(optional(bool), 'Whether the whole set has this outcome. No claim covers that, and no certificate holds it.')


class SequentialEquilibria(_methods.SequentialEquilibria, Proved, Drawn, Tabulated, Result):
    'The result of `equilibria` with `sequential`: all sequential equilibria of a game tree.'
    subsets = Parts(each(SequentialSubset), 'The largest convex sets of them.')


class TreeSolution(Assessment, Proved, Drawn, Tabulated, Result):
    'The result of `solve` on a game tree: one sequential equilibrium.'


class Deviation(Record):
    'A change of behavior at one information set.'
    player = Field(integer, 'The player, 1 or 2.')
    information_set = Field(integer, "The number of the player's information set, from 1.")
    played = Field(each(integer), 'The numbers of actions that are played there, from 1.')
    better = Field(each(integer), 'The numbers of the actions to take instead.')


class TreeVerification(_methods.TreeVerification, Assessment, Drawn, Result):
    'The result of `verify` on a game tree: a behavior, and what kind of equilibrium it is.'
    equilibrium = Field(bool, 'Whether it is a Nash equilibrium. If so, the checker has accepted that.')
    regrets = Field(each(fraction), "How much more each player's best deviation pays.")
    sequential = Field(bool, 'Whether some beliefs make it a sequential equilibrium.')
    deviations = Parts(each(Deviation), 'Where a player would rather do something else, if it is not sequential.')
    problem_sha256 = Field(optional(str), 'The SHA-256 of the problem, in hexadecimal.')


class Verification(_methods.Verification, Profile, StrategyNames, Result):
    'The result of `verify`: a profile, and whether it is an equilibrium.'
    index = Field(optional(integer), '+1 or −1 for a regular equilibrium, and otherwise none.')
    reason = Field(optional(str), 'For an equilibrium, why it has no index, if it has none.')
    equilibrium = Field(bool, 'Whether it is an equilibrium. If so, the checker has accepted that.')
    regrets = Field(each(fraction), "How much more each player's best deviation pays.")
    deviations = Field(each(optional(integer)), "The number of each player's best deviation, from 1, or none where no strategy pays more.")
    problem_sha256 = Field(optional(str), 'The SHA-256 of the problem, in hexadecimal.')


class Verdict(_methods.Verdict, Record):
    'What came of checking one certificate, as `json` has it. A field that does not apply is null.'
    file = Field(str, "The certificate's file.")
    verdict = Field(str, '`verified`, `rejected`, `unreadable` or `over-limit`.')
    claims = Field(each(str), 'What the checker proved.')
    problem_sha256 = Field(optional(str), 'The SHA-256 of the problem.')
    bits = Field(optional(integer), 'The width of the instance, or of all the instances, that it is about.')
    coloring = Field(optional(str), '`paper` or `other`, if it has a color circuit.')
    game_sha256 = Field(optional(str), "For an instance's game, the SHA-256 of the instance, color circuit and thresholds.")
    sought = Field(optional(str), 'For `optimal`, by which payoff and at which end, such as `the highest welfare`.')


class GateVerdict(Verdict, Record):
    'What a gate found about one file. Its `verdict` may also be `stale`, `missing`, `uncovered` or `unlisted`.'
    sources = Field(each(str), 'The files that the certificate must be about.')
    source_sha256 = Field(optional(str), 'The SHA-256 of the problem in them.')
    mend = Field(optional(str), 'For a stale or missing certificate, the shell command that makes it.')
    updated = Field(bool, 'Whether this run has written the file.')


@documented(TableRequest)
def table(**options: "Unpack[TableRequest]") -> Table:
    "Regenerate the paper's table of turn-tetrahedron certificates."
    shapes: list[type[Table]] = [Table]
    return run('table', TableRequest, options, shapes)


@documented(PivotRequest)
def pivot(source: Reducible, **options: "Unpack[PivotRequest]") -> Pivoted | PivotedMap | GuessedSupport:
    'Solve the game of an instance or a map by pivoting, and read off a sink or a fixed point.'
    shapes: list[type[Pivoted | PivotedMap | GuessedSupport]] = [Pivoted, PivotedMap, GuessedSupport]
    return run('pivot', PivotRequest, options, shapes, source=source)


@documented(AuditRequest)
def audit(game: Game | Any, **options: "Unpack[AuditRequest]") -> Audit:
    'List all equilibria of a game, with their indices and components, and test degeneracy.'
    shapes: list[type[Audit]] = [Audit]
    return run('audit', AuditRequest, options, shapes, game=game)


@documented(PerturbRequest)
def perturb(game: Game | Any, **options: "Unpack[PerturbRequest]") -> Perturbed:
    'Write the nondegenerate perturbation of a game, from Section 6.5.'
    shapes: list[type[Perturbed]] = [Perturbed]
    return run('perturb', PerturbRequest, options, shapes, game=game)
