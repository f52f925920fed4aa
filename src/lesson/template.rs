//! Text with random fields, and the dice that fill them.

use std::ops::RangeInclusive;

/// In it `{1..9}` is a number, `{A..Z}` a letter and `{+|-}` a choice. Other braces are text.
#[derive(Clone, Debug, Default)]
pub struct Template(Vec<Piece>);

#[derive(Clone, Debug)]
enum Piece {
    Text(String),
    Number(RangeInclusive<i64>),
    Choice(Vec<String>),
}

/// Marks must not change from one release to the next, so the generator is fixed here: SplitMix64,
/// seeded by FNV-1a.
#[derive(Clone, Copy)]
pub enum Dice {
    Seeded(u64),
    /// These two give a template's extremes, to see that both are fit for use.
    Lowest,
    Highest,
}

impl Dice {
    /// White space in `seed` does not count.
    pub fn new(seed: &str, trial: usize) -> Self {
        let bytes = seed.bytes().filter(|byte| !byte.is_ascii_whitespace());
        let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
        Self::Seeded(bytes.chain((trial as u64).to_le_bytes()).fold(0xCBF2_9CE4_8422_2325, mix))
    }

    /// From 0 to `highest`.
    fn roll(&mut self, highest: u64) -> u64 {
        match self {
            Self::Lowest => 0,
            Self::Highest => highest,
            Self::Seeded(state) => {
                *state = state.wrapping_add(0x9E37_79B9_7F4A_7C15);
                let bits = (*state ^ *state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
                let bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
                ((u128::from(bits ^ bits >> 31) * (u128::from(highest) + 1)) >> 64) as u64
            }
        }
    }
}

impl Template {
    pub fn plain(text: &str) -> Self {
        Self(vec![Piece::Text(text.to_owned())])
    }

    pub fn parse(mut rest: &str) -> Result<Self, String> {
        let mut pieces = Vec::new();
        while let Some(close) = rest.find('}') {
            let open = rest[..close].rfind('{');
            let field = open.map(|open| field(&rest[open + 1..close])).transpose()?.flatten();
            let text = open.filter(|_| field.is_some()).unwrap_or(close + 1);
            pieces.push(Piece::Text(rest[..text].to_owned()));
            pieces.extend(field);
            rest = &rest[close + 1..];
        }
        if rest.split_once('{').is_some_and(|(_, unclosed)| unclosed.contains("..")) {
            return Err("a `{` is not closed: write a range as {1..99}".into());
        }
        pieces.push(Piece::Text(rest.to_owned()));
        pieces.retain(|piece| !matches!(piece, Piece::Text(text) if text.is_empty()));
        Ok(Self(pieces))
    }

    pub fn is_random(&self) -> bool {
        self.0.iter().any(|piece| !matches!(piece, Piece::Text(_)))
    }

    /// Whether it is one random number and nothing else.
    pub fn is_number(&self) -> bool {
        matches!(self.0[..], [Piece::Number(_)])
    }

    pub fn draw(&self, dice: &mut Dice) -> String {
        let drawn = self.0.iter().map(|piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Number(range) => {
                let step = dice.roll(range.end().abs_diff(*range.start()));
                range.start().wrapping_add_unsigned(step).to_string()
            }
            Piece::Choice(choices) => choices[dice.roll(choices.len() as u64 - 1) as usize].clone(),
        });
        drawn.collect()
    }
}

/// What stands between two braces, if it is a field.
fn field(inside: &str) -> Result<Option<Piece>, String> {
    if inside.contains('|') {
        return Ok(Some(Piece::Choice(inside.split('|').map(String::from).collect())));
    }
    let Some((low, high)) = inside.split_once("..") else {
        return misspelt_range(inside).map_or(Ok(None), |meant| {
            Err(format!("`{{{inside}}}` is no range: did you mean {meant}?"))
        });
    };
    let (low, high) = (low.trim(), high.trim());
    match (low.parse(), high.parse(), low.as_bytes(), high.as_bytes()) {
        (Ok(low), Ok(high), ..) if low <= high => Ok(Some(Piece::Number(low..=high))),
        (_, _, &[low], &[high])
            if low <= high && (low..=high).all(|it| it.is_ascii_alphabetic()) =>
        {
            Ok(Some(Piece::Choice((low..=high).map(|letter| char::from(letter).into()).collect())))
        }
        _ => Err(format!(
            "`{{{inside}}}` is no range: write whole numbers or letters, the lower first, \
             as in {{1..99}} or {{A..Z}}"
        )),
    }
}

/// Taken for text, `{1-99}` would make every trial the same, and the lesson might still verify.
fn misspelt_range(inside: &str) -> Option<String> {
    let mut splits = ["-", "\u{2013}", "\u{2026}", ",", ":", "to"].into_iter().flat_map(|mark| {
        inside.match_indices(mark).map(|(at, mark)| (&inside[..at], &inside[at + mark.len()..]))
    });
    splits.find_map(|(low, high)| {
        let [low, high] = [low, high].map(|number| number.trim().parse::<i64>().ok());
        Some(format!("{{{}..{}}}", low?, high?))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drawn(template: &str, mut dice: Dice) -> String {
        Template::parse(template).unwrap().draw(&mut dice)
    }

    #[test]
    fn fields_are_filled_and_other_braces_are_text() {
        let template = "} {x} {{-5 .. 12}} {A..C}{+|*|} {";
        assert_eq!(drawn(template, Dice::Lowest), "} {x} {-5} A+ {");
        assert_eq!(drawn(template, Dice::Highest), "} {x} {12} C {");
        let widest = format!("{{{}..{}}}", i64::MIN, i64::MAX);
        assert_eq!(drawn(&widest, Dice::Highest), i64::MAX.to_string());
        for wrong in ["{9..1}", "{1..}", "{1.5..2}", "{A..z}", "{1..9"] {
            assert!(Template::parse(wrong).is_err(), "{wrong}");
        }
    }

    /// Were this to change, so would marks that have been given.
    #[test]
    fn the_dice_fall_as_they_always_have() {
        assert_eq!(drawn("{1..999} {1..999} {A..Z}", Dice::new("a seed", 3)), "961 327 H");
    }
}
