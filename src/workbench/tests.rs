//! The rules of editing and running, with no screen.

use std::path::Path;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::*;
use crate::editor::Cursor;
use crate::session::{HISTORY_BUDGET, Pause};
use crate::source::SIZE_LIMIT;
use crate::workspace::{Home, Workspace};

const COUNTS: &str = "W(1)\nW(2)\nW(3)\n$\n";

struct Rig {
    bench: Workbench,
    folder: TempDir,
}

impl Rig {
    fn with(text: &str) -> Self {
        let folder = TempDir::new().unwrap();
        let host = Host {
            workspace: Workspace::at(folder.path()),
            home: Some(Home::within(&folder.path().join("home"))),
            history_budget: HISTORY_BUDGET,
            largest_text: SIZE_LIMIT,
            assignments: None,
        };
        let bench = Workbench::new(host, Speed::Max, Typing::default(), Instant::now());
        let mut rig = Self { bench, folder };
        rig.open("a.ac", text);
        rig
    }

    fn open(&mut self, name: &str, text: &str) {
        std::fs::write(self.folder.path().join(name), text).unwrap();
        let language = language::for_file(name).unwrap();
        let made = Project::open(self.bench.host(), Path::new(name), language, Options::default());
        self.bench.open(made.unwrap()).unwrap();
    }

    /// Does everything that is due within two seconds.
    fn wait(&mut self) -> &mut Self {
        let end = self.bench.now() + Duration::from_secs(2);
        while let Some(due) = self.bench.wake().filter(|&due| due < end) {
            self.bench.tick(due.max(self.bench.now() + Duration::from_millis(1)));
        }
        self
    }

    fn insert(&mut self, text: &str) -> Result<(), Unedited> {
        self.bench.edit(Document::Source, |editor| {
            editor.go_to(Cursor::default());
            editor.insert(text)
        })
    }

    fn printed(&self) -> String {
        self.bench.runner().session().peripherals().roll.text().split_whitespace().collect()
    }
}

#[test]
fn run_goes_on_from_a_breakpoint_and_starts_again_after_an_edit() {
    let mut rig = Rig::with(COUNTS);
    rig.bench.toggle_breakpoint(1);
    rig.bench.run().unwrap();
    assert_eq!(*rig.wait().bench.runner().status(), Status::Stopped(Pause::Breakpoint));
    rig.bench.run().unwrap();
    assert_eq!(rig.wait().printed(), "123");

    rig.bench.run().unwrap();
    rig.wait().insert("W(9)\n").unwrap();
    assert_eq!(rig.bench.reached(Document::Source), None);
    rig.bench.run().unwrap();
    assert_eq!(rig.wait().printed(), "123191");
}

#[test]
fn faults_follow_an_edit_a_moment_later_but_run_never_waits_for_them() {
    let mut rig = Rig::with(COUNTS);
    rig.insert("X0 = =\n").unwrap();
    assert_eq!(rig.bench.error_count(), 0);
    assert_eq!(rig.wait().bench.error_count(), 1);

    let mut rig = Rig::with(COUNTS);
    rig.insert("X0 = =\n").unwrap();
    assert_eq!(rig.bench.run(), Err(Refusal::Faulty));
}

#[test]
fn each_refusal_has_its_cause() {
    let mut rig = Rig::with(COUNTS);
    assert_eq!(rig.bench.go_back(Goal::BackStatement), Err(Refusal::NothingRun));
    assert_eq!(rig.bench.step_out(), Err(Refusal::NoCall));
    assert_eq!(rig.bench.stop(), Err(Refusal::NothingRunning));

    let mut rig = Rig::with("X0 = =\n$\n");
    assert!(rig.bench.go_on_line());
    assert_eq!(rig.wait().bench.step(Goal::Statement), Err(Refusal::OnLine));
    assert_eq!(rig.insert("W(1)"), Err(Unedited::OnLine));
}

#[test]
fn a_file_that_is_opened_inherits_nothing() {
    let mut rig = Rig::with(COUNTS);
    rig.bench.toggle_breakpoint(1);
    rig.insert("W(9)\n").unwrap();
    rig.open("b.ac", COUNTS);
    assert!(rig.bench.project().source().editor().breakpoints().iter().next().is_none());
    assert_eq!(rig.bench.edit(Document::Source, |editor| Ok(editor.undo())), Ok(false));
}

#[test]
fn unsaved_text_reaches_a_recovery_file_and_saving_removes_that() {
    let mut rig = Rig::with(COUNTS);
    let kept = |rig: &Rig| {
        std::fs::read_dir(rig.folder.path().join("home/recovery")).map_or(0, Iterator::count)
    };
    rig.insert("W(9)\n").unwrap();
    assert_eq!(kept(&rig), 0);
    assert_ne!(kept(rig.wait()), 0);
    rig.bench.save(Document::Source, Path::new("a.ac")).unwrap();
    assert_eq!(kept(&rig), 0);
}
