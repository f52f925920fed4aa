//! Trees. They never change, so a branch is shared by all that hold it.

use std::fmt;
use std::sync::Arc;

use super::{Code, Path, Recogniser, RuleNumber};
use crate::machine::interpreter::shorten;

/// A generated label: `L1`, `L2` and so on.
#[derive(Clone, Copy)]
pub struct Label(pub(super) u64);

impl fmt::Display for Label {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "L{}", self.0)
    }
}

/// What the allocator and a count of references add to each piece of a tree.
const OVERHEAD: usize = 32;

#[derive(Clone)]
pub enum Tree {
    /// With the recogniser that pushed it, if one did.
    Leaf(Option<Recogniser>, Arc<str>),
    Label(Label),
    Node(Arc<Node>),
}

pub struct Node {
    pub name: RuleNumber,
    pub branches: Vec<Tree>,
    /// Its own bytes, and those of the branches that were made for it and are not borrowed.
    bytes: usize,
}

impl Tree {
    /// `branch_bytes` are those of the branches that no other tree holds.
    pub(super) fn node(name: RuleNumber, branches: Vec<Self>, branch_bytes: usize) -> Self {
        let own = 2 * OVERHEAD + size_of::<Node>() + branches.capacity() * size_of::<Self>();
        Self::Node(Arc::new(Node { name, branches, bytes: own + branch_bytes }))
    }

    /// What was allocated to make it. A text of the grammar's belongs to the code.
    pub(super) fn bytes(&self) -> usize {
        match self {
            Self::Leaf(Some(_), text) => OVERHEAD + text.len(),
            Self::Leaf(None, _) | Self::Label(_) => 0,
            Self::Node(node) => node.bytes,
        }
    }

    /// What stands at its top.
    pub fn caption(&self, code: &Code) -> String {
        match self {
            Self::Leaf(Some(Recogniser::Identifier | Recogniser::Number), text) => shorten(text),
            Self::Leaf(_, text) => format!("\"{}\"", shorten(text)),
            Self::Label(label) => label.to_string(),
            Self::Node(node) => code.node_name(node.name).to_owned(),
        }
    }

    /// As a grammar would write it, down to `levels` nodes.
    pub fn written(&self, code: &Code, levels: usize) -> String {
        match self {
            Self::Node(node) => node.written(code, levels),
            _ => self.caption(code),
        }
    }
}

impl Node {
    pub fn follow(&self, path: &Path) -> Option<&Tree> {
        let (&first, rest) = path.0.split_first()?;
        rest.iter().try_fold(self.branches.get(first)?, |tree, &branch| match tree {
            Tree::Node(node) => node.branches.get(branch),
            Tree::Leaf(..) | Tree::Label(_) => None,
        })
    }

    pub fn written(&self, code: &Code, levels: usize) -> String {
        const MOST_BRANCHES: usize = 6;
        let shown = self.branches.iter().take(if levels == 0 { 0 } else { MOST_BRANCHES });
        let mut parts: Vec<String> = shown.map(|branch| branch.written(code, levels - 1)).collect();
        if parts.len() < self.branches.len() {
            parts.push("...".to_owned());
        }
        format!("{}[{}]", code.node_name(self.name), parts.join(","))
    }
}

/// Node by node, since a long list makes a tree too deep for the host's stack.
impl Drop for Node {
    fn drop(&mut self) {
        while let Some(branch) = self.branches.pop() {
            if let Tree::Node(shared) = branch
                && let Some(mut node) = Arc::into_inner(shared)
            {
                self.branches.append(&mut node.branches);
            }
        }
    }
}
