//! Obeys unparse rules: patterns and outs.

use std::sync::Arc;

use super::faults::Trouble;
use super::processor::{Labels, Subject};
use super::usage::Usage;
use super::{Argument, Code, Label, Node, Pattern, Tree, TreeMetaProcessor, Work};
use crate::device::Output;
use crate::source::Address;

impl TreeMetaProcessor {
    /// Writes a leaf or a label; for a node, gives the call to be made.
    pub(super) fn unparse(
        &mut self,
        tree: Tree,
        code: &Code,
        output: &mut Output,
    ) -> Result<Option<(Subject, Address)>, Trouble> {
        match tree {
            Tree::Leaf(_, text) => {
                output.write(&text);
                self.usage.charge_text(text.len());
            }
            Tree::Label(label) => output.write(&label.to_string()),
            Tree::Node(node) => {
                return match code.unparse_rules.get(node.name.0).and_then(|rule| rule.entry) {
                    Some(entry) => Ok(Some((Subject::Unparse(node), entry))),
                    None => Err(Trouble::NoRule(node)),
                };
            }
        }
        Ok(None)
    }

    pub(super) fn make(&mut self, argument: &Argument) -> Result<Tree, Trouble> {
        Ok(match argument {
            Argument::Text(text) => Tree::Leaf(None, Arc::clone(text)),
            Argument::Branch(path) => {
                self.usage.extra_work += path.0.len() as u64;
                let branch = self.unparsing().next().and_then(|node| node.follow(path));
                branch.ok_or_else(|| Trouble::NoBranch(path.clone()))?.clone()
            }
            Argument::Label(cell) => {
                Tree::Label(*self.frame.labels[cell.0].get_or_insert_with(|| {
                    self.labels_made += 1;
                    Label(self.labels_made)
                }))
            }
            Argument::Node(name, arguments) => {
                self.usage.charge_trees(arguments.len() + 1);
                let (mut branches, mut bytes) = (Vec::with_capacity(arguments.len()), 0);
                for argument in arguments {
                    let branch = self.make(argument)?;
                    bytes += new_bytes(argument, &branch);
                    branches.push(branch);
                }
                Tree::node(*name, branches, bytes)
            }
        })
    }

    /// Sets the switch if the rule's node fits. Only then do the patterns' labels become the call's.
    pub(super) fn fit(&mut self, patterns: &[Pattern]) {
        let (mut labels, mut usage) = (self.frame.labels, self.usage);
        let fit = |own: &Arc<Node>| all_fit(patterns, own, own, &mut labels, &mut usage);
        let fitted = self.unparsing().next().is_some_and(fit);
        self.usage = usage;
        self.switch = fitted;
        if fitted {
            self.frame.labels = labels;
        }
    }

    pub(super) fn count_work(&mut self, work: Work, output: &mut Output) {
        let shown = match work {
            Work::Take => {
                self.work += 1;
                self.greatest_work = self.greatest_work.max(self.work);
                self.work
            }
            Work::GiveBack => {
                self.work -= 1;
                self.work + 1
            }
            Work::Present => self.work,
            Work::Greatest => self.greatest_work,
        };
        output.write(&shown.to_string());
    }
}

/// The bytes that were allocated to make `tree` from `argument`.
pub(super) fn new_bytes(argument: &Argument, tree: &Tree) -> usize {
    if matches!(argument, Argument::Node(..)) { tree.bytes() } else { 0 }
}

/// Whether the branches of `node` fit. Paths begin at `own`, the node of the rule.
fn all_fit(
    patterns: &[Pattern],
    node: &Node,
    own: &Node,
    labels: &mut Labels,
    usage: &mut Usage,
) -> bool {
    usage.extra_work += patterns.len() as u64;
    let fits = |(pattern, branch): (&Pattern, &Tree)| match (pattern, branch) {
        (Pattern::Any, _) => true,
        (Pattern::Node(name, patterns), Tree::Node(node)) => {
            node.name == *name && all_fit(patterns, node, own, labels, usage)
        }
        (Pattern::Leaf(wanted), Tree::Leaf(recogniser, _)) => *recogniser == Some(*wanted),
        (Pattern::Text(wanted), Tree::Leaf(_, text)) => {
            usage.charge_text(wanted.len());
            wanted == text
        }
        (Pattern::SameAs(path), Tree::Leaf(_, text)) => {
            usage.extra_work += path.0.len() as u64;
            usage.charge_text(text.len());
            matches!(own.follow(path), Some(Tree::Leaf(_, other)) if other == text)
        }
        (Pattern::Label(cell), Tree::Label(label)) => {
            labels[cell.0] = Some(*label);
            true
        }
        _ => false,
    };
    patterns.len() == node.branches.len() && patterns.iter().zip(&node.branches).all(fits)
}
