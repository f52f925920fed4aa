//! A whole frame: the bars, the panes in their places, and what lies over them.

mod banners;
mod bars;
mod layout;

pub use bars::status_word;
use ratatui::layout::{Margin, Position, Size};

use super::intent::{PaneId, Target};
use super::keymap::Keymap;
use super::overlay::Overlay;
use super::pane::Panes;
use super::scene::{Canvas, Scene};
use super::settings::Settings;
use crate::terminal::{Capabilities, Depth, Frame};
use crate::widget::{Role, Targets, Theme, below};
use crate::workbench::Workbench;

const SMALLEST: Size = Size::new(40, 16);

#[derive(Clone, Default)]
pub struct Screen {
    panes: Panes,
    overlay: Option<Overlay>,
    message: Option<(Role, String)>,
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

    pub fn show_message(&mut self, role: Role, words: String) {
        self.message = Some((role, words));
    }

    pub fn take_message(&mut self) -> Option<String> {
        self.message.take().map(|(_, words)| words)
    }

    pub const fn scene<'a>(&self, workbench: &'a Workbench, keymap: &'a Keymap) -> Scene<'a> {
        Scene { workbench, keymap, focus: self.panes.focus(), zoomed: self.panes.is_zoomed() }
    }

    pub fn draw(
        &mut self,
        workbench: &Workbench,
        settings: &Settings,
        view: &mut View,
        size: Size,
    ) -> Frame {
        let colourless = Theme::colourless();
        let theme =
            if view.capabilities.depth == Depth::NoColour { &colourless } else { &settings.theme };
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
        let body = banners::draw(canvas, area.inner(Margin::new(0, 1)), scene.workbench.seat());
        bars::draw_top_line(canvas, area, scene);
        layout::draw_panes(canvas, body, &mut self.panes, scene, self.overlay.is_none());
        if let Some(overlay) = &mut self.overlay {
            overlay.draw(canvas, body, scene);
        }
        if let Some((role, words)) = &self.message {
            let kept = self.overlay.as_ref().map_or(0, |overlay| overlay.foot_rows(body.width));
            bars::draw_message(canvas, body, kept, *role, words);
        }
        match (caption, &self.overlay) {
            (Some(caption), _) => banners::draw_caption(canvas, foot, caption),
            (None, Some(overlay)) => bars::draw_hints(canvas, foot, scene, &overlay.hints(), &[]),
            (None, None) => {
                let hints = bars::hints(scene, self.panes.get_mut(scene.focus).hints(scene));
                bars::draw_hints(canvas, foot, scene, &hints, bars::ALWAYS);
            }
        }
    }
}
