//! Nothing of a hidden check reaches its student.

use super::{lesson_in, mark};
use crate::lesson::{Answer, Checking, Standing};

const MODEL: &str = "R(X0); P(X0+X0)";
const CHECKS: &str =
    "hidden = true\ninput = \"777\\n\"\n[[check]]\ninput = \"1\\n\"\n[[check]]\nmost-words = 99";

#[test]
fn neither_checking_nor_a_released_mark_tells_of_hidden_input_or_paper() {
    let lesson = lesson_in("autocode", MODEL, CHECKS);
    for answer in ["R(X0); P(2)", "R(X0); P(X0*X0+X0)", "R(X0); 1: ->1 IF X0 > 1; P(2)"] {
        let mark = mark(&lesson, answer);
        assert!(format!("{mark:?}").contains("777"));
        let feedback = Checking::new(&lesson, &Answer::new(answer)).finish();
        assert_eq!(feedback, Checking::new(&lesson, &Answer::new(MODEL)).finish());
        assert!(feedback.passed() && feedback.unmarked() == 1);

        let released = mark.feedback();
        assert_eq!(released.checks()[0].standing, Standing::HiddenFailed);
        assert_eq!(released.checks()[1..], feedback.checks()[1..]);
        assert_eq!((released.first_failure(), released.passed()), (None, false));
        assert_eq!((released.earned(), released.possible()), (mark.earned(), mark.possible()));
    }
    assert_eq!(lesson.example_input(), "1\n");
}

#[test]
fn every_student_meets_the_same_hidden_trials_and_they_are_not_the_visible_ones() {
    let random = "random-input = \"{1..999} {1..999}\\n\"";
    let first_inputs = |model, answer| {
        let lesson =
            lesson_in("autocode", model, &format!("{random}\nhidden = true\n[[check]]\n{random}"));
        let checks = mark(&lesson, answer).checks;
        [0, 1].map(|at| checks[at].failure().unwrap().setup.clone().unwrap().input)
    };
    let [hidden, visible] = first_inputs(MODEL, "W(1)");
    assert_ne!(hidden, visible);
    assert_eq!(first_inputs(MODEL, "T(OTHER)")[0], hidden);
    // Someone who guesses at the lesson cannot draw them.
    assert_ne!(first_inputs("R(X0); P(2*X0)", "W(1)")[0], hidden);
}
