//! No program makes a slice long, or a run large.

#[path = "../../../benches/workloads/runaways.rs"]
mod runaways;

use std::collections::BTreeSet;
use std::sync::{Arc, LazyLock};

use proptest::prelude::*;

use super::{loaded, slice};
use crate::device::{Reader, Time};
use crate::language::testing::{self, MemoryFiles, compile, seeded};
use crate::language::{
    self, Kind, LANGUAGES, Language, Options, Program, Run, Source, SymbolicEditor,
};
use crate::machine::{Stop, Until};
use crate::session::{
    DeviceAction, Driver, Goal, HISTORY_BUDGET, Next, Session, Slice, Station, Status,
};
use crate::source::Text;

/// The costliest single order of them all: the sorting of Titan's 100,000 numbers.
const COSTLIEST_ORDER: u64 = 1_700_000;

struct Case {
    file: String,
    language: &'static str,
    program: Arc<dyn Program>,
    input: String,
}

/// The runaways, and again as the tapes and the decks of orders that they compile to.
static CASES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let mut cases = Vec::new();
    for runaways::Runaway { file, text, input } in runaways::all() {
        let language = language::for_file(file).unwrap();
        let (name, options) = (language.about().name, Options::default());
        let program = testing::program(language, &text, &options);
        let mut add = |language: &'static str, program: &Arc<dyn Program>| {
            let (file, program) = (format!("{file} as {language}"), Arc::clone(program));
            cases.push(Case { file, language, program, input: input.clone() });
        };
        add(name, &program);
        if let Some(orders) = language::named(&format!("{name}-orders")) {
            let deck = testing::emit(language, &text, Kind::Asm);
            add(orders.about().name, &testing::program(orders, &deck, &options));
        }
        for (_, tape) in
            [("pal", "pdp8-tape"), ("pl516", "ddp516-tape")].iter().filter(|it| it.0 == name)
        {
            let frames = program.emit(Kind::Tape).unwrap();
            let (_, compilation) =
                language::named(tape).unwrap().read_tape(&frames, &options).unwrap();
            add(tape, compilation.runnable().unwrap());
        }
    }
    cases
});

fn run_of(program: &Arc<dyn Program>) -> Run {
    Run::new(Arc::clone(program), Source { name: "test".into(), text: Arc::new(Text::new("")) })
}

fn named(name: &str) -> &'static dyn Language {
    language::named(name).unwrap()
}

#[test]
fn every_language_has_a_runaway() {
    let covered: BTreeSet<&str> = CASES.iter().map(|case| case.language).collect();
    assert_eq!(covered, LANGUAGES.iter().map(|language| language.about().name).collect());
}

proptest! {
    #![proptest_config(seeded(2))]

    /// The host's time cannot be tested, so what is bounded is all else that it goes into: output,
    /// memory, and the machine's own time, which counts each link and each element collected.
    #[test]
    fn a_slice_does_no_more_than_its_work_allows(orders in 20_000..400_000_u64) {
        for Case { file, program, input, .. } in CASES.iter() {
            let (mut run, mut devices) = (run_of(program), testing::devices(input));
            let mut driver = Driver::checking(&mut run, u64::MAX);
            while run.machine.clock().work < 1_200_000 {
                let (before, size) = (run.machine.clock(), run.machine.footprint());
                let next = driver.slice(&mut run, &mut devices, &Until::orders(before.orders + orders)).next;
                let after = run.machine.clock();
                let (work, obeyed) = (after.work - before.work, after.orders - before.orders);
                prop_assert!(obeyed <= work && work <= orders + COSTLIEST_ORDER, "{file}: {work}");
                let output = devices.output.backlog() as u64;
                prop_assert!(output <= 10 * work, "{file}: {output} bytes for {work}");
                let growth = run.machine.footprint().saturating_sub(size) as u64;
                prop_assert!(growth <= 32 * work + (1 << 18), "{file}: grew {growth} for {work}");
                let time = (after.time - before.time).0;
                prop_assert!(!file.contains("516") || time <= 40_000 * work, "{file}: {time} ns for {work}");
                devices.output.collect(|_, _| {});
                if next == Next::End {
                    prop_assert!(file.starts_with("wide"), "{file} has ended");
                    break;
                }
            }
        }
    }
}

