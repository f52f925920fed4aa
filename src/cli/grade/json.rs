//! `--format json`: everything, check by check. It tells of hidden checks, so it is the teacher's.

use jiff::ZonedDateTime;
use serde_json::{Value, json};

use super::{Marks, gradebook};
use crate::classroom::coursework::{Grade, Student, Submission, Syllabus, tally};
use crate::cli::{Refusal, Result};
use crate::lesson::{CheckMark, Comment, Lesson, Receipt, Standing};

const VERSION: u32 = 1;

pub fn written(value: &Value) -> Result<Vec<u8>> {
    let text = serde_json::to_string_pretty(value).map_err(|why| Refusal(why.to_string()))?;
    // JSON itself lets the eight-bit controls through, which a terminal might obey.
    let escaped = text.chars().map(|next| match next {
        '\u{7F}'..='\u{9F}' => format!("\\u{:04x}", u32::from(next)),
        other => other.to_string(),
    });
    Ok((escaped.collect::<String>() + "\n").into_bytes())
}

pub fn everything(marks: &Marks, syllabus: &Syllabus) -> Result<Vec<u8>> {
    let lessons =
        marks.lessons.iter().enumerate().map(|(index, it)| lesson(marks, index, it, syllabus));
    let students = marks.by_student().map(|(it, grades)| student(marks, it, grades, syllabus));
    let broken = syllabus.broken.iter().map(|it| json!({ "lesson": it.lesson, "why": it.why }));
    written(&json!({
        "version": VERSION,
        "lessons": Value::from_iter(lessons),
        "broken": Value::from_iter(broken),
        "students": Value::from_iter(students),
    }))
}

/// As RFC 3339 has it.
fn time(time: &ZonedDateTime) -> String {
    time.strftime("%Y-%m-%dT%H:%M:%S%:z").to_string()
}

fn lesson(marks: &Marks, index: usize, lesson: &Lesson, syllabus: &Syllabus) -> Value {
    let (outline, deadlines) = (lesson.outline(), &syllabus.deadlines);
    let checks = tally(lesson, marks.of_lesson(index)).into_iter().zip(outline.checks());
    let checks = checks.map(|(tally, check)| {
        json!({
            "name": tally.name,
            "possible": tally.possible,
            "hidden": check.standing == Standing::Hidden,
            "marked": tally.marked,
            "failed": tally.failed,
        })
    });
    json!({
        "name": lesson.name,
        "title": lesson.title,
        "possible": lesson.points(),
        "due": deadlines.usual(&lesson.name).map(|it| time(&deadlines.local(it.due()))),
        "checks": Value::from_iter(checks),
    })
}

fn student(marks: &Marks, student: &Student, grades: &[Grade], syllabus: &Syllabus) -> Value {
    let (person, deadlines) = (student.person.clone().unwrap_or_default(), &syllabus.deadlines);
    let answers = marks.lessons.iter().zip(grades).map(|(lesson, grade)| {
        let deadline = deadlines.of_student(&lesson.name, &student.login);
        answer(lesson, grade, deadline.map(|it| deadlines.local(it.due())))
    });
    json!({
        "login": student.login,
        "id": person.id,
        "name": person.name,
        "email": person.email,
        "sections": person.sections,
        "total": gradebook::total(grades),
        "answers": Value::from_iter(answers),
    })
}

fn answer(lesson: &Lesson, grade: &Grade, due: Option<ZonedDateTime>) -> Value {
    let Submission { receipts, counted, review, released, .. } = &grade.submission;
    let comments = review.comments.iter().map(|Comment { hand_in, line, source, text }| {
        json!({ "version": hand_in, "line": line, "source": source, "text": text })
    });
    json!({
        "lesson": lesson.name,
        "result": grade.result(),
        "detail": grade.detail(),
        "earned": grade.earned(),
        "late_penalty": grade.late_penalty(),
        "adjustment": review.adjustment,
        "points": grade.points(),
        "released_points": released.as_ref().map(|mark| mark.points),
        "due": due.as_ref().map(time),
        "counted_version": counted.as_ref().map(|receipt| receipt.number),
        "hand_ins": Value::from_iter(receipts.iter().map(receipt)),
        "checks": Value::from_iter(grade.mark().iter().flat_map(|mark| &mark.checks).map(check)),
        "comments": Value::from_iter(comments),
    })
}

fn receipt(receipt: &Receipt) -> Value {
    json!({
        "version": receipt.number,
        "time": time(&receipt.time),
        "sha256": receipt.hash,
        "keyed_words": receipt.keyed_words,
        "collected": receipt.is_collected,
        "seconds_late": receipt.late.map_or(0, |late| late.by.as_secs()),
    })
}

fn check(check: &CheckMark) -> Value {
    let setup = check.failure().and_then(|failure| failure.setup.as_ref());
    json!({
        "name": check.name,
        "hidden": check.is_hidden(),
        "passed": check.passed(),
        "earned": check.earned(),
        "possible": check.possible,
        "why": check.failure().map(|failure| failure.brief()),
        "input": setup.map(|setup| &setup.input),
    })
}
