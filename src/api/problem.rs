//! Whether a certificate is about the problem in a user's own files.

use crate::formats::{Source, read_game, read_instance, read_map, read_tables};
use crate::job::Error;
use crate::reduce::color_circuit;
use crate::spec::Body;
use crate::spec::Game;

/// A single matrix can only be a zero-sum game.
fn game(sources: &[Source], zero_sum: bool) -> Result<Game, Error> {
    let named =
        read_game(sources, zero_sum).or_else(|error| read_game(sources, true).map_err(|_| error));
    Ok(named?.game)
}

/// Whether the one file given is the row player's half of the certificate's game.
pub fn lacks_second_file(body: &Body, sources: &[Source]) -> bool {
    let certified = match body {
        Body::Solve(solution) => &solution.game,
        Body::Audit(audit) => &audit.game,
        _ => return false,
    };
    read_game(sources, true).is_ok_and(|named| named.game.a == certified.a)
}

/// `body` has been verified. Files that hold no problem of any kind are an error.
pub fn is_about(body: &Body, sources: &[Source], zero_sum: bool) -> Result<bool, Error> {
    let compared = match (body, sources) {
        (Body::Solve(solution), _) => game(sources, zero_sum).map(|game| game == solution.game),
        (Body::Audit(audit), _) => game(sources, zero_sum).map(|game| game == audit.game),
        (Body::Table(table), [source]) => read_tables(source).map(|tables| tables == table.tables),
        (Body::Map(reduction), [source]) => {
            read_map(source).map(|named| named.map == reduction.map)
        }
        (Body::Prove(all), [source]) => {
            read_tables(source).map(|tables| color_circuit(all.bits, &tables) == all.color_circuit)
        }
        // A wider table has the same endpoints, since the vertices that it adds are self-loops.
        (Body::Reduce(reduction), [source]) => read_instance(source, Some(reduction.instance.bits))
            .or_else(|_| read_instance(source, None))
            .map(|instance| instance == reduction.instance),
        _ => game(sources, zero_sum).map(|_| false),
    };
    let is_some_problem = || match sources {
        [source] => {
            read_tables(source).is_ok()
                || read_map(source).is_ok()
                || read_instance(source, None).is_ok()
                || read_game(sources, false).is_ok()
        }
        _ => false,
    };
    compared.or_else(|error| {
        if is_some_problem() {
            Ok(false)
        } else {
            Err(error)
        }
    })
}
