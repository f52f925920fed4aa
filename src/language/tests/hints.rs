//! The mistakes that beginners make, in `slips/LANGUAGE.txt`.
//!
//! Each paragraph there begins with a program in which `□` stands for each of its other lines, and
//! `⏎` ends a line. In `WRONG ⇒ RIGHT`, applying fixes leads to RIGHT, which has no fault. In
//! `WRONG ∵ WORDS`, the hint has those words.

use crate::language::testing::compile;
use crate::language::{Language, Options, named};
use crate::source::Fault;

const MOST_FIXES: usize = 4;

/// The first error, or else the first warning.
fn first_fault(language: &dyn Language, source: &str) -> Option<Fault> {
    let faults = compile(language, source, &Options::default()).faults;
    faults.into_iter().min_by_key(|fault| !fault.is_error())
}

fn check_fixes(language: &dyn Language, mut source: String, right: &str) -> Result<(), String> {
    for _ in 0..=MOST_FIXES {
        let Some(fault) = first_fault(language, &source) else {
            return if source == right { Ok(()) } else { Err(format!("it became {source:?}")) };
        };
        let fix = fault.fix.as_ref().ok_or_else(|| format!("{source:?} has {fault:?}"))?;
        source.replace_range(fix.span.start..fix.span.end, &fix.replacement);
    }
    Err(format!("the fixes go on, at {source:?}"))
}

fn check(language: &dyn Language, frame: &str, case: &str) -> Result<(), String> {
    let program = |part| frame.replace('□', part).replace('⏎', "\n") + "\n";
    if let Some((wrong, right)) = case.split_once(" ⇒ ") {
        assert_ne!(wrong, right);
        return check_fixes(language, program(wrong), &program(right));
    }
    let (wrong, words) = case.split_once(" ∵ ").expect("a case has one of the two signs");
    match first_fault(language, &program(wrong)) {
        Some(Fault { hint: Some(hint), .. }) if hint.contains(words) => Ok(()),
        fault => Err(format!("it has {fault:?}")),
    }
}

#[test]
fn each_slip_has_its_hint_and_each_fix_mends_it() {
    let mut failures = Vec::new();
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/src/language/tests/slips");
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let cases = std::fs::read_to_string(&path).unwrap().replace('\r', "");
        for paragraph in cases.split("\n\n") {
            let (frame, cases) = paragraph.split_once('\n').unwrap();
            for case in cases.lines() {
                let failure = check(named(name).unwrap(), frame, case).err();
                failures.extend(failure.map(|why| format!("{name}: {case}: {why}")));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
