//! Users' text stays text.

use std::path::Path;

/// For a terminal: control characters, and those that reorder or break lines, are spelled out.
pub fn plain(text: &str) -> String {
    let is_active = |c: char| {
        c.is_control()
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
    };
    text.chars()
        .map(|c| {
            if is_active(c) {
                c.escape_default().to_string()
            } else {
                c.into()
            }
        })
        .collect()
}

/// A name in a list or a formula: in quotes if it holds what would part it there, with each quote
/// of its own doubled.
pub fn quoted(name: &str) -> String {
    let name = plain(name);
    let has_mark = name.contains([',', ';', ':', '"', '{', '}', '…']) || name.contains(" + ");
    match has_mark || name.starts_with('#') {
        true => format!("\"{}\"", name.replace('"', "\"\"")),
        false => name,
    }
}

/// For XML and HTML, in an element or in a quoted attribute.
pub fn markup(text: &str) -> String {
    plain(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// For the inside of a quoted DOT label, where Graphviz also reads entities.
pub fn dot(text: &str) -> String {
    plain(text)
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

/// One word for a shell, on one line, and free of characters that a terminal would act on.
pub fn shell_word(word: &str) -> String {
    let is_safe = |c: char| c.is_ascii_alphanumeric() || "_-+./,:@%".contains(c);
    if !word.is_empty() && word.chars().all(is_safe) {
        word.to_owned()
    } else if plain(word) == word {
        format!("'{}'", word.replace('\'', r"'\''"))
    } else {
        let bytes: String = word.bytes().map(|byte| format!(r"\x{byte:02x}")).collect();
        format!("$'{bytes}'")
    }
}

/// A path for a shell, which no program takes for an option or for standard input.
pub fn shell_path(path: impl AsRef<Path>) -> String {
    let path = path.as_ref().to_string_lossy();
    let start = if path.starts_with('-') { "./" } else { "" };
    shell_word(&format!("{start}{path}"))
}
