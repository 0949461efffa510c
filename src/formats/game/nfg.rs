//! Gambit's `.nfg` format, with payoffs listed directly or through outcomes.

use super::{Matrix, NamedGame, Names, strategy_count};
use crate::formats::limits::over_limit;
use crate::formats::number::{NumberReader, parse_count};
use crate::formats::text::{Text, quoted, skip_space, word_length};
use crate::job::Error;
use crate::spec::Game;
use crate::spec::Number;
use crate::spec::limits::STRATEGIES;

pub fn read(text: &Text) -> Result<NamedGame, Error> {
    let mut parser = Parser {
        text,
        rest: &text.content,
        numbers: NumberReader::for_text(text),
    };
    parser.keyword(&["NFG"], "`NFG`, which starts a Gambit file")?;
    parser.keyword(&["1"], "the format's version, `1`")?;
    parser.keyword(&["R", "D"], "`R` or `D`")?;
    let title = parser.string("the title in straight quotes, which may be empty")?;
    let players = parser.players()?;
    parser.symbol(b'{', "`{` before the strategies")?;
    let ((rows, row_names), (columns, column_names)) = (parser.strategies()?, parser.strategies()?);
    parser.symbol(b'}', "`}` after the two players' strategies")?;
    if parser.peek() == Some(b'"') {
        parser.string("a description")?;
    }
    let game = if parser.accept(b'{') {
        let outcomes = parser.outcomes()?;
        parser.table([rows, columns], "outcome numbers", |parser| {
            parser.outcome(&outcomes)
        })?
    } else {
        parser.table([rows, columns], "payoffs", Parser::payoff_pair)?
    };
    Ok(NamedGame {
        game,
        names: Names {
            title,
            players,
            strategies: [row_names, column_names],
        },
    })
}

/// `None` where the file has ended.
type Profile = Result<Option<[Number; 2]>, Error>;

struct Parser<'a> {
    text: &'a Text<'a>,
    rest: &'a str,
    numbers: NumberReader,
}

