//! The Teletype pane: the ASR-33's paper, carriage and keyboard.

use std::time::{Duration, Instant};

use ratatui::layout::Rect;
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};

use super::interface::{Pane, page, plain_remark};
use crate::device::{COLUMNS, LINE_FEED, Strikes};
use crate::ide::command::Command;
use crate::ide::intent::Intent;
use crate::ide::scene::{Canvas, Hint, Piece, Scene};
use crate::session::{Knob, Status};
use crate::source::ascii::RUB_OUT;
use crate::terminal::{Code, Key};
use crate::widget::{Role, Theme, moved, rows_moved};
use crate::workbench::{Stroke, Workbench};

/// How long the bell shows.
const FLASH: Duration = Duration::from_millis(400);

#[derive(Clone, Default)]
pub struct Teletype {
    /// Lines by which the roll is scrolled back.
    scrolled: usize,
    page: usize,
    /// The next key goes to the machine, whatever it is.
    literal: bool,
    /// The lines fed and the bells rung when the roll was last looked at.
    fed: u64,
    bells: u64,
    flash_until: Option<Instant>,
}

impl Teletype {
    pub const fn show_carriage(&mut self) {
        self.scrolled = 0;
    }

    pub const fn await_literal(&mut self) {
        self.literal = true;
    }

    /// What `key` does, if it is the one that was awaited.
    pub fn take_literally(&mut self, key: Key) -> Option<Intent> {
        let character = match (key.text().or(key.control_code()), key.code) {
            _ if !std::mem::take(&mut self.literal) => return None,
            (Some('\n'), _) => LINE_FEED,
            (Some(character), _) => character,
            (_, Code::Esc) => '\x1B',
            (_, Code::Backspace | Code::Delete) => RUB_OUT,
            (_, Code::Enter) => '\n',
            (_, Code::Tab) => '\t',
            _ => return Some(Intent::Say("The teletype has no such key.")),
        };
        Some(Intent::Type(Stroke::Key(character)))
    }

    /// Keeps what is being read in view while more is printed, and says whether the bell has rung.
    pub fn follow(&mut self, workbench: &Workbench) -> bool {
        let (roll, now) = (&workbench.runner().session().peripherals().roll, workbench.now());
        let before = std::mem::replace(&mut self.fed, roll.carriage().fed);
        if self.scrolled > 0 {
            self.scrolled = self.scrolled.saturating_add(self.fed.saturating_sub(before) as usize);
        }
        self.flash_until.take_if(|until| *until <= now);
        let rang = std::mem::replace(&mut self.bells, roll.bells()) != roll.bells()
            && self.flash_until.is_none();
        if rang {
            self.flash_until = Some(now + FLASH);
        }
        rang
    }

    pub const fn wake(&self) -> Option<Instant> {
        self.flash_until
    }
}

impl Pane for Teletype {
    fn key(&mut self, key: Key, scene: Scene) -> Option<Intent> {
        Some(Intent::Type(match (key.text().or(key.control_code()), key.code) {
            (Some(character), _) => Stroke::Key(character),
            (_, Code::Enter) => Stroke::Key('\n'),
            (_, Code::Tab) => Stroke::Key('\t'),
            (_, Code::Backspace | Code::Delete) => Stroke::Erase,
            _ => return self.scroll(rows_moved(key, self.page)?, scene),
        }))
    }

    fn paste(&mut self, text: &str) -> Intent {
        Intent::Type(Stroke::Paste(text.to_owned()))
    }

    fn scroll(&mut self, rows: isize, scene: Scene) -> Option<Intent> {
        let beyond_view =
            scene.session().peripherals().roll.lines().count().saturating_sub(self.page);
        self.scrolled = moved(self.scrolled, -rows, beyond_view);
        None
    }

    fn hints(&self, _: Scene) -> Vec<Hint> {
        vec![Hint::Keys("PgUp", "Scroll")]
    }

