//! An IDE under test, with a scratch folder, a terminal and a clock of its own.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::layout::Size;
use tempfile::TempDir;

use crate::ide::Ide;
use crate::language::{self, Options};
use crate::lesson::Assignments;
use crate::session::{HISTORY_BUDGET, Status};
use crate::source::SIZE_LIMIT;
use crate::terminal::{Capabilities, Code, Event, Gesture, Key, Painter, Request};
use crate::workbench::{Host, Speed};
use crate::workspace::{Home, Workspace};

/// How long a slice is taken to last.
const TICK: Duration = Duration::from_millis(3);

pub struct Desk {
    pub ide: Ide,
    pub folder: TempDir,
    pub now: Instant,
    pub requests: Vec<Request>,
    /// All that was sent to the terminal since a test last cleared it.
    pub sent: String,
    /// Whether each key is followed by waiting for the machine to stop or wait.
    pub patient: bool,
    size: Size,
    screen: Painter,
    terminal: vt100::Parser,
}

fn terminal(width: u16, height: u16) -> vt100::Parser {
    let side = |cells: u16| cells.max(2).try_into().unwrap();
    vt100::Parser::new(side(height), side(width), 0)
}

impl Desk {
    /// At 80x24 and flat out, on an empty program. `folder` holds the files, and `home/`.
    pub fn within(folder: TempDir, look: Capabilities) -> Self {
        let workspace = Workspace::at(folder.path());
        Self::in_workspace(folder, workspace, look)
    }

    pub fn in_workspace(folder: TempDir, workspace: Workspace, look: Capabilities) -> Self {
        Self::hosted(folder, workspace, look, None)
    }

    pub fn in_class(folder: TempDir, class: Arc<dyn Assignments>) -> Self {
        let workspace = Workspace::at(folder.path());
        Self::hosted(folder, workspace, Capabilities::default(), Some(class))
    }

    fn hosted(
        folder: TempDir,
        workspace: Workspace,
        look: Capabilities,
        assignments: Option<Arc<dyn Assignments>>,
    ) -> Self {
        let home = Home::within(&folder.path().join("home"));
        let host = Host {
            workspace,
            home: Some(home),
            history_budget: HISTORY_BUDGET,
            largest_text: SIZE_LIMIT,
            assignments,
        };
        let (now, terminal) = (Instant::now(), terminal(80, 24));
        let mut ide = Ide::new(host, look, now);
        ide.set_speed(Speed::Max);
        let (requests, sent, size, screen) =
            (Vec::new(), String::new(), Size::new(80, 24), Painter::default());
        let mut desk =
            Self { ide, folder, now, requests, sent, patient: true, size, screen, terminal };
        desk.tick();
        desk
    }

    pub fn new() -> Self {
        Self::within(TempDir::new().unwrap(), Capabilities::default())
    }

    /// Writes a file and opens it.
    pub fn with(file: &str, bytes: impl AsRef<[u8]>) -> Self {
        let mut desk = Self::new();
        desk.write(file, bytes);
        desk.open(file);
        desk
    }

    pub fn with_sample(name: &str) -> Self {
        let mut desk = Self::new();
        let (language, sample) =
            language::samples().find(|(_, sample)| sample.name() == name).unwrap();
        desk.ide.act(|cx| crate::ide::action::open_sample(cx, language, sample));
        desk.tick();
        desk
    }

    pub fn open(&mut self, file: &str) -> &mut Self {
        self.ide
            .open(Path::new(file), language::for_file(file).unwrap(), Options::default())
            .unwrap();
        self.tick().tick()
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.folder.path().join(file)
    }

    pub fn write(&self, file: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        std::fs::write(self.path(file), bytes).unwrap();
    }

    pub fn read(&self, file: &str) -> Vec<u8> {
        std::fs::read(self.path(file)).unwrap()
    }

