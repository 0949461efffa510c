//! Gambit's `.nfg` format, with payoffs listed directly or through outcomes.

use super::gambit::Tokens;
use super::{Names, Payoffs, empty_rows, strategy_count};
use crate::files::number::parse_count;
use crate::files::numeral::Numeral;
use crate::files::text::{Text, quoted};
use crate::job::Error;

const PAYOFF: &str = "a payoff for each of the two players";

/// `None` where the file has ended.
type Profile = Result<Option<[Numeral; 2]>, Error>;

pub fn read(text: &Text) -> Result<(Payoffs, Names), Error> {
    let tokens = &mut Tokens::of(text);
    let (title, players) = tokens.header("NFG", "1")?;
    tokens.symbol(b'{', "`{` before the strategies")?;
    let ((rows, row_names), (columns, column_names)) = (strategies(tokens)?, strategies(tokens)?);
    tokens.symbol(b'}', "`}` after the two players' strategies")?;
    tokens.optional_string()?;
    let game = if tokens.accept(b'{') {
        let outcomes = outcomes(tokens)?;
        table(tokens, [rows, columns], "outcome numbers", |tokens| {
            outcome(tokens, &outcomes)
        })?
    } else {
        table(tokens, [rows, columns], "payoffs", payoff_pair)?
    };
    let names = Names {
        title,
        players,
        strategies: [row_names, column_names],
    };
    Ok((game, names))
}

/// One player's strategies: a count, or a list of names.
fn strategies(tokens: &mut Tokens) -> Result<(usize, Option<Vec<String>>), Error> {
    let word = tokens.word();
    match word {
        "" | "}" => Err(tokens.unexpected(word, "the strategies of two players")),
        "{" => match tokens.names("strategies")? {
            names if names.is_empty() => Err(tokens
                .text
                .error(word, "this player has no strategies; name at least one")),
            names => Ok((names.len(), Some(names))),
        },
        _ => Ok((strategy_count(tokens.text, word)?, None)),
    }
}

#[inline]
fn payoff_pair(tokens: &mut Tokens) -> Profile {
    let first = tokens.numeral(PAYOFF)?;
    Ok(if tokens.peek().is_some() {
        Some([first, tokens.numeral(PAYOFF)?])
    } else {
        None
    })
}

/// Outcome 0 is not listed, and pays nothing.
fn outcomes(tokens: &mut Tokens) -> Result<Vec<[Numeral; 2]>, Error> {
    let mut outcomes = vec![[0.into(), 0.into()]];
    while !tokens.accept(b'}') {
        tokens.symbol(b'{', "`{` before an outcome, or `}` after the last")?;
        tokens.raw_string("the outcome's name in straight quotes")?;
        let first = tokens.numeral(PAYOFF)?;
        tokens.accept(b',');
        outcomes.push([first, tokens.numeral(PAYOFF)?]);
        tokens.accept(b',');
        tokens.symbol(b'}', "`}` after the outcome's two payoffs")?;
    }
    Ok(outcomes)
}

fn outcome(tokens: &mut Tokens, outcomes: &[[Numeral; 2]]) -> Profile {
    let word = tokens.word();
    let Some([a, b]) = parse_count(word).and_then(|number| outcomes.get(number)) else {
        let expected = format!("an outcome's number from 0 to {}", outcomes.len() - 1);
        return Err(tokens.unexpected(word, &expected));
    };
    let mut copy = |payoff: &Numeral| {
        tokens
            .numbers
            .admit(payoff.clone())
            .map_err(|fault| fault.in_text(tokens.text, word))
    };
    Ok(Some([copy(a)?, copy(b)?]))
}

/// Player 1's strategy changes fastest, so the profiles run down the columns.
fn table(
    tokens: &mut Tokens,
    [rows, columns]: [usize; 2],
    items: &str,
    mut profile: impl FnMut(&mut Tokens) -> Profile,
) -> Result<Payoffs, Error> {
    let (text, empty) = (tokens.text, || {
        empty_rows([rows, columns], tokens.rest.len())
    });
    let mut game = Payoffs {
        a: empty(),
        b: empty(),
    };
    let expected = format!("a {rows}×{columns} game has {} profiles", rows * columns);
    let advice = "check the numbers of strategies";
    for column in 0..columns {
        for row in 0..rows {
            let pair = if tokens.peek().is_some() {
                profile(tokens)?
            } else {
                None
            };
            let Some([a, b]) = pair else {
                let found = column * rows + row;
                let cause = format!("too few {items}: {expected}, and the file fills {found}");
                return Err(text.error(text.end(), format!("{cause}; {advice}")));
            };
            game.a[row].push(a);
            game.b[row].push(b);
        }
    }
    match tokens.word() {
        "" => Ok(game),
        extra => {
            let cause = format!("{expected}, and {} comes after them", quoted(extra));
            Err(text.error(extra, format!("too many {items}: {cause}; {advice}")))
        }
    }
}
