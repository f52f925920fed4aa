//! Faults, running, the teletype and the console.

use std::time::Duration;

use super::Desk;
use crate::terminal::{Gesture, Request};
use crate::workbench::Speed;

const ENDLESS_PRINTING: &str = "1: PRINT (X0); X0 = X0+1; ->1";

fn at_real_speed(source: &str) -> Desk {
    let mut desk = Desk::with("p.ac", source);
    desk.ide.set_speed(Speed::Real);
    desk.patient = false;
    desk
}

#[test]
fn a_program_runs_reads_and_ends() {
    let mut desk = Desk::with("p.ac", "READ (X0)\nPRINT (X0*X0)\n");
    desk.shows(" Source ━").shows("STOPPED").keys("{Ctrl-R}").shows(" Teletype ━").shows("WAITING");
    desk.keys("12\n").shows("HALTED");
    assert_eq!(desk.paper(), "12\n  144\n");
    desk.keys("A").shows("Nothing is listening").keys("{Esc}").shows(" Source ━");
}

#[test]
fn faults_come_and_go_as_the_line_is_typed() {
    let mut desk = Desk::new();
    desk.keys("PRONT (1)").shows("line 1: FAULT 1").shows("did you mean PRINT").shows("1 ✗ PRONT");
    desk.keys("{Left}{Left}{Left}{Left}{Ctrl-D}{Ctrl-D}{Ctrl-D}INT").shows("none: ").lacks("✗");
    assert_eq!(desk.text(), "PRINT (1)");
}

#[test]
fn running_a_faulty_program_goes_to_each_fault_in_turn() {
    let mut desk = Desk::with("p.ac", "X0 = 1\nX1 = *\nX2 = 9999\n");
    desk.keys("{Ctrl-R}")
        .shows("2 faults")
        .shows(" 2:6 ")
        .keys("{Ctrl-E}")
        .shows(" 3:6 ")
        .keys("{Ctrl-E}")
        .shows(" 2:6 ");
    desk.keys("{Ctrl-O}{Down}").shows("▶ line 3").keys("\n").shows(" Source ━").shows(" 3:6 ");
    desk.keys("{Ctrl-O}").click("line 2").shows(" Source ━").shows(" 2:6 ");
}

#[test]
fn a_run_time_fault_is_listed_and_marked() {
    Desk::with("p.ac", "X0 = 0\nX1 = 1/X0\n")
        .keys("{Ctrl-R}")
        .shows("FAULT  ")
        .shows("line 2: FAULT 0260")
        .shows("2 ▶ X1");
}

#[test]
fn the_teletype_prints_ten_characters_a_second_and_speed_acts_at_once() {
    let mut desk = at_real_speed(ENDLESS_PRINTING);
    desk.keys("{Ctrl-R}").wait(3000);
    assert!((29..=32).contains(&desk.paper().len()), "{:?}", desk.paper());
    desk.keys("{Ctrl-T}").shows("10 times").wait(1000);
    assert!((120..=135).contains(&desk.paper().len()), "{:?}", desk.paper());
}

#[test]
fn nothing_more_is_printed_after_stop_at_any_speed() {
    for speed in [Speed::Real, Speed::TenTimes, Speed::Max] {
        let mut desk = at_real_speed(ENDLESS_PRINTING);
        desk.ide.set_speed(speed);
        let paper = desk.keys("{Ctrl-R}").wait(60).keys("{Ctrl-C}").shows("STOPPED").paper();
        assert_eq!(desk.wait(5000).paper(), paper);
        assert_eq!(desk.ide.wake(), None);
    }
}

#[test]
fn a_machine_that_waits_for_a_key_sleeps_and_sends_nothing() {
    let mut desk = Desk::with("p.ac", "READ (X0)");
    desk.keys("{Ctrl-R}").shows("WAITING").sent.clear();
    assert_eq!(desk.wait(10_000).sent, "");
    assert_eq!(desk.ide.wake(), None);
}

#[test]
fn a_machine_that_idles_under_interrupt_is_seldom_woken_and_sends_nothing() {
    let mut desk = Desk::with("p.pal", "*1\nHLT\n*200\nION\nISZ 20\nNOP\nJMP .-2\n");
    desk.keys("{Ctrl-R}").wait(500).shows("WAITING").sent.clear();
    assert_eq!(desk.wait(2000).sent, "");
    assert!(desk.ide.wake().unwrap() <= desk.now + Duration::from_millis(300));
    desk.keys("A").shows("HALTED");
}

#[test]
fn pasted_and_typed_ahead_input_is_all_read() {
    let mut desk = at_real_speed("X1 = 0\n1: READ (X0); X1 = X1+X0; ->1 IF X0 # 0\nPRINT (X1)");
    desk.keys("{Ctrl-R}").paste("10\r20\r\n").keys("3\n{Ctrl-J}0\n").wait(10_000);
    assert_eq!(desk.paper(), "10\n20\n3\n0\n   33\n");
}

