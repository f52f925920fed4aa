//! The formats that have a row for each answer, or for each check.

use super::Marks;
use crate::classroom::coursework::{CheckTally, tally};
use crate::cli::Result;
use crate::cli::table::{self, Row, row};
use crate::lesson::Lesson;

const HEADINGS: [&str; 8] =
    ["student", "lesson", "result", "detail", "points", "possible", "handed-in", "late"];
/// These columns are words of the student's or teacher's choosing. The rest are figures of ours.
const TEXT_COLUMNS: usize = 4;
/// So many checks are named beneath the table.
const MOST_NAMED: usize = 5;

fn answers(marks: &Marks) -> Vec<Row> {
    let rows = marks.each().map(|(student, lesson, grade)| {
        let counted = grade.submission.counted.as_ref();
        let points = grade.points().map(|points| points.to_string());
        let possible = points.as_ref().map(|_| grade.possible.to_string());
        let time = counted.map(|receipt| receipt.time.strftime("%Y-%m-%d %H:%M:%S %Z").to_string());
        let late = grade.late().map(|late| late.to_string());
        let mut cells = row([&student.login, &lesson.name, grade.result(), &grade.detail()]);
        cells.extend([points, possible, time, late].map(Option::unwrap_or_default));
        cells
    });
    [row(HEADINGS)].into_iter().chain(rows).collect()
}

/// Columns at the right that are empty throughout are left off.
pub fn as_table(marks: &Marks) -> String {
    let mut rows = answers(marks);
    let last_used =
        rows.iter().skip(1).filter_map(|row| row.iter().rposition(|cell| !cell.is_empty()));
    let columns = last_used.fold(TEXT_COLUMNS, |columns, last| columns.max(last + 1));
    rows.iter_mut().for_each(|row| row.truncate(columns));
    table::aligned(&rows)
}

pub fn as_csv(marks: &Marks) -> Result<Vec<u8>> {
    table::csv(&answers(marks), csv::QuoteStyle::Always, |column, cell| {
        if column < TEXT_COLUMNS { table::as_text(cell) } else { cell.to_owned() }
    })
}

/// The greatest share of failures first, and otherwise in the lessons' order.
fn tallies(marks: &Marks) -> Vec<(&Lesson, CheckTally)> {
    let of_lessons = marks.lessons.iter().enumerate().flat_map(|(index, lesson)| {
        tally(lesson, marks.of_lesson(index)).into_iter().map(move |check| (&**lesson, check))
    });
    let mut tallies: Vec<_> = of_lessons.filter(|(_, check)| check.marked > 0).collect();
    tallies.sort_by(|(_, one), (_, other)| {
        (other.failed * one.marked).cmp(&(one.failed * other.marked))
    });
    tallies
}

pub fn checks(marks: &Marks) -> Vec<Row> {
    let rows = tallies(marks).into_iter().map(
        |(lesson, CheckTally { name, possible, failed, marked })| {
            let [failed, marked] = [failed, marked].map(|number| number.to_string());
            row([&lesson.name, &name, &possible.to_string(), &failed, &marked])
        },
    );
    [row(["lesson", "check", "points", "failed", "of"])].into_iter().chain(rows).collect()
}

/// A sentence for each check that most of its answers failed.
pub fn most_failed(marks: &Marks) -> Vec<String> {
    let mut tallies = tallies(marks);
    tallies.retain(|(_, check)| check.failed > 1 && check.failed * 2 > check.marked);
    let named = tallies.iter().take(MOST_NAMED).map(|(lesson, check)| {
        format!("{} of {} failed {}: {}", check.failed, check.marked, lesson.name, check.name)
    });
    let rest = (tallies.len() > MOST_NAMED).then(|| {
        format!("most failed {} more; --format checks lists all", tallies.len() - MOST_NAMED)
    });
    named.chain(rest).collect()
}
