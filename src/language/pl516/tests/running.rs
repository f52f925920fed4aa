//! The samples' paper, the debugger's view, and the program testing system.

use std::sync::Arc;

use crate::language::pl516::{ABOUT, Pl516};
use crate::language::{Desk, Language, Options, Outcome, Source, Surface, Turn, Value, testing};
use crate::machine::{AddressSet, Control, Halt, Stop, Until, Word};
use crate::source::Text;

fn sample(name: &str) -> &'static str {
    ABOUT.samples.iter().find(|sample| sample.name() == name).unwrap().text
}

/// Checks the paper of a sample that is given `input`, and that it reaches its end.
#[track_caller]
fn check(name: &str, input: &str, paper: &str) {
    assert_eq!(testing::faults(&Pl516, sample(name), &Options::default()), [""; 0]);
    let ran = testing::run(&Pl516, sample(name), input);
    assert_eq!(ran.paper, paper);
    assert!(matches!(ran.stop, Stop::Finished(Some(_))), "{:?}", ran.stop);
}

#[test]
fn shellsort() {
    let paper = "NUMBERS? 9, -32768 0 32767 -4 9\nIN ORDER -32768 -4 0 9 9 32767\nNUMBERS? \n";
    check("shellsort", "9, -32768 0 32767 -4 9\n\n", paper);
}

#[test]
fn desk_calculator() {
    let sums = [
        ("2 + 3 * (10 - 4)", "= 20"),
        ("A*-2-7-1", "= -48"),
        ("1/0", "TOO LARGE"),
        ("200*200", "TOO LARGE"),
        ("(1", ") MISSING"),
        ("1) + 2", "( MISSING"),
        ("2 X", "OPERATOR MISSING"),
        ("(((((((((((((((((((((1", "TOO DEEP"),
    ];
    let input: String = sums.iter().map(|(sum, _)| format!("{sum}\n")).collect();
    let paper: String = sums.iter().map(|(sum, answer)| format!("? {sum}\n{answer}\n")).collect();
    check("desk-calculator", &(input + "\n"), &(paper + "? \n"));
}

#[test]
fn string_editor() {
    let paper = "RULE? CAT=DOG\nRULE? =\nTYPE OLD=NEW\nRULE? THE =\nRULE? \n\
                 TEXT? THE CAT CAN\nGIVES DOG CAN\nTEXT? \n";
    check("string-editor", "cat=dog\n=\nthe =\n\nthe cat can\n\n", paper);
}

#[test]
fn workbench() {
    let paper = "PRIMES 2 3 5 7 11 13 17 19 23 29 31 37 41 43 47 \nGCD OF 1071 AND 462 IS 21\n";
    check("workbench", "", paper);
}

#[test]
fn ticker_obeys_the_sense_keys() {
    let heights = [8, 12, 15, 16, 15, 12, 8, 4, 1, 0, 1, 4];
    let wave = |fill: &str| heights.map(|height| fill.repeat(height) + "*\n").concat();
    check("ticker", "", &wave(" "));
    let program = testing::program(&Pl516, sample("ticker"), &Options::default());
    let (mut machine, mut devices) = (program.load(), testing::devices(""));
    machine.operate(Control::Switches { row: 0, value: Word(0o14) }, &mut devices);
    assert_eq!(testing::run_machine(&*program, machine, &mut devices).paper, wave("=="));
}

#[test]
fn only_the_last_halt_is_the_end() {
    let stop = |source| testing::run(&Pl516, source, "").stop;
    assert_eq!(stop(".BEGIN %HLT .END"), Stop::Halted(Halt("HALTED AT 1000".into())));
    assert_eq!(stop(".BEGIN %NOP .END"), Stop::Finished(Some(Halt("HALTED AT 1001".into()))));
}

#[test]
fn a_forgotten_order_is_named_when_the_limit_is_reached() {
    let program = testing::program(&Pl516, ".BEGIN %OTA,4; %JMP,*-1 .END", &Options::default());
    let mut machine = program.load();
    machine.run(&mut testing::devices(""), &Until::orders(1000));
    assert!(program.stuck_hint(&*machine).unwrap().contains("OCP '104"));
}

#[test]
fn stepping_visits_each_statement() {
    let source = ".INTEGER I; .PROCEDURE P; .BEGIN %NOP .END;
        .BEGIN .FOR I := -2 .DO .IF I .ODD .THEN P .ELSE @ := 5 .END";
    let program = testing::program(&Pl516, source, &Options::default());
    let starts: AddressSet =
        program.map().statements().iter().map(|step| step.code.start).collect();
    let until = Until { breakpoints: Some(&starts), ..Until::orders(1000) };
    let (mut machine, mut steps) = (program.load(), Vec::new());
    while machine.run(&mut testing::devices(""), &until) == Stop::Breakpoint {
        let span = program.map().statement_at(machine.next_order()).unwrap().span;
        steps.push(format!(
            "{}{}",
            ">".repeat(program.depth(&*machine)),
            &source[span.start..span.end]
        ));
    }
    let expected = ".IF I .ODD|@ := 5|.FOR I := -2|.IF I .ODD|P|>%NOP|>.END|.FOR I := -2|.END";
    assert_eq!(steps.join("|"), expected);
}

#[test]
fn variables_and_calls_are_seen_by_name() {
    let source = ".INTEGER G; .TABLE T[1, 2] (3, 4);
        .PROCEDURE INNER; .ARRAY A[1] (5); .INTEGER L; .BEGIN L := 6; %HLT .END;
        .PROCEDURE OUTER; .INTEGER HIDDEN; INNER;
        .BEGIN G := 7; OUTER .END";
    let program = testing::program(&Pl516, source, &Options::default());
    let machine =
        testing::run_machine(&*program, program.load(), &mut testing::devices("")).machine;
    let shown = program.variables(&*machine).into_iter().map(|variable| match variable.value {
        Value::Word(Word(value)) => format!("{}={value}", variable.name),
        Value::Text(text) => text,
    });
    assert_eq!(
        shown.collect::<Vec<_>>().join(" "),
        "@=6 #=0 L=6 A[-1]=5 G=7 T[-1,-2]=3 T[-1,-1]=4"
    );
    let calls: Vec<String> = program.calls(&*machine).into_iter().map(|call| call.name).collect();
    assert_eq!(calls, ["INNER", "OUTER"]);
    let regions = program.regions(&*machine);
    assert_eq!(
        regions[..4].iter().map(|region| region.name).collect::<Vec<_>>(),
        ["free", "globals", "free", "data"]
    );
}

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
