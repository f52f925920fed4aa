//! `deadlines.toml`: when each lesson opens, is due and closes, and for whom it is due later.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use jiff::tz::TimeZone;
use jiff::{Timestamp, ZonedDateTime};
use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

use super::dates::{self, Edge, LateRule};
use super::{cannot, wait_for_lock};
use crate::lesson::{Due, Late, Stage, in_words};
use crate::source::{decode, unknown};
use crate::workspace::{self, TomlFile};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    /// [`TomlFile::parse`] has checked it.
    #[serde(rename = "version")]
    _version: Option<IgnoredAny>,
    zone: Option<Spanned<String>>,
    late: Option<Spanned<String>>,
    #[serde(default)]
    lesson: BTreeMap<Spanned<String>, WrittenLesson>,
}

/// In quotes, or as one of TOML's own dates.
type WrittenTime = Spanned<toml::Value>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenLesson {
    opens: Option<WrittenTime>,
    due: Option<WrittenTime>,
    closes: Option<WrittenTime>,
    late: Option<Spanned<String>>,
    #[serde(default)]
    extensions: BTreeMap<String, WrittenTime>,
}

#[derive(Clone)]
pub struct Deadlines {
    /// Times are shown in it.
    zone: TimeZone,
    lessons: BTreeMap<String, Dates>,
}

#[derive(Clone)]
struct Dates {
    /// `FILE:LINE: `, to begin a message about the lesson's name.
    place: String,
    opens: Option<Timestamp>,
    deadline: Option<Deadline>,
    /// By login, in small letters, each with its place.
    extensions: BTreeMap<String, (Timestamp, String)>,
}

/// One lesson's, for one student. Each time is the last second that is soon enough.
#[derive(Clone, Copy)]
pub struct Deadline {
    due: Timestamp,
    closes: Option<Timestamp>,
    rule: LateRule,
    is_extended: bool,
}

impl Default for Deadlines {
    fn default() -> Self {
        Self { zone: TimeZone::system(), lessons: BTreeMap::new() }
    }
}

impl Deadlines {
    pub fn path(root: &Path) -> PathBuf {
        root.join("deadlines.toml")
    }

    /// There are none if there is no file.
    pub fn read(root: &Path) -> Result<Self, String> {
        TomlFile::read(&Self::path(root))?
            .map_or_else(|| Ok(Self::default()), |file| Self::of(&file))
    }

    pub fn of(file: &TomlFile) -> Result<Self, String> {
        let written: Written = file.parse()?;
        let zone = written
            .zone
            .map(|name| dates::zone(name.get_ref()).map_err(|why| file.blame(name.span(), &why)));
        let mut reader = Reader { file, zone: zone.transpose()?, rule: LateRule::default() };
        reader.rule = reader.rule(written.late.as_ref())?;
        let lessons = written.lesson.iter().map(|(name, lesson)| {
            Ok((name.get_ref().clone(), reader.dates(file.blame(name.span(), ""), lesson)?))
        });
        let lessons = lessons.collect::<Result<_, String>>()?;
        Ok(Self { zone: reader.zone.unwrap_or_else(TimeZone::system), lessons })
    }

    /// Names that match nothing. They may be slips, or lessons and students who are yet to come.
    pub fn unknown_names(&self, lessons: &[&str], logins: &[&str]) -> Vec<String> {
        let mut found = Vec::new();
        for (name, dates) in &self.lessons {
            if !lessons.contains(&name.as_str()) {
                found.push(dates.place.clone() + &unknown("lesson", name, lessons.iter().copied()));
            }
            for (login, (_, place)) in &dates.extensions {
                if !logins.iter().any(|known| known.eq_ignore_ascii_case(login)) {
                    found.push(place.clone() + &unknown("student", login, logins.iter().copied()));
                }
            }
        }
        found
    }

    pub fn local(&self, time: Timestamp) -> ZonedDateTime {
        time.to_zoned_datetime(self.zone.clone())
    }

    pub fn mentions(&self, lesson: &str) -> bool {
        self.lessons.contains_key(lesson)
    }

    pub fn opens(&self, lesson: &str) -> Option<Timestamp> {
        self.lessons.get(lesson)?.opens
    }

    pub fn is_open(&self, lesson: &str, now: Timestamp) -> bool {
        self.opens(lesson).is_none_or(|opens| opens <= now)
    }

    /// The deadline of those who have no extension.
    pub fn usual(&self, lesson: &str) -> Option<Deadline> {
        self.lessons.get(lesson)?.deadline
    }

    /// An extension never brings a deadline forward, and moves the closing time by as much.
    pub fn of_student(&self, lesson: &str, login: &str) -> Option<Deadline> {
        let usual = self.usual(lesson)?;
        Some(match self.lessons.get(lesson)?.extensions.get(&login.to_ascii_lowercase()) {
            Some(&(due, _)) if due > usual.due => Deadline {
                due,
                closes: usual.closes.and_then(|closes| closes.checked_add(due - usual.due).ok()),
                rule: usual.rule,
                is_extended: true,
            },
            _ => usual,
        })
    }

    /// Each login that has one, with its deadline.
    pub fn extensions(&self, lesson: &str) -> Vec<(&str, Deadline)> {
        let logins = self.lessons.get(lesson).into_iter().flat_map(|dates| dates.extensions.keys());
        logins.filter_map(|login| Some((&**login, self.of_student(lesson, login)?))).collect()
    }

    /// A deadline as a student is told it.
    pub fn explain(&self, deadline: Deadline, now: Timestamp) -> Due {
        let predicate = deadline.rule.predicate();
        let late_rule = match deadline.closes.filter(|&closes| closes > deadline.due) {
            Some(closes) => {
                format!("Late work {predicate}, until {}.", in_words(&self.local(closes)))
            }
            None => format!("Late work {predicate}."),
        };
        let (time, stage) = (self.local(deadline.due), deadline.stage(now));
        Due { time, is_extended: deadline.is_extended, stage, late_rule }
    }
}