#[test]
fn costly_orders_are_charged_for_and_the_charge_does_not_depend_on_the_slices() {
    let plain = ["print.ac", "flood.pal", "sort.tac", "chain.pl516 as ddp516-tape"];
    for case in CASES.iter().filter(|case| !plain.iter().any(|file| case.file.starts_with(file))) {
        let clocks = |orders: u64, least_work: u64, last: u64| {
            let (mut run, mut devices) = (run_of(&case.program), testing::devices(&case.input));
            let mut clock = run.machine.clock();
            while clock.work < least_work && clock.orders < last {
                let until = Until::orders(last.min(clock.orders + orders));
                Driver::Attended.slice(&mut run, &mut devices, &until);
                devices.output.collect(|_, _| {});
                clock = run.machine.clock();
            }
            clock
        };
        let whole = clocks(200_000, 1_500_000, u64::MAX);
        assert!(whole.work > 3 * whole.orders, "{}: {whole:?}", case.file);
        assert_eq!(clocks(777, u64::MAX, whole.orders), whole, "{}", case.file);
    }
}

#[test]
fn a_limit_ends_a_loop_of_costly_orders_early() {
    let case = CASES.iter().find(|case| case.file.starts_with("write.tmeta")).unwrap();
    let (mut run, mut devices) = (run_of(&case.program), testing::devices(&case.input));
    let mut driver = Driver::unattended(&run, Some(1_000_000), 0);
    while driver.slice(&mut run, &mut devices, &Until::orders(u64::MAX)).next != Next::End {
        devices.output.collect(|_, _| {});
    }
    let clock = run.machine.clock();
    assert!(
        clock.orders < 1_000_000 && (60_000_000..60_010_000).contains(&clock.work),
        "{clock:?}"
    );
}

#[test]
fn a_check_gives_up_a_loop_of_costly_orders_whatever_its_orders() {
    let case = CASES.iter().find(|case| case.file.starts_with("write.tmeta")).unwrap();
    let (mut run, mut devices) = (run_of(&case.program), testing::devices(&case.input));
    let mut driver = Driver::checking(&mut run, 100_000_000);
    while driver.slice(&mut run, &mut devices, &Until::orders(u64::MAX)).next != Next::End {
        devices.output.collect(|_, _| {});
    }
    assert!((20_000_000..25_000_000).contains(&run.machine.clock().work));
}

#[test]
fn a_slice_of_the_session_pays_for_what_it_prints() {
    let mut session =
        loaded(named("pal"), "*200\nTAD (301)\nTLS\nJMP .-1\n", "", HISTORY_BUDGET).unwrap();
    session.go(Goal::Run);
    slice(&mut session, u64::MAX);
    let printed = session.peripherals().transcript.kept().len();
    assert!((100_000..600_000).contains(&printed), "{printed}");
}

#[test]
fn a_long_dump_is_printed_whole_in_parts() {
    let source = "L, PUSH DOWN A, N1 = N1 + 1, TO L IF N1 < 2500. \nSNAP A, STOP.\n";
    let ran = testing::run(named("wisp"), source, "");
    let lines: Vec<&str> = ran.paper.lines().collect();
    assert_eq!((lines.len(), lines[2503]), (2504, "004705: NIL NIL"));
    assert_eq!(ran.machine.clock().orders, 3 * 2500 + 3 + 1);
}

/// How a run with a check's memory ends.
fn out_of_memory(language: &str, source: &str, input: &str, options: &Options) -> String {
    let mut run = run_of(compile(named(language), source, options).runnable().unwrap());
    let (mut driver, mut devices) =
        (Driver::checking(&mut run, 50_000_000), testing::devices(input));
    loop {
        let stop = driver.slice(&mut run, &mut devices, &Until::orders(u64::MAX)).stop;
        assert!(run.machine.footprint() < 9 << 20, "{language}");
        match stop {
            Stop::SliceUsed => devices.output.collect(|_, _| {}),
            Stop::Fault(fault) => return fault.fault.headline(),
            other => panic!("{language}: {other:?}"),
        }
    }
}

