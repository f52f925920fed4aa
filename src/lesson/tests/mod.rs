//! Lessons are written here as text, and answers marked against them.

mod built_in;
mod calls;
mod constructs;
mod plain;
mod refusals;
mod results;
mod secrecy;

use std::io::ErrorKind;
use std::path::Path;
use std::sync::Arc;

use super::{Answer, Lesson, Mark, Marking, written};

fn read(manifest: &str, extension: &str, model: &str) -> Result<Arc<Lesson>, String> {
    let load = |file: &str| match file.split_once('.') {
        Some(("lesson", _)) => Ok(manifest.into()),
        Some(("text", _)) => Ok(Vec::new()),
        Some(("starter", own)) if own == extension => Ok(Vec::new()),
        Some(("answer", own)) if own == extension => Ok(model.into()),
        None if file == "tape" => Ok(b"41 ".into()),
        _ => Err(ErrorKind::NotFound.into()),
    };
    written::read("one", Path::new(""), &load).map(Arc::new).map_err(|trouble| trouble.why)
}

/// In Autocode, with an empty model answer.
fn lesson(manifest: &str) -> Result<Arc<Lesson>, String> {
    read(manifest, "ac", "")
}

/// `checks` begins at line 3, with the first one's heading.
fn try_lesson(language: &str, model: &str, checks: &str) -> Result<Arc<Lesson>, String> {
    let extension = crate::language::named(language).unwrap().about().extensions[0];
    read(&format!("title = 'T'\nlanguage = '{language}'\n[[check]]\n{checks}"), extension, model)
}

#[track_caller]
fn lesson_in(language: &str, model: &str, checks: &str) -> Arc<Lesson> {
    try_lesson(language, model, checks).unwrap()
}

fn mark(lesson: &Arc<Lesson>, answer: &str) -> Mark {
    Marking::new(lesson, &Answer::new(answer)).finish()
}

#[track_caller]
fn check(checks: &str, answer: &str, expected: &str) {
    let lesson = lesson(&format!("title = 'T'\nlanguage = 'autocode'\n{checks}")).unwrap();
    assert_eq!(mark(&lesson, answer).brief(), expected);
}

/// The model answer must pass, and each of the others fail for a reason that holds the words given.
#[track_caller]
fn tells_apart(language: &str, model: &str, checks: &str, others: &[(&str, &str)]) {
    let lesson = lesson_in(language, model, checks);
    assert_eq!(mark(&lesson, model).brief(), "", "{language}");
    for (answer, words) in others {
        let why = mark(&lesson, answer).brief();
        assert!(why.contains(words) && why.is_empty() == words.is_empty(), "{answer}\n{why}");
    }
}
