//! What `retro8 grade` writes, for a class that was imported.

use serde_json::{Value, json};

use crate::support::Scratch;

const MANIFEST: &str = "title = 'Doubling'\nlanguage = 'autocode'
[[check]]\nname = 'shown'\npoints = 4\ninput = \"1\\n\"\npaper = \"1\\n    2\"
[[check]]\nname = 'secret'\npoints = 6\nhidden = true\ninput = \"417\\n\"\npaper = \"417\\n  834\"\n";
const RIGHT: &str = "READ (X0)\nPRINT (X0+X0)\n";
const PARTLY: &str = "READ (X0)\nPRINT (2)\n";

/// Of its four students the first is right, two are partly so, and the last has no answer.
fn class() -> Scratch {
    let scratch = Scratch::new();
    let list = "ID,Name,Email,Group\n04,\"One, Student\",d@example.edu,A\n03,=Two,c@example.edu,A\n\
        02,Three,b@example.edu,B\n01,Four,a@example.edu,B\n";
    assert_eq!(scratch.retro8("class import class -", list).status, 0);
    for (file, text) in [
        ("lessons/double/lesson.toml", MANIFEST),
        ("lessons/double/text.md", "Double it."),
        ("lessons/double/starter.ac", ""),
        ("lessons/double/answer.ac", RIGHT),
        ("students/d/double.ac", RIGHT),
        ("students/c/double.ac", PARTLY),
        ("students/b/double.ac", PARTLY),
    ] {
        scratch.write(&format!("class/{file}"), text);
    }
    scratch
}

#[test]
fn each_gradebook_keeps_the_lists_order_and_its_ids() {
    let scratch = class();
    scratch.write("class/students/visitor/double.ac", RIGHT);
    for (options, expected) in [
        (
            "--format gradebook",
            "id,name,email,login,double,total\n04,\"One, Student\",d@example.edu,d,10,10\n\
            03,'=Two,c@example.edu,c,4,4\n02,Three,b@example.edu,b,4,4\n01,Four,a@example.edu,a,,0\n\
            ,,,visitor,10,10\n",
        ),
        (
            "--format moodle --section b",
            "ID number,Email address,Username,Full name,double\n\
            02,b@example.edu,,Three,4\n01,a@example.edu,,Four,\n",
        ),
    ] {
        assert_eq!(scratch.retro8(&format!("grade class {options}"), "").out, expected);
    }
    let canvas = scratch.retro8("grade class --format canvas", "");
    assert!(!canvas.out.contains("visitor") && canvas.error.contains("visitor is on no roster"));
}

#[test]
fn the_checks_that_most_failed_are_named() {
    let scratch = class();
    assert_eq!(scratch.retro8("grade class", "").error, "retro8: 2 of 3 failed double: secret\n");
    let checks = scratch.retro8("grade class --format checks", "").out;
    let words: Vec<&str> = checks.split_whitespace().skip(5).collect();
    assert_eq!(words.join(" "), "double secret 6 2 3 double shown 4 0 3");
}

#[test]
fn json_tells_of_a_hidden_check_and_gradescope_does_not() {
    let scratch = class();
    let all = scratch.retro8("grade class --format json", "").out;
    let all: Value = serde_json::from_str(&all).unwrap();
    let answer = &all["students"][1]["answers"][0];
    assert_eq!([&answer["points"], &answer["checks"][1]["input"]], [&json!(4), &json!("417\n")]);

    let one = "grade class/students/c --lessons class/lessons --format gradescope";
    let results = scratch.retro8(one, "").out;
    assert!(!results.contains("417") && !results.contains("834"), "{results}");
    let tests = &serde_json::from_str::<Value>(&results).unwrap()["tests"];
    assert_eq!(
        [&tests[0]["score"], &tests[1]["visibility"]],
        [&json!(4), &json!("after_published")]
    );
}

#[test]
fn a_broken_lesson_stops_no_other_and_a_bad_date_stops_all() {
    let scratch = class();
    scratch.write("class/lessons/broken/lesson.toml", "title = 'Broken'\nlanguage = autocode");
    let said = scratch.retro8("grade class --format gradebook", "");
    assert!(
        said.status == 2 && said.error.contains("lesson.toml:2:") && said.out.contains(",d,10")
    );
    scratch.write("class/deadlines.toml", "zone = 'UTC'\nlesson.double.due = 'Friday'");
    let said = scratch.retro8("grade class --format gradebook", "");
    assert!(said.status == 2 && said.error.contains("deadlines.toml:2:") && said.out.is_empty());
}

#[test]
fn answers_that_are_alike_after_renaming_are_listed_with_a_caution() {
    let scratch = class();
    let euclid = "READ (X0); READ (X1)\n1: ->3 IF X0 = X1\n->2 IF X0 < X1\nX0 = X0-X1; ->1\n\
        2: X1 = X1-X0; ->1\n3: PRINT (X0)\n";
    scratch.write("class/students/a/double.ac", euclid);
    scratch.write("class/students/b/double.ac", euclid.replace("X0", "Y5").replace("X1", "X7"));
    let said = scratch.retro8("grade class --similar --csv", "");
    assert_eq!(said.out.lines().skip(1).collect::<Vec<_>>(), ["double,100%,b,1 to 6,a,1 to 6"]);
    assert!(said.error.contains("no verdict"));
}

#[test]
fn a_file_that_an_editor_has_misnamed_is_pointed_out() {
    let scratch = Scratch::new();
    scratch.write("work/one/01-first-print.ac.txt", "W(1)");
    let words = "found 01-first-print.ac.txt, but the answer must be called 01-first-print.ac";
    assert!(scratch.retro8("grade work", "").out.contains(words));
    assert!(scratch.retro8("grade work --format gradebook", "").error.contains(words));
}

/// Other systems have no such names.
#[cfg(target_os = "linux")]
#[test]
fn a_student_whose_folders_name_is_not_utf_8_is_marked() {
    use std::os::unix::ffi::OsStrExt;

    let scratch = class();
    let folder = scratch.folder().join(std::ffi::OsStr::from_bytes(b"class/students/caf\xE9"));
    std::fs::create_dir(&folder).unwrap();
    std::fs::write(folder.join("double.ac"), RIGHT).unwrap();
    let gradebook = scratch.retro8("grade class --format gradebook", "").out;
    assert!(gradebook.ends_with(",,,caf\\xE9,10,10\n"), "{gradebook}");
}
