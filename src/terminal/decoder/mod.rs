//! A terminal's bytes as events, whether it is local or at the end of a line.
//!
//! Bytes alone cannot tell Alt-[ from the start of an arrow, or a paste from typing. How they came
//! can: a terminal writes each key whole, and nobody types two keys within one read.

#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::dialect::{Dialect, Keyboard};
use super::event::{Code, Event, Held, Key};
use super::sequence::{self, ESCAPE, Extent};

const PASTE_START: &[u8] = b"\x1B[200~";
const PASTE_END: &[u8] = b"\x1B[201~";

/// How long the rest is awaited: after a lone Esc, after more of a sequence, and within a paste.
const AFTER_ESCAPE: Duration = Duration::from_millis(50);
const WITHIN_SEQUENCE: Duration = Duration::from_millis(300);
const WITHIN_PASTE: Duration = Duration::from_secs(10);

pub struct Decoder {
    keyboard: Keyboard,
    largest_paste: usize,
    /// The latest read, after whatever the one before left unfinished.
    bytes: Vec<u8>,
    /// How many of those have been decoded.
    taken: usize,
    last_read: Instant,
    unfinished: Option<Unfinished>,
    /// The time is up, and what has come is all that will.
    is_giving_up: bool,
    /// A bracketed paste. No more is kept than shows that it is too long.
    paste: Option<Vec<u8>>,
    stretch: Stretch,
    after_pasted_return: bool,
    decoded: VecDeque<Event>,
}

/// The start of a sequence, with which a read ended.
#[derive(Clone, Copy)]
struct Unfinished {
    size: usize,
    since: Instant,
}

/// Text, tabs and line ends that came together, with no other key among them.
#[derive(Clone, Copy, Default)]
struct Stretch {
    end: usize,
    is_paste: bool,
}

impl Decoder {
    pub fn new(dialect: Dialect, largest_paste: usize, now: Instant) -> Self {
        Self {
            keyboard: dialect.keyboard,
            largest_paste,
            bytes: Vec::new(),
            taken: 0,
            last_read: now,
            unfinished: None,
            is_giving_up: false,
            paste: None,
            stretch: Stretch::default(),
            after_pasted_return: false,
            decoded: VecDeque::new(),
        }
    }

    /// Takes one read's bytes. They are decoded as [`Self::next`] asks for them.
    pub fn feed(&mut self, bytes: &[u8], now: Instant) {
        self.bytes = [self.rest(), bytes].concat();
        self.taken = 0;
        self.last_read = now;
        self.is_giving_up = false;
        self.stretch = Stretch::default();
    }

    /// When to [`Self::give_up`] if nothing more has come, once [`Self::next`] has no more to give.
    pub fn deadline(&self) -> Option<Instant> {
        if self.paste.is_some() {
            return Some(self.last_read + WITHIN_PASTE);
        }
        let patience = if self.rest() == [ESCAPE] { AFTER_ESCAPE } else { WITHIN_SEQUENCE };
        self.unfinished.map(|unfinished| unfinished.since + patience)
    }

    pub const fn give_up(&mut self) {
        self.is_giving_up = true;
    }

    /// The next event; `None` until there are more bytes, or the wait for them is given up.
    pub fn next(&mut self) -> Option<Event> {
        while self.decoded.is_empty() {
            if self.paste.is_some() { self.take_paste()? } else { self.take_sequence()? }
        }
        self.decoded.pop_front()
    }

    fn rest(&self) -> &[u8] {
        &self.bytes[self.taken..]
    }

    fn take_paste(&mut self) -> Option<()> {
        let rest = &self.bytes[self.taken..];
        let may_end_at = |&index: &usize| rest[index..].iter().zip(PASTE_END).all(|(a, b)| a == b);
        let size = (0..rest.len()).find(may_end_at).unwrap_or(rest.len());
        let paste = self.paste.as_mut()?;
        paste.extend(rest[..size].iter().take(self.largest_paste + 1 - paste.len()));
        self.taken += size;
        if self.rest().len() < PASTE_END.len() && !self.is_giving_up {
            return None;
        }
        self.taken += self.rest().len().min(PASTE_END.len());
        let paste = self.paste.take()?;
        self.decoded.push_back(if paste.len() > self.largest_paste {
            Event::OverlongPaste
        } else {
            Event::Paste(String::from_utf8_lossy(&paste).into())
        });
        Some(())
    }

