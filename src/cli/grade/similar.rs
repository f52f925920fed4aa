//! `--similar`: pairs of answers that are alike, as places to look.

use std::ops::RangeInclusive;

use serde_json::{Value, json};

use super::{Format, Selection, json, remark};
use crate::classroom::coursework::{Submission, Work};
use crate::cli::table::{self, row};
use crate::cli::{Refusal, Result};
use crate::lesson::{Likeness, similar};

const CAUTION: &str =
    "these are places to look, and no verdict: short right answers are often alike";

struct Pair<'a> {
    lesson: &'a str,
    logins: [&'a str; 2],
    likeness: Likeness,
}

/// Lesson by lesson, the most alike first. Each answer is the one that would be marked.
fn find(Selection { syllabus, students, lessons }: &Selection) -> Vec<Pair<'_>> {
    let mut pairs = Vec::new();
    for lesson in lessons {
        let answers = students.iter().filter_map(|student| {
            let (_, Work::Found(answer)) = Submission::read(student, lesson, syllabus) else {
                return None;
            };
            Some((student.login.as_str(), answer.text))
        });
        let (logins, texts): (Vec<&str>, Vec<String>) = answers.unzip();
        let texts: Vec<&str> = texts.iter().map(String::as_str).collect();
        pairs.extend(similar(lesson, &texts).into_iter().map(|likeness| Pair {
            lesson: &lesson.name,
            logins: likeness.answers.map(|index| logins[index]),
            likeness,
        }));
    }
    pairs
}

/// `2 to 9, 14`, which no spreadsheet takes for a date.
fn in_words(lines: &[RangeInclusive<usize>]) -> String {
    let range = |range: &RangeInclusive<usize>| match range.clone().into_inner() {
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first} to {last}"),
    };
    lines.iter().map(range).collect::<Vec<_>>().join(", ")
}

pub fn pairs(selection: &Selection, format: Format) -> Result<Vec<u8>> {
    if !matches!(format, Format::Table | Format::Csv | Format::Json) {
        return Err(Refusal("--similar writes a table, csv or json".into()));
    }
    let pairs = find(selection);
    remark(if pairs.is_empty() { "no two answers are alike enough to look at" } else { CAUTION });
    let rows = pairs.iter().map(|Pair { lesson, logins: [one, other], likeness }| {
        let [lines, other_lines] = likeness.lines.each_ref().map(|lines| in_words(lines));
        row([lesson, &format!("{}%", likeness.percent), one, &lines, other, &other_lines])
    });
    let headings = row(["lesson", "alike", "student", "lines", "other", "other-lines"]);
    let rows: Vec<_> = [headings].into_iter().chain(rows).collect();
    let objects = pairs.iter().map(|Pair { lesson, logins, likeness }| {
        let Likeness { percent, lines, .. } = likeness;
        json!({ "lesson": lesson, "percent": percent, "students": logins, "lines": lines })
    });
    match format {
        Format::Json => json::written(&json!({ "version": 1, "pairs": Value::from_iter(objects) })),
        Format::Csv => table::exact_csv(&rows),
        _ => Ok(table::aligned(&rows).into_bytes()),
    }
}
