//! META II, Tree Meta and CCV3.

use std::fmt::Write;

use insta::assert_snapshot;

use super::{Obeyed, Stopped, check_each_order, listing, trace};
use crate::language::Translation;
use crate::machine::ccv3::Ccv3Processor;
use crate::machine::interpreter::Interpreter;
use crate::machine::{Machine, Stop};

const META2: &str = "\
.SYNTAX SUM
SUM = NAME $('+' NAME .OUT('ADD' *1)) .,
NAME = .ID .OUT('LD' *) .,
.END";

const TREE_META: &str = "\
.meta line
line = sum '; :top[1] *;
sum = .id $('+ .num :add[2]);
top[-] => *1 \\;
add[.num,-] => *2 [-,-] => *1 \" \" *2 \"+\";
.end";

const CCV3: &str = "P[LINE] = [M][N] [R]- [C][A] [W]: [RB] [C][N]\nP[N] = X, [D]";

#[test]
fn a_grammar_is_listed_with_its_labels_and_notes() {
    let listings = [listing("meta2", META2), listing("treemeta", TREE_META), listing("ccv3", CCV3)];
    assert_snapshot!(listings.join("\n"));
}

#[test]
fn each_test_is_told_with_what_it_will_meet() {
    let traces = [
        trace("meta2", META2, "a + b", 0),
        trace("treemeta", TREE_META, "a + 1;", 0),
        trace("ccv3", CCV3, "7-Q\n", 0),
    ];
    assert_snapshot!(traces.join("\n"));
}

/// Each state that the translation passes through.
fn progress(language: &str, source: &str, input: &str) -> String {
    let (mut stopped, mut rows) = (Stopped::new(language, source, input), Vec::new());
    loop {
        let Translation { rules, place, line, read, unread, pending } =
            stopped.run.program.translation(&*stopped.run.machine).unwrap();
        let mut row =
            format!("{line} {read}|{unread} {:?} {pending:?}", &input[place.start..place.end]);
        rules.iter().for_each(|rule| write!(row, " {}", rule.routine).unwrap());
        rows.push(row);
        if stopped.step() != Stop::SliceUsed {
            rows.dedup();
            return rows.join("\n");
        }
    }
}

#[test]
fn a_translation_gives_the_open_rules_the_place_and_the_unfinished_card() {
    let states = [
        progress("meta2", META2, "a +\n bc"),
        progress("treemeta", TREE_META, "a +\n1;"),
        progress("ccv3", CCV3, "7-é\nX-Q\n"),
    ];
    assert_snapshot!(states.join("\n\n"));
}

#[test]
fn a_long_line_of_input_is_cut_between_characters() {
    let mut stopped = Stopped::new("ccv3", "P[L] = [A][ST]", &"é€".repeat(500));
    (0..400).for_each(|_| assert_eq!(stopped.step(), Stop::SliceUsed));
    let translation = stopped.run.program.translation(&*stopped.run.machine).unwrap();
    for part in [translation.read, translation.unread] {
        assert!((197..=200).contains(&part.len()), "{part}");
    }
}

fn register(machine: &dyn Machine, name: &str) -> usize {
    let (_, octal) = machine.registers().into_iter().find(|(known, _)| *known == name).unwrap();
    usize::from_str_radix(&octal, 8).unwrap()
}

fn check(Obeyed { told, before, after, output }: Obeyed) -> bool {
    let (program, input) = (&after.run.program, after.devices.text.as_ref().unwrap().as_str());
    let (machine, (action, result)) = (
        &*after.run.machine,
        told.split_once("`: ").or(told.split_once(": ")).unwrap_or((told, "")),
    );
    let [from, to] = [before, machine].map(|it| register(it, "INPUT"));
    let quoted = |text: &str| Some(text.split_once('`')?.1.strip_suffix('`')?.replace('␊', "\n"));
    let is_whole = |text: &String| !text.ends_with("...");
    let ccv3 = before.downcast::<Interpreter<Ccv3Processor>>();
    let reads_buffer = ccv3.is_some_and(|ccv3| !ccv3.processor.put_back().is_empty());
    match (action.split(' ').next(), result.split(' ').next()) {
        // The input may then be backed up, or CCV3 may go on to its next line.
        (Some("look"), Some("no,")) => {
            assert!(input[from..to.max(from)].trim().is_empty(), "{told}")
        }
        (Some("look"), _) if !reads_buffer && let Some(taken) = quoted(result).filter(is_whole) => {
            assert!(input[from..to].contains(&taken), "{told}");
            assert!(!result.starts_with("copy") || output.starts_with(&taken), "{told}");
        }
        (Some("write" | "punch"), _) if let Some(text) = quoted(told).filter(is_whole) => {
            assert!(output.trim().starts_with(text.trim()), "{told}: {output}");
        }
        (Some("call" | "try"), _) => {
            assert_eq!(Some(&*program.calls(machine)[0].routine), told.split(' ').nth(1));
        }
        (Some("jump"), Some("no")) => assert_eq!(machine.next_order().0, before.next_order().0 + 1),
        (Some("jump"), _) => {
            let label = action.split(' ').nth(2).unwrap();
            assert_eq!(program.symbols().find(label).unwrap().address, machine.next_order());
        }
        _ => return false,
    }
    true
}

#[test]
fn the_samples_do_what_was_said_of_each_order() {
    for language in ["meta2", "treemeta", "ccv3"] {
        check_each_order(language, check);
    }
}
