//! A client's terminal: what is typed at it, and its size.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Size;
use russh::{ChannelMsg, ChannelReadHalf};
use tokio::time::{Instant, sleep_until, timeout_at};

use super::display::{Display, Role, Window};
use super::limits::{LARGEST_TEXT, LARGEST_WINDOW};
use crate::terminal::{Capabilities, Code, Decoder, Dialect, Event, window_size};

/// Every change of size costs a whole frame, so they are taken no faster than this.
const RESIZING: Duration = Duration::from_millis(5);

pub enum Input {
    Typed(Event),
    Resized,
}

pub struct Terminal {
    reader: ChannelReadHalf,
    decoder: Decoder,
    last_resized: Instant,
    /// As the client states it.
    stated: Size,
    pub look: Capabilities,
    pub dialect: Dialect,
    pub display: Arc<Display>,
}

/// Whether it is Ctrl-Q, which leaves wherever the IDE does not have the keys.
pub fn is_quit(event: &Event) -> bool {
    matches!(event, Event::Key(key) if key.code == Code::Char('q') && key.held.control)
}

impl Terminal {
    pub fn new(
        reader: ChannelReadHalf,
        stated: Size,
        look: Capabilities,
        dialect: Dialect,
    ) -> Self {
        let now = Instant::now();
        let decoder = Decoder::new(dialect, LARGEST_TEXT, now.into_std());
        Self { reader, decoder, last_resized: now, stated, look, dialect, display: Arc::default() }
    }

    pub fn size(&self) -> Size {
        let (Size { width, height }, largest) = (self.stated, LARGEST_WINDOW);
        Size::new(width.min(largest.width), height.min(largest.height))
    }

    pub fn is_oversize(&self) -> bool {
        self.size() != self.stated
    }

    pub fn window(&self, role: Role, caption: Option<String>) -> Window {
        Window { lease: self.display.lend(), size: self.size(), look: self.look, role, caption }
    }

    /// `None` when the client has gone. Nothing is lost if the wait for it is given up.
    pub async fn next(&mut self) -> Option<Input> {
        loop {
            if let Some(typed) = self.decoder.next() {
                return Some(Input::Typed(typed));
            }
            // Other connections get their turn between the packets of a flood.
            tokio::task::yield_now().await;
            sleep_until(self.last_resized + RESIZING).await;
            let message = match self.decoder.deadline() {
                Some(deadline) => timeout_at(deadline.into(), self.reader.wait()).await,
                None => Ok(self.reader.wait().await),
            };
            match message {
                Ok(Some(ChannelMsg::Data { data })) => {
                    self.decoder.feed(&data, Instant::now().into_std());
                }
                Ok(Some(ChannelMsg::WindowChange { col_width, row_height, .. })) => {
                    self.stated = window_size(col_width, row_height);
                    self.last_resized = Instant::now();
                    self.display.forget();
                    return Some(Input::Resized);
                }
                Ok(Some(ChannelMsg::Eof | ChannelMsg::Close) | None) => return None,
                Ok(Some(_)) => {}
                Err(_) => self.decoder.give_up(),
            }
        }
    }
}
