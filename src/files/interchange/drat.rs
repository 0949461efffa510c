//! Tells DRAT from LRAT. A step of DRAT is one list of numbers, and one of LRAT is two.

/// The lists of a binary proof, each ended by a zero byte. In DRAT all start with `a` or `d`.
fn is_binary_drat(bytes: &[u8]) -> bool {
    let mut lists = bytes.split_inclusive(|&byte| byte == 0).peekable();
    let is_step = |list: &[u8]| matches!(list[0], b'a' | b'd');
    // One list alone may be the start of an LRAT step, unless it is the empty clause.
    let is_telling = bytes == b"a\0" || lists.clone().nth(1).is_some();
    is_telling && lists.peek().is_some() && lists.all(is_step)
}

/// In DRAT a line has one 0, at its end, and the last is the empty clause or a unit.
fn is_text_drat(text: &str) -> bool {
    // A solver that was stopped may have left half a line.
    let whole = text.rsplit_once('\n').map_or(text, |(whole, _)| whole);
    let lines = whole.lines().map(str::trim);
    let steps: Vec<_> = lines
        .filter(|line| !line.is_empty() && !line.starts_with('c'))
        .collect();
    let is_step = |line: &&str| {
        let mut words = line.strip_prefix("d ").unwrap_or(line).split_whitespace();
        words.next_back() == Some("0")
            && words.all(|word| word.parse().is_ok_and(|literal: i64| literal != 0))
    };
    !steps.is_empty() && steps.iter().all(is_step)
}

pub fn is_drat(bytes: &[u8]) -> bool {
    match bytes.contains(&0) {
        true => is_binary_drat(bytes),
        false => str::from_utf8(bytes).is_ok_and(is_text_drat),
    }
}

#[cfg(test)]
mod tests {
    use super::is_drat;

    #[test]
    fn drat_is_told_from_lrat_in_text_and_in_binary() {
        for drat in [
            &b"1 -2 0\nd 1 2 0\n0\n"[..],
            b"c kissat\n5 0\n1 2 0\n",
            b"a\x02\x05\0d\x02\0a\0",
        ] {
            assert!(is_drat(drat), "{drat:?}");
        }
        for other in [
            &b"5 1 0 1 2 0\n6 0 5 3 4 0\n"[..],
            b"5 d 1 0\n",
            b"a\x0a\x02\0\x02\x04\0",
            b"",
            b"a\x0a\0",
        ] {
            assert!(!is_drat(other), "{other:?}");
        }
    }
}
