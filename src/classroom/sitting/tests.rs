//! What no client can bring about on purpose.

use std::path::Path;
use std::time::Duration;

use ratatui::layout::Size;

use super::*;
use crate::classroom::class::Class;
use crate::classroom::display::{Display, Part};
use crate::classroom::folder::Folder;
use crate::classroom::limits::CLASS_HISTORY;
use crate::ide::{Event, Look, Screen};

fn class(folder: &Path, seats: usize) -> Class {
    Class::open(Folder::open(folder).unwrap(), seats).unwrap()
}

fn sit(class: &Class, name: &str) -> Sitting {
    let seat = class.seat(&Name::parse(name).unwrap()).unwrap();
    seat.furnish(&class.folder);
    seat.sit(class).unwrap()
}

async fn paste(sitting: &Sitting, text: &str) {
    sitting.strike(Typed::Event(Event::Paste(text.into()))).await;
}

async fn expect(sitting: &Sitting, words: &str) {
    let (display, size) = (Arc::<Display>::default(), Size::new(80, 24));
    let (lease, look) = (display.lend(), Look::default());
    let _visit = sitting.visit(Window { lease, size, look, part: Part::Owner, caption: None });
    let (mut screen, mut terminal) = (Screen::default(), vt100::Parser::default());
    while !terminal.screen().contents().contains(words) {
        let bytes = tokio::time::timeout(Duration::from_secs(60), display.next(&mut screen)).await;
        terminal.process(bytes.expect(words).unwrap().as_bytes());
    }
}

#[tokio::test]
async fn a_panic_costs_one_seat_its_sitting_and_nobody_their_text() {
    let scratch = tempfile::tempdir().unwrap();
    let class = class(scratch.path(), 2);
    class.folder.handouts.store(Path::new("a.ac"), b"").unwrap();
    let (unlucky, other) = (sit(&class, "one"), sit(&class, "two"));
    unlucky.tell(|ide| {
        ide.update(Event::Paste("PRECIOUS".into()), Instant::now());
        panic!("on purpose");
    });
    assert_eq!(unlucky.ending().await, Err(thread::BUG.into()));
    paste(&other, "UNHARMED").await;
    expect(&other, "UNHARMED").await;

    let again = sit(&class, "one");
    expect(&again, "Restore them?").await;
    again.strike(Typed::Event(Event::Key("y".parse().unwrap()))).await;
    expect(&again, "PRECIOUS").await;
    assert_eq!(class.dismiss().await, [""; 0]);
}

#[test]
fn history_is_bounded_for_the_class_as_a_whole() {
    for seats in [1, 30, 250, 2000] {
        let budget = class(tempfile::tempdir().unwrap().path(), seats).history_budget();
        assert!(budget * (seats + 1) <= CLASS_HISTORY && budget > 200 << 10, "{seats}: {budget}");
    }
}
