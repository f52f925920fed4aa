//! A seat that panics, sticks, or is kept waiting.

use std::time::Instant;

use ratatui::layout::Size;

use super::*;
use crate::classroom::display::{Display, Role, Window};
use crate::classroom::limits::CLASS_HISTORY;
use crate::classroom::scheduler::Scheduler;
use crate::classroom::seat_thread::SeatThread;
use crate::terminal::{Capabilities, Event, Painter};

fn sit(class: &Class, name: &str) -> SeatThread {
    let seat = class.seat(&Name::parse(name).unwrap()).unwrap();
    seat.copy_missing_handouts(&class.folder);
    seat.start_thread(class).unwrap()
}

async fn paste(thread: &SeatThread, text: &str) {
    thread.send_input(Event::Paste(text.into())).await;
}

async fn expect(thread: &SeatThread, words: &str) {
    let (display, size) = (Arc::<Display>::default(), Size::new(80, 24));
    let (lease, look) = (display.lend(), Capabilities::default());
    let _visit = thread.visit(Window { lease, size, look, role: Role::Owner, caption: None });
    let (mut screen, mut terminal) = (Painter::default(), vt100::Parser::default());
    while !terminal.screen().contents().contains(words) {
        let bytes = tokio::time::timeout(Duration::from_secs(60), display.next(&mut screen)).await;
        terminal.process(bytes.expect(words).unwrap().as_bytes());
    }
}

#[tokio::test]
async fn a_panic_costs_one_seat_its_thread_and_nobody_their_text() {
    let scratch = tempfile::tempdir().unwrap();
    let class = class(scratch.path(), 2);
    class.folder.handouts.store(Path::new("a.ac"), b"").unwrap();
    let (unlucky, other) = (sit(&class, "one"), sit(&class, "two"));
    unlucky.tell(|ide| {
        ide.update(Event::Paste("PRECIOUS".into()), Instant::now());
        panic!("on purpose");
    });
    assert!(unlucky.ending().await.unwrap_err().contains("has a bug"));
    paste(&other, "UNHARMED").await;
    expect(&other, "UNHARMED").await;

    let again = sit(&class, "one");
    expect(&again, "Restore them?").await;
    again.send_input(Event::Key("y".parse().unwrap())).await;
    expect(&again, "PRECIOUS").await;
    assert_eq!(class.shut_down().await, [""; 0]);
}

#[test]
fn history_is_bounded_for_the_class_as_a_whole() {
    for seats in [1, 30, 250, 2000] {
        let budget = class(tempfile::tempdir().unwrap().path(), seats).history_budget();
        assert!(budget * (seats + 1) <= CLASS_HISTORY && budget > 200 << 10, "{seats}: {budget}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_seat_that_is_stuck_is_named_and_does_not_keep_the_server_from_stopping() {
    let scratch = tempfile::tempdir().unwrap();
    let class = class(scratch.path(), 1);
    let (release, held) = std::sync::mpsc::channel::<()>();
    let stuck = sit(&class, "one");
    stuck.tell(move |_| held.recv().unwrap());
    let (troubles, seconds) = timed(class.shut_down()).await;
    assert_eq!((troubles, seconds), (vec!["one: It did not answer.".to_owned()], 30));
    release.send(()).unwrap();
    stuck.ending().await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn turns_that_never_end_delay_the_next_but_do_not_stop_it() {
    let (scheduler, mut endless) = (Scheduler::default(), Vec::new());
    loop {
        match timed(scheduler.turn()).await {
            (turn, 0) => endless.push(turn),
            (_, seconds) => break assert_eq!(seconds, 2),
        }
    }
    endless.pop().unwrap();
    assert_eq!(timed(scheduler.turn()).await.1, 0);
}
