//! Titan Autocode.

use insta::assert_snapshot;

use super::{Obeyed, check_each_order, listing, trace};
use crate::language::Value;
use crate::machine::Word;
use crate::machine::titan::{Halfword, decimal, read_number, value_of};
use crate::source::Address;

const TITAN: &str = "\
PROGRAM 1 U[4] V[14]
1: FOR K = 2:1:3
V[K - 2] = SQRT(K) - 0.5H
REPEAT
J = 4 - 3K
-> 2 IF V[1] > J
J = 0
2: PRINT (J) 3; TEXT:!:
D = V[0]/U[0]
START 1/1";

#[test]
fn titan_is_listed_as_iit_with_an_equation_for_each_order() {
    assert_snapshot!(listing("titan", TITAN));
}

#[test]
fn each_order_of_titan_is_told_with_its_values() {
    assert_snapshot!(trace("titan", TITAN, "", 10));
}

/// The register or variable `name`, as the debugger shows it afterwards.
fn value(Obeyed { after, .. }: &Obeyed, name: &str) -> String {
    let (program, machine) = (&after.run.program, &*after.run.machine);
    let register = |wanted: &str| {
        let (_, octal) = machine.registers().into_iter().find(|(known, _)| *known == wanted)?;
        u64::from_str_radix(&octal, 8).ok().map(Word)
    };
    match (name, register(&name.to_uppercase())) {
        ("a", Some(word)) => decimal(value_of(word)),
        (_, Some(word)) => Halfword::second_of(word).to_string(),
        (_, None) => match program.variable(machine, name).expect(name).value {
            Value::Text(text) => text.replace("not set", "0.1"),
            other => panic!("{other:?}"),
        },
    }
}

/// Whether a number that was `told` is `exact` to six figures.
fn agrees(told: &str, exact: &str) -> bool {
    let [told, exact] = [told, exact].map(|number| read_number(number).expect(number));
    (told - exact).abs() <= exact.abs() * 6e-6
}

#[test]
fn the_samples_do_what_was_said_of_each_order() {
    check_each_order("titan", |order| {
        let Obeyed { told, before, after, .. } = order;
        let (action, results) = told.rsplit_once(": ").unwrap_or((told, ""));
        let words = Vec::from_iter(action.split(' ').take_while(|&word| word != "if"));
        let Some(address) = words.last().map(|it| u32::from_str_radix(it, 8).ok().map(Address))
        else {
            return false;
        };
        let (after, was_made) = (&after.run.machine, !results.starts_with("no"));
        match (&words[..], address) {
            (["store", value, ..], Some(at)) => {
                assert!(agrees(value, &decimal(value_of(after.read(at)))), "{told}");
            }
            (["jump", ..], Some(to)) => {
                let next = if was_made { to.0 } else { before.next_order().0 + 1 };
                assert_eq!(after.next_order().0, next, "{told}");
            }
            (_, Some(at)) if let Some(pair) = words.windows(2).find(|pair| pair[1] == "from") => {
                let is_index = words[0] == "subtract" && !results.starts_with("a =");
                assert!(is_index || agrees(pair[0], &decimal(value_of(before.read(at)))), "{told}");
            }
            _ => {}
        }
        let results = Vec::from_iter(results.split(", ").filter_map(|it| it.split_once(" = ")));
        for &(name, expected) in &results {
            assert!(agrees(expected, &value(&order, name)), "{told}");
        }
        !results.is_empty()
    });
}
