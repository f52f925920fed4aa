//! What the trees cost the host, in memory and in work.
//!
//! Snapshots share trees, so the allocator cannot say what one machine holds. This reckons it from
//! the orders obeyed, and so a replay runs out of memory at the same order.

use super::{Tree, TreeMetaProcessor};
use crate::machine::MemoryLimit;
use crate::machine::interpreter::BYTES_A_UNIT;

/// A tree's place on the stack, with its link and the allocator's share.
const ENTRY_BYTES: usize = 64;

#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub limit: MemoryLimit,
    pub extra_work: u64,
    pub held: Held,
}

/// Bytes of trees, as backup restores them.
#[derive(Clone, Copy, Default)]
pub struct Held {
    stack: usize,
    /// On the stack when an open alternative with backup began, summed over them all.
    marked: usize,
    /// Taken off the stack since the outermost of those began.
    popped: usize,
}

impl Usage {
    /// Counts the work of making, matching or dropping so many trees.
    pub const fn charge_trees(&mut self, count: usize) {
        self.extra_work += 2 * count as u64;
    }

    pub const fn charge_text(&mut self, bytes: usize) {
        self.extra_work += (bytes / BYTES_A_UNIT) as u64;
    }

    /// An alternative with backup begins. Gives what to restore.
    pub const fn mark(&mut self, is_outermost: bool) -> Held {
        if is_outermost {
            self.held.popped = 0;
        }
        let before = self.held;
        self.held.marked += before.stack;
        before
    }

    /// The alternative that began with `before` has ended without backing up.
    pub const fn release(&mut self, before: Held) {
        self.held.marked = before.marked;
    }

    /// The trees on the stack, and at most those that backup could put back there.
    pub fn bytes(&self) -> usize {
        self.held.stack + self.held.marked.min(self.held.popped)
    }
}

impl TreeMetaProcessor {
    pub(super) fn push_tree(&mut self, tree: Tree) {
        self.usage.held.stack += ENTRY_BYTES + tree.bytes();
        self.stack.push(tree);
    }

    pub(super) fn pop_tree(&mut self) -> Option<Tree> {
        let tree = self.stack.pop()?;
        let bytes = ENTRY_BYTES + tree.bytes();
        self.usage.held.stack -= bytes;
        self.usage.held.popped += bytes;
        self.usage.charge_trees(1);
        Some(tree)
    }
}
