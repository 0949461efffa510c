//! What the words of a table say about it.

/// Corner cells that say that the edges hold names. pandas writes the last.
const CORNERS: &str = "name|names|strategy|strategies|action|actions|index|id|#|unnamed: 0";
/// Words of a corner cell that may say so.
const QUANTITIES: &str =
    "price|prices|quantity|output|effort|bid|level|year|player|firm|row|preis|menge|spieler";
/// What lists of strategies start with.
const OPENERS: &str = "top|up|left|low|high|small|rock|heads|hawk|cooperate";
/// Whole names that no strategy has.
const SUMMARIES: &str = "total|totals|sum|grand total|subtotal|row min|col max|column max|\
                         expected|expected payoff|expected value|ev|e u|prob|probability|rank|\
                         elo|rating|erwartungswert|espérance|esperanza|valor esperado";
/// Words that make a summary of a row or column whose numbers bear it out.
const SUMMARY_WORDS: &str = "total|totals|sum|all|average|avg|mean|min|max|minimum|maximum|minima|\
                             maxima|maximin|minimax|worst|best|security|gesamt|summe|mittelwert|\
                             durchschnitt|somme|moyenne|suma|media|promedio|totale|mínimo|\
                             máximo|score";
/// Columns of a long table that may describe a payoff.
const STATISTICS: &str = "n|count|games|runs|trials|samples|seed|weight|prob|probability|sd|se|std|\
                          stdev|stderr|error|var|variance|total|sum|anzahl";
const PAYOFFS: &str = "payoff|payoffs|utility|profit|reward|auszahlung|gewinn|nutzen";
const PLAYER_MARKS: &str = "1|2|a|b";

fn is_among(word: &str, list: &str) -> bool {
    list.split('|')
        .any(|listed| listed.eq_ignore_ascii_case(word))
}

fn has_word(heading: &str, list: &str) -> bool {
    words(heading).iter().any(|word| is_among(word, list))
}

/// In lower case. Digits are words of their own, so `u_1` and `U1` have the same.
pub fn words(heading: &str) -> Vec<String> {
    let characters = Vec::from_iter(heading.to_lowercase().chars());
    let kind = |c: &char| [c.is_alphabetic(), c.is_numeric()];
    let runs = characters.chunk_by(|one, next| kind(one) == kind(next));
    (runs
        .filter(|run| run[0].is_alphanumeric())
        .map(String::from_iter))
    .collect()
}

/// Such a corner is one of the list, or names the two players as `Ann\Bob` does. LaTeX is neither.
pub fn announces_names(corner: &str) -> bool {
    let names_players = corner.split_once('\\').is_some_and(|(left, top)| {
        !left.is_empty()
            && top.trim_start().starts_with(char::is_alphanumeric)
            && !corner.contains(['$', '{'])
    });
    names_players || is_among(corner, CORNERS)
}

pub fn is_quantity(corner: &str) -> bool {
    corner.chars().count() == 1 || has_word(corner, QUANTITIES)
}

/// Whether the cell says whose or what the strategies are, and no more: `price` or `Firm A`.
pub fn is_only_quantity(corner: &str) -> bool {
    let fits = |word: &String| is_among(word, QUANTITIES) || is_among(word, PLAYER_MARKS);
    has_word(corner, QUANTITIES) && words(corner).iter().all(fits)
}

/// Whether the names are all of one kind, so that the first and the last are strategies as the
/// others are: `U`, `M`, `D`; `Plan 1`, `Plan 2`; `In/Fight`, `Out/Yield`; or `Rock` and so on.
pub fn are_series(names: &[String]) -> bool {
    let all = |test: &dyn Fn(&str) -> bool| names.iter().all(|name| test(name));
    let is_letter = |name: &str| name.len() == 1;
    let stem = |name: &str| {
        let words = words(name);
        (words.len(), words.into_iter().next())
    };
    (all(&is_letter) && all(&|name| name.starts_with(char::is_uppercase)))
        || (all(&is_letter) && all(&|name| name.starts_with(char::is_lowercase)))
        || all(&|name| stem(name) == stem(&names[0]))
        || all(&|name| name.contains(['/', '\\']))
}

/// Whether two names are one, but for the player: `L` and `L.1`, or `A_L` and `B_L`.
pub fn are_twins(one: &str, other: &str) -> bool {
    let [own, others] = [one, other].map(|name| {
        Vec::from_iter(
            words(name)
                .into_iter()
                .filter(|word| !is_among(word, PLAYER_MARKS)),
        )
    });
    one == other || (own == others && own.concat().contains(char::is_alphabetic))
}

/// Whether the first of the `headings` takes up the first of the `keys`, in words that the second
/// of each lacks: `def_payoff` does so with `defender`, and `uy` with `y`.
pub fn echoes(headings: [&str; 2], keys: [&str; 2]) -> bool {
    let [own, keys] = [headings, keys].map(|both| {
        let [mut own, others] = both.map(words);
        own.retain(|word| !others.contains(word));
        own
    });
    let echoes = |word: &str, key: &str| {
        key.starts_with(word) || word.starts_with(key) || word.ends_with(key)
    };
    own.iter()
        .any(|word| keys.iter().any(|key| echoes(word, key)))
}

pub fn opens_list(name: &str) -> bool {
    is_among(name, OPENERS)
}

pub fn is_summary(name: &str) -> bool {
    is_among(&words(name).join(" "), SUMMARIES)
}

pub fn has_summary_word(name: &str) -> bool {
    // German makes one word of two, as in `Zeilenminimum`.
    let is_compound = |end: &&str| name.ends_with(end);
    is_summary(name)
        || has_word(name, SUMMARY_WORDS)
        || ["minimum", "maximum", "summe"].iter().any(is_compound)
}

pub fn is_statistic(heading: &str) -> bool {
    has_word(heading, STATISTICS)
}

pub fn is_payoff(heading: &str) -> bool {
    has_word(heading, PAYOFFS)
}

/// Such a heading means a payoff only after two that name the players, as in `i,j,value`.
pub fn is_value(heading: &str) -> bool {
    is_among(heading, "value|val|v|u")
}

/// Whether the heading calls its column a player's, as `row` and `Player 2` do, and `x2` does not.
pub fn is_player(heading: &str) -> bool {
    has_word(heading, "row|col|column|player|zeile|spalte|spieler") && player(heading).is_some()
}

/// Whose a column or a sheet is, where its name tells: `row`, `u1` and `A` are player 1's.
pub fn player(heading: &str) -> Option<usize> {
    let is_first = has_word(heading, "row|rows|rowplayer|zeile|0|1|a|i|one|first");
    let is_second = has_word(
        heading,
        "col|cols|column|columns|colplayer|spalte|2|b|j|ii|two|second|opponent",
    );
    (is_first != is_second).then_some(usize::from(is_second))
}

/// Whether player 2's column or sheet comes first, if their names tell. Players may count from 0,
/// and pandas calls a second `payoff` `payoff.1`, so a digit in one name alone tells nothing.
pub fn are_reversed([first, second]: [&str; 2]) -> Option<bool> {
    match [player(first), player(second)] {
        [Some(0), Some(0)] if has_word(first, "0") != has_word(second, "0") => {
            Some(has_word(second, "0"))
        }
        _ if is_among(first, "c") && is_among(second, "r") => Some(true),
        [Some(own), Some(other)] if own != other => Some(own == 1),
        [Some(own), None] if is_player(first) || is_payoff(first) => Some(own == 1),
        [None, Some(other)] if is_player(second) => Some(other == 0),
        _ => None,
    }
}
