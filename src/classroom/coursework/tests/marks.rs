//! What is handed in, which of it counts, and what is released.

use std::sync::Arc;

use super::*;
use crate::classroom::limits::HANDED_IN_BYTES;
use crate::lesson::{Lesson, Points};
use crate::machine::Word;
use crate::source::Address;

const DUE: &str = "zone = 'UTC'\n[lesson.one]\ndue = 2026-10-12\n";

impl Class {
    fn lesson(&self) -> Arc<Lesson> {
        Syllabus::read(self.root()).unwrap().lesson("one").unwrap()
    }

    fn student(&self) -> Student {
        Student::find(self.root(), "s1").unwrap()
    }

    fn record(&self) -> Record {
        self.student().record(&self.lesson()).unwrap()
    }

    /// At noon on a day of October.
    fn hand_in(&self, text: &str, day: u8) -> u32 {
        let time = at(&format!("2026-10-{day}T12:00:00Z"));
        self.record().add(text.as_bytes(), &[], Origin::Student, time).unwrap().number
    }

    fn grade(&self) -> Grade {
        let syllabus = Syllabus::read(self.root()).unwrap();
        grade_all(&[self.student()], &[self.lesson()], &syllabus, |_| {})
            .unwrap()
            .concat()
            .remove(0)
    }

    fn points(&self) -> String {
        self.grade().points().map_or("none".into(), |points| points.to_string())
    }

    fn release(&self) -> Release {
        Release::of(&self.lesson(), [(&self.student(), &self.grade())].into_iter())
    }
}

#[test]
fn the_file_counts_only_until_there_is_a_hand_in_or_a_deadline() {
    let class = Class::new();
    assert_eq!(class.points(), "none");
    class.write("students/s1/one.ac", RIGHT);
    assert_eq!(class.points(), "10");
    class.write("deadlines.toml", &format!("{DUE}late = 'refused'"));
    assert_eq!(class.points(), "none");
    assert_eq!(class.grade().detail(), "one.ac is in their folder, but was not handed in");
    class.hand_in(PARTLY, 11);
    assert_eq!(class.points(), "4");
    class.student().collect(&class.lesson(), at("2026-11-01T00:00:00Z")).unwrap();
    assert_eq!(class.points(), "10");
}

#[test]
fn the_last_version_that_was_taken_counts_unless_the_teacher_chooses() {
    let class = Class::new();
    assert_eq!(
        [(PARTLY, 11), (RIGHT, 14), (RIGHT, 20)].map(|(text, day)| class.hand_in(text, day)),
        [1, 2, 2]
    );
    for (settings, points) in [
        ("", "10"),
        ("late = '15% a day'", "7"),
        ("late = '15% a day'\nextensions.s1 = 2026-10-13", "8.5"),
        ("late = 'refused'", "4"),
    ] {
        class.write("deadlines.toml", &format!("{DUE}{settings}"));
        assert_eq!(class.points(), points, "{settings}");
    }
    class.write("deadlines.toml", DUE);
    class.record().choose(Some(1)).unwrap();
    assert_eq!(class.points(), "4");
    assert!(class.record().choose(Some(3)).is_err());
}

#[test]
fn an_adjustment_needs_a_reason_and_cannot_take_a_mark_below_nothing() {
    let class = Class::new();
    assert!(class.record().adjust(Points::whole(3), " ").is_err());
    class.record().adjust(Points::whole(3), "Shown in person").unwrap();
    assert_eq!(class.points(), "3");
    class.hand_in(PARTLY, 11);
    class.record().adjust(Points::whole(-5), "Copied").unwrap();
    assert_eq!(class.points(), "0");
    class.record().adjust(Points::ZERO, "").unwrap();
    assert_eq!(class.points(), "4");
}

