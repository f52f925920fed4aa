//! The list of seats: raised hands first, in the order of raising, then the present, then the away.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::page::{self, Body, Keys, Page, Table, Words};
use crate::classroom::class::Class;
use crate::classroom::name::Name;
use crate::classroom::seat::Seat;
use crate::classroom::seat_thread::Report;
use crate::terminal::Key;
use crate::widget::Role;

const KEYS: Keys = &[
    ("Enter", "Watch"),
    ("k", "Keyboard"),
    ("s", "Show"),
    ("g", "Marks"),
    ("m", "Message"),
    ("h", "Handout"),
    ("l", "Lower hand"),
    ("/", "Find"),
    ("r", "Reset"),
    ("e", "Enrolment"),
    ("q", "Leave"),
];

/// A seat, as it stood when the list was made.
struct Entry {
    seat: Arc<Seat>,
    /// From the imported list.
    full_name: Option<String>,
    is_present: bool,
    report: Option<Report>,
    /// The names of lessons.
    passed: Vec<String>,
}

impl Entry {
    fn of(seat: Arc<Seat>, class: &Class) -> Self {
        let passed = class.marks.passes(&seat.name.to_string());
        let full_name = class.marks.name_of(&seat.name.to_string());
        Self { full_name, is_present: seat.is_occupied(), report: seat.report(), passed, seat }
    }

    /// When it went up.
    fn hand(&self) -> Option<Instant> {
        self.report.as_ref()?.summary.hand
    }

    fn cells(&self) -> Vec<Words> {
        let role = match self.hand() {
            Some(_) => Role::Warning,
            None if self.is_present || self.seat.name.is_teacher() => Role::Text,
            None => Role::Faint,
        };
        // The least widths keep the columns still as seats come and go.
        let cell = |Column { cell, least, .. }: &Column| {
            Words(role, format!("{:least$}", cell(self).unwrap_or_default()))
        };
        COLUMNS.iter().map(cell).collect()
    }
}

struct Column {
    heading: &'static str,
    least: usize,
    cell: fn(&Entry) -> Option<String>,
}

const COLUMNS: &[Column] = &[
    Column { heading: "Login", least: 0, cell: |entry| Some(entry.seat.name.to_string()) },
    Column { heading: "Name", least: 0, cell: |entry| entry.full_name.clone() },
    Column {
        heading: "Hand",
        least: 6,
        cell: |entry| Some(format!("UP {}", brief(entry.hand()?.elapsed()))),
    },
    Column {
        heading: "File",
        least: 16,
        cell: |entry| {
            let summary = &entry.report.as_ref()?.summary;
            Some(format!("{}{}", summary.name, if summary.is_modified { " *" } else { "" }))
        },
    },
    Column {
        heading: "Faults",
        least: 0,
        cell: |entry| Some(entry.report.as_ref()?.summary.faults.to_string()),
    },
    Column {
        heading: "Machine",
        least: 0,
        cell: |entry| Some(entry.report.as_ref()?.summary.state.into()),
    },
    Column {
        heading: "Idle",
        least: 0,
        cell: |entry| match entry {
            Entry { seat, .. } if seat.name.is_teacher() => Some("you".into()),
            Entry { is_present: false, .. } => Some("away".into()),
            Entry { report, .. } => Some(brief(report.as_ref()?.last_key.elapsed())),
        },
    },
    Column { heading: "Passed", least: 0, cell: |entry| Some(entry.passed.len().to_string()) },
];

fn brief(time: Duration) -> String {
    match time.as_secs() {
        seconds @ ..60 => format!("{seconds}s"),
        seconds @ ..3600 => format!("{}m", seconds / 60),
        seconds => format!("{}h", seconds / 3600),
    }
}

/// The choice is a name, so that it stays with its seat when the list moves.
#[derive(Default)]
pub struct Roster {
    /// As last shown.
    entries: Vec<Entry>,
    chosen: Option<Name>,
}

impl Roster {
    fn place(&self) -> usize {
        let is_chosen = |entry: &Entry| Some(&entry.seat.name) == self.chosen.as_ref();
        self.entries.iter().position(is_chosen).unwrap_or_default()
    }

    fn choose(&mut self, place: usize) {
        self.chosen = self.entries.get(place).map(|entry| entry.seat.name.clone());
    }

    pub fn chosen(&self, class: &Class) -> Arc<Seat> {
        Arc::clone(self.entries.get(self.place()).map_or(&class.teacher, |entry| &entry.seat))
    }

    pub fn move_by(&mut self, key: Key) {
        self.choose(page::moved(self.place(), key, self.entries.len()));
    }

    pub fn choose_login(&mut self, login: &str) {
        self.chosen = Name::parse(login).ok();
    }

    /// Looks at every seat afresh.
    pub fn page(&mut self, class: &Class) -> Page {
        let mut students: Vec<Entry> =
            class.students().into_iter().map(|seat| Entry::of(seat, class)).collect();
        students.sort_by_key(|entry| (!entry.is_present, entry.hand().is_none(), entry.hand()));
        let title = title(class, &students);
        self.entries = students;
        self.entries.insert(0, Entry::of(Arc::clone(&class.teacher), class));
        let note = match self.entries.get(self.place()) {
            Some(Entry { seat, passed, .. }) if !passed.is_empty() => {
                format!("{} has passed {}.", seat.name, passed.join(", "))
            }
            _ => String::new(),
        };
        let table = Table {
            headings: COLUMNS.iter().map(|column| column.heading).collect(),
            rows: self.entries.iter().map(Entry::cells).collect(),
            chosen: self.place(),
        };
        let troubles = class.troubles().into_iter();
        let heading = troubles.map(|trouble| Words(Role::Fault, trouble)).collect();
        Page { title, heading, body: Body::Table(table), note, keys: KEYS }
    }
}

fn title(class: &Class, students: &[Entry]) -> String {
    let present = students.iter().filter(|entry| entry.is_present).count();
    let enrolment = match class.credentials.class_code() {
        Some(_) if class.is_full() => "the class is full".into(),
        Some(code) => format!("class code {code}"),
        None => "enrolment is closed".into(),
    };
    let shown = class.shown.borrow().as_ref().map(|shown| format!("   SHOWING {}", shown.name));
    format!("{present} of {} here   {enrolment}{}", students.len(), shown.unwrap_or_default())
}