    fn remark(&self, theme: &Theme, scene: Scene) -> Vec<Piece> {
        let peripherals = scene.session().peripherals();
        let signs = [
            (self.flash_until.is_some(), "BELL"),
            (self.scrolled > 0, "scrolled back"),
            (peripherals.devices.keyboard.reader_started, "READER"),
            (peripherals.teletype_punch_on, "PUNCH"),
            (true, "ASR-33"),
            (true, if scene.session().knob() == Knob::Line { "LINE" } else { "LOCAL" }),
        ];
        let shown: Vec<_> =
            signs.iter().filter(|(shown, _)| *shown).map(|&(_, sign)| sign).collect();
        plain_remark(theme, &shown.join("  "))
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, scene: Scene) {
        self.page = page(area);
        let (roll, theme) = (&scene.session().peripherals().roll, canvas.theme());
        canvas.fill(area, Role::Paper);
        let inset = u16::from(usize::from(area.width) > COLUMNS + 1);
        let area = Rect { x: area.x + inset, width: area.width - inset, ..area };
        let (height, fold) = (usize::from(area.height), usize::from(area.width).max(COLUMNS));
        let (last, carriage) = carriage_line(scene, fold);
        // A window narrower than the paper slides to keep the carriage in view.
        let left = (carriage.min(fold - 1) + 1).saturating_sub(area.width.into());

        let earlier = roll.lines().rev().skip(1).map(|line| (line.strikes.as_slice(), None));
        let scrolled = self.scrolled.min(roll.lines().count().saturating_sub(height));
        let lines = [(last.as_slice(), Some(carriage))].into_iter().chain(earlier).skip(scrolled);
        let upwards = lines.flat_map(|(line, carriage)| {
            (0..line.len().max(1)).step_by(fold).rev().map(move |start| {
                let columns = start + left..line.len().min(start + fold);
                columns
                    .map(|column| struck(theme, line[column], carriage == Some(column)))
                    .collect()
            })
        });
        canvas.lines(area, upwards.take(height).collect::<Vec<Line<'static>>>().iter().rev());
        if *scene.session().status() == Status::Ready
            && roll.lines().all(|line| line.strikes.is_empty())
        {
            let words =
                format!("{} runs the program, and it prints here.", scene.advice(Command::Run));
            canvas
                .note(Rect { x: area.x + 2, width: area.width.saturating_sub(2), ..area }, &words);
        }
    }
}

/// The line under the carriage with whatever is being typed on it, and the carriage's column.
fn carriage_line(scene: Scene, fold: usize) -> (Vec<Strikes>, usize) {
    let (carriage, draft) =
        (scene.session().peripherals().roll.carriage(), scene.session().draft());
    let column = match carriage.column + draft.chars().count() {
        // At the margin it rests against its stop.
        column if column == fold && draft.is_empty() => fold - 1,
        column => column,
    };
    let mut line = carriage.line.strikes.clone();
    line.resize(line.len().max(column + 1), Strikes::BLANK);
    line.iter_mut()
        .skip(carriage.column)
        .zip(draft.chars())
        .for_each(|(place, top)| place.top = top);
    (line, column)
}

/// A terminal has one character to a place, so the strike underneath shows as weight or a line.
fn struck(theme: &Theme, Strikes { top, under, .. }: Strikes, at_carriage: bool) -> Span<'static> {
    let (shown, modifier) = match (top, under) {
        (' ', _) if at_carriage => ('█', Modifier::empty()),
        _ if at_carriage => (top, Modifier::REVERSED),
        (_, ' ') => (top, Modifier::empty()),
        _ if top == under => (top, Modifier::BOLD),
        ('_' | '←', letter) | (letter, '_' | '←') => (letter, Modifier::UNDERLINED),
        _ => (top, Modifier::BOLD | Modifier::UNDERLINED),
    };
    theme.span(Role::Paper, shown.to_string()).patch_style(modifier)
}