#[test]
fn a_release_is_a_copy_that_holds_nothing_of_a_hidden_check() {
    let class = Class::new();
    class.hand_in(PARTLY, 11);
    class.record().comment(1, 2, "Always 2?").unwrap();
    assert!(class.record().comment(1, 3, "No such line").is_err());
    assert!(class.grade().detail().contains("834") && class.record().released().unwrap().is_none());
    assert_eq!([(); 2].map(|()| class.release().changed.len()), [1, 0]);
    class.hand_in(RIGHT, 12);
    let released = class.record().released().unwrap().unwrap();
    assert_eq!(
        released.lines(),
        ["Mark: 4 of 10, for version 1", "4 of 4  shown", "0 of 6  secret"]
    );
    assert_eq!(released.comments[0].source, "PRINT (2)");
    assert!(!["417", "834"].iter().any(|secret| format!("{released:?}").contains(secret)));
    assert_eq!(Release::withdraw(&class.lesson(), [&class.student()]).changed, ["s1"]);
    assert!(class.record().released().unwrap().is_none());
}

#[test]
fn keyed_words_are_kept_and_hashed_with_the_text() {
    let (class, keyed) = (Class::new(), [(Address(0o7756), Word(0o6032))]);
    let record = class.record();
    let [plain, with_words] = [&[][..], &keyed]
        .map(|keyed| record.add(b"abc", keyed, Origin::Student, Timestamp::UNIX_EPOCH).unwrap());
    assert_eq!(plain.sha256, "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    assert!(with_words.number == 2 && with_words.sha256 != plain.sha256);
    assert_eq!(record.answer(&record.hand_in(2).unwrap()).unwrap().keyed, keyed);
}

#[test]
fn a_version_that_has_been_altered_is_neither_marked_nor_released() {
    let class = Class::new();
    class.hand_in(PARTLY, 11);
    class.write("private/seats/s1/hand-ins/one/1.ac", RIGHT);
    assert!(class.grade().detail().ends_with("1.ac no longer matches its receipt"));
    assert!(class.release().troubles.len() == 1 && class.record().released().unwrap().is_none());
    assert_eq!((class.hand_in(PARTLY, 12), class.points()), (2, "4".into()));
}

#[test]
fn a_hand_in_that_was_cut_short_is_no_version() {
    let class = Class::new();
    class.write("private/seats/s1/hand-ins/one/1.ac", "HALF");
    assert_eq!(class.points(), "none");
    assert_eq!((class.hand_in(RIGHT, 11), class.points()), (1, "10".into()));
}

#[test]
fn hand_ins_at_one_moment_each_get_a_version_until_the_record_is_full() {
    let class = Class::new();
    let (record, size) = (class.record(), HANDED_IN_BYTES as usize / 5);
    let add = |byte| record.add(&vec![byte; size], &[], Origin::Student, Timestamp::UNIX_EPOCH);
    std::thread::scope(|scope| {
        (0..4).for_each(|byte| drop(scope.spawn(move || add(byte).unwrap())))
    });
    let hand_ins = record.hand_ins().unwrap();
    assert!(hand_ins.len() == 4 && hand_ins.iter().all(|it| record.bytes(it).is_ok()));
    assert!(add(4).unwrap_err().to_string().contains("at most 200 versions and 4 MiB"));
}

#[test]
fn a_file_that_was_meant_for_a_lesson_is_named() {
    for (file, is_named) in [
        ("03-loops.ac.txt", true),
        ("03-loops (1).ac", true),
        ("03_Loops.txt", true),
        ("3-loops.ac", true),
        ("work/03-loops.ac", true),
        ("s1_4471_03-loops-2.ac", true),
        ("03-hoopla.ac", false),
        ("04-switches.ac", false),
    ] {
        let class = Class::new();
        class.write(&format!("students/s1/{file}"), "");
        let syllabus = Syllabus::read(class.root()).unwrap();
        let (student, lesson) = (class.student(), syllabus.lesson("03-loops").unwrap());
        assert_eq!(student.near_miss(&lesson, &syllabus.lessons), is_named.then_some(file));
    }
}
