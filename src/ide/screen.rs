//! Turns frames into the bytes that change one terminal, whose size it is told and never asks.

use std::fmt::Write;

use base64::Engine;
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect, Size};
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::look::SIXTEEN;

/// The other screen, no wrapping, marked pastes, and mouse clicks and drags.
pub const ENTER: &str = "\x1B[?1049h\x1B[?7l\x1B[?2004h\x1B[?1000h\x1B[?1002h\x1B[?1006h";
pub const LEAVE: &str =
    "\x1B[?1006l\x1B[?1002l\x1B[?1000l\x1B[?2004l\x1B[?7h\x1B[0m\x1B[?25h\x1B[?1049l";

/// Nothing is drawn beyond this, however large the window says it is.
const LARGEST: Size = Size::new(500, 200);

#[derive(Clone)]
pub struct Frame {
    pub buffer: Buffer,
    pub cursor: Option<Position>,
}

impl Frame {
    pub fn blank(size: Size) -> Self {
        let area = Rect::new(0, 0, size.width.min(LARGEST.width), size.height.min(LARGEST.height));
        Self { buffer: Buffer::empty(area), cursor: None }
    }
}

/// Something for the terminal to do that is not drawing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    Bell,
    /// Through OSC 52, which works over SSH.
    Clipboard(String),
}

impl Request {
    pub fn bytes(&self) -> String {
        match self {
            Self::Bell => "\x07".into(),
            Self::Clipboard(text) => {
                format!("\x1B]52;c;{}\x07", base64::prelude::BASE64_STANDARD.encode(text))
            }
        }
    }
}

/// What a terminal is showing.
#[derive(Default)]
pub struct Screen {
    shown: Option<Frame>,
}

type Pen = (Color, Color, Modifier);

impl Screen {
    /// Makes the next frame start from a cleared screen, as it must after the window has changed.
    pub fn forget(&mut self) {
        self.shown = None;
    }

    /// Empty if the terminal shows `frame` already.
    pub fn paint(&mut self, frame: Frame) -> String {
        let mut out = String::new();
        let old =
            self.shown.take().filter(|old| old.buffer.area == frame.buffer.area).unwrap_or_else(
                || {
                    out.push_str("\x1B[0m\x1B[?25l\x1B[2J");
                    Frame::blank(frame.buffer.area.as_size())
                },
            );
        let changes = old.buffer.diff(&frame.buffer);
        // A cursor that darts about is seen, unless it is only echoing a key.
        let hidden = old.cursor.is_none() || frame.cursor.is_none() || changes.len() > 100;
        if hidden && old.cursor.is_some() {
            out.push_str("\x1B[?25l");
        }
        let (mut at, mut pen) = (old.cursor, None);
        for (x, y, cell) in changes {
            move_to(&mut out, at, Position::new(x, y));
            take_pen(&mut out, &mut pen, cell);
            out.push_str(cell.symbol());
            at = Some(Position::new(x + cell.symbol().width() as u16, y))
                .filter(|at| at.x < old.buffer.area.width);
        }
        if let Some(cursor) = frame.cursor {
            move_to(&mut out, at, cursor);
            out.push_str(if hidden { "\x1B[?25h" } else { "" });
        }
        self.shown = Some(frame);
        out
    }
}

fn move_to(out: &mut String, from: Option<Position>, to: Position) {
    let _ = match from {
        Some(from) if from == to => Ok(()),
        Some(from) if from.y == to.y && from.x < to.x => write!(out, "\x1B[{}C", to.x - from.x),
        _ => write!(out, "\x1B[{};{}H", to.y + 1, to.x + 1),
    };
}

fn take_pen(out: &mut String, pen: &mut Option<Pen>, cell: &Cell) {
    const MODIFIERS: [(Modifier, &str); 5] = [
        (Modifier::BOLD, ";1"),
        (Modifier::DIM, ";2"),
        (Modifier::ITALIC, ";3"),
        (Modifier::UNDERLINED, ";4"),
        (Modifier::REVERSED, ";7"),
    ];
    let wanted = (cell.fg, cell.bg, cell.modifier);
    if pen.replace(wanted) == Some(wanted) {
        return;
    }
    out.push_str("\x1B[0");
    out.extend(
        MODIFIERS
            .iter()
            .filter(|(modifier, _)| cell.modifier.contains(*modifier))
            .map(|&(_, code)| code),
    );
    for (colour, base) in [(cell.fg, 30), (cell.bg, 40)] {
        let _ = match (colour, SIXTEEN.iter().position(|&named| named == colour)) {
            (_, Some(index)) => write!(out, ";{}", base + index % 8 + index / 8 * 60),
            (Color::Indexed(index), _) => write!(out, ";{};5;{index}", base + 8),
            (Color::Rgb(r, g, b), _) => write!(out, ";{};2;{r};{g};{b}", base + 8),
            _ => Ok(()),
        };
    }
    out.push('m');
}
