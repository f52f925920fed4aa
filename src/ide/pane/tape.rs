//! The Tape pane: the holes, a frame to a row, and what each frame means.

use std::sync::Arc;

use ratatui::layout::{Margin, Position, Rect};

use super::interface::{Pane, page};
use crate::ide::command::Command;
use crate::ide::intent::{Intent, Target};
use crate::ide::scene::{Canvas, Hint, Piece, Scene, tabs};
use crate::session::{Session, Station, Status};
use crate::source::ascii::without_parity;
use crate::source::count;
use crate::terminal::{Code, Key};
use crate::widget::{Role, Theme, moved, rows_moved};

/// A longer tape's frames are explained only as characters.
const LONGEST_EXPLAINED: usize = 1 << 17;
/// From this width the holes are set as far apart as the frames, as they are on a real tape.
const ROOMY: u16 = 60;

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

#[derive(Clone, Default)]
pub struct Tape {
    page: usize,
    shown: usize,
    /// The frame looked at, if it is not the one at the head.
    wound_to: Option<usize>,
    positions: [usize; DECKS.len()],
    explained: Arc<Explained>,
}

/// The last tape that was explained, kept so that each frame drawn need not read it again.
#[derive(Default)]
struct Explained {
    frames: Vec<u8>,
    meanings: Vec<String>,
}

impl Tape {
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

impl Pane for Tape {
    fn key(&mut self, key: Key, scene: Scene) -> Option<Intent> {
        let turns = match (key.code, key.held.shift) {
            (Code::Left, _) | (Code::Tab, true) => DECKS.len() - 1,
            (Code::Right | Code::Tab, _) => 1,
            _ => return self.scroll(rows_moved(key, self.page)?, scene),
        };
        self.show(DECKS[(self.shown + turns) % DECKS.len()].0);
        None
    }

    fn click(&mut self, target: Target, _: Position, _: Scene) -> Option<Intent> {
        if let Target::Tab(index) = target {
            self.show(DECKS.get(index)?.0);
        }
        None
    }

    /// Looks along the tape, without moving it.
    fn scroll(&mut self, rows: isize, scene: Scene) -> Option<Intent> {
        let from = self.wound_to.unwrap_or(self.deck().position(scene.session()));
        self.wound_to = Some(moved(from, rows, self.deck().frames(scene.session()).len()));
        None
    }

    fn hints(&self, _: Scene) -> Vec<Hint> {
        vec![
            Hint::Keys("Esc", "Close"),
            Hint::Keys("Tab", "Tape"),
            Hint::Command(Command::Mount, "Mount"),
            Hint::Command(Command::Rewind, "Rewind"),
            Hint::Command(Command::SaveTape, "Save"),
        ]
    }

    fn remark(&self, theme: &Theme, columns: usize, _: Scene) -> Vec<Piece> {
        tabs(theme, DECKS.map(|(_, name)| name), self.shown, columns)
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, scene: Scene) {
        self.page = page(area);
        let (area, session, theme) =
            (area.inner(Margin::new(1, 0)), scene.session(), canvas.theme());
        let (frames, head) = (self.deck().frames(session), self.deck().position(session));
        if frames.is_empty() {
            return canvas.note(area, &empty_deck_advice(self.deck(), scene));
        }
        let explained = &mut self.explained;
        let growing = matches!(DECKS[self.shown].0, Deck::Punch(_))
            && *scene.session().status() == Status::Running;
        if growing || frames.len() > LONGEST_EXPLAINED {
            *explained = Default::default();
        } else if explained.frames != frames {
            let meanings = scene.project().language().explain_tape(frames).unwrap_or_default();
            *explained = Arc::new(Explained { frames: frames.to_vec(), meanings });
        }
        // The head holds still and the tape moves past it. Nothing lies beyond a punch's head.
        let is_at_punch = matches!(DECKS[self.shown].0, Deck::Punch(_)) && self.wound_to.is_none();
        let rows_above = if is_at_punch { area.height.saturating_sub(1) } else { area.height / 2 };
        let middle = self.wound_to.unwrap_or(head);
        let pitch = if area.width >= ROOMY { " " } else { "" };
        for (row, offset) in area.rows().zip(0..) {
            let Some(index) = (middle + offset).checked_sub(rows_above.into()) else {
                continue;
            };
            let [before, after] = if index == head { ["▶", "◀"] } else { [" ", " "] };
            let line = match frames.get(index) {
                Some(&frame) => vec![
                    theme.span(Role::Faint, format!("{:6} ", index + 1)),
                    theme.span(Role::Key, before),
                    theme.span(Role::Tape, holes(frame, pitch)),
                    theme.span(Role::Key, after),
                    theme.span(Role::Faint, format!(" {frame:03o}  ")),
                    theme.span(
                        if index == head { Role::Key } else { Role::Text },
                        explained
                            .meanings
                            .get(index)
                            .cloned()
                            .unwrap_or_else(|| as_character(frame)),
                    ),
                ],
                None if index == frames.len() => vec![
                    theme.span(Role::Key, format!("{before:>8}")),
                    theme.span(Role::Faint, format!(" end: {}", count(frames.len(), "frame"))),
                ],
                None => break,
            };
            canvas.words(row, line.into());
        }
    }
}

fn empty_deck_advice(deck: Deck, scene: Scene) -> String {
    match deck {
        Deck::Reader(_) => format!(
            "No tape. In this pane, {} mounts a file and {} this program's binary tape.",
            scene.advice(Command::Mount),
            scene.advice(Command::MountProgram)
        ),
        Deck::Punch(Station::HighSpeed) => "Nothing has been punched in this run.".to_owned(),
        Deck::Punch(Station::Teletype) => {
            format!(
                "Nothing punched. While it is on ({} in this pane) it punches all that is printed.",
                scene.advice(Command::PunchButton)
            )
        }
    }
}

/// Between the tape's edges: channels 8 to 4, the sprocket hole, and channels 3 to 1.
fn holes(frame: u8, pitch: &str) -> String {
    let channel = |bit: u32| if frame >> bit & 1 == 1 { "●" } else { " " };
    let holes = (3..8).rev().map(channel).chain(["·"]).chain((0..3).rev().map(channel));
    format!("┊{}┊", holes.collect::<Vec<_>>().join(pitch))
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
