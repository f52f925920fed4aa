//! Tapes, loaded, explained and punched.

use proptest::prelude::*;

use super::*;
use crate::language::testing;
use crate::machine::Word;

/// `CLA CMA` and `HLT` at 0200, with their checksum.
const BIN: &str = "102 0 72 40 74 2 3 32";

fn frames(octal: &str) -> Vec<u8> {
    octal.split_whitespace().map(|frame| u8::from_str_radix(frame, 8).expect("octal")).collect()
}

/// The words that a tape loads and any warning, on one line; or why it is refused.
fn loaded(tape: &[u8]) -> String {
    match loader::load(tape) {
        Ok(loader::Loaded { image, warning, .. }) => {
            let words = image.words(SHAPE).trim_end().replace('\n', ", ");
            warning.map_or(words.clone(), |warning| format!("{words}; {warning}"))
        }
        Err(why) => why,
    }
}

#[track_caller]
fn check(tape: &str, expected: &str) {
    assert_eq!(loaded(&frames(tape)), expected);
}

#[test]
fn bin_and_rim_are_told_apart_by_content() {
    let expected = "0200 7240, 0201 7402, start 0200";
    check(&format!("200 {BIN} 200"), expected);
    check(&format!("{BIN} 200"), expected);
    check("0 200 102 0 72 40 102 1 74 2 200", expected);
}

#[test]
fn field_settings_are_no_part_of_the_checksum_and_each_section_starts_in_field_0() {
    check(
        "200 320 177 77 0 1 0 2 330 0 3 3 4 200 102 0 0 4 200",
        "0200 0004, 20000 0002, 27777 0001, 30001 0003, start 0200",
    );
}

#[test]
fn labels_and_comments_are_passed_over() {
    let expected = "0200 7240, 0201 7402, start 0200";
    for label in ["124 101 120 105 12", "324 301 320 305", "377 1 101", "101 61"] {
        check(&format!("{label} 200 200 {BIN} 200"), expected);
    }
    check("200 102 0 377 200 101 377 72 40 74 2 3 32 200", expected);
}

#[test]
fn a_stray_frame_after_the_trailer_is_only_a_warning() {
    let words = "0200 7240, 0201 7402, start 0200";
    let expected = format!("{words}; the unfinished section at frame 11 is not loaded");
    check(&format!("200 {BIN} 200 101"), &expected);
    check(&format!("200 {BIN} 200 105 116 104"), &expected);
}

#[test]
fn a_bad_tape_says_what_is_wrong() {
    for (tape, cause) in [
        ("", "neither leader nor trailer"),
        ("200 200", "no origin"),
        ("200 102 0 72 40 74 2", "has no trailer"),
        ("200 102 0 72 40 74 2 3 33 200", "adds up to 0332, but the tape says 0333"),
        ("102 0 72 40 74 2 3 33 200", "wrong checksum"),
        ("200 102 0 72 40 74 2 3 200 200", "frame 9 is not half of a word"),
        ("200 102 0 0 1 200 103 0 0 1 0 1 200", "wrong checksum: the section at frame 7"),
    ] {
        let said = loaded(&frames(tape));
        assert!(said.contains(cause), "{tape}: {said}");
    }
}

/// A stand-in for the Linking Binary Loader, then three references of which `first` is the earliest.
fn linking_tape(first: u16) -> Vec<u8> {
    let mut punch = Punch::default();
    let words = [(Address(0o7400), Word(0o7402)), (Address(0o7700), Word(0o5200))].into();
    punch.section(&Image { words, start: USUAL_START });
    punch.origin(0o1000);
    [first, 0o1000, 0o7000, 0o1001].into_iter().for_each(|word| punch.word(word));
    punch.label(0o1004, 0o1003);
    punch.word(0o7402);
    punch.end_section();
    punch.into_frames()
}

#[test]
fn chains_of_forward_references_are_filled_in() {
    let program = "1000 1004, 1001 1004, 1002 7000, 1003 1004, 1004 7402";
    assert_eq!(loaded(&linking_tape(0)), format!("{program}, 7400 7402, 7700 5200, start 0200"));
    for stray in [0o1003, 0o2000] {
        assert_eq!(
            loaded(&linking_tape(stray)),
            "the chain of references to the label at 1004 is broken"
        );
    }
}

#[test]
fn each_frame_is_explained() {
    let meanings = Pdp8Tape.explain_tape(&frames("0 200 102 0 310 72 40 2 34 200"));
    let expected = "blank|leader|origin 0200|  (low half)|field 1|word 7240 at 10200|  STA|\
                    checksum 0234|  (low half)|trailer";
    assert_eq!(meanings.map(|all| all.join("|")).as_deref(), Some(expected));
    assert_eq!(Pdp8Tape.explain_tape(b"HELLO\r\n"), None);
}

#[test]
fn a_tape_is_shown_as_its_disassembly_and_runs() {
    let tape = frames(&format!("200 {BIN} 200"));
    let (text, compilation) = Pdp8Tape.read_tape(&tape, &Options::default()).expect("a tape");
    let heading = "/ BIN tape, 1 section, 2 words; starts at 0200";
    assert_eq!(text.as_str(), format!("{heading}\n\n0200 7240  STA\n0201 7402  HLT\n"));
    let program = compilation.runnable().expect("a program");
    let statement = program.map().statement_at(Address(0o201)).expect("a statement");
    assert_eq!(text.slice(statement.span), "0201 7402  HLT");
    let ran = testing::run_machine(&**program, program.load(), &mut testing::devices(""));
    assert_eq!(
        program.variables(&*ran.machine)[0].value,
        crate::language::Value::Word(Word(0o7777))
    );
}

proptest! {
    #![proptest_config(testing::seeded(200))]

    #[test]
    fn what_is_punched_loads_again(
        words in prop::collection::btree_map(prop_oneof![0..0o100000_u32, 0o7770..0o10010_u32], 0..0o10000_u64, 0..20),
        start in prop_oneof![Just(0o200), 0..0o100000_u32],
    ) {
        let words = words.into_iter().map(|(address, word)| (Address(address), Word(word))).collect();
        let image = Image { words, start: Address(start) };
        let tape = emit(&image, Kind::Tape).expect("a tape");
        prop_assert_eq!(loader::load(&tape).map(|loaded| loaded.image), Ok(image));
    }

    #[test]
    fn any_frames_are_loaded_or_refused(
        linking: bool,
        rest in prop::collection::vec(prop_oneof![4 => 0..0o104_u8, 1 => Just(0o200), 1 => any::<u8>()], 0..40),
    ) {
        let tape = [linking_tape(0).into_iter().take(if linking { 130 } else { 0 }).collect(), rest].concat();
        let loads = Pdp8Tape.read_tape(&tape, &Options::default()).is_ok();
        prop_assert_eq!(explain(&tape).map(|meanings| meanings.len()), loads.then_some(tape.len()));
    }
}
