//! A check that makes no sense, or asks what its language lacks, is refused by line.

use super::{lesson_in, mark, try_lesson};

#[test]
fn the_key_at_fault_is_named_by_its_line() {
    let cases = [
        ("autocode", "points = -1", "cannot be negative"),
        ("autocode", "points = 0.001", "two decimal places"),
        ("autocode", "trials = 0", "from 1 to 1000"),
        ("autocode", "random-input = '{9..1}'", "`{9..1}` is no range"),
        ("autocode", "random-input = '{1-99}'", "did you mean {1..99}?"),
        ("autocode", "set = { X0 = '{-5 to 5}' }", "did you mean {-5..5}?"),
        ("autocode", "pattern = '('", "no regular expression"),
        ("autocode", "words = 42", "needs text in quotes"),
        ("autocode", "most-orders = '50%'", "from \"100%\""),
        ("meta2", "then-run = 'pall'", "did you mean `pal`?"),
        ("meta2", "then-input = '1'", "needs a `then-run`"),
        ("autocode", "returns = 1", "needs a `call`"),
        ("autocode", "arguments = [1]", "needs a `call`"),
        ("autocode", "switches = '{0..4096}'", "does not fit in 12 bits"),
        ("autocode", "options = { cheked = true }", "did you mean `checked`?"),
        ("autocode", "require = ['recurson']", "did you mean `recursion`?"),
        ("autocode", "forbid = ['JMS']", "no construct `JMS`; it has call,"),
        ("autocode", "call = 'F#2'", "it has no FUNCTION #2"),
        ("autocode", "set = { SUM = 1 }", "nothing called `SUM`"),
        ("autocode", "set = { X0 = '{1..5000}' }", "5000 does not fit in 12 bits"),
        ("autocode", "set = { X0 = 1.5 }", "not a whole number"),
        ("autocode", "set = ['X0']", "a value is a decimal number"),
        ("autocode", "store = { X0 = '9' }", "not an octal number"),
        ("autocode", "store = { X0 = '{1..2}' }", "cannot be random"),
        ("autocode", "registers = ['A']", "no register `A`, but has PC, AC"),
        ("autocode", "set-registers = { L = 2 }", "L cannot be set to 2"),
        ("mol940", "require = ['recursion']", "MOL940 has no construct `recursion`"),
        ("meta2", "set = { 0200 = 1 }", "which this machine lacks"),
        ("meta2", "switches = '1'", "takes no `switches`"),
        ("wisp", "call = 'A'\narguments = [1]", "takes no arguments"),
        ("simcmp", "call = 'A'", "no routines to call"),
        ("simcmp", "forbid = ['loop']", "it has none"),
    ];
    for (language, key, words) in cases {
        let model = crate::language::named(language).unwrap().exercise().unwrap().answer;
        let why = try_lesson(language, model, &format!("name = 'N'\n{key}")).err().expect(key);
        assert!(why.starts_with("lesson.toml:5: ") && why.contains(words), "{key}: {why}");
    }
}

#[test]
fn a_model_answer_that_does_not_compile_is_named_by_its_line() {
    let why = try_lesson("autocode", "\nPRONT (1)", "name = 'N'").err().unwrap();
    assert!(why.starts_with("answer.ac:2: FAULT 1"), "{why}");
}

#[test]
fn a_model_answer_that_fails_a_trial_is_shown_to_the_teacher_and_passes_nobody() {
    let checks = "hidden = true\nrandom-input = \"{0..1}\\n\"";
    let lesson = lesson_in("autocode", "R(X0); P(1/X0)", checks);
    let why = lesson.verify().unwrap_err();
    assert!(
        why.starts_with("lesson.toml:3: its model answer fails: check 1: it stopped at a fault"),
        "{why}"
    );
    assert!(why.ends_with("given input \"0\\n\""), "{why}");
    assert!(mark(&lesson, "R(X0); P(1)").brief().contains("until its teacher has mended it"));
}
