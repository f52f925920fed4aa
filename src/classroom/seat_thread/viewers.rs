//! The terminals that show one seat, and when each is drawn.

use std::time::{Duration, Instant};

use crate::classroom::display::{Role, Window};
use crate::ide::{Ide, View};
use crate::terminal::Frame;
use crate::workbench::Company;

/// Those who only watch are drawn no more often than this...
const WATCHER_FRAME_GAP: Duration = Duration::from_millis(80);
/// ...and for no more than one part in this many of the time, however many they are.
const SHARE: u32 = 4;

pub struct Viewers {
    /// The owner's view is the IDE's own, which knows what is under the mouse.
    windows: Vec<(Window, View)>,
    has_new_typist: bool,
    watchers_lag: bool,
    next_watcher_frame: Instant,
}

const fn is_typist(window: &Window) -> bool {
    matches!(window.role, Role::Owner | Role::Driver)
}

impl Viewers {
    pub const fn new(now: Instant) -> Self {
        Self {
            windows: Vec::new(),
            has_new_typist: false,
            watchers_lag: false,
            next_watcher_frame: now,
        }
    }

    pub fn admit(&mut self, window: Window, ide: &mut Ide) {
        if !window.lease.is_good() {
            return;
        }
        let mut view = View::new(ide.configured(window.look));
        view.caption.clone_from(&window.caption);
        if window.role == Role::Owner {
            ide.move_to(window.look);
        }
        self.has_new_typist |= is_typist(&window);
        self.watchers_lag |= !is_typist(&window);
        self.windows.push((window, view));
    }

    pub const fn is_empty(&self) -> bool {
        self.windows.is_empty()
    }

    pub fn has(&self, role: Role) -> bool {
        self.windows.iter().any(|(window, _)| window.role == role)
    }

    /// Notices who has left, and tells the student who is there.
    pub fn update_company(&mut self, ide: &mut Ide) {
        self.windows.retain(|(window, _)| window.lease.is_good());
        ide.keep_company(if self.has(Role::Driver) {
            Company::TeacherTyping
        } else if self.has(Role::Audience) {
            Company::Shown
        } else {
            Company::Alone
        });
        self.watchers_lag &= !self.is_empty();
    }

    /// When the watchers are next to be drawn, if they are behind.
    pub fn due(&self) -> Option<Instant> {
        self.watchers_lag.then_some(self.next_watcher_frame)
    }

    pub fn draw(&mut self, ide: &mut Ide) {
        if ide.take_needs_drawing() | std::mem::take(&mut self.has_new_typist) {
            for (window, view) in &mut self.windows {
                match window.role {
                    Role::Owner => window.lease.show(ide.draw(window.size)),
                    Role::Driver => window.lease.show(ide.draw_for(view, window.size)),
                    Role::Watcher | Role::Audience => self.watchers_lag = true,
                }
            }
        }
        // A bell or a clipboard belongs to one terminal, and is never set off from another.
        let owner = self.windows.iter().find(|(window, _)| window.role == Role::Owner);
        let (requests, owner) = (ide.take_requests(), owner.filter(|_| !self.has(Role::Driver)));
        if let Some((window, _)) = owner {
            requests.into_iter().for_each(|request| window.lease.request(request));
        }
        if self.due().is_some_and(|due| due <= Instant::now()) {
            self.draw_watchers(ide);
        }
    }

    /// Terminals that are alike share one drawing.
    fn draw_watchers(&mut self, ide: &Ide) {
        let began = Instant::now();
        let mut drawn: Vec<(&Window, Frame)> = Vec::new();
        for (window, view) in self.windows.iter_mut().filter(|(window, _)| !is_typist(window)) {
            let is_alike = |(other, _): &&(&Window, Frame)| {
                (other.size, other.look, other.role) == (window.size, window.look, window.role)
            };
            if let Some((_, frame)) = drawn.iter().find(is_alike) {
                window.lease.show(frame.clone());
            } else {
                drawn.push((window, ide.draw_for(view, window.size)));
            }
        }
        drawn.into_iter().for_each(|(window, frame)| window.lease.show(frame));
        self.watchers_lag = false;
        self.next_watcher_frame = began + WATCHER_FRAME_GAP.max(began.elapsed() * SHARE);
    }
}
