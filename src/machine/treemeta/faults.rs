//! What can stop the machine, and how it is put into words.

use std::sync::Arc;

use super::gap::Gap;
use super::{Code, Item, Node, Order, Path, TreeMetaProcessor};
use crate::machine::Stop;
use crate::machine::interpreter::{
    Furthest, Processor, SOMETHING_ELSE, Scene, Tried, found, quote,
};
use crate::source::count;

/// How much of a node a message shows.
const LEVELS: usize = 2;

pub enum Trouble {
    MainRuleEnds,
    SyntaxError,
    TooDeep,
    Runaway,
    OutOfMemory,
    TooFewTrees(usize),
    NoNodeName,
    NoBranch(Path),
    NoRule(Arc<Node>),
    NoMatch,
}

impl TreeMetaProcessor {
    #[cold]
    pub(super) fn explain(&self, trouble: Trouble, code: &Code, text: &str) -> Stop {
        let rule = self.calls(code).next().map(|call| call.name).unwrap_or_default();
        let scene = Scene { text, at: self.place(code, text), rule };
        let fault = |name, message: String, hint: &str| {
            scene.fault(name, format!("in rule {}, {message}", scene.rule)).with_hint(hint)
        };
        let fault = match trouble {
            Trouble::MainRuleEnds => return self.ending(&scene, self.switch, code),
            Trouble::SyntaxError => return self.ending(&scene, false, code),
            Trouble::TooDeep => scene.too_deep(),
            Trouble::Runaway => scene.runaway(),
            Trouble::OutOfMemory => scene
                .out_of_memory(self.usage.limit, "the trees and open calls")
                .with_hint("look for a rule that builds trees or calls itself for ever"),
            Trouble::TooFewTrees(wanted) => fault(
                "BAD TREE",
                format!(
                    "the stack should hold {}, but holds {}",
                    count(wanted, "tree"),
                    self.stack.len()
                ),
                "a test such as \"x\" pushes nothing; .\"x\" and .id push a leaf",
            ),
            Trouble::NoNodeName => fault(
                "BAD TREE",
                "a node is built before any has been named".to_owned(),
                "name it first, as in :add[2]",
            ),
            Trouble::NoBranch(path) => fault(
                "BAD TREE",
                format!("there is no branch {path}"),
                "*1:*2 is branch 2 of branch 1, which must then be a node",
            ),
            Trouble::NoRule(node) => fault(
                "NO MATCH",
                format!("there is no unparse rule for {}", node.written(code, LEVELS)),
                &format!("write one, such as {} / => .empty;", code.node_name(node.name)),
            ),
            Trouble::NoMatch => {
                let node = self.refused.as_ref().map(|node| node.written(code, LEVELS));
                fault(
                    "NO MATCH",
                    format!("the unparse rule for {} was false", node.unwrap_or_default()),
                    "it needs an outrule that fits, with one pattern for each branch",
                )
            }
        };
        fault.into()
    }

    /// The end of the run, or a fault in the input with the grammar's own note on it.
    fn ending(&self, scene: &Scene, succeeded: bool, code: &Code) -> Stop {
        let mut stop = scene.ending(succeeded, looked_for(&self.tried, code).as_deref());
        if let Stop::Fault(report) = &mut stop {
            if let Some(note) = self.note.as_ref().filter(|_| !succeeded) {
                report.fault.message += &format!(" ({note})");
            }
            let Furthest { offset, tried } = &self.furthest;
            if *offset > scene.at {
                let at = Gap::default().skip(scene.text, *offset, code.comments);
                let (found, wanted) = (found(scene.text, at), looked_for(tried, code));
                let wanted = wanted.as_deref().unwrap_or(SOMETHING_ELSE);
                report.fault.hint =
                    Some(format!("it backed up from {found}, for want of {wanted}"));
            }
        }
        stop
    }
}

fn looked_for(tried: &Tried, code: &Code) -> Option<String> {
    tried.in_words(|test| match code.at(test) {
        Order::Item(Item::Test(text) | Item::TestAndPush(text)) => Some(quote(text)),
        Order::Item(Item::Recognise(recogniser)) => Some(recogniser.looks_for().to_owned()),
        _ => None,
    })
}