#[test]
fn whatever_grows_ends_at_the_limit_of_memory_and_names_it() {
    let arrays: String =
        (0..120).map(|number| format!(".ARRAY V{number}(. 0 .. 9998 .) .,\n")).collect();
    let labels: String =
        (0..900).map(|number| format!("{}{number}.\n", "L".repeat(5000))).collect();
    let long = "X".repeat(100_000);
    let cases = [
        (
            "treemeta",
            ".meta a\na = 1$1000000 (+\"x\" :n[1]);\n.end",
            "",
            "in rule a, the trees and open calls",
        ),
        (
            "treemeta",
            ".meta a\na = +\"x\" :n[1] *;\nn[-] => n[m[*1,*1]];\n.end",
            "",
            "the trees and open calls",
        ),
        (
            "meta2",
            &format!(".SYNTAX A\nA = .ID .OUT({}) ;\n.END", "* ".repeat(99)),
            &long,
            "one card",
        ),
        ("ccv3", "P[ALL] = [M]X[ST] [RB] [ALL]", &long, "the buffers of the open phrases"),
        ("valgol2", &format!(".BEGIN {arrays} PRINT .END"), "", "the program and its arrays"),
        ("bascmp", ".()2\n*.\n(13)\n))\n", &labels, "the macros and labels"),
    ];
    for (language, source, input, what) in cases {
        let headline = out_of_memory(language, source, input, &Options::default());
        assert!(headline.starts_with("OUT OF MEMORY: "), "{headline}");
        assert!(
            headline.ends_with(&format!("{what} would pass this run's limit of 8 MiB")),
            "{headline}"
        );
    }
    let mut options = Options::default();
    options.set(&named("wisp").about().options[0], "100000000").unwrap();
    assert_eq!(
        out_of_memory("wisp", "L, PUSH DOWN A, TO L.", "", &options),
        "OUT OF MEMORY: the list space would pass this run's limit of 8 MiB"
    );
}

#[test]
fn trees_that_are_unparsed_or_given_up_are_not_held_against_a_run() {
    let grammar = ".meta a\na = $(<- .id :n[1] \"?\" / .id :n[1] *);\nn[-] => .empty;\n.end";
    let mut run = run_of(&testing::program(named("treemeta"), grammar, &Options::default()));
    let stop = run.advance(&mut testing::devices(&"x ".repeat(5000)), &Until::orders(u64::MAX));
    assert_eq!(stop, Stop::Finished(None));
    assert!(run.machine.footprint() < 2000, "{}", run.machine.footprint());
}

#[test]
fn a_seat_in_class_gets_a_fault_and_keeps_its_history_small() {
    let (grammar, budget) = (".meta a\na = 1$1000000 (+\"x\" :n[1]);\n.end", 2 << 20);
    let mut session = loaded(named("treemeta"), grammar, "", budget).unwrap();
    session.go(Goal::Run);
    while session.status().is_awake() {
        slice(&mut session, 100_000);
        assert!(session.history_bytes() <= budget);
    }
    assert_eq!(session.status().fault().unwrap().fault.name, "OUT OF MEMORY");
    assert_eq!(session.debugger.as_ref().unwrap().timeline.history().beginning(), 0);
}

#[test]
fn a_dialogue_is_held_to_its_slice_and_to_its_memory() {
    let mut session = Session::new(2 << 20);
    session.converse(Box::new(SymbolicEditor::new(&"LINE\n".repeat(50_000), 100_000)));
    let advance = |session: &mut Session, orders| {
        session.advance(Slice { orders, time: Time::NEVER }, &MemoryFiles::default());
    };
    session.paste(&"L1\n".repeat(100));
    advance(&mut session, 100_000);
    assert_eq!(session.peripherals().devices.keyboard.backlog(), 3 * 98);

    session.converse(Box::new(SymbolicEditor::new("", 100_000)));
    let tape = format!("{}\n", "X".repeat(70)).repeat(60_000);
    session.handle(DeviceAction::Mount(Station::HighSpeed, Reader::with_tape(tape.as_bytes())));
    session.paste("R\n");
    while *session.status() == Status::Running {
        advance(&mut session, u64::MAX);
    }
    let headline = session.status().fault().unwrap().fault.headline();
    assert_eq!(headline, "OUT OF MEMORY: the on-line text would pass this run's limit of 8 MiB");
}

#[test]
fn a_search_through_costly_orders_goes_in_slices_too() {
    for Case { file, program, input, .. } in CASES.iter() {
        let mut session = Session::new(HISTORY_BUDGET);
        session.load(run_of(program), Some(Arc::new(Text::new(input))));
        session.go(Goal::Run);
        slice(&mut session, 200_000);
        let end = session.run().unwrap().machine.clock();
        session.go(Goal::Moment(0));
        session.go(Goal::Moment(end.orders));
        slice(&mut session, end.work / 4);
        let done = session.run().unwrap().machine.clock();
        assert!(done.orders < end.orders && session.search_progress().is_some(), "{file}");
    }
}
