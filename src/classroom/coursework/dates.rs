//! Times and rules for lateness, as a teacher writes them.

use std::str::FromStr;

use jiff::civil::{Date, Time};
use jiff::tz::{AmbiguousOffset, Offset, TimeZone};
use jiff::{SignedDuration, Timestamp};

use crate::source::nearest;

const HOUR: SignedDuration = SignedDuration::from_hours(1);
const DAY: SignedDuration = SignedDuration::from_hours(24);

/// Which second is meant by a day or a minute.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    First,
    Last,
}

/// A zone by its name, such as `Europe/London`.
pub fn zone(name: &str) -> Result<TimeZone, String> {
    let name = name.trim();
    // The database knows `EST`, but as a zone that has no summer time, which nobody means.
    let is_abbreviation = !name.contains('/') && !matches!(&*name.to_uppercase(), "UTC" | "GMT");
    let found = TimeZone::get(&name.replace(' ', "_")).ok().filter(|_| !is_abbreviation);
    found.ok_or_else(|| {
        let known: Vec<String> = jiff::tz::db().available().map(|name| name.to_string()).collect();
        let places = || known.iter().map(String::as_str).filter(|known| known.contains('/'));
        let city = format!("/{}", name.replace(' ', "_").to_lowercase());
        let of_city = places().find(|known| known.to_lowercase().ends_with(&city));
        match of_city.or_else(|| nearest(name, places())) {
            Some(meant) => format!("there is no zone called `{name}`; did you mean `{meant}`?"),
            None => format!("`{name}` is no zone; name one by its city, as in America/New_York"),
        }
    })
}

/// `2026-10-12`, then perhaps a time of day, then perhaps a zone or an offset to replace `usual`.
pub fn moment(written: &str, usual: Option<&TimeZone>, edge: Edge) -> Result<Timestamp, String> {
    let written = written.trim();
    let misshapen = || format!("`{written}` is no date; write it year first, as 2026-10-12 17:00");
    let (day, rest) = written.split_at(written.find([' ', 'T', 't']).unwrap_or(written.len()));
    let date = match numbers(day, &['-', '/', '.']).as_deref() {
        Some(&[year @ 1000..=9998, month @ 0..=99, day @ 0..=99]) => {
            Date::new(year, month as i8, day as i8)
                .map_err(|_| format!("there is no such day as {year}-{month:02}-{day:02}"))?
        }
        _ => return Err(misshapen()),
    };
    let rest = rest.get(1..).unwrap_or_default().trim_start();
    let (time, rest) = time_of_day(rest, edge).ok_or_else(|| {
        format!("`{written}` has no such time of day; write it as 17:00, or 5:00 pm")
    })?;
    let zone = match rest.trim().trim_start_matches('[').trim_end_matches(']') {
        "" => usual.cloned().ok_or_else(no_zone)?,
        "Z" | "z" => TimeZone::UTC,
        named => offset(named).map_or_else(|| zone(named), |offset| Ok(TimeZone::fixed(offset)))?,
    };
    let local = zone.to_ambiguous_timestamp(date.to_datetime(time));
    match local.offset() {
        AmbiguousOffset::Gap { .. } if written != day => {
            Err(format!("the clocks go forward over {written}, so there is no such time"))
        }
        AmbiguousOffset::Fold { before, after } if written != day => Err(format!(
            "the clocks go back, so {written} comes twice; put {before} or {after} after it"
        )),
        _ if edge == Edge::First => local.compatible().map_err(|_| misshapen()),
        _ => local.later().map_err(|_| misshapen()),
    }
}

fn no_zone() -> String {
    let system = TimeZone::system();
    let example = system.iana_name().filter(|name| name.contains('/')).unwrap_or("Europe/London");
    format!(
        "this time is in no zone; put a line such as zone = \"{example}\" at the top of the file"
    )
}

fn numbers(text: &str, separators: &[char]) -> Option<Vec<i16>> {
    let is_digits = |part: &&str| part.bytes().all(|byte| byte.is_ascii_digit());
    text.split(separators).map(|part| Some(part).filter(is_digits)?.parse().ok()).collect()
}