#[test]
fn a_running_program_sees_switches_moved_by_digit_arrow_and_mouse() {
    let mut desk = Desk::with("p.ac", "1: ->1 IF S = X0\nX0 = S; WRITE (X0); TEXT(_); ->1");
    desk.patient = false;
    desk.keys("{Ctrl-R}{Ctrl-O}b")
        .wait(20)
        .keys("{Left} ")
        .wait(20)
        .click("▽")
        .wait(20)
        .shows("▲▽▽ ▽▽▽ ▽▽▽ ▽▲▲ 4003");
    assert_eq!(desk.shows("RUNNING").paper(), "1 3 2051 \n");
}

#[test]
fn lamps_glow_by_their_share_of_the_time() {
    let mut desk = Desk::with("p.pal", "CLA IAC\nNOP\nNOP\nNOP\nCLA\nNOP\nNOP\nJMP 200\n");
    desk.patient = false;
    desk.keys("{Ctrl-R}").wait(100).shows("AC ○○○ ○○○ ○○○ ○○◑").shows("RUN ●");
}

#[test]
fn the_panel_is_whole_when_zoomed_or_wide() {
    let mut desk = Desk::new();
    desk.lacks("MEMORY BUFFER")
        .keys("{Shift-F6}{Ctrl-W}")
        .shows("MEMORY BUFFER")
        .shows("SING STEP")
        .lacks("Source");
    desk.keys("{Ctrl-W}").resize(132, 40).shows("MEMORY BUFFER").shows("┬ Code");
}

#[test]
fn the_panel_deposits_examines_and_steps() {
    let mut desk = Desk::with("p.pal", "");
    desk.keys("{Shift-F6}4l4012bd").shows("0201").keys("012b4le").shows("AC ●●● ○○○ ○○○ ○○● 7001");
    desk.keys("l")
        .command("Panel SING INST")
        .click("START")
        .shows("AC ○○○ ○○○ ○○○ ○○● 0001")
        .shows("STOPPED");
}

#[test]
fn control_v_sends_any_key_to_the_machine() {
    let mut desk = Desk::with("p.ac", "READ SYMBOL (X0); READ SYMBOL (X1); PRINT (X0); PRINT (X1)");
    assert_eq!(desk.keys("{Ctrl-R}{Ctrl-V}{Ctrl-C}{Ctrl-D}").paper(), "    3    4\n");
    assert!(!desk.ide.has_quit());
}

#[test]
fn the_bell_rings_and_an_escape_never_reaches_the_terminal() {
    let mut desk = Desk::with("p.ac", "PS(7); PS(27); TEXT(]0;X); PS(0); PS(155)");
    desk.keys("{Ctrl-R}").shows("BELL").shows("]0;X").wait(1000).lacks("BELL");
    assert_eq!(desk.requests, [Request::Bell]);
    assert!(!desk.sent.contains("\x1B]") && !desk.sent.contains('\0'));
}

#[test]
fn the_paper_is_72_columns_wide_at_any_width() {
    let mut desk = Desk::with("p.ac", "1: PS('A'); X0 = X0+1; ->1 IF X0 < 75");
    for width in [80, 132, 74] {
        desk.resize(width, 24)
            .keys("{Ctrl-R}")
            .shows(&"A".repeat(72))
            .lacks(&"A".repeat(73))
            .shows("AAA█");
    }
}

#[test]
fn the_roll_scrolls_back_is_saved_and_is_torn_off() {
    let mut desk =
        Desk::with("p.ac", "1: X0 = X0+1; TEXT(LINE); PRINT (X0); TEXT(~); ->1 IF X0 < 50");
    desk.keys("{Ctrl-R}")
        .lacks("LINE    1")
        .keys("{Home}")
        .shows("LINE    1")
        .shows("scrolled back");
    desk.keys("{End}").mouse(Gesture::WheelUp, "LINE   50").lacks("LINE   50");
    desk.command("Save the paper").keys("\n").command("Tear off").lacks("LINE   4");
    assert!(desk.read("p.txt").starts_with(b"LINE    1\nLINE    2\n"));
}

#[test]
fn at_local_the_keys_print_and_punch_and_the_machine_hears_nothing() {
    let mut desk = Desk::with("p.ac", "READ (X0)");
    desk.keys("{Ctrl-R}")
        .command("Teletype punch")
        .command("LINE or LOCAL")
        .keys("a1\n")
        .shows("LOCAL")
        .shows("WAITING");
    desk.command("Save the tape").keys("\n");
    assert_eq!(
        (desk.paper().as_str(), desk.read("p.tape")),
        ("A1\n", vec![0o301, 0o261, 0o215, 0o212])
    );
}

#[test]
fn a_system_that_takes_lines_lets_each_be_mended_first() {
    let mut desk = Desk::with("p.mol", "(main) proc; call putnum(getnum() * 2) endp.");
    desk.keys("{Ctrl-R}29{Backspace}1").shows("21█").keys("\n");
    assert_eq!(desk.paper(), "21\n42\n");
}

#[test]
fn an_option_is_changed_from_the_palette() {
    let mut desk = Desk::with("p.ac", "SWITCH #1(1)\n1:");
    desk.shows("none")
        .command("Compiler options")
        .keys("compiler\n")
        .shows("Autocode R6")
        .shows("FAULT 1");
}
