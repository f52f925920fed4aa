//! A bug is planted in each language, and found with the debugger's keys.

use super::Desk;

/// The manual's program is in a `text` block, and its table has the keys and what they show.
#[test]
fn the_manuals_hunt_goes_as_it_says() {
    let manual = include_str!("../../../docs/ide.md").replace("\r\n", "\n");
    let (_, section) = manual.split_once("### A hunt").unwrap();
    let mut desk =
        Desk::with("squares.ac", &section.split("```").nth(1).unwrap()["text\n".len()..]);
    let rows: Vec<&str> = section
        .lines()
        .skip_while(|it| !it.starts_with("| `"))
        .take_while(|it| it.starts_with('|'))
        .collect();
    for row in &rows {
        let quoted = |cell: usize| row.split('|').nth(cell).unwrap().split('`').skip(1).step_by(2);
        for key in quoted(1) {
            match key.parse::<crate::terminal::Key>() {
                Ok(_) => desk.keys(&format!("{{{key}}}")),
                Err(_) => desk.keys(key),
            };
        }
        quoted(2).for_each(|text| _ = desk.shows(text));
    }
    assert!(rows.len() > 4 && desk.paper().trim_end().ends_with("55"), "{}", desk.paper());
}

#[test]
fn in_pal_a_watch_catches_a_loop_that_clears_one_word_too_many() {
    let source = "*200\nCLA CLL\nLOOP, DCA I WHERE\nISZ WHERE\nISZ LEFT\nJMP LOOP\nTAD PRICE\nHLT\n\
        WHERE, TABLE\nLEFT, -4\nTABLE, 1\n2\n3\nPRICE, 17\n$\n";
    let mut desk = Desk::with("p.pal", source);
    desk.keys("{Ctrl-L}gprice\nw{Ctrl-R}").shows("was changed at line 3, from 15 to 0");
    assert_eq!(desk.statement(), "DCA I WHERE");
}

#[test]
fn in_pl516_a_condition_catches_a_procedure_that_spoils_its_callers_count() {
    let source = ".INTEGER I, SUM;\n.PROCEDURE ADD;\n.BEGIN\nSUM := SUM + 5;\n.WHEN SUM = 15 .THEN I := 9\n.END;\n\
        .BEGIN\nI := 0; SUM := 0;\n.WHILE I < 5 .DO .BEGIN\nADD;\nI := I + 1\n.END\n.END;\n";
    let mut desk = Desk::with("p.pl516", source);
    desk.keys("{Ctrl-G}11\n{Alt-K}I > 4\n{Ctrl-R}").shows("I=9");
    desk.keys("{Alt-R}\n").shows("I was changed at line 5, from 2 to 9");
}

#[test]
fn in_mol_the_paper_leads_back_to_a_name_that_two_procedures_share() {
    let source = "(main) procedure;\ndeclare n;\nn _ 7;\nrule();\nputnum(n)\nendp.\n\
        (rule) procedure;\nfor n from 1 inc 1 to 3 do\nputch($'-')\nendp.\n";
    let mut desk = Desk::with("p.mol", source);
    desk.keys("{Ctrl-R}{Alt-Y}\n").shows("printed at line 5").keys("{Alt-R}n\n");
    desk.shows("n was changed at line 8").keys("{Ctrl-L}{Tab}").shows("called from line 4");
}

#[test]
fn in_titan_autocode_a_count_reaches_the_pass_on_which_a_sum_is_lost() {
    let source = "PROGRAM 1\n1: K = 0\n2: S = 0\nK = K + 1\nS = S + K\n-> 2 IF K < 4\nPRINT (S) 2:1\nSTOP\nSTART 1/1\n";
    let mut desk = Desk::with("p.tac", source);
    desk.keys("{Ctrl-G}5\n").command("Breakpoint count").keys("3\n{Ctrl-R}").shows("S=0  *K=3");
    desk.keys("{Alt-R}\n").shows("S was changed at line 3, from 2 to 0");
}

#[test]
fn in_wisp_the_last_change_of_a_register_shows_where_a_list_was_lost() {
    let source = "CAR A = 'O, P = CDR A.\nCAR P = 'K.\nA = P.\nPRINT CAR A.\n";
    let mut desk = Desk::with("p.wisp", source);
    desk.keys("{Ctrl-R}").shows("┊ K").keys("{Alt-R}A\n").shows("A was changed at line 3");
    assert_eq!(desk.statement(), "A = P");
}