impl<'a> Parser<'a> {
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        self.rest = skip_space(self.rest);
        self.rest.bytes().next()
    }

    fn accept(&mut self, symbol: u8) -> bool {
        let found = self.peek() == Some(symbol);
        self.rest = &self.rest[usize::from(found)..];
        found
    }

    /// A run of characters, or one brace, quote or comma. It is empty at the end of the file.
    #[inline]
    fn word(&mut self) -> &'a str {
        let least = usize::from(self.peek().is_some());
        let length = word_length(self.rest, |c| matches!(c, '{' | '}' | '"' | ',')).max(least);
        let (word, rest) = self.rest.split_at(length);
        self.rest = rest;
        word
    }

    fn unexpected(&self, word: &str, expected: &str) -> Error {
        match word {
            "" => self.text.error(
                self.text.end(),
                format!("expected {expected}, but the file ends"),
            ),
            _ => self.text.error(
                word,
                format!("expected {expected}, but found {}", quoted(word)),
            ),
        }
    }

    fn keyword(&mut self, choices: &[&str], expected: &str) -> Result<(), Error> {
        let word = self.word();
        let found = choices
            .iter()
            .any(|choice| word.eq_ignore_ascii_case(choice));
        if found {
            Ok(())
        } else {
            Err(self.unexpected(word, expected))
        }
    }

    #[inline]
    fn symbol(&mut self, symbol: u8, expected: &str) -> Result<(), Error> {
        if self.accept(symbol) {
            return Ok(());
        }
        let word = self.word();
        Err(self.unexpected(word, expected))
    }

    /// As in Gambit, a quote directly after a backslash never ends the string.
    fn raw_string(&mut self, expected: &str) -> Result<&'a str, Error> {
        self.symbol(b'"', expected)?;
        let inside = self.rest;
        let mut quotes = (0..inside.len()).filter(|&offset| inside.as_bytes()[offset] == b'"');
        let end = quotes
            .find(|&offset| !inside[..offset].ends_with('\\'))
            .ok_or_else(|| {
                self.text
                    .error(inside, "this string is never closed; add the missing quote")
            })?;
        self.rest = &inside[end + 1..];
        Ok(&inside[..end])
    }

    fn string(&mut self, expected: &str) -> Result<String, Error> {
        Ok(self.raw_string(expected)?.replace("\\\"", "\""))
    }

    /// Strings up to a closing brace.
    fn names(&mut self, what: &str) -> Result<Vec<String>, Error> {
        let mut names = Vec::new();
        while !self.accept(b'}') {
            let start = self.rest;
            names.push(self.string("a name in straight quotes, or `}`")?);
            if names.len() > STRATEGIES {
                return Err(over_limit(
                    self.text.full_place(start),
                    what,
                    names.len(),
                    STRATEGIES,
                ));
            }
        }
        Ok(names)
    }

    fn players(&mut self) -> Result<[Option<String>; 2], Error> {
        self.symbol(b'{', "`{` before the players' names")?;
        let start = self.rest;
        let players: [String; 2] = self.names("players")?.try_into().map_err(|all: Vec<_>| {
            let cause = format!("the game has {} player(s); give a game of two", all.len());
            self.text.error(start, cause)
        })?;
        Ok(players.map(Some))
    }

    /// One player's strategies: a count, or a list of names.
    fn strategies(&mut self) -> Result<(usize, Option<Vec<String>>), Error> {
        let word = self.word();
        match word {
            "" | "}" => Err(self.unexpected(word, "the strategies of two players")),
            "{" => match self.names("strategies")? {
                names if names.is_empty() => Err(self
                    .text
                    .error(word, "this player has no strategies; name at least one")),
                names => Ok((names.len(), Some(names))),
            },
            _ => Ok((strategy_count(self.text, word)?, None)),
        }
    }

    #[inline]
    fn payoff(&mut self) -> Result<Number, Error> {
        let word = self.word();
        self.numbers.read(word).map_err(|fault| match word {
            "," => self.unexpected(
                word,
                "a payoff (use decimal points, and spaces between payoffs)",
            ),
            "" | "{" | "}" | "\"" => self.unexpected(word, "a payoff for each of the two players"),
            _ => fault.in_text(self.text, word),
        })
    }

    fn payoff_pair(&mut self) -> Profile {
        let first = self.payoff()?;
        Ok(if self.peek().is_some() {
            Some([first, self.payoff()?])
        } else {
            None
        })
    }

    /// Outcome 0 is not listed, and pays nothing.
    fn outcomes(&mut self) -> Result<Vec<[Number; 2]>, Error> {
        let mut outcomes = vec![[0.into(), 0.into()]];
        while !self.accept(b'}') {
            self.symbol(b'{', "`{` before an outcome, or `}` after the last")?;
            self.raw_string("the outcome's name in straight quotes")?;
            let first = self.payoff()?;
            self.accept(b',');
            outcomes.push([first, self.payoff()?]);
            self.accept(b',');
            self.symbol(b'}', "`}` after the outcome's two payoffs")?;
        }
        Ok(outcomes)
    }

    fn outcome(&mut self, outcomes: &[[Number; 2]]) -> Profile {
        let word = self.word();
        let Some([a, b]) = parse_count(word).and_then(|number| outcomes.get(number)) else {
            let expected = format!("an outcome's number from 0 to {}", outcomes.len() - 1);
            return Err(self.unexpected(word, &expected));
        };
        let mut copy = |payoff| {
            self.numbers
                .repeat(payoff)
                .map_err(|fault| fault.in_text(self.text, word))
        };
        Ok(Some([copy(a)?, copy(b)?]))
    }

    /// Player 1's strategy changes fastest, so the profiles run down the columns.
    fn table(
        &mut self,
        [rows, columns]: [usize; 2],
        items: &str,
        mut profile: impl FnMut(&mut Self) -> Profile,
    ) -> Result<Game, Error> {
        // The header alone must not claim memory that the rest of the file cannot fill.
        let room = columns.min(self.rest.len() / rows);
        let empty = || {
            (0..rows)
                .map(|_| Vec::with_capacity(room))
                .collect::<Matrix>()
        };
        let mut game = Game {
            a: empty(),
            b: empty(),
        };
        let expected = format!("a {rows}×{columns} game has {} profiles", rows * columns);
        let advice = "check the numbers of strategies";
        for column in 0..columns {
            for row in 0..rows {
                let pair = if self.peek().is_some() {
                    profile(self)?
                } else {
                    None
                };
                let Some([a, b]) = pair else {
                    let found = column * rows + row;
                    let cause = format!("too few {items}: {expected}, and the file fills {found}");
                    return Err(self
                        .text
                        .error(self.text.end(), format!("{cause}; {advice}")));
                };
                game.a[row].push(a);
                game.b[row].push(b);
            }
        }
        match self.word() {
            "" => Ok(game),
            extra => {
                let cause = format!("{expected}, and {} comes after them", quoted(extra));
                Err(self
                    .text
                    .error(extra, format!("too many {items}: {cause}; {advice}")))
            }
        }
    }
}
