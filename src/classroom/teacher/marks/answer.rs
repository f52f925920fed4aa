//! One version of one student's answer, with its comments and checks, as the teacher reads it.

use std::sync::Arc;

use crate::classroom::class::Class;
use crate::classroom::coursework::{Grade, Publicity, Student};
use crate::classroom::limits::LARGEST_WINDOW;
use crate::classroom::teacher::page::{self, Body, Keys, Page, Words};
use crate::classroom::teacher::panes::{Pane, Paragraph};
use crate::editor::{Highlighter, TAB_STOP};
use crate::lesson::{Answer, CheckMark, Comment, Lesson, Mark, Points, Receipt, Setup};
use crate::source::count;
use crate::terminal::Key;
use crate::widget::{self, Role};

const SOURCE_KEYS: Keys = &[
    ("Enter", "Comment"),
    ("Tab", "Checks"),
    ("r", "Run"),
    ("a", "Adjust"),
    ("n", "Next"),
    ("p", "Previous"),
    ("←→", "Version"),
    ("u", "Use it"),
    ("R", "Release"),
    ("Esc", "Back"),
];
const CHECK_KEYS: Keys = &[
    ("Enter", "Step through"),
    ("Tab", "Source"),
    ("r", "Run"),
    ("a", "Adjust"),
    ("n", "Next"),
    ("p", "Previous"),
    ("←→", "Version"),
    ("u", "Use it"),
    ("R", "Release"),
    ("Esc", "Back"),
];
/// In characters. The rest of a line is seen by running the answer.
const LONGEST_LINE: usize = 400;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Version {
    HandedIn(u32),
    /// What is in the student's folder just now.
    File,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Focus {
    Source,
    Checks,
}

pub struct Reading {
    pub student: Student,
    pub lesson: Arc<Lesson>,
    grade: Grade,
    /// The oldest first. The file is among them unless it is the last that was handed in.
    versions: Vec<Version>,
    version: Version,
    /// The error says why there is nothing to read.
    marked: Result<(Answer, Arc<Mark>), String>,
    /// With blanks for tabs.
    lines: Vec<String>,
    colours: Highlighter,
    focus: Focus,
    /// From 0.
    row: usize,
    check: usize,
}

fn without_tabs(line: &str) -> String {
    let mut shown = Vec::new();
    for character in line.chars().take(LONGEST_LINE) {
        match character {
            '\t' => shown.resize((shown.len() / TAB_STOP + 1) * TAB_STOP, ' '),
            other => shown.push(other),
        }
    }
    shown.extend(line.chars().nth(LONGEST_LINE).map(|_| '…'));
    shown.into_iter().collect()
}

impl Reading {
    /// Reads and marks `wanted`, or else the version that counts. It blocks its thread.
    pub fn open(
        class: &Class,
        student: &Student,
        lesson: &Arc<Lesson>,
        wanted: Option<Version>,
    ) -> Result<Self, String> {
        let grade = class.regrade(student, lesson, &class.syllabus.current())?.grade.clone();
        let handed_in = |number| {
            let record = student.record(lesson)?;
            record.answer(&record.hand_in(number)?)
        };
        let (receipts, file) = (&grade.submission.receipts, student.draft(lesson));
        let last = receipts.last().map(|receipt| handed_in(receipt.number).map(|it| it.text));
        let file_is_new = file.clone().is_some_and(|file| Some(file.map(|it| it.text)) != last);
        let numbers = receipts.iter().map(|receipt| Version::HandedIn(receipt.number));
        let versions: Vec<Version> = numbers.chain(file_is_new.then_some(Version::File)).collect();
        let version = wanted.filter(|it| versions.contains(it)).unwrap_or(counted(&grade));
        let answer = match version {
            Version::HandedIn(number) => handed_in(number),
            Version::File => file.unwrap_or_else(|| Err(grade.detail())),
        };
        let text = answer.as_ref().map(|answer| answer.text.lines().map(without_tabs).collect());
        let lines: Vec<String> = text.unwrap_or_default();
        let marked = answer.and_then(|answer| class.mark(lesson, &answer).map(|it| (answer, it)));
        let failed = marked.iter().find_map(|(_, it)| it.checks.iter().position(|it| !it.passed()));
        let mut colours = Highlighter::new(lesson.language.about());
        // It builds its syntax only once it has been asked for colours.
        colours.colour(&[], 0..0);
        colours.build();
        Ok(Self {
            student: student.clone(),
            lesson: Arc::clone(lesson),
            grade,
            versions,
            version,
            marked,
            lines: if lines.is_empty() { vec![String::new()] } else { lines },
            colours,
            focus: Focus::Source,
            row: 0,
            check: failed.unwrap_or_default(),
        })
    }

    /// Puts the cursors where they were in `old`, which was of the same student.
    pub fn resume(&mut self, old: &Self) {
        self.focus = old.focus;
        self.row = old.row.min(self.lines.len() - 1);
        self.check = if self.version == old.version { old.check } else { self.check };
    }

    pub const fn grade(&self) -> &Grade {
        &self.grade
    }

    pub const fn version(&self) -> Version {
        self.version
    }

    /// The one that is `steps` later, if there is one.
    pub fn version_after(&self, steps: isize) -> Option<Version> {
        let place = self.versions.iter().position(|&version| version == self.version)?;
        self.versions.get(place.checked_add_signed(steps)?).copied()
    }

    pub fn answer(&self) -> Option<&Answer> {
        self.marked.as_ref().ok().map(|(answer, _)| answer)
    }

    pub const fn focus(&self) -> Focus {
        self.focus
    }

    pub fn switch_focus(&mut self) {
        self.focus = if self.focus == Focus::Source { Focus::Checks } else { Focus::Source };
    }

    pub fn move_by(&mut self, key: Key) {
        match self.focus {
            Focus::Source => self.row = page::moved(self.row, key, self.lines.len()),
            Focus::Checks => self.check = page::moved(self.check, key, self.checks().len()),
        }
    }

    /// The chosen one, from 1.
    pub const fn line(&self) -> usize {
        self.row + 1
    }

    pub fn comment_on(&self, line: usize) -> Option<&str> {
        let is_there =
            |it: &&Comment| (Version::HandedIn(it.hand_in), it.line) == (self.version, line);
        self.grade.submission.review.comments.iter().find(is_there).map(|it| &*it.text)
    }

    /// The run in which the chosen check failed.
    pub fn failed_run(&self) -> Option<&Setup> {
        self.checks().get(self.check)?.failure()?.setup.as_ref()
    }

    fn checks(&self) -> &[CheckMark] {
        self.marked.as_ref().map_or(&[], |(_, mark)| &mark.checks)
    }

    fn receipt(&self) -> Option<&Receipt> {
        let is_shown = |receipt: &&Receipt| Version::HandedIn(receipt.number) == self.version;
        self.grade.submission.receipts.iter().find(is_shown)
    }

    /// The version in a few words, such as `version 2 of 3`.
    pub fn version_name(&self) -> String {
        match self.version {
            Version::HandedIn(number) => {
                format!("version {number} of {}", self.grade.submission.receipts.len())
            }
            Version::File => "the file in their folder".into(),
        }
    }

    /// `place` says where the student is in the sheet.
    pub fn page(&mut self, place: &str) -> Page {
        let (lesson, login, name) = (&self.lesson.name, &self.student.login, self.student.name());
        let name = if name.is_empty() { String::new() } else { format!(" ({name})") };
        Page {
            title: format!("{lesson}   {login}{name}   {place}"),
            heading: vec![self.mark_in_words(), self.version_in_words()],
            note: self.note(),
            keys: if self.focus == Focus::Source { SOURCE_KEYS } else { CHECK_KEYS },
            body: Body::Panes([self.source_pane(), self.checks_pane()]),
        }
    }

    fn mark_in_words(&self) -> Words {
        let Some(points) = self.grade.points() else {
            return Words(Role::Focus, "No mark.".into());
        };
        let (grade, mut parts) = (&self.grade, Vec::new());
        let penalty = Some(grade.late_penalty()).filter(|&penalty| penalty > Points::ZERO);
        parts.extend(penalty.map(|penalty| format!("-{penalty} late")));
        let adjustment = grade.submission.review.adjustment.as_ref();
        parts.extend(adjustment.map(|it| format!("{} {}", it.signed(), it.reason)));
        let sum = match parts[..] {
            [] => String::new(),
            _ => format!(" ({} earned, {})", grade.earned(), parts.join(", ")),
        };
        let release = match grade.publicity() {
            Publicity::Withheld => "Not released",
            Publicity::Released => "Released",
            Publicity::Outdated => "Changed since release",
        };
        Words(Role::Focus, format!("Mark {points} of {}{sum}. {release}.", grade.possible))
    }

    fn version_in_words(&self) -> Words {
        match (self.receipt(), &self.marked) {
            (Some(receipt), _) if receipt.late.is_some() => {
                Words(Role::Warning, receipt.to_string())
            }
            (Some(receipt), _) => receipt.to_string().into(),
            (None, _) if self.versions.is_empty() => "Nothing has been handed in.".into(),
            (None, _) => "This file has not been handed in.".into(),
        }
    }

    fn note(&self) -> String {
        let counts = self.version == counted(&self.grade) && self.grade.has_answer();
        match self.version {
            _ if self.versions.is_empty() => String::new(),
            _ if !counts => "This is not what is marked. u makes it so.".into(),
            _ if self.version_after(1).is_some_and(|next| next != Version::File) => {
                "A later version was handed in, but this is the one that is marked.".into()
            }
            _ => String::new(),
        }
    }

    fn source_pane(&mut self) -> Pane {
        let has_focus = self.focus == Focus::Source;
        let keyed = match &self.marked {
            Ok((answer, _)) => answer.keyed.len(),
            Err(why) => {
                let why =
                    Paragraph { margin: "".into(), text: vec![Words(Role::Fault, why.clone())] };
                let title = self.lesson.file();
                return Pane { title, items: vec![vec![why]], chosen: 0, has_focus: false };
            }
        };
        let rows =
            widget::around(self.row, 2 * usize::from(LARGEST_WINDOW.height), self.lines.len());
        let colours = self.colours.colour(&self.lines, rows.clone());
        let digits = self.lines.len().to_string().len().max(3);
        let items = rows.clone().map(|row| {
            let roles = colours.get(row - rows.start).map_or(&[(0, Role::Text)][..], |it| it);
            let (line, number) = (&self.lines[row], row + 1);
            let ends = roles.iter().skip(1).map(|&(end, _)| end).chain([line.len()]);
            let text = roles.iter().zip(ends).filter_map(|(&(start, role), end)| {
                Some(Words(role, line.get(start..end.min(line.len()))?.into()))
            });
            let margin = Words(Role::Faint, format!("{number:digits$} "));
            let comment = self.comment_on(number).map(|comment| Paragraph {
                margin: Words(Role::Warning, format!("{:digits$}  └", "")),
                text: vec![Words(Role::Warning, comment.into())],
            });
            [Paragraph { margin, text: text.collect() }].into_iter().chain(comment).collect()
        });
        let mut title = format!("{}, {}", self.lesson.file(), self.version_name());
        if keyed > 0 {
            title += &format!(", and {} keyed in", count(keyed, "word"));
        }
        Pane { title, items: items.collect(), chosen: self.row - rows.start, has_focus }
    }

    fn checks_pane(&self) -> Pane {
        let item = |(index, check): (usize, &CheckMark)| {
            let (role, word) =
                if check.passed() { (Role::Good, "passed") } else { (Role::Fault, "failed") };
            let hidden = if check.is_hidden() { ", hidden" } else { "" };
            let worth = format!("  {} of {}{hidden}", check.earned(), check.possible);
            let text = vec![(&check.name).into(), Words(Role::Faint, worth)];
            let details = if index == self.check { details(check) } else { Vec::new() };
            [Paragraph { margin: Words(role, word.into()), text }]
                .into_iter()
                .chain(details)
                .collect()
        };
        let title = match &self.marked {
            Ok((_, mark)) => format!("Checks: {} of {}", mark.earned(), mark.possible()),
            Err(_) => "Checks".into(),
        };
        let items = self.checks().iter().enumerate().map(item).collect();
        Pane { title, items, chosen: self.check, has_focus: self.focus == Focus::Checks }
    }
}

fn counted(grade: &Grade) -> Version {
    grade.submission.counted.as_ref().map_or(Version::File, |it| Version::HandedIn(it.number))
}

/// Why a check failed, if it did.
fn details(check: &CheckMark) -> Vec<Paragraph> {
    let Some(failure) = check.failure() else { return Vec::new() };
    let mut rows = vec![("why", failure.why.clone())];
    let given = failure.setup.as_ref().map(Setup::brief);
    rows.extend(given.filter(|given| !given.is_empty()).map(|given| ("given", given)));
    if let Some(difference) = &failure.difference {
        let line = |line: &Option<String>| line.clone().unwrap_or("(no such line)".into());
        rows.extend([("wanted", line(&difference.wanted)), ("got", line(&difference.printed))]);
    }
    let paragraph = |(label, text): (&str, String)| Paragraph {
        margin: Words(Role::Faint, format!("{:7}{label:6}", "")),
        text: vec![without_tabs(&text).into()],
    };
    rows.into_iter().map(paragraph).collect()
}
