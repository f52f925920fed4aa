//! The Tape pane: the holes, a frame to a row, and what each frame means.

use std::cell::RefCell;

use ratatui::layout::Rect;

use super::{Pane, tabs};
use crate::ide::Ide;
use crate::ide::canvas::{Canvas, Row};
use crate::ide::command::Command;
use crate::ide::list::{around, moved, rows_moved};
use crate::ide::theme::{Role, Theme};
use crate::session::{Session, Station, Status};
use crate::source::ascii::without_parity;
use crate::terminal::{Code, Key};

/// A longer tape's frames are explained only as characters.
const LONGEST_EXPLAINED: usize = 1 << 17;

/// One of the four places where there may be a tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deck {
    Reader(Station),
    Punch(Station),
}

const DECKS: [(Deck, &str); 4] = [
    (Deck::Reader(Station::HighSpeed), "Reader"),
    (Deck::Punch(Station::HighSpeed), "Punch"),
    (Deck::Reader(Station::Teletype), "ASR reader"),
    (Deck::Punch(Station::Teletype), "ASR punch"),
];

impl Deck {
    pub const fn station(self) -> Station {
        let (Self::Reader(station) | Self::Punch(station)) = self;
        station
    }

    pub fn frames(self, session: &Session) -> &[u8] {
        match self {
            Self::Reader(station) => session.reader(station).frames(),
            Self::Punch(station) => session.peripherals().punched(station).kept(),
        }
    }

    /// How many frames have gone past the head.
    fn position(self, session: &Session) -> usize {
        match self {
            Self::Reader(station) => session.reader(station).position(),
            Self::Punch(_) => self.frames(session).len(),
        }
    }
}

#[derive(Default)]
pub struct State {
    shown: usize,
    /// The frame looked at, if it is not the one at the head.
    wound_to: Option<usize>,
    positions: [usize; DECKS.len()],
    explained: RefCell<Explained>,
}

/// The last tape that was explained, kept so that each frame drawn need not read it again.
#[derive(Default)]
struct Explained {
    frames: Vec<u8>,
    meanings: Vec<String>,
}

impl State {
    pub const fn deck(&self) -> Deck {
        DECKS[self.shown].0
    }

    pub fn show(&mut self, deck: Deck) {
        self.shown = DECKS.iter().position(|&(known, _)| known == deck).unwrap_or_default();
        self.wound_to = None;
    }

    /// Turns to a tape when it begins to move, unless the one that is shown has moved too.
    pub fn follow(&mut self, session: &Session) {
        let positions = DECKS.map(|(deck, _)| deck.position(session));
        let before = std::mem::replace(&mut self.positions, positions);
        let began = (0..DECKS.len()).find(|&index| before[index] == 0 && positions[index] > 0);
        if positions[self.shown] != before[self.shown] {
            self.wound_to = None;
        } else if let Some(index) = began {
            self.show(DECKS[index].0);
        }
    }
}

impl Ide {
    pub(in crate::ide) fn tape_key(&mut self, key: Key) {
        let shown = self.panes.tape.shown;
        match key.code {
            Code::Tab if key.held.shift => self.show_deck(shown + DECKS.len() - 1),
            Code::Left => self.show_deck(shown + DECKS.len() - 1),
            Code::Right | Code::Tab => self.show_deck(shown + 1),
            _ => self.wind_tape(rows_moved(key, self.view.page(Pane::Tape)).unwrap_or_default()),
        }
    }

    pub(super) fn show_deck(&mut self, index: usize) {
        self.panes.tape.show(DECKS[index % DECKS.len()].0);
    }

    /// Looks along the tape, without moving it.
    pub(in crate::ide) fn wind_tape(&mut self, rows: isize) {
        let (state, session) = (&mut self.panes.tape, &self.session);
        let from = state.wound_to.unwrap_or(state.deck().position(session));
        state.wound_to = Some(moved(from, rows, state.deck().frames(session).len()));
    }

    pub(super) fn tape_tabs(&self, theme: &Theme) -> Row {
        tabs(theme, DECKS.map(|(_, name)| name), self.panes.tape.shown)
    }

    pub(super) fn draw_tape(&self, canvas: &mut Canvas, area: Rect) {
        let (state, session, theme) = (&self.panes.tape, &self.session, canvas.theme);
        let (frames, head) = (state.deck().frames(session), state.deck().position(session));
        if frames.is_empty() {
            return canvas.note(area, &self.empty_deck_advice());
        }
        let mut explained = state.explained.borrow_mut();
        let growing =
            matches!(state.deck(), Deck::Punch(_)) && *self.session.status() == Status::Running;
        if growing || frames.len() > LONGEST_EXPLAINED {
            *explained = Default::default();
        } else if explained.frames != frames {
            let meanings = self.language.explain_tape(frames).unwrap_or_default();
            *explained = Explained { frames: frames.to_vec(), meanings };
        }
        let rows = around(state.wound_to.unwrap_or(head), area.height.into(), frames.len() + 1)
            .map(|index| {
                let pointer = theme.piece(Role::Key, if index == head { "▶" } else { " " });
                let Some(&frame) = frames.get(index) else {
                    return vec![
                        pointer,
                        theme.piece(Role::Faint, format!("{:8}end: {} frames", "", frames.len())),
                    ];
                };
                vec![
                    pointer,
                    theme.piece(Role::Faint, format!("{:6} │", index + 1)),
                    theme.piece(Role::Paper, holes(frame)),
                    theme.piece(Role::Faint, format!("│ {frame:03o}  ")),
                    theme.piece(
                        Role::Text,
                        explained
                            .meanings
                            .get(index)
                            .cloned()
                            .unwrap_or_else(|| as_character(frame)),
                    ),
                ]
            });
        canvas.rows(area, &rows.collect::<Vec<Row>>());
    }

    fn empty_deck_advice(&self) -> String {
        match self.panes.tape.deck() {
            Deck::Reader(_) => format!(
                "No tape. In this pane, {} mounts a file and {} this program's binary tape.",
                self.advice(Command::Mount),
                self.advice(Command::MountProgram)
            ),
            Deck::Punch(Station::HighSpeed) => "Nothing has been punched in this run.".to_owned(),
            Deck::Punch(Station::Teletype) => {
                format!(
                    "Nothing punched. While it is on ({} in this pane) it punches all that is printed.",
                    self.advice(Command::PunchButton)
                )
            }
        }
    }
}

/// Channels 8 to 4, the feed hole, and channels 3 to 1.
fn holes(frame: u8) -> String {
    let channel = |bit: u32| if frame >> bit & 1 == 1 { '●' } else { ' ' };
    (3..8).rev().map(channel).chain(['·']).chain((0..3).rev().map(channel)).collect()
}

fn as_character(frame: u8) -> String {
    match without_parity(frame) {
        0 if frame == 0 => "blank tape".to_owned(),
        0 => "leader".to_owned(),
        0o007 => "bell".to_owned(),
        b'\n' => "line feed".to_owned(),
        b'\r' => "carriage return".to_owned(),
        b' ' => "space".to_owned(),
        0o177 => "rub-out".to_owned(),
        code @ ..0o040 => format!("CTRL {}", char::from(code + 0o100)),
        code => char::from(code).to_string(),
    }
}
