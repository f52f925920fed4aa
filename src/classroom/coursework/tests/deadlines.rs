//! Dates as teachers write them, and what lateness costs.

use super::*;
use crate::lesson::Stage;
use crate::workspace::TomlFile;

fn read(settings: &str) -> Result<Deadlines, String> {
    Deadlines::of(&TomlFile::new(
        "d",
        &format!("zone = 'America/New_York'\n[lesson.one]\n{settings}"),
    ))
}

#[test]
fn a_deadline_is_the_last_second_of_what_is_written() {
    for (written, meant) in [
        ("'2026-10-12 17:00'", "2026-10-12T21:00:59Z"),
        ("'2026-12-12 5:00 PM'", "2026-12-12T22:00:59Z"),
        ("'2026/12/1 12am'", "2026-12-01T05:00:59Z"),
        ("'2026-10-12 17:00:00'", "2026-10-12T21:00:00Z"),
        ("'2026-10-12 24:00'", "2026-10-13T03:59:59Z"),
        ("2026-10-12", "2026-10-13T03:59:59Z"),
        ("2026-10-12T17:00:00", "2026-10-12T21:00:00Z"),
        ("2026-10-12T17:00:00Z", "2026-10-12T17:00:00Z"),
        ("'2026-10-12 17:00 +0530'", "2026-10-12T11:30:59Z"),
        ("'2026-10-12 17:00 Europe/London'", "2026-10-12T16:00:59Z"),
        ("'2026-11-01 01:30 -05'", "2026-11-01T06:30:59Z"),
    ] {
        let due = read(&format!("due = {written}")).unwrap().usual("one").unwrap().due();
        assert_eq!(due, at(meant), "{written}");
    }
    assert_eq!(read("opens = 2026-10-12").unwrap().opens("one"), Some(at("2026-10-12T04:00:00Z")));
}

#[test]
fn a_bad_date_is_refused_by_line() {
    for (settings, words) in [
        ("due = '10/12/2026'", "d:3: `10/12/2026` is no date; write it year first"),
        ("due = 2026", "d:3: `2026` is no date"),
        ("due = '2026-02-30'", "d:3: there is no such day as 2026-02-30"),
        ("due = '2026-10-12 25:00'", "no such time of day"),
        ("due = '2026-10-12 5'", "no such time of day"),
        ("due = '2026-03-08 02:30'", "the clocks go forward"),
        ("due = '2026-11-01 01:30'", "comes twice; put -04 or -05 after it"),
        ("due = '2026-10-12 17:00 EST'", "`EST` is no zone"),
        ("due = '2026-10-12 17:00 Paris'", "did you mean `Europe/Paris`?"),
        ("opens = 2026-10-13\ndue = 2026-10-12", "d:4: this is before `opens`"),
        ("due = 2026-10-13\ncloses = 2026-10-12", "d:4: this is before `due`"),
        ("due = 2026-10-13\nlate = '10 a day'", "d:4: `late` must be"),
        ("extensions = { s1 = 2026-10-13 }", "d:3: this lesson has no `due`"),
        ("deu = 2026-10-13", "d:3: "),
    ] {
        let why = read(settings).err().expect(settings);
        assert!(why.contains(words), "{why}");
    }
    let zoneless = Deadlines::of(&TomlFile::new("d", "[lesson.one]\ndue = 2026-10-12"));
    assert!(zoneless.err().unwrap().starts_with("d:2: this time is in no zone"));
}

#[test]
fn lateness_is_charged_for_each_period_begun() {
    for (rule, time, percent) in [
        ("10% a day", "2026-10-12T12:00:00Z", None),
        ("10% a day", "2026-10-12T12:00:01Z", Some(10)),
        ("10% a day", "2026-10-13T12:00:00Z", Some(10)),
        ("10 % per day", "2026-10-13T12:00:01Z", Some(20)),
        ("10%/day", "2027-10-13T12:00:01Z", Some(100)),
        ("2% an hour", "2026-10-12T14:30:00Z", Some(6)),
        ("50%", "2027-01-01T00:00:00Z", Some(50)),
        ("Accepted", "2027-01-01T00:00:00Z", Some(0)),
        ("refused", "2026-10-12T12:00:01Z", Some(100)),
    ] {
        let deadlines = read(&format!("due = 2026-10-12T12:00:00Z\nlate = '{rule}'")).unwrap();
        let late = deadlines.usual("one").unwrap().lateness(at(time));
        assert_eq!(late.map(|late| late.percent), percent, "{rule} {time}");
    }
}

#[test]
fn an_extension_moves_the_closing_time_too_and_never_backwards() {
    let settings =
        "due = 2026-10-12\ncloses = 2026-10-14\nextensions = { S1 = 2026-10-15, s2 = 2026-10-01 }";
    let deadlines = read(settings).unwrap();
    let stages = |login| {
        let deadline = deadlines.of_student("one", login).unwrap();
        [12, 15, 17, 18].map(|day| deadline.stage(at(&format!("2026-10-{day}T20:00:00Z"))))
    };
    assert_eq!(stages("s1"), [Stage::InTime, Stage::InTime, Stage::Overdue, Stage::Closed]);
    assert_eq!(stages("s2"), [Stage::InTime, Stage::Closed, Stage::Closed, Stage::Closed]);
    assert_eq!(
        deadlines.unknown_names(&["onw"], &["s1"]),
        [
            "d:2: there is no lesson called `one`; did you mean `onw`?".to_owned(),
            format!("d:5: {}", crate::source::unknown("student", "s2", ["s1"]))
        ]
    );
}

#[test]
fn extending_keeps_the_teachers_file_as_it_was_written() {
    let class = Class::new();
    let before = "zone = 'UTC' # Mine.\r\n\r\n[lesson.one]\r\ndue = 2026-10-12\r\n";
    class.write("deadlines.toml", before);
    let written = || std::fs::read_to_string(class.root().join("deadlines.toml")).unwrap();
    for (lesson, until) in [("one", "2026-10-11"), ("one", "soon"), ("two", "2026-10-14")] {
        assert!(extend(class.root(), lesson, "s1", until).is_err() && written() == before);
    }
    for until in ["2026-10-13", "2026-10-14 09:00"] {
        extend(class.root(), "one", "s1", until).unwrap();
    }
    assert_eq!(
        written(),
        format!("{before}\r\n[lesson.one.extensions]\r\ns1 = \"2026-10-14 09:00\"\r\n")
    );
}