    fn take_sequence(&mut self) -> Option<()> {
        let first = *self.rest().first()?;
        let after_pasted_return = std::mem::take(&mut self.after_pasted_return);
        if first == b'\n' && after_pasted_return {
            self.take_pasted_key("");
        } else if is_layout(first) && self.is_within_unbracketed_paste() {
            self.take_pasted_key(if first == b'\t' { "\t" } else { "\n" });
            self.after_pasted_return = first == b'\r';
        } else if let Some((key, size)) = self.key_after_escape_for_alt() {
            self.advance(size, [Event::Key(key)]);
        } else {
            match sequence::extent(self.rest()) {
                Extent::Whole(size) => self.take_whole(size),
                Extent::Broken(size) => self.abandon(size),
                Extent::Unfinished if self.is_giving_up => self.abandon(self.rest().len()),
                Extent::Unfinished => {
                    let (size, since) = (self.rest().len(), self.last_read);
                    self.unfinished.get_or_insert(Unfinished { size, since });
                    return None;
                }
            }
        }
        Some(())
    }

    fn advance(&mut self, size: usize, events: impl IntoIterator<Item = Event>) {
        self.taken += size;
        self.unfinished = None;
        self.decoded.extend(events);
    }

    fn take_whole(&mut self, size: usize) {
        let whole = &self.rest()[..size];
        if whole == PASTE_START {
            self.paste = Some(Vec::new());
            return self.advance(size, None);
        }
        let is_two_keys = match (self.unfinished, whole) {
            // Alt-[ and then `a`, not rxvt's Shift-Up.
            (Some(_), [ESCAPE, b'[' | b'O', letter]) => letter.is_ascii_lowercase(),
            (Some(_), [ESCAPE, b'[' | b'O', ..]) => false,
            // Esc and then `x`, not Alt-X.
            (Some(Unfinished { size: 1, .. }), [ESCAPE, ..]) => true,
            _ => false,
        };
        match sequence::events(whole, self.keyboard).filter(|_| !is_two_keys) {
            Some(events) => self.advance(size, events),
            None => self.abandon(size),
        }
    }

    /// Drops a sequence that makes no sense. What came of it in later reads was typed after it, and
    /// is left to be decoded afresh.
    fn abandon(&mut self, size: usize) {
        let size = self.unfinished.map_or(size, |unfinished| unfinished.size.min(size));
        let key = match self.rest()[..size] {
            [ESCAPE] => Some(Key::plain(Code::Esc)),
            [ESCAPE, character] if character.is_ascii() => {
                Some(Key::new(Code::Char(character.into()), Held { alt: true, ..Held::default() }))
            }
            _ => None,
        };
        self.advance(size, key.map(Event::Key));
    }

    /// rxvt and PuTTY send Alt with an arrow as Esc and the arrow. So does a script that presses
    /// both; where either may be, it is Alt only if the read holds nothing but such pairs.
    fn key_after_escape_for_alt(&self) -> Option<(Key, usize)> {
        const PAIR: &[u8] = &[ESCAPE, ESCAPE];
        let [ESCAPE, inner @ ..] = self.rest() else { return None };
        let ([ESCAPE, b'[' | b'O', ..], Extent::Whole(size)) = (inner, sequence::extent(inner))
        else {
            return None;
        };
        let (whole, after) = inner.split_at(size);
        let is_alt = match self.keyboard {
            Keyboard::Rxvt | Keyboard::LinuxConsole => true,
            Keyboard::Xterm => {
                self.bytes.starts_with(PAIR) && (after.is_empty() || after.starts_with(PAIR))
            }
            Keyboard::Tmux => false,
        };
        match sequence::events(whole, self.keyboard)?[..] {
            [Event::Key(key)] if is_alt && self.unfinished.is_none() => {
                Some((Key::new(key.code, Held { alt: true, ..key.held }), 1 + size))
            }
            _ => None,
        }
    }

    /// Whether, in the stretch that begins here or has begun, text follows hard on a line end.
    fn is_within_unbracketed_paste(&mut self) -> bool {
        if self.taken >= self.stretch.end {
            let rest = self.rest();
            let is_command = |&byte: &u8| byte.is_ascii_control() && !is_layout(byte);
            let text = &rest[..rest.iter().position(is_command).unwrap_or(rest.len())];
            let is_paste =
                text.windows(2).any(|pair| is_line_end(pair[0]) && !is_line_end(pair[1]));
            self.stretch = Stretch { end: self.taken + text.len(), is_paste };
        }
        self.stretch.is_paste
    }

    fn take_pasted_key(&mut self, text: &'static str) {
        let key = match self.rest().first() {
            Some(b'\t') => Key::plain(Code::Tab),
            Some(b'\r') => Key::plain(Code::Enter),
            _ => Key::new(Code::Char('j'), Held { control: true, ..Held::default() }),
        };
        self.advance(1, [Event::KeyOrPaste { key, text }]);
    }
}

const fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

const fn is_layout(byte: u8) -> bool {
    is_line_end(byte) || byte == b'\t'
}
