//! Wisp.

use insta::assert_snapshot;

use super::{Obeyed, check_each_order, listing, trace};
use crate::language::Value;

const WISP: &str = "\
  P = A.
MORE, CAR P = INPUT.
  TO DONE IF CAR P = 'Y.
  P = CDR P, TO MORE.
DONE, TO COUNT AND BACK.
  PUSH DOWN A, POP UP A, PRINT CAR A, FINISH LINE ON PRINT.
  P = NIL, CAR P = 'Z.
COUNT, N1 = 6, N2 = N1 * 7, LIST B = N2.
  TO DONE IF N2 < N1.
  RETURN.
.";

#[test]
fn wisp_is_listed_in_standard_form_with_its_labels() {
    assert_snapshot!(listing("wisp", WISP));
}

#[test]
fn each_order_of_wisp_is_told_with_the_lists_that_it_leaves() {
    assert_snapshot!(trace("wisp", WISP, "XY\n", 0));
}

#[test]
fn the_samples_do_what_was_said_of_each_order() {
    check_each_order("wisp", |Obeyed { told, before, after, .. }| {
        let (program, after) = (&after.run.program, &*after.run.machine);
        let (action, result) = told.rsplit_once(": ").unwrap_or((told, ""));
        let goes = ["jump to ", "call ", "return to "].iter().any(|verb| action.contains(verb));
        let next = match action.rsplit(' ').next() {
            Some(octal) if goes && result != "no" => u32::from_str_radix(octal, 8).expect(told),
            _ => before.next_order().0 + 1,
        };
        assert!(after.next_order().0 == next || told.starts_with("dump"), "{told}");
        let Some((name, value)) = result.split_once(" = ") else { return goes };
        let variable = program.variables(after).into_iter().find(|it| it.name == name);
        assert_eq!(variable.expect(told).value, Value::Text(value.to_owned()), "{told}");
        true
    });
}