impl Deadline {
    pub const fn due(&self) -> Timestamp {
        self.due
    }

    pub fn stage(&self, time: Timestamp) -> Stage {
        let is_past = |limit: Timestamp| time.as_second() > limit.as_second();
        if self.closes.is_some_and(is_past) {
            Stage::Closed
        } else if is_past(self.due) {
            Stage::Overdue
        } else {
            Stage::InTime
        }
    }

    /// Work is past the closing time only if that was moved after it came. It then earns nothing.
    pub fn lateness(&self, handed_in: Timestamp) -> Option<Late> {
        let by = handed_in - self.due;
        match self.stage(handed_in) {
            Stage::InTime => None,
            Stage::Overdue => Some(Late { by, percent: self.rule.percent(by) }),
            Stage::Closed => Some(Late { by, percent: 100 }),
        }
    }
}

/// Makes sense of each `[lesson.NAME]`, by the settings at the top of the file.
struct Reader<'a> {
    file: &'a TomlFile,
    zone: Option<TimeZone>,
    rule: LateRule,
}

impl Reader<'_> {
    fn rule(&self, written: Option<&Spanned<String>>) -> Result<LateRule, String> {
        let Some(written) = written else { return Ok(self.rule) };
        written.get_ref().parse().map_err(|why: String| self.file.blame(written.span(), &why))
    }

    /// A time that is not before `earliest`, which is what `named` gives.
    fn time(
        &self,
        written: &WrittenTime,
        edge: Edge,
        earliest: Option<(Timestamp, &str)>,
    ) -> Result<Timestamp, String> {
        let text = match written.get_ref() {
            toml::Value::String(text) => text.clone(),
            toml::Value::Datetime(time) => time.to_string(),
            other => other.to_string(),
        };
        let blame = |why: String| self.file.blame(written.span(), &why);
        let time = dates::moment(&text, self.zone.as_ref(), edge).map_err(blame)?;
        match earliest {
            Some((earliest, key)) if time < earliest => {
                Err(blame(format!("this is before `{key}`")))
            }
            _ => Ok(time),
        }
    }

    fn dates(&self, place: String, written: &WrittenLesson) -> Result<Dates, String> {
        let opens =
            written.opens.as_ref().map(|at| self.time(at, Edge::First, None)).transpose()?;
        let opening = opens.map(|opens| (opens, "opens"));
        let due = written.due.as_ref().or(written.closes.as_ref());
        let due = due.map(|at| self.time(at, Edge::Last, opening)).transpose()?;
        let closes = written.closes.as_ref();
        let closes = closes.map(|at| self.time(at, Edge::Last, due.map(|due| (due, "due"))));
        let (closes, rule) = (closes.transpose()?, self.rule(written.late.as_ref())?);
        let deadline = due.map(|due| match rule {
            _ if rule == LateRule::Refused || closes == Some(due) => {
                Deadline { due, closes: Some(due), rule: LateRule::Refused, is_extended: false }
            }
            _ => Deadline { due, closes, rule, is_extended: false },
        });
        let mut extensions = BTreeMap::new();
        for (login, at) in &written.extensions {
            if due.is_none() {
                return Err(self.file.blame(at.span(), "this lesson has no `due` to be extended"));
            }
            let place = self.file.blame(at.span(), "");
            extensions
                .insert(login.to_ascii_lowercase(), (self.time(at, Edge::Last, None)?, place));
        }
        Ok(Dates { place, opens, deadline, extensions })
    }
}

/// Writes an extension into the teacher's own file, keeping its comments. Gives the new deadline.
pub fn extend(
    root: &Path,
    lesson: &str,
    login: &str,
    until: &str,
) -> Result<ZonedDateTime, String> {
    let (path, lock) = (Deadlines::path(root), root.join("private").join("deadlines.lock"));
    // A folder of answers that was never served has no `private/`, and no second writer either.
    let _lock = wait_for_lock(&lock);
    let (before, name) = (Deadlines::read(root)?, path.display().to_string());
    let usual = before.usual(lesson).ok_or_else(|| format!("{name} gives {lesson} no deadline"))?;
    if dates::moment(until, Some(&before.zone), Edge::Last)? < usual.due {
        return Err(format!("that is before the deadline, {}", in_words(&before.local(usual.due))));
    }

    let bytes = workspace::read(&path).map_err(cannot("read", &path))?;
    let (text, form) = decode(bytes).map_err(|why| format!("{name}: {why}"))?;
    let by_hand = || format!("{name} cannot be rewritten; write the extension in it yourself");
    let mut document: toml_edit::DocumentMut = text.parse().map_err(|_| by_hand())?;
    let extensions = document["lesson"][lesson]["extensions"].or_insert(toml_edit::table());
    let extensions = extensions.as_table_like_mut().ok_or_else(by_hand)?;
    let old = extensions.iter().map(|(key, _)| key).find(|key| key.eq_ignore_ascii_case(login));
    let key = old.unwrap_or(login).to_owned();
    extensions.insert(&key, toml_edit::value(until.trim()));

    let text = document.to_string();
    let after = Deadlines::of(&TomlFile::new(&name, &text))?;
    let deadline = after.of_student(lesson, login).ok_or_else(by_hand)?;
    let bytes = form.encode(&text).unwrap_or_else(|_| text.into_bytes());
    workspace::replace(&path, &bytes).map_err(cannot("write", &path))?;
    Ok(after.local(deadline.due))
}