/// The time that `text` begins with, if any, and what follows it.
fn time_of_day(text: &str, edge: Edge) -> Option<(Time, &str)> {
    let length = text.find(|next: char| !next.is_ascii_digit() && next != ':');
    let (digits, rest) = text.split_at(length.unwrap_or(text.len()));
    let last = if edge == Edge::Last { 59 } else { 0 };
    if digits.is_empty() {
        return Some((Time::new(last.min(23), last, last, 0).ok()?, rest));
    }
    let rest = rest.trim_start();
    let word = rest.split(' ').next().unwrap_or_default();
    let half_day = ["am", "pm"].iter().position(|half| word.eq_ignore_ascii_case(half));
    let parts = numbers(digits, &[':'])?.into_iter().map(|part| i8::try_from(part).ok());
    let (hour, minute, second) = match parts.collect::<Option<Vec<_>>>()?[..] {
        [hour] if half_day.is_some() => (hour, 0, last),
        [24, 0] if half_day.is_none() && edge == Edge::Last => (23, 59, 59),
        [hour, minute] => (hour, minute, last),
        [hour, minute, second] => (hour, minute, second),
        _ => return None,
    };
    let (hour, rest) = match half_day {
        Some(half) if (1..=12).contains(&hour) => {
            (hour % 12 + 12 * half as i8, &rest[word.len()..])
        }
        Some(_) => return None,
        None => (hour, rest),
    };
    Some((Time::new(hour, minute, second, 0).ok()?, rest))
}

/// `+01`, `-0530` or `-05:30`.
fn offset(text: &str) -> Option<Offset> {
    let sign = if text.starts_with('-') { -1 } else { 1 };
    let digits = text.strip_prefix(['+', '-'])?;
    let (hours, minutes) = match numbers(digits, &[':'])?[..] {
        [both] if digits.len() == 4 => (both / 100, both % 100),
        [hours] => (hours, 0),
        [hours, minutes] => (hours, minutes),
        _ => return None,
    };
    let seconds = sign * (i32::from(hours) * 60 + i32::from(minutes)) * 60;
    Offset::from_seconds(seconds).ok().filter(|_| minutes < 60)
}

/// What becomes of work that comes after its deadline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LateRule {
    /// It is marked as late, and loses nothing.
    #[default]
    Accepted,
    Refused,
    /// It loses this share of what it earns: once, or for each period begun.
    Penalty {
        percent: u32,
        period: Option<SignedDuration>,
    },
}

impl LateRule {
    /// The share that work loses, when it is so late and has been taken.
    pub fn percent(self, late_by: SignedDuration) -> u32 {
        let Self::Penalty { percent, period } = self else { return 0 };
        let seconds = |duration: SignedDuration| duration.as_secs().unsigned_abs();
        let periods = period.map_or(1, |period| seconds(late_by).div_ceil(seconds(period)));
        periods.saturating_mul(percent.into()).min(100) as u32
    }

    /// What follows "Late work".
    pub fn predicate(self) -> String {
        match self {
            Self::Accepted => "is taken".into(),
            Self::Refused => "is not taken".into(),
            Self::Penalty { percent, period: None } => format!("loses {percent}%"),
            Self::Penalty { percent, period: Some(DAY) } => format!("loses {percent}% a day"),
            Self::Penalty { percent, period: Some(_) } => format!("loses {percent}% an hour"),
        }
    }
}

impl FromStr for LateRule {
    type Err = String;

    fn from_str(written: &str) -> Result<Self, String> {
        let penalty = |(percent, period): (&str, &str)| {
            let period = match period
                .split([' ', '/'])
                .filter(|word| !word.is_empty())
                .collect::<Vec<_>>()[..]
            {
                [] => None,
                ["day"] | ["a" | "per" | "each", "day"] => Some(DAY),
                ["hour"] | ["an" | "per" | "each", "hour"] => Some(HOUR),
                _ => return None,
            };
            let percent = percent.trim().parse().ok().filter(|&percent| percent <= 100)?;
            Some(Self::Penalty { percent, period })
        };
        match &*written.trim().to_lowercase() {
            "accepted" => Ok(Self::Accepted),
            "refused" => Ok(Self::Refused),
            other => other.split_once('%').and_then(penalty).ok_or_else(|| {
                r#"`late` must be "accepted", "refused", or like "50%", "10% a day" or "2% an hour""#
                    .into()
            }),
        }
    }
}
