//! Rosters as they are really saved.

use super::super::roster::Roster;
use super::*;

/// Each student on the roster after these imports, as `login|id|name|email|sections`.
fn imported(lists: &[&str]) -> Result<Vec<String>, String> {
    let scratch = tempfile::tempdir().unwrap();
    for list in lists {
        import(scratch.path(), "r.csv", list.as_bytes())?;
    }
    let entries = Roster::read(scratch.path()).unwrap().entries.into_iter().map(|entry| {
        let Person { id, name, email, sections, .. } = entry.person;
        format!("{}|{id}|{name}|{email}|{}", entry.login, sections.join("+"))
    });
    Ok(entries.collect())
}

#[track_caller]
fn check(list: &str, expected: &[&str]) {
    assert_eq!(imported(&[list]).unwrap(), expected);
}

#[test]
fn canvas_has_rows_that_are_no_students_and_two_kinds_of_id() {
    check(
        "\u{FEFF}Student,ID,SIS User ID,SIS Login ID,Section,Lab 1 (77),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
\"One, Student\",501,007,s.one@example.edu,Lab A and Lab B,9.00,90
\"Two, Student\",502,,stwo,Lab B,,
\"Student, Test\",999,,0123456789abcdef0123456789abcdef01234567,Lab A,,
",
        &["s.one|007|One, Student||Lab A+Lab B", "stwo|502|Two, Student||Lab B"],
    );
}

#[test]
fn moodle_blackboard_and_a_registrar_head_their_columns_otherwise() {
    check(
        "\"First name\",Surname,\"ID number\",\"Email address\",Groups\nStudent,One,,one@example.edu,\"A, B\"\n",
        &["one||Student One|one@example.edu|A+B"],
    );
    check(
        "\"Last Name\"\t\"First Name\"\t\"Username\"\t\"Student ID\"\nOne\tStudent\tS1\t=\"0042\"\n",
        &["s1|0042|Student One||"],
    );
    check(
        "sep=;\nName;Informatik 1\n;;\nMatrikelnummer;Name;Vorname\n0042;Fünf;Studentin\nTotal: 1;;\n",
        &["sfunf|0042|Studentin Fünf||"],
    );
    check("ID,Name\n---,-----\n1,A\n```\n", &["a|1|A||"]);
    check("Name\nOne, Student\n学生\n", &["sone||One, Student||", "xuesheng||学生||"]);
}

#[test]
fn everyone_has_a_login_of_their_own() {
    check(
        "name,login,email\nStudent One,,\nStudent One,,\nThird,sone,\nFourth,teacher,\nFifth,,con@example.edu\n!!!,,\n",
        &[
            "sone2||Student One||",
            "sone3||Student One||",
            "sone||Third||",
            "fourth||Fourth||",
            "fifth||Fifth|con@example.edu|",
            "student||!!!||",
        ],
    );
}

#[test]
fn a_student_of_two_sections_has_one_seat() {
    check("id,name,section\n1,Student One,A\n1,Student One,B\n", &["sone|1|Student One||A+B"]);
}

#[test]
fn a_later_list_adds_newcomers_in_their_places_and_changes_no_one() {
    let lists = ["id,name\n002,B\n004,D\n", "id,name\n1,A\n2.0,Renamed\n3,C\n", "id,name\n9,Z\n"];
    let expected = ["a|1|A||", "b|002|B||", "c|3|C||", "d|004|D||", "z|9|Z||"];
    assert_eq!(imported(&lists).unwrap(), expected);
    assert_eq!(imported(&["name\nSame\nSame\n"; 2]).unwrap(), ["same||Same||", "same2||Same||"]);
}

#[test]
fn only_a_stated_login_takes_over_a_seat_that_is_there() {
    let class = Class(tempfile::tempdir().unwrap());
    class.write("students/one/work.ac", "");
    class.write("students/two/work.ac", "");
    class.write("keys/three.pub", "");
    let list = b"login,email\none,\n,two@example.edu\nthree,\n";
    let Imported { seats, notes, .. } = import(class.root(), "r.csv", list).unwrap();
    let seats: Vec<_> = seats.iter().map(|seat| (&*seat.login, seat.code.is_some())).collect();
    assert_eq!((seats, notes.len()), (vec![("one", true), ("two2", true), ("three", false)], 2));
}

#[test]
fn a_bad_list_is_refused_by_line_and_makes_nothing() {
    for (list, words) in [
        ("1,Student One\n2,Student Two\n", "r.csv:1: no row has headings"),
        ("\n\nid,name\n", "r.csv:3: no student follows"),
        ("id,name\r\n\r\n1,A\r\n\r\n2,Two, Student\r\n", "r.csv:5: this row has more cells"),
        ("id,name,note\n1,A,\"open\n2,B,\n", "r.csv:2: a quote is opened"),
        ("id,name\n1,A\n1,B\n", "r.csv:3: B has the ID, login or email of A, on line 2"),
        ("id,name\n1.23457E+11,A\n", "r.csv:2: a spreadsheet has rounded"),
        ("PK\x03\x04", "r.csv is a workbook"),
    ] {
        let scratch = tempfile::tempdir().unwrap();
        let root = scratch.path().join("class");
        let why = import(&root, "r.csv", list.as_bytes()).err().unwrap();
        assert!(why.starts_with(words) && !root.exists(), "{why}");
    }
}
