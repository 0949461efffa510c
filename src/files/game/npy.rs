//! numpy's `.npy` format: one matrix, or both players' payoffs in an array of three dimensions.

use nashcert_checker::certificate::{Number, Rational};
use nashcert_checker::limits::STRATEGIES;

use super::matrices::Table;
use super::{Content, Matrix, Names, Payoffs};
use crate::files::limits::within;
use crate::files::number::{Fault, NumberReader, parse_count};
use crate::files::numeral::Numeral;
use crate::files::text::quoted;
use crate::job::Error;

const MAGIC: &[u8] = b"\x93NUMPY";

pub fn is_npy(bytes: &[u8]) -> bool {
    bytes.starts_with(MAGIC)
}

/// `name` is the array's, if it is part of an `.npz` file.
pub(super) fn read(
    file: &str,
    name: Option<&str>,
    bytes: &[u8],
    notes: &mut Vec<String>,
) -> Result<Content, Error> {
    let part = name.map(|name| format!("array {}", quoted(name)));
    let refuse = |cause: String| match &part {
        Some(part) => Error::at(file, part, cause),
        None => Error::in_file(file, cause),
    };
    let array = Array::of(bytes).map_err(refuse)?;
    let (axes, players) = array.axes().map_err(refuse)?;
    let [rows, columns] = axes.map(|axis| array.shape[axis]);
    within(file, "strategies", rows.max(columns), STRATEGIES)?;
    let expected = array.shape.iter().product::<usize>() * array.width;
    if array.data.len() != expected {
        let cause = format!(
            "the array should have {expected} bytes, but has {}",
            array.data.len()
        );
        return Err(refuse(format!(
            "{cause}; save it again, as the one array in its file"
        )));
    }
    let mut numbers = NumberReader::for_bytes(bytes.len());
    let [down, across] = axes.map(|axis| array.stride(axis));
    let mut matrix = |start: usize| -> Result<Matrix, Error> {
        let mut matrix = vec![Vec::new(); rows];
        for (row, payoffs) in matrix.iter_mut().enumerate() {
            payoffs.reserve_exact(columns);
            for column in 0..columns {
                let number = array.number(start + row * down + column * across, &mut numbers);
                payoffs.push(number.map_err(|(fault, float)| {
                    let part = part
                        .as_ref()
                        .map_or(String::new(), |part| format!("{part}, "));
                    fault.error(
                        file,
                        &format!("{part}row {}, column {}", row + 1, column + 1),
                        &float.to_string(),
                    )
                })?);
            }
        }
        Ok(matrix)
    };
    let a = matrix(0)?;
    let Some(players) = players else {
        return Ok(Content::Matrix(Table::new(file, part, a, Names::default())));
    };
    let game = Payoffs {
        a,
        b: matrix(array.stride(players))?,
    };
    let place = if players == 0 { "first" } else { "last" };
    notes.push(
        refuse(format!(
            "the {place} of the three indices is read as the player"
        ))
        .to_string(),
    );
    Ok(Content::Game(game, Names::default()))
}

#[derive(Clone, Copy)]
enum Kind {
    Signed,
    Unsigned,
    Float,
}

struct Array<'a> {
    kind: Kind,
    /// Bytes in a number.
    width: usize,
    is_big_endian: bool,
    /// Whether the first index changes fastest.
    is_fortran: bool,
    shape: Vec<usize>,
    data: &'a [u8],
}

