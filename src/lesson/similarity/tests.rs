use super::{Likeness, similar};
use crate::lesson::built_in;

fn alike(lesson: &str, answers: &[&str]) -> Vec<Likeness> {
    let course = built_in();
    similar(course.lessons.iter().find(|each| each.name.starts_with(lesson)).unwrap(), answers)
}

const ORIGINAL: &str = "READ (X0); READ (X1)\n1: ->3 IF X0 = X1\n->2 IF X0 < X1\n\
    X0 = X0-X1; ->1\n2: X1 = X1-X0; ->1\n3: PRINT (X0)";
const RENAMED: &str = "/ ALL MY OWN WORK\nread(x7)\nread(x3)\n10: ->30 if x7=x3\n/ SMALLER?\n\
    ->20 if x7<x3\nx7=x7-x3\n->10\n20: x3=x3-x7\n->10\n30: print(x7)";
const ANOTHER: &str = "READ (X0); READ (X1)\n1: X2 = X0-X0/X1*X1; X0 = X1; X1 = X2\n\
    ->1 IF X1 # 0\nPRINT (X0)";

#[test]
fn new_names_comments_and_layout_hide_nothing_and_another_method_is_not_listed() {
    let found = alike("01", &[ORIGINAL, ANOTHER, RENAMED, "", "W("]);
    assert_eq!(
        found,
        [Likeness { answers: [0, 2], percent: 100, lines: [vec![1..=6], vec![2..=11]] }]
    );
}

#[test]
fn declared_names_are_seen_through() {
    let program = "(main) procedure; declare COUNT, i, TOTAL; COUNT _ getnum();\n\
        while COUNT .gt 0 do begin TOTAL _ TOTAL + COUNT * COUNT; COUNT _ COUNT - 1 end;\n\
        putnum(TOTAL) endp.";
    let copy =
        program.replace("COUNT", "left").replace("TOTAL", "acc").replace(";\n", "; % so %\n");
    assert_eq!(alike("15", &[program, &copy])[0].percent, 100);
}

#[test]
fn the_starter_and_what_the_whole_class_wrote_are_left_out() {
    let course = built_in();
    for lesson in &course.lessons {
        assert_eq!(similar(lesson, &[lesson.starter.as_str(); 2]), [], "{}", lesson.name);
    }
    let mut class = vec![ANOTHER; 30];
    class.extend([ORIGINAL, RENAMED]);
    let pairs: Vec<_> = alike("01", &class).into_iter().map(|pair| pair.answers).collect();
    assert_eq!(pairs, [[30, 31]]);
}
