//! The compiler that is written in Autocode, against the built-in one.

use std::sync::{Arc, LazyLock};

use proptest::prelude::*;

use super::super::{ABOUT, Autocode, Version};
use super::{Given, r5, random, sample, tape_text};
use crate::language::pal::Pal;
use crate::language::testing::{self, Ran, seeded};
use crate::language::{Kind, Program, samples};
use crate::machine::Stop;

static FIRST_GENERATION: LazyLock<Arc<dyn Program>> =
    LazyLock::new(|| testing::program(&Autocode, sample("r5-compiler").text, &r5()));

fn from_tape(source: &str) -> Given<'_> {
    Given { tape: source.as_bytes(), switches: 1, typed: "" }
}

#[track_caller]
fn check(source: &str) -> Ran {
    let ran = from_tape(source).run_program(&**FIRST_GENERATION);
    assert_eq!(ran.stop, Stop::Finished(None), "{}", ran.paper);
    assert_eq!(tape_text(&ran.punched), testing::emit(&Autocode, source, Kind::Asm));
    ran
}

#[test]
fn it_compiles_itself_and_so_does_what_it_punches() {
    let source = sample("r5-compiler").text;
    let first = check(source);
    let map = testing::emit(&Autocode, source, Kind::Map);
    assert_eq!(first.paper.lines().last(), map.lines().last());

    let (_, system) = samples().find(|(_, sample)| sample.name() == "autocode-system").unwrap();
    let whole = system.text.replace("\nHLT\n", &tape_text(&first.punched));
    let second = from_tape(source).run_program(&*testing::program(&Pal, &whole, &r5()));
    assert_eq!((second.punched, second.paper), (first.punched, first.paper));
}

#[test]
fn it_compiles_the_other_samples() {
    let others =
        ABOUT.samples.iter().filter(|sample| !["r5-compiler", "faulty"].contains(&sample.name()));
    for sample in others {
        check(sample.text);
    }
    check(&super::samples::mended());
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn it_compiles_random_programs(source in random::program(Version::R5)) {
        check(&source);
    }
}

#[test]
fn it_takes_a_long_line_and_deep_brackets() {
    check(&format!("TEXT({})\n$\n", "A".repeat(240)));
    check(&format!("X0={}1{}\n*;*5+1\n$ NOT READ\n", "(".repeat(25), ")".repeat(25)));
}

#[test]
fn a_syntax_check_finds_the_faults_that_the_built_in_compiler_does() {
    let source = "PLOT (3)\nX1 = 4096\nX1 = 1-2048\nY->0\nLOAD (7)\nX0 = <X1\nWRITE (X0*)\nX0 = F\n\
        X0 = 'AB'\nX0 = F#1(2\nCALL #1(2\nX0 = @<1>\nEND\nV = 0\nRN\n1234:\n->1000\nCALL #0\nD#5\n\
        *4096\nHALT IF 1\nTEXT(A\nSS 1\nP(1); P(; P(2)\nSUBROUTINE #1\nX->1\nFUNCTION #2\n\
        VALUE = 1\nEND\nFUNCTION #50\nFUNCTION #1\nRETURN\n$\n";
    let ran = Given { switches: 0o4001, ..from_tape(source) }.run_program(&**FIRST_GENERATION);
    let reported = ran.paper.lines().filter(|line| line.contains("FAULT"));
    let reported =
        reported.map(|line| line.split_whitespace().take(3).collect::<Vec<_>>().join(" "));
    let expected = testing::faults(&Autocode, source, &r5()).into_iter().map(|fault| {
        format!("{} {}", fault.split_once(':').unwrap().0, fault.split_once(' ').unwrap().1)
    });
    assert_eq!(reported.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
    assert_eq!((ran.stop, ran.punched), (Stop::Finished(None), vec![]));
}

#[test]
fn typing_is_mended_by_control_d_and_a_fault_by_retyping() {
    let typed = "\x04WRITR\x04E (1); 5: WRITE (2+); HALT\nWRITE (3)\n$\n";
    let ran = Given::typed(typed).run_program(&**FIRST_GENERATION);
    let paper = "AUTOCODE R5\nWRITRRE (1); 5: WRITE (2+); HALT\n    1 FAULT 5 WRITE (2+)\nRETYPE: WRITE (3)\n$\n";
    assert_eq!(ran.paper.replace('\x04', ""), paper);
    let meant = testing::emit(&Autocode, "WRITE (1); 5: WRITE (3)", Kind::Asm);
    assert_eq!(tape_text(&ran.punched), meant);
}

#[test]
fn a_tape_is_given_a_map() {
    let paper = check("/ TITLE\nCALL #2\nSUBROUTINE #2\nEND\n$\n").paper;
    assert_eq!(
        paper,
        "AUTOCODE R5\n/ TITLE\n    3 SUBROUTINE #2\n    4 END\n    5 $\nLENGTH 482\n"
    );
}
