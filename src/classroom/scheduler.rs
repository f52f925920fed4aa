//! Shares the processor: seats take short turns in the order of asking, and a core is left for keys.

use std::num::NonZero;
use std::time::{Duration, Instant};

use tokio::runtime::Handle;
use tokio::sync::{Semaphore, SemaphorePermit};

/// No new work is begun later than this in a turn.
pub const TURN: Duration = Duration::from_millis(2);
/// After this a seat goes on without its turn, so that one which is stuck cannot stop the rest.
const LONGEST_WAIT: Duration = Duration::from_secs(2);
const LONGEST_FRAME_GAP: Duration = Duration::from_millis(300);
/// Keys are answered out of turn for one part in this many of the time...
const SHARE: u32 = 10;
/// ...judged over about this long.
const MEMORY: Duration = Duration::from_secs(1);

pub struct Scheduler(Semaphore);

/// It ends when it is dropped.
pub struct Turn<'a> {
    _place: Option<SemaphorePermit<'a>>,
    waited: Duration,
}

impl Default for Scheduler {
    fn default() -> Self {
        let cores = std::thread::available_parallelism().map_or(1, NonZero::get);
        Self(Semaphore::new((cores - 1).max(1)))
    }
}

impl Scheduler {
    pub async fn turn(&self) -> Turn<'_> {
        let asked = Instant::now();
        let place = tokio::time::timeout(LONGEST_WAIT, self.0.acquire()).await;
        Turn { _place: place.ok().and_then(Result::ok), waited: asked.elapsed() }
    }

    /// Does `step` in one turn after another until it gives a result. It blocks its thread.
    pub fn run_in_turns<T>(&self, runtime: &Handle, mut step: impl FnMut() -> Option<T>) -> T {
        loop {
            let (_turn, began) = (runtime.block_on(self.turn()), Instant::now());
            loop {
                match step() {
                    Some(result) => return result,
                    None if began.elapsed() >= TURN => break,
                    None => {}
                }
            }
        }
    }
}

impl Turn<'_> {
    /// How long a running machine's screen may go undrawn. Frames cost more than a machine at its
    /// own pace does, so in a busy class they are thinned and the machines keep time.
    pub fn frame_gap(&self) -> Duration {
        LONGEST_FRAME_GAP.min(self.waited * 4)
    }
}

/// How much one seat has worked out of turn. Typing never spends it; a flood does.
pub struct Allowance {
    repaid: Instant,
}

impl Allowance {
    pub const fn new(now: Instant) -> Self {
        Self { repaid: now }
    }

    pub fn is_spent(&self, now: Instant) -> bool {
        self.repaid > now + MEMORY
    }

    pub fn charge(&mut self, began: Instant, ended: Instant) {
        self.repaid = self.repaid.max(began) + (ended - began) * SHARE;
    }
}