impl<'a> Array<'a> {
    fn of(bytes: &'a [u8]) -> Result<Self, String> {
        let damaged = || "this is no sound .npy array; save it again with numpy.save".to_owned();
        let (header, data) = split_header(bytes).ok_or_else(damaged)?;
        let value = |key: &str| {
            let (_, after) = header.split_once(key).ok_or_else(damaged)?;
            Ok::<_, String>(after.trim_start_matches(['\'', '"', ':', ' ']))
        };
        let description = value("descr")?.split(['\'', '"']).next().unwrap_or("");
        let (kind, width) = match description
            .trim_start_matches(['<', '>', '|', '='])
            .as_bytes()
        {
            [b'i', width @ (b'1' | b'2' | b'4' | b'8')] => (Kind::Signed, width),
            [b'u' | b'b', width @ (b'1' | b'2' | b'4' | b'8')] => (Kind::Unsigned, width),
            [b'f', width @ (b'4' | b'8')] => (Kind::Float, width),
            _ => {
                let cause = format!("the array's type, {}, is not read", quoted(description));
                return Err(format!("{cause}; save integers, float32 or float64"));
            }
        };
        let shape = value("shape")?
            .strip_prefix('(')
            .and_then(|rest| rest.split_once(')'));
        let lengths = shape.ok_or_else(damaged)?.0.split(',');
        let lengths = lengths.map(|length| length.trim().trim_end_matches('L'));
        let shape: Option<_> = lengths
            .filter(|length| !length.is_empty())
            .take(64)
            .map(parse_count)
            .collect();
        Ok(Self {
            kind,
            width: usize::from(width - b'0'),
            is_big_endian: description.starts_with('>'),
            is_fortran: value("fortran_order")?.starts_with("True"),
            shape: shape.ok_or_else(damaged)?,
            data,
        })
    }

    /// The axes of the rows and of the columns, and that of the players if there is one.
    fn axes(&self) -> Result<([usize; 2], Option<usize>), String> {
        let shape = Vec::from_iter(self.shape.iter().map(usize::to_string)).join(", ");
        let advice = match self.shape[..] {
            _ if self.shape.contains(&0) => "it has no payoffs, so save a full matrix",
            [_, _] => return Ok(([0, 1], None)),
            [2, _, 2] => {
                "its first or its last index may be the player, so save A and B with numpy.savez"
            }
            [2, _, _] => return Ok(([1, 2], Some(0))),
            [_, _, 2] => return Ok(([0, 1], Some(2))),
            _ => "save a matrix, with a row for each strategy of player 1",
        };
        Err(format!("the array has the shape ({shape}); {advice}"))
    }

    /// How many numbers lie between two that differ by one along `axis`.
    fn stride(&self, axis: usize) -> usize {
        let faster = if self.is_fortran {
            &self.shape[..axis]
        } else {
            &self.shape[axis + 1..]
        };
        faster.iter().product()
    }

    #[inline]
    fn number(&self, position: usize, numbers: &mut NumberReader) -> Result<Numeral, (Fault, f64)> {
        let bytes = self.data[position * self.width..][..self.width].iter();
        let append = |high: u64, &byte: &u8| high << 8 | u64::from(byte);
        let bits = if self.is_big_endian {
            bytes.fold(0, append)
        } else {
            bytes.rfold(0, append)
        };
        let unused = 64 - 8 * self.width;
        let (single, double) = (f32::from_bits(bits as u32), f64::from_bits(bits));
        let (numeral, float) = match (self.kind, self.width) {
            (Kind::Signed, _) => return Ok(((bits << unused) as i64 >> unused).into()),
            (Kind::Unsigned, _) => {
                let long = |_| Number::from(Rational::from_integer(bits.into())).into();
                return Ok(i64::try_from(bits).map_or_else(long, Numeral::from));
            }
            (Kind::Float, 4) => (Numeral::single(single), single.into()),
            (Kind::Float, _) => (Numeral::double(double), double),
        };
        let admitted = numeral.and_then(|numeral| numbers.admit(numeral));
        admitted.map_err(|fault| (fault, float))
    }
}

/// The header, which is a Python dictionary, and the numbers' bytes.
fn split_header(bytes: &[u8]) -> Option<(&str, &[u8])> {
    let (length, rest) = match bytes.strip_prefix(MAGIC)? {
        [1, _, a, b, rest @ ..] => (u32::from_le_bytes([*a, *b, 0, 0]), rest),
        [2 | 3, _, a, b, c, d, rest @ ..] => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        _ => return None,
    };
    let (header, data) = rest.split_at_checked(length as usize)?;
    Some((std::str::from_utf8(header).ok()?, data))
}
