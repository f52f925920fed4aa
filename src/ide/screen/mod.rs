//! A whole frame: the bars, the panes in their places, and what lies over them.

mod banners;
mod frames;
mod key_line;
mod layout;
mod message;
mod top_line;

pub use message::Tone;
use ratatui::layout::{Margin, Position, Rect, Size};
pub use top_line::status_word;

use super::intent::{PaneId, Target};
use super::keymap::Keymap;
use super::overlay::Overlay;
use super::pane::Panes;
use super::scene::{Canvas, Scene};
use super::settings::Settings;
use crate::terminal::{Capabilities, Frame};
use crate::widget::{Role, Targets, below};
use crate::workbench::Workbench;

const SMALLEST: Size = Size::new(40, 16);

#[derive(Clone, Default)]
pub struct Screen {
    panes: Panes,
    overlay: Option<Overlay>,
    message: Option<(Tone, String)>,
}

/// One terminal's view of the IDE. Someone who watches over a shoulder has their own.
pub struct View {
    capabilities: Capabilities,
    /// Shown in place of the bottom line of keys.
    pub caption: Option<String>,
    targets: Targets<Target>,
}

impl View {
    pub fn new(capabilities: Capabilities) -> Self {
        Self { capabilities, caption: None, targets: Targets::default() }
    }

    pub(super) fn target_at(&self, at: Position) -> Option<Target> {
        self.targets.at(at).next()
    }

    pub(super) fn pane_at(&self, at: Position) -> Option<PaneId> {
        self.targets
            .at(at)
            .find_map(|target| if let Target::Pane(id) = target { Some(id) } else { None })
    }
}

impl Screen {
    pub const fn panes(&self) -> &Panes {
        &self.panes
    }

    pub const fn panes_mut(&mut self) -> &mut Panes {
        &mut self.panes
    }

    pub const fn overlay(&self) -> Option<&Overlay> {
        self.overlay.as_ref()
    }

    pub const fn overlay_mut(&mut self) -> Option<&mut Overlay> {
        self.overlay.as_mut()
    }

    pub fn open_overlay(&mut self, overlay: Overlay) {
        self.overlay = Some(overlay);
    }

    pub fn close_overlay(&mut self) {
        self.overlay = None;
    }

    pub fn show_message(&mut self, tone: Tone, words: String) {
        self.message = Some((tone, words));
    }

    pub fn take_message(&mut self) -> Option<String> {
        self.message.take().map(|(_, words)| words)
    }

    pub const fn scene<'a>(&self, workbench: &'a Workbench, keymap: &'a Keymap) -> Scene<'a> {
        self.panes.scene(workbench, keymap)
    }

    pub fn draw(
        &mut self,
        workbench: &Workbench,
        settings: &Settings,
        view: &mut View,
        size: Size,
    ) -> Frame {
        let theme = &settings.theme.at_depth(view.capabilities.depth);
        let mut canvas = Canvas::new(Frame::blank(size), theme);
        let area = canvas.area();
        if area.width < SMALLEST.width || area.height < SMALLEST.height {
            let words = format!(
                "The window is too small: retro8 needs {}x{}.",
                SMALLEST.width, SMALLEST.height
            );
            canvas.lines(area, &theme.wrapped(Role::Text, &words, area.width.into(), 0));
        } else {
            self.draw_parts(
                &mut canvas,
                self.scene(workbench, &settings.keymap),
                view.caption.as_deref(),
            );
        }
        let (mut frame, targets) = canvas.finish();
        view.targets = targets;
        view.capabilities.adapt(&mut frame.buffer);
        frame
    }

    fn draw_parts(&mut self, canvas: &mut Canvas, scene: Scene, caption: Option<&str>) {
        let area = canvas.area();
        let foot = below(area, usize::from(area.height) - 1);
        let (seat, tour) =
            (scene.workbench.seat(), self.panes.tour().map(|tour| tour.words(scene)));
        let body = banners::draw(canvas, area.inner(Margin::new(0, 1)), seat, tour.as_deref());
        top_line::draw(canvas, area, scene);
        let plan = layout::plan(body, &self.panes, scene, canvas.theme());
        let has_keys = matches!(self.overlay, None | Some(Overlay::Completing(_)));
        let focus = has_keys.then_some(scene.focus);
        frames::draw(canvas, &plan, &mut self.panes, scene, focus);
        if let Some(overlay) = &mut self.overlay {
            overlay.draw(canvas, body, scene);
        }
        if let Some((tone, words)) = &self.message {
            // It lies over the foot of Source, which can best spare a row, so that nothing moves.
            let source = plan.writing_area().filter(|_| focus.is_some());
            let kept = self.overlay.as_ref().map_or(0, |overlay| overlay.foot_rows(body.width));
            let elsewhere = Rect { height: body.height.saturating_sub(kept), ..body };
            message::draw(canvas, source.map_or(elsewhere, frames::inside), *tone, words);
        }
        match (caption, &self.overlay) {
            (Some(caption), _) => banners::draw_caption(canvas, foot, caption),
            (None, Some(overlay)) => key_line::draw_only(canvas, foot, scene, &overlay.hints()),
            (None, None) => {
                key_line::draw(canvas, foot, scene, self.panes.get_mut(scene.focus).hints(scene));
            }
        }
    }
}
