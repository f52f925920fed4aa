//! The compilation of a source as it was a moment ago, kept up to date off the path of the keys.

use std::cell::OnceCell;
use std::sync::Arc;
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use crate::language::{Compilation, Language, Listing, Options};
use crate::source::Text;

/// From an edit to its analysis: time for the frame to be drawn, and for a burst of keys to end.
const DELAY: Duration = Duration::from_millis(15);
/// A text of more bytes takes long enough to hold up a key, and is compiled on another thread.
const LARGE: usize = 24 << 10;
/// Between looks at that thread.
const POLL: Duration = Duration::from_millis(4);

pub struct Analysis {
    /// What the compilation's spans refer to.
    text: Arc<Text>,
    compilation: Compilation,
    listing: OnceCell<Listing>,
    /// Set while the source has changes that are not even being compiled yet.
    due: Option<Instant>,
    worker: Option<Worker>,
}

struct Worker {
    text: Arc<Text>,
    thread: JoinHandle<Compilation>,
    next_look: Instant,
}

impl Analysis {
    pub const fn new(text: Arc<Text>, compilation: Compilation) -> Self {
        Self { text, compilation, listing: OnceCell::new(), due: None, worker: None }
    }

    pub fn of(language: &dyn Language, text: &Arc<Text>, options: &Options) -> Self {
        Self::new(Arc::clone(text), language.compile(text, options))
    }

    pub const fn text(&self) -> &Arc<Text> {
        &self.text
    }

    pub const fn compilation(&self) -> &Compilation {
        &self.compilation
    }

    /// The program's code as it would be loaded, if there is a program.
    pub fn listing(&self) -> Option<&Listing> {
        let program = self.compilation.runnable()?;
        Some(self.listing.get_or_init(|| Listing::new(Arc::clone(program))))
    }

    /// Whether it is of the source as that now stands.
    pub const fn is_current(&self) -> bool {
        self.due.is_none() && self.worker.is_none()
    }

    pub fn invalidate(&mut self, now: Instant) {
        self.due.get_or_insert(now + DELAY);
    }

    pub fn wake(&self) -> Option<Instant> {
        self.worker.as_ref().map(|worker| worker.next_look).or(self.due)
    }

    /// Does what is due for `text`, and says whether there is a new compilation.
    pub fn tick(
        &mut self,
        now: Instant,
        language: &'static dyn Language,
        text: &Arc<Text>,
        options: &Options,
    ) -> bool {
        if let Some(worker) = self.worker.take_if(|worker| worker.thread.is_finished()) {
            let compiled = worker.thread.join();
            self.compilation = compiled.unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            self.text = worker.text;
            self.listing.take();
            return true;
        }
        if let Some(worker) = &mut self.worker {
            worker.next_look = now + POLL;
        } else if self.due.take_if(|due| *due <= now).is_some() {
            let large = text.as_str().len() > LARGE;
            self.worker = large.then(|| Worker::start(now, language, text, options)).flatten();
            if self.worker.is_none() {
                *self = Self::of(language, text, options);
                return true;
            }
        }
        false
    }
}

impl Worker {
    /// The compilers recurse, so the thread has as much stack as a main thread.
    const STACK: usize = 8 << 20;

    /// `None` if the system has no thread to give.
    fn start(
        now: Instant,
        language: &'static dyn Language,
        text: &Arc<Text>,
        options: &Options,
    ) -> Option<Self> {
        let (copy, options) = (Arc::clone(text), options.clone());
        let builder = std::thread::Builder::new().stack_size(Self::STACK);
        let thread = builder.spawn(move || language.compile(&copy, &options)).ok()?;
        Some(Self { text: Arc::clone(text), thread, next_look: now + POLL })
    }
}
