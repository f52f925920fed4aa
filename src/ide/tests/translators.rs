//! The compiler-compilers and VALGOL: stepping a grammar, its input, and running what it writes.

use super::Desk;
use crate::session::Document;

const SUMS: &str =
    ".SYNTAX SUM\nSUM = NAME $('+' NAME .OUT('ADD')) ;\nNAME = .ID .OUT('LD' *) ;\n.END\n";

/// A grammar, with its input in the file beside it.
fn translator(file: &str, grammar: &str, input: &str) -> Desk {
    let mut desk = Desk::new();
    desk.write(file, grammar);
    desk.write(&format!("{file}.input"), input);
    desk.open(file);
    desk
}

#[track_caller]
fn step_to(desk: &mut Desk, item: &str) {
    for _ in 0..100 {
        if desk.keys("{Ctrl-N}").statement() == item {
            return;
        }
    }
    panic!("{item} is never reached on\n{}", desk.screen());
}

fn input_offset(desk: &Desk) -> Option<usize> {
    desk.ide.workbench.reached(Document::Input).map(|span| span.start)
}

#[test]
fn a_grammar_steps_both_ways_with_its_input_and_output() {
    let mut desk = translator("sums.meta", SUMS, "one + two\n");
    step_to(&mut desk, "'+'");
    assert_eq!((input_offset(&desk), desk.paper().trim()), (Some(4), "LD one"));
    desk.shows("SWITCH ●").shows("NEXT TST '+'").shows("LAST one");

    desk.keys("{Ctrl-U}{Ctrl-U}");
    assert_eq!((desk.statement(), desk.paper().trim()), (".OUT('LD' *)", ""));
    desk.keys("{Ctrl-U}");
    assert_eq!((desk.statement(), input_offset(&desk)), (".ID", Some(0)));

    desk.keys("{Ctrl-R}").shows("HALTED");
    assert_eq!(
        desk.paper().split_whitespace().collect::<Vec<_>>(),
        ["LD", "one", "LD", "two", "ADD"]
    );
}

#[test]
fn a_fault_in_the_input_is_shown_at_its_place() {
    let mut desk = translator("sums.meta", SUMS, "one +\n2\n");
    desk.keys("{Ctrl-R}").shows("FAULT").shows("input line 2: SYNTAX ERROR").shows("an identifier");
}

#[test]
fn tree_meta_draws_its_tree_and_stepping_back_undoes_it() {
    let grammar = ".meta s\ns = .id '+ .id :add[2] *;\nadd[-,-] => *2 *1;\n";
    let mut desk = translator("swap.tmeta", grammar, "one + two\n");
    step_to(desk.resize(132, 40), "*");
    desk.shows("[Tree]").shows("┌─┴──┐").shows("one  two");
    desk.keys("{Ctrl-U}").lacks("┌─┴──┐").shows("one  two");
}

#[test]
fn ccv3_shows_its_mode_and_its_buffer() {
    let mut desk = translator("hold.ccv3", "P[G] = [M][D][D] [C]x [RB][D][D]\n", "42x\n");
    step_to(&mut desk, "x");
    desk.shows("C ●").shows("M ○").shows("BUFFER 42").keys("{Ctrl-R}");
    assert_eq!(desk.paper(), "x42\n");
}

#[test]
fn a_compilers_output_runs_on_the_machine_it_is_for() {
    for (sample, language, last) in
        [("abacus", "VALGOL II orders", "9232.0000"), ("to-pal", "PAL", "0987")]
    {
        let mut desk = Desk::with_sample(sample);
        desk.keys("{Ctrl-R}").command("Run the output").shows(language);
        assert!(desk.paper().trim_end().ends_with(last), "{}", desk.screen());
    }
}

#[test]
fn valgol_reads_a_line_and_steps_through_a_call() {
    let source = ".BEGIN .REAL N .,\n.PROCEDURE HALVE(P) ., P = P / 2 .,\nREAD(N, 1) ., HALVE(N) ., WRITE(N, 1) .END\n";
    let mut desk = Desk::with("halve.valgol2", source);
    desk.keys("{Down}{Ctrl-K}{Ctrl-R}").shows("WAITING").keys("5\n");
    assert_eq!(desk.statement(), "P = P / 2");
    desk.keys("{Ctrl-N}{Ctrl-U}").shows("@N = 5").keys("{Ctrl-R}").shows("      2.5000");
}
