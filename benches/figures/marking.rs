//! `retro8 grade` on a class that has answered the sixteen numbered lessons, a tenth of it endlessly.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use crate::support::retro8;

const STUDENTS: usize = 500;

/// It does some work as it goes round, so that it is not seen to be idle.
fn endless(lesson: &str, extension: &str) -> String {
    let text = match extension {
        "ac" => "1: X0 = X0+1; ->1\n",
        "pal" if lesson.ends_with("loader") => "*7756\nLOOP, IAC\nJMP LOOP\n$\n",
        "pal" => "*200\nLOOP, IAC\nJMP LOOP\n$\n",
        "pl516" => ".INTEGER N;\n.BEGIN\n.WHILE 1 = 1 .DO N := N + 1\n.END\n",
        // META II refuses a loop that reads nothing, so these rules call each other 2^40 times.
        "meta" => {
            let rules = (1..=40).map(|rule| format!("R{} = R{rule} R{rule} .,\n", rule - 1));
            &format!(".SYNTAX R0\n{}R40 = .EMPTY .,\n.END\n", rules.collect::<String>())
        }
        "wisp" => "LOOP, PUSH DOWN A, POP UP A, TO LOOP.\n",
        "mol" => "(main) procedure;\n  declare n;\n  while 1 do n _+ 1\nendp.\n",
        "tac" => "PROGRAM 1\n1: A = A+1\n->1\nSTART 1/1\n",
        _ => panic!("no endless program for {lesson}"),
    };
    text.to_owned()
}

fn paths_in(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    fs::read_dir(folder).expect("a folder").map(|entry| entry.expect("an entry").path())
}

/// Gives the number of lessons.
fn write_answers(class: &Path) -> usize {
    let lessons = Path::new(env!("CARGO_MANIFEST_DIR")).join("lessons");
    let is_numbered = |path: &PathBuf| {
        path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(char::is_numeric))
    };
    let lessons: Vec<PathBuf> = paths_in(&lessons).filter(is_numbered).collect();
    for (place, lesson) in lessons.iter().enumerate() {
        let is_model = |file: &PathBuf| file.file_stem().is_some_and(|stem| stem == "answer");
        let model = paths_in(lesson).find(is_model).expect("a model answer");
        let [name, extension] = [lesson.file_name(), model.extension()]
            .map(|part| part.and_then(|part| part.to_str()).expect("a name"));
        let right = fs::read_to_string(&model).expect("the model answer");
        let endless = endless(name, extension);
        for student in 0..STUDENTS {
            let text = if (student + place) % 10 == 0 { &endless } else { &right };
            let folder = class.join(format!("students/s{student}"));
            fs::create_dir_all(&folder).expect("a folder");
            // Answers that are the same would be marked only once.
            let own = text.clone() + &"\n".repeat(student);
            fs::write(folder.join(format!("{name}.{extension}")), own).expect("an answer");
        }
    }
    lessons.len()
}

pub fn measure() {
    let class = tempfile::tempdir().expect("a scratch folder");
    let answers = STUDENTS * write_answers(class.path());
    let began = Instant::now();
    let output = retro8("grade", class.path()).output().expect("retro8");
    let took = began.elapsed();
    let [table, said] =
        [output.stdout, output.stderr].map(|it| String::from_utf8(it).expect("text"));
    let rows_with = |words| table.lines().filter(|row| row.contains(words)).count();
    let (passed, endless) = (rows_with(" passed "), rows_with("it had not ended"));
    let reports = said.lines().filter(|line| line.starts_with("retro8: marked ")).count();
    println!("{answers} answers in {took:.1?}, with {reports} reports of progress");
    println!("{passed} passed, and {endless} were stopped at their limit");
    assert_eq!((passed, endless), (answers - answers / 10, answers / 10));
}
