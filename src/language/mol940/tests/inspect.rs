//! A running program, as the debugger reads it.

use std::sync::Arc;

use super::Mol940;
use crate::language::testing::{self, devices};
use crate::language::{Options, Program, Value};
use crate::machine::{AddressSet, Machine, Stop, Until, Word};

const SOURCE: &str = "(twice) pop (100b, 0, 0) procedure; return(2 * [$0]) endp.
(main) procedure; declare i, t[1];
for i from 0 inc 1 to 1 do if i then t[i] _ inner(7) else null;
crlf() endp.
(inner) procedure(n); declare n; < twice n> endp.";

/// The text of a statement, and the machine as it comes to it.
type Step = (&'static str, Box<dyn Machine>);

fn steps() -> (Arc<dyn Program>, Vec<Step>) {
    let program = testing::program(&Mol940, SOURCE, &Options::default());
    let starts: AddressSet =
        program.map().statements().iter().map(|each| each.code.start).collect();
    let until = Until { breakpoints: Some(&starts), ..Until::orders(1000) };
    let (mut machine, mut steps) = (program.load(), Vec::new());
    while machine.run(&mut devices(""), &until) == Stop::Breakpoint {
        let span = program.map().statement_at(program.position(&*machine)).unwrap().span;
        steps.push((&SOURCE[span.start..span.end], machine.snapshot()));
    }
    (program, steps)
}

#[test]
fn each_step_is_a_statement_at_the_depth_of_its_calls() {
    let (program, steps) = steps();
    let seen: Vec<(&str, usize)> =
        steps.iter().map(|(text, at)| (*text, program.depth(&**at))).collect();
    let head = "for i from 0 inc 1 to 1";
    let expected = [
        (head, 1),
        ("if i", 1),
        (head, 1),
        ("if i", 1),
        ("t[i] _ inner(7)", 1),
        ("(inner) procedure(n)", 2),
        ("twice n", 2),
        ("return(2 * [$0])", 3),
        ("endp.", 2),
        (head, 1),
        ("crlf()", 1),
        ("endp.", 1),
    ];
    assert_eq!(seen, expected);
}

#[test]
fn calls_and_variables_are_read_from_the_store() {
    let (program, steps) = steps();
    let calls = program.calls(&*steps[7].1);
    assert_eq!(
        calls.iter().map(|call| &call.name).collect::<Vec<_>>(),
        ["twice()", "inner(7)", "main()"]
    );
    assert_eq!((calls[0].from, calls[2].from), (Some(steps[6].1.next_order()), None));

    let variables = |step: usize| -> Vec<(String, Value)> {
        program.variables(&*steps[step].1).into_iter().map(|each| (each.name, each.value)).collect()
    };
    let named = |name: &str, value| (name.to_owned(), Value::Word(Word(value)));
    assert_eq!(variables(6)[..2], [named("n", 7), named("i", 1)]);
    assert_eq!(variables(10), [named("i", 2), named("t[0]", 0), named("t[1]", 14), named("n", 7)]);
}

#[test]
fn a_value_is_typed_as_mol_would_write_it() {
    let (program, steps) = steps();
    let machine = &*steps[0].1;
    let typed = |text| program.parse_value(machine, &program.variables(machine)[0], text).ok();
    assert_eq!(["17b", "$'A'", "-1"].map(typed), [15, 33, 0o7777_7777].map(Word).map(Some));
    assert_eq!(typed("9b"), None);
}

#[test]
fn the_regions_cover_the_store() {
    let (program, steps) = steps();
    let regions = program.regions(&*steps[0].1);
    let names: Vec<&str> = regions.iter().map(|region| region.name).collect();
    assert_eq!(names, ["low store", "program", "library", "literals", "free"]);
    assert_eq!(regions.iter().map(|r| r.addresses.end.0 - r.addresses.start.0).sum::<u32>(), 16384);
}

#[test]
fn a_procedure_that_called_itself_is_named_when_the_limit_comes() {
    let source = "(main) proc; f(2) endp. (f) proc(n); declare n; if n then f(n - 1) endp.";
    let program = testing::program(&Mol940, source, &Options::default());
    let mut machine = program.load();
    machine.run(&mut devices(""), &Until::orders(500));
    assert!(program.stuck_hint(&*machine).unwrap().starts_with("f has called itself"));
}

#[test]
fn procedures_that_called_each_other_are_named_and_shown_once() {
    let source = "(main) proc; f(1) endp. (f) proc(n); declare n; if n then g() endp.
        (g) proc; f(0) endp.";
    let program = testing::program(&Mol940, source, &Options::default());
    let mut machine = program.load();
    machine.run(&mut devices(""), &Until::orders(500));
    assert!(program.stuck_hint(&*machine).unwrap().contains("has called itself through"));
    assert_eq!(program.calls(&*machine).len(), 2);
    let (program, steps) = steps();
    assert_eq!(program.stuck_hint(&*steps[7].1), None);
}

#[test]
fn a_programmed_operator_is_used_where_it_is_an_order() {
    let definitions = testing::compile(&Mol940, SOURCE, &Options::default()).definitions;
    let twice = definitions.iter().find(|definition| definition.name == "twice").unwrap();
    assert_eq!(twice.uses.first().map(|span| span.start), SOURCE.find("twice n"));
}

#[test]
fn a_name_leads_to_its_definition_even_among_faults() {
    let source = "(p) proc; declare x; x _ ] endp. (q) proc; < lda x> endp.";
    let definitions = testing::compile(&Mol940, source, &Options::default()).definitions;
    let x = definitions.iter().find(|definition| definition.name == "x").unwrap();
    assert_eq!((x.span.start, x.uses.iter().map(|span| span.start).collect()), (18, vec![21, 49]));
}
