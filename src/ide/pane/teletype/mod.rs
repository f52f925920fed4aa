//! The Teletype pane: the ASR-33's paper, carriage and keyboard.

mod paper;

use std::time::{Duration, Instant};

use ratatui::layout::{Constraint, Position, Rect};
use ratatui::text::Line;

use super::console::switch_for;
use super::interface::{Pane, page, plain_remark};
use crate::device::LINE_FEED;
use crate::ide::command::Command;
use crate::ide::intent::{Intent, Target};
use crate::ide::scene::{Canvas, Hint, Piece, Scene};
use crate::session::{Goal, Knob, Place, Session};
use crate::source::ascii::RUB_OUT;
use crate::source::count;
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
    /// The character that is being chosen, to ask who printed it.
    chosen: Option<Place>,
    /// The rows of paper as last drawn, and where each starts.
    rows: Vec<(Rect, Place)>,
}

impl Teletype {
    pub const fn show_carriage(&mut self) {
        self.scrolled = 0;
    }

    /// Whether anything has been printed, or may be at any moment.
    pub fn has_news(&self, scene: Scene) -> bool {
        let session = scene.session();
        let is_blank = session.peripherals().roll.lines().all(|line| line.strikes.is_empty());
        !is_blank || session.status().is_under_way()
    }

    /// Whether someone is looking back along the roll, and so wants to see more of it.
    pub const fn is_being_read(&self) -> bool {
        self.scrolled > 0 || self.chosen.is_some()
    }

    /// Starts at the last character in view, and says whether there is one.
    pub fn start_choosing(&mut self, session: &Session) -> bool {
        let roll = &session.peripherals().roll;
        let mut lines = roll.lines().rev().zip((0..=roll.carriage().fed).rev()).skip(self.scrolled);
        self.chosen = lines.find_map(|(printed, line)| {
            Some(Place { line, column: printed.strikes.iter().rposition(|it| it.top != ' ')? })
        });
        self.chosen.is_some()
    }

    pub const fn stop_choosing(&mut self) {
        self.chosen = None;
    }

    fn choose(&mut self, from: Place, key: Key, session: &Session) -> Option<Intent> {
        let roll = &session.peripherals().roll;
        let (lines, columns) = match key.code {
            Code::Enter => return self.chosen.take().map(|it| Intent::Travel(Goal::Printed(it))),
            Code::Left => (0, -1),
            Code::Right => (0, 1),
            Code::Home | Code::End => (0, rows_moved(key, self.page)?),
            _ => (rows_moved(key, self.page)?, 0),
        };
        let (fed, kept) = (roll.carriage().fed, roll.lines().count());
        let back = moved(fed.saturating_sub(from.line) as usize, -lines, kept);
        let line = fed.saturating_sub(back as u64);
        let column = moved(from.column, columns, roll.line(line).map_or(0, |it| it.strikes.len()));
        self.chosen = Some(Place { line, column });
        self.scrolled = self.scrolled.clamp(back.saturating_sub(self.page), back);
        None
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
        self.chosen.take_if(|_| workbench.runner().status().is_under_way());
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
        if let Some(from) = self.chosen {
            return self.choose(from, key, scene.session());
        } else if let Some(digit) = key.with_alt() {
            return switch_for(&scene.workbench.runner().panel(), digit).map(Intent::Work);
        }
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

    fn click(&mut self, _: Target, at: Position, _: Scene) -> Option<Intent> {
        let &(row, first) = self.rows.iter().find(|(row, _)| row.contains(at))?;
        let place = Place { column: first.column + usize::from(at.x - row.x), ..first };
        self.chosen.take().map(|_| Intent::Travel(Goal::Printed(place)))
    }

    fn scroll(&mut self, rows: isize, scene: Scene) -> Option<Intent> {
        let lines = scene.session().peripherals().roll.lines().count();
        let is_all_in_view = self.scrolled == 0 && lines <= self.page + 1;
        self.scrolled = if is_all_in_view { 0 } else { moved(self.scrolled, -rows, lines) };
        None
    }

    fn hints(&self, scene: Scene) -> Vec<Hint> {
        if self.chosen.is_some() {
            return vec![Hint::Keys("←↑↓→", "Choose"), Hint::Keys("Enter", "Go back to it")];
        }
        let has_switches = !scene.workbench.runner().panel().switches.is_empty();
        let switch = has_switches && scene.session().status().is_under_way();
        let switch = switch.then_some(Hint::Keys("Alt-1", "Switch"));
        let has_past = scene.session().is_begun() && !scene.session().status().is_under_way();
        let asking = has_past.then_some(Hint::Command(Command::WhoPrinted, "Who printed"));
        switch.into_iter().chain([Hint::Keys("PgUp", "Scroll")]).chain(asking).collect()
    }

    fn headline(&self, theme: &Theme, scene: Scene) -> Option<Line<'static>> {
        (!self.has_news(scene)).then(|| theme.line(Role::Faint, invitation(scene)))
    }

    fn remark(&self, theme: &Theme, columns: usize, scene: Scene) -> Vec<Piece> {
        if self.chosen.is_some() {
            return vec![theme.span(Role::Key, " Choose a character, then Enter ").into()];
        } else if let Some(waiting) = typed_ahead(theme, columns, scene) {
            return waiting;
        }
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
        let rows = paper::height(area);
        self.page = page(Rect { height: rows, ..area });
        let lines = scene.session().peripherals().roll.lines().count();
        self.scrolled = self.scrolled.min(lines.saturating_sub(rows.into()).max(1).min(lines - 1));
        self.rows = paper::draw(canvas, area, self.scrolled, self.chosen, scene);
        if !self.has_news(scene) && rows > 1 {
            let words = canvas.theme().line(Role::Edge, invitation(scene));
            let row = Rect { y: area.y + (rows - 1) / 2, height: 1, ..area };
            canvas
                .words(row.centered_horizontally(Constraint::Length(words.width() as u16)), words);
        }
    }
}

fn invitation(scene: Scene) -> String {
    if scene.session().is_begun() {
        return "Nothing has been printed.".into();
    }
    format!("{} runs the program, and it prints here.", scene.advice(Command::Run))
}

/// The keys that the program has yet to read, and how to be rid of them.
fn typed_ahead(theme: &Theme, columns: usize, scene: Scene) -> Option<Vec<Piece>> {
    let session = scene.session();
    // A dialogue that is printing will take them in a moment.
    let keys =
        Some(session.typed_ahead()).filter(|keys| !keys.is_empty() && session.run().is_some())?;
    let offer = format!(" {} clears ", scene.advice(Command::ClearTyped));
    let shown = match keys.chars().count() {
        length if length + offer.len() + 12 > columns => count(length, "key"),
        _ => keys.replace('\n', "↵").replace('\t', "→"),
    };
    Some(vec![
        theme.span(Role::Faint, " waiting: ").into(),
        theme.span(Role::Typed, shown).into(),
        Piece::new(theme.span(Role::Key, offer), Target::Command(Command::ClearTyped)),
    ])
}
