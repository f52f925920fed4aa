//! One key's or click's bytes: where they end, and what they stand for.
//!
//! terminput knows xterm's spellings, so other terminals' are first put into those.

use super::convert::Reporting;
use super::dialect::Keyboard;
use super::event::Event;

pub const ESCAPE: u8 = 0x1B;
const LONGEST: usize = 32;
/// The numbers in `ESC [ n ~` of F1 to F10.
const FUNCTION_KEYS: [u8; 10] = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21];
/// The numbers of a VT220's F13 to F20, which others send for function keys with Shift.
const SHIFTED_KEYS: [u8; 8] = [25, 26, 28, 29, 31, 32, 33, 34];

/// How far the first sequence of some bytes goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Whole(usize),
    /// More bytes may complete it.
    Unfinished,
    /// So many bytes began a sequence, and the next cannot belong to it.
    Broken(usize),
}

pub fn extent(bytes: &[u8]) -> Extent {
    match bytes {
        [] | [ESCAPE] => Extent::Unfinished,
        [ESCAPE, ESCAPE, ..] => Extent::Broken(1),
        // A click in the oldest spelling, whose last three bytes may be any.
        [ESCAPE, b'[', b'M', _, _, _, ..] => Extent::Whole(6),
        [ESCAPE, b'[', b'M', ..] => Extent::Unfinished,
        // The Linux console's F1 to F5.
        [ESCAPE, b'[', b'[', ..] => parameters_and_letter(bytes, 3),
        [ESCAPE, b'[' | b'O', ..] => parameters_and_letter(bytes, 2),
        [ESCAPE, ..] => character(bytes, 1),
        _ => character(bytes, 0),
    }
}

fn parameters_and_letter(bytes: &[u8], start: usize) -> Extent {
    for (index, &byte) in bytes.iter().enumerate().skip(start) {
        match byte {
            b'@'..=b'~' => return Extent::Whole(index + 1),
            // rxvt ends a key with Shift thus, against the standard.
            b'$' if number(&bytes[start..index]).is_some() => return Extent::Whole(index + 1),
            b' '..=b'?' if index < LONGEST => {}
            _ => return Extent::Broken(index),
        }
    }
    Extent::Unfinished
}

fn character(bytes: &[u8], start: usize) -> Extent {
    let size = match bytes[start] {
        0xC2..=0xDF => 2,
        0xE0..=0xEF => 3,
        0xF0..=0xF4 => 4,
        _ => 1,
    };
    for index in start + 1..start + size {
        match bytes.get(index) {
            None => return Extent::Unfinished,
            Some(0x80..=0xBF) => {}
            Some(_) => return Extent::Broken(index),
        }
    }
    Extent::Whole(start + size)
}

/// `None` if no terminal is known to send it. A known key that we have no use for gives no events.
pub fn events(sequence: &[u8], keyboard: Keyboard) -> Option<Vec<Event>> {
    if matches!(sequence, [ESCAPE, b'[', report @ .., b'M' | b'm'] if is_off_screen(report)) {
        return None;
    }
    let respelt = in_xterms_spelling(sequence, keyboard);
    let sequence = respelt.as_ref().map_or(sequence, String::as_bytes);
    let event = terminput::Event::parse_from(sequence).ok()??;
    Some(Event::from_terminal(event, Reporting::Bytes))
}

/// In that spelling, the parameter after `;` is 2 for Shift, 5 for Control and 6 for both.
fn in_xterms_spelling(sequence: &[u8], keyboard: Keyboard) -> Option<String> {
    let is_linux = keyboard == Keyboard::LinuxConsole;
    let capital = |letter: &u8| char::from(letter.to_ascii_uppercase());
    let tail = match sequence.strip_prefix(&[ESCAPE])? {
        b"\t" if is_linux => "Z".to_owned(),
        // The keypad's Enter.
        b"OM" => return Some("\r".to_owned()),
        // rxvt's arrows.
        [b'[', arrow @ b'a'..=b'd'] => format!("1;2{}", capital(arrow)),
        [b'O', arrow @ b'a'..=b'd'] => format!("1;5{}", capital(arrow)),
        // Konsole's `ESC O 2 R`, and older xterms' `ESC O 1 ; 2 R`.
        [b'O', held @ .., letter @ b'A'..=b'Z'] => {
            format!("1;{}{}", number(held.strip_prefix(b"1;").unwrap_or(held))?, capital(letter))
        }
        [b'[', digits @ .., ending @ (b'~' | b'$' | b'^' | b'@')] => {
            let key = number(digits)?;
            // PuTTY and rxvt begin at Shift-F3, for their Shift-F1 and Shift-F2 are F11 and F12.
            let first = if is_linux { 0 } else { 2 };
            let unshifted = SHIFTED_KEYS.iter().position(|&shifted| shifted == key);
            let shift = unshifted.is_some() || matches!(ending, b'$' | b'@');
            let held = 1 + u8::from(shift) + 4 * u8::from(matches!(ending, b'^' | b'@'));
            format!("{};{held}~", unshifted.map_or(key, |index| FUNCTION_KEYS[first + index]))
        }
        _ => return None,
    };
    Some(format!("\x1B[{tail}"))
}

fn number(digits: &[u8]) -> Option<u8> {
    str::from_utf8(digits).ok()?.parse().ok()
}

/// A mouse report counts from 1, and terminput subtracts that without looking.
fn is_off_screen(report: &[u8]) -> bool {
    String::from_utf8_lossy(report).split(';').skip(1).any(|number| number.parse() == Ok(0_u16))
}
