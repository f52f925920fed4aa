//! What the operator does to registers and keys, and how the paper shows it.

use super::{go, line, start, value};
use crate::device::Striker;
use crate::session::{Goal, Pause, Place, Session, Status, Writer};

fn register(session: &Session, name: &str) -> String {
    session.registers().into_iter().find(|register| register.name == name).unwrap().octal
}

#[test]
fn a_register_or_a_flag_is_changed_as_part_of_history() {
    let mut session = start("pal", "*200\nNOP\nTSF\nHLT\nDCA N\nHLT\nN, 0\n");
    go(&mut session, Goal::Order);
    assert_eq!(session.set_register("ac", "-2"), Ok(()));
    assert_eq!(session.set_register("PRINTER", "1"), Ok(()));
    for _ in 0..2 {
        go(&mut session, Goal::Run);
        assert_eq!((line(&session), value(&session, "N")), (6, "4094".into()));
        go(&mut session, Goal::Moment(0));
        assert_eq!([register(&session, "AC"), register(&session, "PRINTER")], ["0000", "0"]);
    }
}

#[test]
fn every_flag_that_is_shown_can_be_set() {
    for (language, text) in [("pal", "HLT\n"), ("pl516", ".BEGIN .END;\n")] {
        let mut session = start(language, text);
        for (name, _) in session.run().unwrap().machine.flags() {
            for bit in ["1", "0"] {
                assert_eq!(session.set_register(name, bit), Ok(()));
                assert_eq!(register(&session, name), bit, "{name}");
            }
        }
    }
}

#[test]
fn a_bad_value_for_a_register_is_refused_and_changes_nothing() {
    let mut session = start("pal", "*200\nNOP\nHLT\n");
    go(&mut session, Goal::Run);
    go(&mut session, Goal::BackOrder);
    let before = (session.registers(), session.extent());
    let refusals = [
        ("AC", "4096", "4096 does not fit in 12 bits"),
        ("L", "2", "L cannot hold 2"),
        ("SR", "1", "SR cannot be changed here"),
        ("Q", "1", "there is no register Q"),
    ];
    for (name, typed, why) in refusals {
        assert_eq!(session.set_register(name, typed), Err(why.into()));
    }
    assert_eq!((session.registers(), session.extent()), before);
}

#[test]
fn what_is_typed_ahead_is_shown_and_can_be_cleared() {
    let mut session = start("autocode", "X1 = 1\nREAD (X0)\n");
    go(&mut session, Goal::Statement);
    session.strike('7');
    session.paste("8\n");
    assert_eq!(session.typed_ahead(), "78\n");
    session.clear_typed_ahead();
    session.paste("5\n");
    go(&mut session, Goal::Run);
    assert_eq!((value(&session, "X0"), session.typed_ahead()), ("5".into(), String::new()));
}

/// The paper's characters that are the machine's, and those that are the operator's.
fn by_striker(session: &Session) -> [String; 2] {
    [Striker::Machine, Striker::Operator].map(|striker| {
        let strikes = session.peripherals().roll.lines().flat_map(|line| &line.strikes);
        strikes.filter(|it| it.striker == striker && it.top != ' ').map(|it| it.top).collect()
    })
}

#[test]
fn the_paper_tells_an_echo_from_what_the_machine_printed() {
    let cases = [
        ("autocode", "TEXT(N?)\nREAD (X0)\nPRINT (X0)\n", "N?12"),
        ("pl516", ".BEGIN .REPEAT .BEGIN %INA,'1004; %JMP,*-1 .END .END;\n", ""),
        ("titan", "PROGRAM 1\n1: I = INPUT; PRINT (I) 2; STOP\nSTART 1/1\n", "12"),
    ];
    for (language, text, printed) in cases {
        let mut session = start(language, text);
        session.go(Goal::Run);
        super::slice(&mut session, 400_000);
        session.paste("12\n");
        (0..4).for_each(|_| super::slice(&mut session, 400_000));
        assert_eq!(by_striker(&session), [printed, "12"], "{language}");
    }
}

#[test]
fn a_typed_line_is_put_down_to_the_operator() {
    let mut session = start("titan", "PROGRAM 1\n1: I = INPUT; STOP\nSTART 1/1\n");
    go(&mut session, Goal::Run);
    let line = session.peripherals().roll.carriage().fed;
    session.paste("12\n");
    go(&mut session, Goal::Run);
    assert_eq!(
        go(&mut session, Goal::Printed(Place { line, column: 1 })),
        Status::Stopped(Pause::Printed { by: Writer::Operator })
    );
}