    pub fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.size = Size::new(width, height);
        self.terminal = terminal(width, height);
        self.screen.forget();
        self.ide.needs_drawing = true;
        self.tick()
    }

    /// Types `script`, in which `\n` is Enter and `{Ctrl-R}` is that key.
    pub fn keys(&mut self, script: &str) -> &mut Self {
        let mut rest = script;
        while let Some(first) = rest.chars().next() {
            let named = rest.strip_prefix('{').and_then(|rest| rest.split_once('}'));
            let plain = Key::plain(if first == '\n' { Code::Enter } else { Code::Char(first) });
            let (key, after) = named.map_or((plain, &rest[first.len_utf8()..]), |(name, after)| {
                (name.parse().unwrap(), after)
            });
            self.event(Event::Key(key));
            rest = after;
        }
        self
    }

    /// Gives a command through the palette.
    pub fn command(&mut self, title: &str) -> &mut Self {
        self.keys("{Ctrl-P}").paste(title).keys("\n")
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.event(Event::Paste(text.to_owned()))
    }

    /// Points at the first `text` on the screen.
    #[track_caller]
    pub fn mouse(&mut self, gesture: Gesture, text: &str) -> &mut Self {
        let screen = self.screen();
        let found = (0..)
            .zip(screen.lines())
            .find_map(|(y, line)| Some((line[..line.find(text)?].chars().count() as u16, y)));
        self.event(Event::Mouse(
            gesture,
            found.unwrap_or_else(|| panic!("no {text:?} on\n{screen}")).into(),
        ))
    }

    #[track_caller]
    pub fn click(&mut self, text: &str) -> &mut Self {
        self.mouse(Gesture::Click, text)
    }

    pub fn event(&mut self, event: Event) -> &mut Self {
        self.ide.update(event, self.now);
        self.tick();
        if self.patient { self.settle() } else { self }
    }

    /// Lets the machine run until it stops or waits.
    #[track_caller]
    pub fn settle(&mut self) -> &mut Self {
        for _ in 0..20_000 {
            let (workbench, project) = (&self.ide.workbench, self.ide.workbench.project());
            let checking = project.exercise().is_some_and(|exercise| exercise.is_checking());
            let running = *workbench.runner().status() == Status::Running;
            if !running && !checking && project.analysis().is_current() {
                return self;
            }
            // A long text is analysed on a thread, which keeps the real time.
            if !project.analysis().is_current() {
                std::thread::sleep(Duration::from_micros(200));
            }
            self.now = self.now.max(self.ide.wake().unwrap_or(self.now));
            self.tick();
        }
        panic!("the machine does not stop:\n{}", self.screen());
    }

    /// Lets wall-clock time go by.
    pub fn wait(&mut self, milliseconds: u64) -> &mut Self {
        let end = self.now + Duration::from_millis(milliseconds);
        while let Some(wake) =
            self.ide.wake().map(|wake| wake.max(self.now)).filter(|&wake| wake < end)
        {
            self.now = wake;
            self.tick();
        }
        self.now = self.now.max(end);
        self
    }

    fn tick(&mut self) -> &mut Self {
        self.ide.tick(self.now);
        self.now += TICK;
        if self.ide.take_needs_drawing() {
            let bytes = self.screen.paint(self.ide.draw(self.size));
            self.terminal.process(bytes.as_bytes());
            self.sent += &bytes;
        }
        self.requests.append(&mut self.ide.take_requests());
        self
    }

    pub fn terminal(&self) -> &vt100::Screen {
        self.terminal.screen()
    }

    pub fn screen(&self) -> String {
        self.terminal().rows(0, self.size.width).map(|row| row + "\n").collect()
    }

    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.screen().contains(text), "no {text:?} on\n{}", self.screen());
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, text: &str) -> &mut Self {
        assert!(!self.screen().contains(text), "{text:?} is on\n{}", self.screen());
        self
    }

    pub fn text(&self) -> String {
        self.ide.workbench.project().source().editor().text()
    }

    /// The whole roll.
    pub fn paper(&self) -> String {
        self.ide.workbench.runner().session().peripherals().roll.text()
    }

    /// The text of the statement that is marked as reached.
    pub fn statement(&self) -> &str {
        let reached = self.ide.workbench.reached(crate::session::Document::Source);
        reached.map_or("", |span| self.ide.workbench.project().source().text().slice(span))
    }
}
