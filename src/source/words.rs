//! Small aids to wording a message.

/// Makes text safe for a terminal: a tab is a blank, and other controls become their pictures.
pub fn printable(text: &str) -> String {
    text.chars().map(printable_char).collect()
}

pub fn printable_char(character: char) -> char {
    match character {
        '\t' => ' ',
        '\0'..='\x1F' => char::from_u32(0x2400 + u32::from(character)).unwrap_or('?'),
        '\x7F' => '␡',
        // The eight-bit controls, and the marks that turn the direction of writing round.
        '\u{80}'..='\u{9F}' | '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => '\u{FFFD}',
        other => other,
    }
}

/// [`nearest`] is slow, so a compiler guesses at no more slips than this. Nobody reads further.
pub const MOST_GUESSES: usize = 50;

/// The known word that `word` is most likely a slip for, whatever its letter case.
pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    all_nearest(word, known).first().copied()
}

/// All that are equally likely, in order.
pub fn all_nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    const LONGEST: usize = 40;
    // A file of many unknown names among many known ones must not take quadratic time.
    const MOST_TRIED: usize = 300;
    if word.len() > LONGEST {
        return Vec::new();
    }
    let word = word.to_uppercase();
    let allowed = word.chars().count().saturating_add(1) / 3;
    let tried = known.into_iter().take(MOST_TRIED);
    let close = tried.filter(|name| name.len().abs_diff(word.len()) <= allowed);
    let scored = close.map(|name| (strsim::osa_distance(&word, &name.to_uppercase()), name));
    let mut near: Vec<_> = scored.filter(|&(distance, _)| distance <= allowed).collect();
    near.sort_unstable();
    near.dedup();
    let least = near.iter().take_while(|(distance, _)| *distance == near[0].0);
    least.map(|&(_, name)| name).collect()
}

/// `there is no KIND called NAME`, with a guess at what was meant.
pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let guess = nearest(name, known).map(|meant| format!("; did you mean `{meant}`?"));
    format!("there is no {kind} called `{name}`{}", guess.unwrap_or_default())
}

/// `1 word`, `2 words`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_finds_its_word_and_a_stranger_none() {
        let known = ["PRINT", "PUNCH", "READ"];
        assert_eq!(nearest("pront", known), Some("PRINT"));
        assert_eq!(nearest("RAED", known), Some("READ"));
        assert_eq!(nearest("GOTO", known), None);
    }
}
