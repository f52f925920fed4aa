//! The next item in plain words.

use super::{Code, Item, Order, TreeMetaProcessor, disassemble};
use crate::device::Output;
use crate::machine::interpreter::{Processor, look_for, quote};
use crate::machine::wording::{FAULT, bytes_of, yes_or_no};

/// How many levels of a tree are written out.
const LEVELS: usize = 1;

impl TreeMetaProcessor {
    pub(super) fn in_words(&self, code: &Code, text: &str) -> String {
        let written = disassemble::order(code, self.counter);
        let Order::Item(item) = code.at(self.counter) else { return written };
        let (mut after, mut output) = (self.clone(), Output::default());
        if after.item(item, code, text, &mut output).is_err() {
            return format!("{written}: {FAULT}");
        }
        let test = |wanted: &str| {
            let at = self.place(code, text);
            // `.chr` passes over no blanks, so it may end before the place of any other test.
            let start = if at < after.cursor { at } else { self.cursor };
            let taken = after.switch.then(|| text.get(start..after.cursor).unwrap_or_default());
            look_for(wanted, taken, text, at)
        };
        let top = after.stack.top().map(|tree| tree.written(code, LEVELS)).unwrap_or_default();
        let node = |it: &Self| it.unparsing().next().map(|node| node.written(code, LEVELS));
        match item {
            Item::Test(wanted) | Item::TestAndPush(wanted) => test(&quote(wanted)),
            Item::Recognise(recogniser) => test(recogniser.looks_for()),
            Item::Call(_) => written,
            Item::Empty => "succeed".to_owned(),
            Item::Push(_) => format!("stack {top}"),
            Item::NameNode(name) => format!("name the next node {}", code.node_name(*name)),
            Item::Build(_) => format!("build {top}"),
            Item::Fit(_) => {
                format!("does {} fit: {}", node(self).unwrap_or_default(), yes_or_no(after.switch))
            }
            _ if after.depth() > self.depth() => {
                format!("unparse {}", node(&after).unwrap_or_default())
            }
            Item::UnparseTop | Item::Unparse(_) | Item::Work(_) => {
                format!("write {}", quote(&String::from_utf8_lossy(&bytes_of(&mut output))))
            }
        }
    }
}
