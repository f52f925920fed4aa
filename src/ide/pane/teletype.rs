//! The Teletype pane: the ASR-33's paper, carriage and keyboard.

use std::time::Instant;

use ratatui::layout::Rect;
use ratatui::style::Modifier;

use super::Pane;
use crate::device::{COLUMNS, LINE_FEED, Strikes};
use crate::ide::Ide;
use crate::ide::canvas::{Canvas, Piece, Row};
use crate::ide::command::Command;
use crate::ide::list::{moved, rows_moved};
use crate::ide::theme::{Role, Theme};
use crate::session::{Knob, Session, Status, Typed};
use crate::source::ascii::RUB_OUT;
use crate::terminal::{Code, Key};

#[derive(Default)]
pub struct State {
    /// Lines by which the roll is scrolled back.
    pub scrolled: usize,
    /// The next key goes to the machine, whatever it is.
    pub literal: bool,
    /// How often the bell had rung when it was last heard.
    pub bells: u64,
    pub flash_until: Option<Instant>,
}

impl State {
    /// Keeps what is being read in view while `fed` more lines are printed.
    pub const fn hold_place(&mut self, fed: u64) {
        if self.scrolled > 0 {
            self.scrolled = self.scrolled.saturating_add(fed as usize);
        }
    }
}

impl Ide {
    pub(in crate::ide) fn teletype_key(&mut self, key: Key) {
        match (key.text().or(key.control_code()), key.code) {
            (Some(character), _) => self.type_with(|session| session.strike(character)),
            (_, Code::Enter) => self.type_with(|session| session.strike('\n')),
            (_, Code::Tab) => self.type_with(|session| session.strike('\t')),
            (_, Code::Backspace | Code::Delete) => self.type_with(Session::erase),
            _ => self
                .scroll_paper(rows_moved(key, self.view.page(Pane::Teletype)).unwrap_or_default()),
        }
    }

    pub(in crate::ide) fn strike_literally(&mut self, key: Key) {
        let character = match (key.text().or(key.control_code()), key.code) {
            (Some('\n'), _) => LINE_FEED,
            (Some(character), _) => character,
            (_, Code::Esc) => '\x1B',
            (_, Code::Backspace | Code::Delete) => RUB_OUT,
            (_, Code::Enter | Code::Tab) => return self.teletype_key(key),
            _ => return self.say("The teletype has no such key."),
        };
        self.type_with(|session| session.strike(character));
    }

    pub(in crate::ide) fn type_with(&mut self, typing: impl FnOnce(&mut Session) -> Typed) {
        self.panes.teletype.scrolled = 0;
        match typing(&mut self.session) {
            Typed::Taken => {}
            Typed::TooFarAhead => self.complain(
                "Not typed: that is too far ahead of the program. Mount a long text as a tape.",
            ),
            Typed::NobodyListens if self.input.is_some() => {
                self.say("A translator reads the Input pane, not the keyboard.")
            }
            Typed::NobodyListens => self.say(format!(
                "Nothing is listening. {} runs the program; Esc goes back to Source.",
                self.advice(Command::Run)
            )),
        }
    }

    pub(in crate::ide) fn scroll_paper(&mut self, rows: isize) {
        let beyond_view = self
            .session
            .peripherals()
            .roll
            .lines()
            .count()
            .saturating_sub(self.view.page(Pane::Teletype));
        self.panes.teletype.scrolled = moved(self.panes.teletype.scrolled, -rows, beyond_view);
    }

    pub(super) fn teletype_remark(&self) -> String {
        let (room, state) = (self.session.peripherals(), &self.panes.teletype);
        let signs = [
            (state.flash_until.is_some(), "BELL"),
            (state.scrolled > 0, "scrolled back"),
            (room.devices.keyboard.reader_started, "READER"),
            (room.teletype_punch_on, "PUNCH"),
            (true, "ASR-33"),
            (true, if self.session.knob() == Knob::Line { "LINE" } else { "LOCAL" }),
        ];
        signs
            .iter()
            .filter(|(shown, _)| *shown)
            .map(|&(_, sign)| sign)
            .collect::<Vec<_>>()
            .join("  ")
    }

    pub(super) fn draw_paper(&self, canvas: &mut Canvas, area: Rect) {
        let (roll, theme) = (&self.session.peripherals().roll, canvas.theme);
        canvas.fill(area, Role::Paper);
        let inset = u16::from(usize::from(area.width) > COLUMNS + 1);
        let area = Rect { x: area.x + inset, width: area.width - inset, ..area };
        let (height, fold) = (usize::from(area.height), usize::from(area.width).max(COLUMNS));
        let (last, carriage) = self.carriage_line(fold);
        // A window narrower than the paper slides to keep the carriage in view.
        let left = (carriage.min(fold - 1) + 1).saturating_sub(area.width.into());

        let earlier = roll.lines().rev().skip(1).map(|line| (line.strikes.as_slice(), None));
        let scrolled =
            self.panes.teletype.scrolled.min(roll.lines().count().saturating_sub(height));
        let lines = [(last.as_slice(), Some(carriage))].into_iter().chain(earlier).skip(scrolled);
        let upwards = lines.flat_map(|(line, carriage)| {
            (0..line.len().max(1)).step_by(fold).rev().map(move |start| {
                let columns = start + left..line.len().min(start + fold);
                columns
                    .map(|column| struck(theme, line[column], carriage == Some(column)))
                    .collect()
            })
        });
        canvas.rows(area, upwards.take(height).collect::<Vec<Row>>().iter().rev());
        if *self.session.status() == Status::Ready
            && roll.lines().all(|line| line.strikes.is_empty())
        {
            let words =
                format!("{} runs the program, and it prints here.", self.advice(Command::Run));
            canvas
                .note(Rect { x: area.x + 2, width: area.width.saturating_sub(2), ..area }, &words);
        }
    }

    /// The line under the carriage with whatever is being typed on it, and the carriage's column.
    fn carriage_line(&self, fold: usize) -> (Vec<Strikes>, usize) {
        let (carriage, draft) = (self.session.peripherals().roll.carriage(), self.session.draft());
        let column = match carriage.column + draft.chars().count() {
            // At the margin it rests against its stop.
            column if column == fold && draft.is_empty() => fold - 1,
            column => column,
        };
        let mut line = carriage.line.strikes.clone();
        line.resize(line.len().max(column + 1), Strikes { top: ' ', under: ' ' });
        line.iter_mut()
            .skip(carriage.column)
            .zip(draft.chars())
            .for_each(|(place, top)| place.top = top);
        (line, column)
    }
}

/// A terminal has one character to a place, so the strike underneath shows as weight or a line.
fn struck(theme: &Theme, Strikes { top, under }: Strikes, at_carriage: bool) -> Piece {
    let (shown, modifier) = match (top, under) {
        (' ', _) if at_carriage => ('█', Modifier::empty()),
        _ if at_carriage => (top, Modifier::REVERSED),
        (_, ' ') => (top, Modifier::empty()),
        _ if top == under => (top, Modifier::BOLD),
        ('_' | '←', letter) | (letter, '_' | '←') => (letter, Modifier::UNDERLINED),
        _ => (top, Modifier::BOLD | Modifier::UNDERLINED),
    };
    theme.piece(Role::Paper, shown.to_string()).patched(modifier.into())
}
