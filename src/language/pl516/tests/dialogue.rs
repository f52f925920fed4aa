//! The program testing system.

use std::sync::Arc;

use super::sample;
use crate::language::pl516::Pl516;
use crate::language::{Desk, Language, Options, Outcome, Source, Surface, Turn, testing};
use crate::machine::Word;
use crate::source::Text;

/// Types `input` at the testing system. Gives the paper, the remarks, and how it ended.
fn on_line(program: &str, input: &str) -> (String, Vec<String>, Outcome) {
    let source = Source { name: "p".into(), text: Arc::new(Text::new(program)) };
    let mut dialogue = Pl516.dialogue(Some(source), &Options::default()).unwrap();
    let (mut devices, mut remarks, mut paper) =
        (testing::devices(input), Vec::new(), String::new());
    let desk = &mut Desk {
        devices: &mut devices,
        switches: Word(0),
        files: &testing::MemoryFiles::default(),
        surface: Surface::Pipe,
        remarks: &mut remarks,
    };
    let outcome = loop {
        match dialogue.turn(desk) {
            Turn::Busy | Turn::Listening => {}
            Turn::Finished(outcome) => break outcome,
            Turn::Run(launch) => {
                let ran = testing::run_machine(&*launch.program, launch.machine, desk.devices);
                paper += &ran.paper;
                if !dialogue.resume(ran.machine, Some(&ran.stop), desk) {
                    break Outcome::CutShort;
                }
            }
        }
    };
    (paper + &testing::collect(&mut devices).0, remarks, outcome)
}

#[test]
fn statements_are_obeyed_at_once_and_the_store_is_kept() {
    let input = "n := 6; dropped\n\n.BEGIN L: SHOW(N); N := N - 2;\n.WHEN @ .NZ .THEN .GOTO L .END;\nOCTAL($AB);";
    let expected = "->N := 6; DROPPED\n\n->\n->.BEGIN L: SHOW(N); N := N - 2;\n\
                    .WHEN @ .NZ .THEN .GOTO L .END;\n6 4 2 \n->OCTAL($AB);\n140702 \n->\n";
    assert_eq!(on_line("", input), (expected.to_owned(), Vec::new(), Outcome::Done));
}

#[test]
fn a_failed_statement_does_nothing() {
    let (paper, ..) = on_line("", ".BEGIN N := 1;\nSHOW(M) .END;\nSHOW(N);\n");
    assert!(
        paper.ends_with(".END;\nERROR 453: `M` is not declared\n->SHOW(N);\n0 \n->\n"),
        "{paper}"
    );
}

#[test]
fn run_starts_the_main_program_which_reads_on() {
    let (paper, _, outcome) =
        on_line(sample("shellsort"), ".run;\n2 1\n\nAGAIN: PRINT(FIRST);\n.RUN;\n");
    let expected = "->.RUN;\nNUMBERS? 2 1\nIN ORDER 1 2\nNUMBERS? \n\n\
                    ->AGAIN: PRINT(FIRST);\n0\n->.RUN;\nNUMBERS? \n";
    assert_eq!((paper.as_str(), outcome), (expected, Outcome::CutShort));
}

#[test]
fn a_faulty_or_full_program_is_not_loaded() {
    let (_, remarks, outcome) = on_line(".BEGIN N := 1 .END", "");
    assert!(remarks[0].starts_with("p:1:8: ERROR 423") && outcome == Outcome::SourceFaults);
    let (_, remarks, _) = on_line(".ARRAY A[15800]; .ORIGIN 0; .BEGIN .END", "");
    assert_eq!(remarks, ["the program leaves no sector free for statements"]);
}

#[test]
fn a_statement_may_have_exactly_16000_bytes() {
    let is_dropped = |bytes: usize| {
        let (_, remarks, _) = on_line("", &format!("@ := 1{};\n", " ".repeat(bytes - 7)));
        remarks.iter().any(|remark| remark.contains("too long"))
    };
    assert_eq!([is_dropped(16_000), is_dropped(16_001)], [false, true]);
}
