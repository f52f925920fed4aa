//! `--format gradescope`: the `results.json` of an autograder, which the student will read.

use serde_json::{Value, json};

use super::{Marks, json};
use crate::classroom::coursework::Grade;
use crate::cli::Result;
use crate::lesson::{CheckFeedback, Lesson, Mark, Points, Standing};

/// There is no score for the whole: Gradescope adds up the tests', and so withholds the total for
/// as long as it withholds a hidden test.
pub fn results(marks: &Marks) -> Result<Vec<u8>> {
    let mut tests = Vec::new();
    for (_, lesson, grade) in marks.each() {
        let feedback = grade.mark().map_or_else(|| lesson.outline(), Mark::feedback);
        let prefix =
            if marks.lessons.len() > 1 { format!("{}: ", lesson.name) } else { String::new() };
        tests.extend(feedback.checks().iter().map(|check| test(&prefix, check, lesson, grade)));
    }
    json::written(&json!({ "tests": tests }))
}

fn test(prefix: &str, check: &CheckFeedback, lesson: &Lesson, grade: &Grade) -> Value {
    let is_hidden = matches!(
        check.standing,
        Standing::Hidden | Standing::HiddenPassed | Standing::HiddenFailed
    );
    let output = match &check.standing {
        Standing::Failed(failure) => match failure.setup.as_ref().filter(|it| !it.input.is_empty())
        {
            Some(setup) => format!("{}\nInput:\n{}", failure.brief(), setup.input),
            None => failure.brief(),
        },
        // No check was run, so the detail can tell of none.
        Standing::Untried | Standing::Hidden => {
            format!("{} is {}. {}", lesson.file(), grade.result(), grade.detail()).trim_end().into()
        }
        Standing::Passed | Standing::HiddenPassed | Standing::HiddenFailed => String::new(),
    };
    json!({
        "name": format!("{prefix}{}", check.name),
        "score": if check.passed() { check.possible } else { Points::ZERO },
        "max_score": check.possible,
        "status": if check.passed() { "passed" } else { "failed" },
        "output": output,
        "visibility": if is_hidden { "after_published" } else { "visible" },
    })
}
