//! How a message quotes a piece of text.

use super::input::symbol;

/// The symbol at `at`, in words.
pub fn found(text: &str, at: usize) -> String {
    let span = symbol(text, at);
    text.get(span.start..span.end).map_or_else(String::new, |symbol| match symbol {
        "" => "the end of the text".to_owned(),
        _ => quote(symbol),
    })
}

/// A test for what is `wanted` at `at`, with what it has `taken` if it succeeds.
pub fn look_for(wanted: &str, taken: Option<&str>, text: &str, at: usize) -> String {
    match taken {
        Some(taken) => format!("look for {wanted}: take {}", quote(taken)),
        None => format!("look for {wanted}: no, it meets {}", found(text, at)),
    }
}

/// `symbol` between backquotes, or in words if it could not be seen there.
pub fn quote(symbol: &str) -> String {
    match symbol {
        "\n" => "the end of the line".to_owned(),
        " " => "a space".to_owned(),
        _ => format!("`{}`", shorten(symbol)),
    }
}

/// As much of `text` as belongs in a message.
pub fn shorten(text: &str) -> String {
    const LONGEST: usize = 48;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text.to_owned(),
    }
}
