//! Titan Autocode in the IDE.

use super::Desk;

const PRODUCT: &str = "PROGRAM 1\n1: X = 1.5\nK = 3\nPRINT (KX) 2:2\nSTOP\nSTART 1/1\n";

#[test]
fn typed_numbers_are_read_until_a_stroke() {
    let source =
        "PROGRAM 1\n1: X = INPUT -> 2 IF /\nY = Y + X; -> 1\n2: PRINT (Y) 2:1; STOP\nSTART 1/1";
    let mut desk = Desk::with("sum.tac", source);
    desk.shows("a reconstruction").keys("{Ctrl-R}").shows("WAITING").keys("1.5 2&1\n/\n");
    assert_eq!(desk.paper().trim_end(), "1.5 2&1\n/\n 21.5");
}

#[test]
fn floating_and_index_variables_are_changed_in_the_inspector() {
    let mut desk = Desk::with("p.tac", PRODUCT);
    desk.keys("{Ctrl-N}{Ctrl-N}{Ctrl-N}").shows("ACC 1.5").shows("B1-12 K=3");
    desk.keys("{Ctrl-L}\n0.5\n").shows("an index is a whole number").keys("\n-2\n").shows("K=-2");
    desk.keys("{Right}\n25&-2\n").shows("0.25").keys("{Ctrl-R}");
    assert_eq!(desk.paper().trim_end(), " -0.50");
}

#[test]
fn a_watch_on_an_index_stops_where_it_is_set() {
    let mut desk = Desk::with("p.tac", PRODUCT);
    desk.keys("{Ctrl-N}{Ctrl-L}")
        .shows("not set")
        .keys("w{Ctrl-R}")
        .shows("K was changed at line 3");
}

#[test]
fn stepping_back_from_a_fault_takes_the_post_mortem_off_the_paper() {
    let mut desk = Desk::with_sample("chords");
    desk.keys("{Ctrl-R}").shows("FAULT 1 DIVISION BY ZERO");
    assert!(desk.paper().contains("POST MORTEM"));
    assert_eq!(desk.statement(), "D = G(X - W)/(G - F)");
    desk.keys("{Ctrl-U}");
    assert!(desk.paper().trim_end().ends_with("6  0.7390851332"), "{}", desk.paper());
}

#[test]
fn a_multiplication_sign_draws_its_hint_while_typing() {
    let mut desk = Desk::with("p.tac", PRODUCT);
    desk.keys("{Down}{End}*X").wait(500).shows("CHARACTER OUT OF CONTEXT");
    desk.shows("no multiplication sign");
}
