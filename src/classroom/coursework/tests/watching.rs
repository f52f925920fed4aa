//! A teacher who changes lessons and dates under a running class.

use std::sync::Arc;

use super::*;

fn own_lessons(watcher: &mut SyllabusWatcher) -> Vec<String> {
    watcher.refresh();
    let syllabus = watcher.syllabus();
    let open = syllabus.open_lessons(at("2026-10-01T00:00:00Z")).into_iter();
    open.filter(|lesson| syllabus.is_own(lesson))
        .map(|it| format!("{} {}", it.name, it.title))
        .collect()
}

#[test]
fn a_lesson_that_breaks_stays_as_it_was_and_one_that_was_never_sound_is_left_out() {
    let class = Class::new();
    let mut watcher = SyllabusWatcher::new(class.root()).unwrap();
    let first = watcher.syllabus().lesson("one").unwrap();
    class.write_lesson("03-loops", "title = ");
    assert_eq!(own_lessons(&mut watcher), ["one One"]);
    assert!(Arc::ptr_eq(&first, &watcher.syllabus().lesson("one").unwrap()));
    assert!(watcher.syllabus().lesson("03-loops").is_err());

    class.write("lessons/one/lesson.toml", "title = 'Two'\nlanguage = autocode");
    assert_eq!(own_lessons(&mut watcher), ["one One"]);
    let troubles = watcher.troubles();
    assert!(troubles[0].ends_with("not offered it)") && troubles[1].contains("lesson.toml:2: "));
    class.write("lessons/one/lesson.toml", &MANIFEST.replace("One", "Mended"));
    assert_eq!(
        (own_lessons(&mut watcher), watcher.troubles().len()),
        (vec!["one Mended".into()], 1)
    );
}

#[test]
fn broken_dates_open_nothing() {
    let class = Class::new();
    let dates = "zone = 'UTC'\nlesson.one.opens = 2026-10-02\nlesson.two.opens = ";
    class.write("deadlines.toml", &format!("{dates}2026-09-01"));
    let mut watcher = SyllabusWatcher::new(class.root()).unwrap();
    class.write("deadlines.toml", &format!("{dates}'soon'"));
    class.write_lesson("two", MANIFEST);
    assert_eq!(own_lessons(&mut watcher), [""; 0]);
    assert!(watcher.troubles()[0].contains("deadlines.toml:3: `soon` is no date"));
    assert!(SyllabusWatcher::new(class.root()).is_err());
    class.write("deadlines.toml", &format!("{dates}2026-09-02"));
    assert_eq!((own_lessons(&mut watcher), watcher.troubles()), (vec!["two One".into()], vec![]));
}
