//! A terminal's bytes as events. They are cut into sequences here, and terminput names each one.

use std::collections::VecDeque;
use std::time::Duration;

use super::convert::Reporting;
use super::event::{Code, Event, Key};

const ESCAPE: u8 = 0x1B;
const PASTE_START: &[u8] = b"\x1B[200~";
const PASTE_END: &[u8] = b"\x1B[201~";
const LONGEST_SEQUENCE: usize = 32;

pub struct Decoder {
    largest_paste: usize,
    /// The start of a sequence or, in a paste, what may be the start of its end.
    pending: Vec<u8>,
    /// No more is kept than shows that it is too long.
    paste: Option<Vec<u8>>,
    decoded: VecDeque<Event>,
}

impl Decoder {
    pub const fn new(largest_paste: usize) -> Self {
        Self { largest_paste, pending: Vec::new(), paste: None, decoded: VecDeque::new() }
    }

    /// Whether the last byte may be either the Esc key or the start of a sequence.
    pub fn ends_in_escape(&self) -> bool {
        self.paste.is_none() && self.pending == [ESCAPE]
    }

    /// How long to wait for the rest of what has begun, before [`Self::give_up`].
    pub fn patience(&self) -> Option<Duration> {
        match (&self.paste, &self.pending[..]) {
            (None, []) => None,
            (None, [ESCAPE]) => Some(Duration::from_millis(50)),
            (None, _) => Some(Duration::from_secs(1)),
            (Some(_), _) => Some(Duration::from_secs(10)),
        }
    }

    /// The earliest event that has been decoded and not yet given.
    pub fn next(&mut self) -> Option<Event> {
        self.decoded.pop_front()
    }

    /// Takes what has come as all that will.
    pub fn give_up(&mut self) {
        let is_escape = std::mem::take(&mut self.pending) == [ESCAPE];
        self.decoded.extend(match self.paste.take() {
            Some(paste) if paste.len() > self.largest_paste => Some(Event::OverlongPaste),
            Some(paste) => Some(Event::Paste(String::from_utf8_lossy(&paste).into())),
            None => is_escape.then(|| Event::Key(Key::plain(Code::Esc))),
        });
    }

    pub fn take(&mut self, byte: u8) {
        if let Some(paste) = &mut self.paste {
            self.pending.push(byte);
            while !PASTE_END.starts_with(&self.pending) {
                paste.push(self.pending.remove(0));
                paste.truncate(self.largest_paste + 1);
            }
            if self.pending == PASTE_END {
                self.give_up();
            }
            return;
        }
        if byte == ESCAPE {
            self.give_up();
            return self.pending.push(byte);
        }
        self.pending.push(byte);
        let parsed = match &self.pending[..] {
            PASTE_START => {
                self.paste = Some(Vec::new());
                None
            }
            long if long.len() > LONGEST_SEQUENCE => None,
            [ESCAPE, b'[', rest @ ..] if !rest.starts_with(b"M") && byte < b'@' => return,
            [ESCAPE, b'[', report @ .., b'M' | b'm'] if is_off_screen(report) => None,
            sequence => match terminput::Event::parse_from(sequence) {
                Ok(None) => return,
                parsed => parsed.ok().flatten(),
            },
        };
        self.pending.clear();
        let events = parsed.into_iter().flat_map(|it| Event::from_terminal(it, Reporting::Bytes));
        self.decoded.extend(events);
    }
}

/// A mouse report counts from 1, and terminput subtracts that without looking.
fn is_off_screen(report: &[u8]) -> bool {
    String::from_utf8_lossy(report).split(';').skip(1).any(|number| number.parse() == Ok(0_u16))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::language::testing::seeded;

    const LARGEST_TEXT: usize = 100;

    fn decoded(bytes: &[u8]) -> String {
        let mut decoder = Decoder::new(LARGEST_TEXT);
        bytes.iter().for_each(|&byte| decoder.take(byte));
        decoder.give_up();
        let spelt = std::iter::from_fn(|| decoder.next()).map(|typed| match typed {
            Event::Key(key) => key.to_string(),
            Event::Paste(text) => format!("{text:?}"),
            Event::Mouse(gesture, at) => format!("{gesture:?}@{},{}", at.x, at.y),
            Event::OverlongPaste => "overlong".into(),
        });
        spelt.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn every_event_of_a_packet_is_taken() {
        assert_eq!(decoded("aπ\r\x12\x08\x7F".as_bytes()), "a π Enter Ctrl-R Backspace Backspace");
        assert_eq!(decoded(b"\x1B[A\x1BOP\x1B[19;2~\x1B[[B"), "Up F1 Shift-F8 F2");
        assert_eq!(decoded(b"\x1B[1;2R\x1B[13;2~"), "Shift-F3 Shift-F3");
        assert_eq!(decoded(b"\x1B\x1B[B\x1Bx\x1B"), "Esc Down Alt-X Esc");
        assert_eq!(decoded(b"\x1B\x10\x1B\x08"), "Esc Ctrl-P Alt-Backspace");
        assert_eq!(decoded(b"\x1B[<0;3;2M\x1B[<0;3;2m\x1B[M #\""), "Click@2,1 Click@2,1");
    }

    #[test]
    fn what_makes_no_sense_is_dropped_whole() {
        assert_eq!(decoded(b"\x1B[<0;0;0Ma\x1B[32;00;1Mb\x1B[?1;2cc\x1B[99~\xFFd"), "a b c d");
    }

    #[test]
    fn a_paste_is_never_keys() {
        assert_eq!(decoded(b"\x1B[200~\x11\x1B[2\x1B[201~a"), r#""\u{11}\u{1b}[2" a"#);
        assert_eq!(decoded(b"\x1B[200~cut off"), r#""cut off""#);
        let long = [PASTE_START, &[b'x'; LARGEST_TEXT + 1], PASTE_END, b"a"].concat();
        assert_eq!(decoded(&long), "overlong a");
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn a_key_is_understood_after_any_bytes(bytes in r"(\x1B[\[O]?[<?M;:+0-9]{0,9}[Mmu~A]?|.){0,20}") {
            prop_assert!(decoded(&[bytes.as_bytes(), PASTE_END, b"\x1B[A"].concat()).ends_with("Up"));
        }
    }
}
