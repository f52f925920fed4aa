//! Random programs that have no faults, in the spelling of 1968. They are not meant to be run.

use proptest::prelude::*;
use proptest::sample::select;

use super::super::Version;

fn expression() -> impl Strategy<Value = String> + Clone {
    let leaf = prop_oneof![
        (0..13_u16).prop_map(|number| number.to_string()),
        (0..2048).prop_map(|number| format!("{number:03}")),
        "'[!-~]'",
        Just("S".to_owned()),
        Just("(-2048)".to_owned()),
        Just("F#49".to_owned()),
    ];
    let operand = leaf.prop_recursive(4, 6, 2, |operand| {
        let inner = joined(operand.clone());
        prop_oneof![
            ("@?[XYZ]", operand).prop_map(|(letter, index)| letter + &index),
            (select(&["()", "!!", "<>"]), inner.clone()).prop_map(|(pair, inner)| format!(
                "{}{inner}{}",
                &pair[..1],
                &pair[1..]
            )),
            (inner.clone(), inner).prop_map(|(one, other)| format!("F#1({one},{other})")),
        ]
    });
    joined(operand.boxed()).prop_filter("a line must fit", |text| text.len() < 40)
}

fn joined(operand: BoxedStrategy<String>) -> BoxedStrategy<String> {
    let rest = prop::collection::vec((" ?[-+*/&]", operand.clone()), 0..3);
    let join = |(sign, first, rest): (String, String, Vec<(String, String)>)| {
        rest.into_iter()
            .fold(sign + &first, |text, (operator, operand)| text + &operator + &operand)
    };
    ("[-+~]?", operand, rest).prop_map(join).boxed()
}

fn variable() -> impl Strategy<Value = String> {
    ("[XYZ]\\(|<", expression())
        .prop_map(|(open, index)| format!("{open}{index}{}", if open == "<" { ">" } else { ")" }))
}

fn conditions() -> impl Strategy<Value = String> {
    let condition = (expression(), "=|#|<|<=|>|>=", expression());
    let condition = condition.prop_map(|(left, sign, right)| format!("{left} {sign} {right}"));
    prop::collection::vec(condition, 0..3).prop_map(|all| match &all[..] {
        [] => String::new(),
        all => format!(" IF {}", all.join(" OR %\n")),
    })
}

/// One that is legal in any scope.
fn statement(version: Version) -> BoxedStrategy<String> {
    let input = "READ|R|READ SYMBOL|RS|READ BINARY|RB|NEXT SYMBOL|NS|UNSTACK|U|LOAD|L";
    let output = "PRINT|P|PRINT SYMBOL|PS|PUNCH BINARY|PB|WRITE|W|STACK|ST|C#1|CALL #49";
    let common = prop_oneof![
        (variable(), expression()).prop_map(|(left, right)| format!("{left} = {right}")),
        (input, variable()).prop_map(|(word, variable)| format!("{word} ({variable})")),
        (output, expression()).prop_map(|(word, value)| format!("{word}({value})")),
        ("->7|->0999|H|HALT", conditions()).prop_map(|(action, guard)| action + &guard),
        expression().prop_map(|bound| format!("Z->{bound}")),
        "(TEXT|T)\\([ -(*-~]{0,9}\\)?\\)|/[ -$&-:<-~]{0,20}|(D|DEVICE )#[1-4]|SS|SKIP SYMBOL|C#1|",
        (0..4096).prop_map(|word| format!("*{word}")),
    ];
    let switch =
        (expression(), conditions()).prop_map(|(index, guard)| format!("->SW#12({index}){guard}"));
    match version {
        Version::R6 => common.boxed(),
        Version::R5 => {
            prop_oneof![14 => common, 2 => switch, 1 => "\\*(CLL_RAL~TAD_N3|IAC)"].boxed()
        }
    }
}

fn body(version: Version) -> impl Strategy<Value = String> {
    let line = prop::collection::vec(statement(version), 1..3).prop_map(|line| line.join("; "));
    let line = line.prop_filter("a line must fit", |line| line.len() < 150);
    let switch = if version == Version::R5 { "SWITCH #12(999,7)\n" } else { "" };
    let lines = prop::collection::vec(line, 0..3).prop_map(|lines| lines.join("\n"));
    (lines.clone(), lines)
        .prop_map(move |(first, last)| format!("{first}\n7: {last}\n{switch}999:"))
}

pub fn program(version: Version) -> impl Strategy<Value = String> {
    let bodies = [(); 3].map(|()| body(version));
    (bodies, expression(), conditions()).prop_map(|([main, subroutine, function], value, guard)| {
        format!(
            "X->9\n{main}\nSR#1; E\nSUBROUTINE #49\nY->3\n{subroutine} RN{guard}\nRETURN\nEND\n\
             F#1; V=0; E\nFUNCTION #49\n{function} VALUE = {value}\nEND\n$\n"
        )
    })
}
