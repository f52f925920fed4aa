//! Turns frames into the bytes that change one terminal, whose size it is told and never asks.

use std::fmt::Write;

use base64::Engine;
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect, Size};
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::capabilities::SIXTEEN;
use super::dialect::Dialect;

/// The other screen, no wrapping, marked pastes, and mouse clicks and drags.
pub const ENTER: &str = "\x1B[?1049h\x1B[?7l\x1B[?2004h\x1B[?1000h\x1B[?1002h\x1B[?1006h";
/// Undoes [`ENTER`]. It clears the screen first, for a terminal that has only the one.
pub const LEAVE: &str =
    "\x1B[?1006l\x1B[?1002l\x1B[?1000l\x1B[?2004l\x1B[?7h\x1B[0m\x1B[H\x1B[J\x1B[?25h\x1B[?1049l";

/// The bytes of the shortest sequence that moves or erases.
const SHORT: u16 = 4;
/// More than a key changes.
const MANY_CELLS: usize = 300;

/// Nothing is drawn beyond this, however large the window says it is.
const LARGEST: Size = Size::new(500, 200);

/// A terminal that does not know its size, as on a serial line, says 0.
pub fn window_size(columns: u32, rows: u32) -> Size {
    let side =
        |cells, usual| if cells == 0 { usual } else { u16::try_from(cells).unwrap_or(u16::MAX) };
    Size::new(side(columns, 80), side(rows, 24))
}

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
pub struct Painter {
    dialect: Dialect,
    shown: Option<Frame>,
}

type Pen = (Color, Color, Modifier);

impl Painter {
    pub const fn new(dialect: Dialect) -> Self {
        Self { dialect, shown: None }
    }

    /// Empty if the terminal cannot do it.
    pub fn request(&self, request: &Request) -> String {
        match request {
            Request::Clipboard(_) if !self.dialect.takes_clipboard => String::new(),
            _ => request.bytes(),
        }
    }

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
        let hidden = old.cursor.is_none() || frame.cursor.is_none() || changes.len() > MANY_CELLS;
        if hidden && old.cursor.is_some() {
            out.push_str("\x1B[?25l");
        }
        let (mut at, mut pen) = (old.cursor, None);
        let mut changes = changes.into_iter().map(|(x, y, _)| Position::new(x, y)).peekable();
        while let Some(place) = changes.next() {
            move_to(&mut out, at, place);
            let cell = &frame.buffer[place];
            take_pen(&mut out, &mut pen, cell);
            let rest = (place.x..frame.buffer.area.width).map(|x| &frame.buffer[(x, place.y)]);
            let blanks = rest.take_while(|&cell| *cell == Cell::EMPTY).count() as u16;
            let within = |end: u16| move |next: &Position| next.y == place.y && next.x < end;
            let ends_row = place.x + blanks == frame.buffer.area.width;
            if blanks > SHORT
                && (ends_row || self.dialect.erases_characters)
                && changes.peek().is_some_and(within(place.x + blanks))
            {
                let _ =
                    if ends_row { write!(out, "\x1B[K") } else { write!(out, "\x1B[{blanks}X") };
                while changes.next_if(within(place.x + blanks)).is_some() {}
                at = Some(place);
                continue;
            }
            out.push_str(cell.symbol());
            let mut end = place.x + cell.symbol().width() as u16;
            // Typing a few unchanged letters again is shorter than moving over them.
            if let Some(next) = changes.peek().copied().filter(within(end + SHORT)) {
                let same = |cell: &&Cell| Some(pen_of(cell)) == pen && cell.symbol().len() == 1;
                for cell in (end..next.x).map(|x| &frame.buffer[(x, place.y)]).take_while(same) {
                    out.push_str(cell.symbol());
                    end += 1;
                }
            }
            at = Some(Position::new(end, place.y)).filter(|at| at.x < frame.buffer.area.width);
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

const fn pen_of(cell: &Cell) -> Pen {
    (cell.fg, cell.bg, cell.modifier)
}

fn take_pen(out: &mut String, pen: &mut Option<Pen>, cell: &Cell) {
    const MODIFIERS: [(Modifier, &str); 5] = [
        (Modifier::BOLD, ";1"),
        (Modifier::DIM, ";2"),
        (Modifier::ITALIC, ";3"),
        (Modifier::UNDERLINED, ";4"),
        (Modifier::REVERSED, ";7"),
    ];
    let wanted = pen_of(cell);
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use ratatui::style::Style;

    use super::*;

    #[test]
    fn a_vt100_is_sent_nothing_that_it_lacks() {
        let sent = |term: &str| {
            let mut painter =
                Painter::new(Dialect::detect(|name| (name == "TERM").then(|| term.into())));
            let mut paint = |row| {
                let mut frame = Frame::blank(Size::new(10, 1));
                frame.buffer.set_string(0, 0, row, Style::new());
                painter.paint(frame)
            };
            paint("abcdefghij");
            paint("a        j") + &painter.request(&Request::Clipboard("a".into()))
        };
        assert_eq!(sent("xterm"), "\x1B[1;2H\x1B[0m\x1B[8X\x1B]52;c;YQ==\x07");
        assert_eq!(sent("vt100"), "\x1B[1;2H\x1B[0m        ");
    }

    proptest! {
        #![proptest_config(crate::seeded::seeded(64))]

        #[test]
        fn the_terminal_comes_to_show_each_frame(frames in proptest::collection::vec(["[ab 語]{0,4} {0,9}[ab●]{0,9}", "[a ]{0,24}"], 1..6), erases_characters: bool) {
            let mut terminal = vt100::Parser::new(2.try_into().unwrap(), 20.try_into().unwrap(), 0);
            let mut screen = Painter::new(Dialect { erases_characters, ..Dialect::default() });
            for rows in frames {
                let mut frame = Frame::blank(Size::new(20, 2));
                (0..).zip(&rows).for_each(|(y, row)| frame.buffer.set_string(0, y, row, Style::new()));
                terminal.process(screen.paint(frame).as_bytes());
                for (shown, row) in terminal.screen().rows(0, 20).zip(&rows) {
                    let mut cut = row.clone();
                    while cut.width() > 20 {
                        cut.pop();
                    }
                    prop_assert_eq!(shown.trim_end(), cut.trim_end());
                }
            }
        }
    }
}
