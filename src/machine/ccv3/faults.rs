//! What can stop the interpreter, and how it is put into words.

use super::processor::{BUFFER_SIZE, DEEPEST};
use super::{Ccv3Processor, Code, Item, PhraseNumber};
use crate::machine::interpreter::{Processor, Scene, found, quote};
use crate::machine::{RunFault, Stop};
use crate::source::Address;

#[derive(Clone, Copy)]
pub enum Trouble {
    InputEnds,
    NotRecognised,
    TooDeep,
    BufferFull,
    OutOfMemory,
}

impl Ccv3Processor {
    #[cold]
    pub(super) fn explain(&self, trouble: Trouble, code: &Code, text: &str) -> Stop {
        let goal = || Item::Phrase(PhraseNumber::GOAL).written(code);
        let rule = self.calls(code).next().map_or_else(goal, |call| call.name);
        let scene = Scene { text, at: self.offset(), rule };
        let fault = match trouble {
            Trouble::InputEnds => return Stop::Finished(None),
            Trouble::NotRecognised => self.not_recognised(scene, code),
            Trouble::TooDeep => {
                let message = format!("more than {DEEPEST} phrases are open, in {}", scene.rule);
                scene.fault("RECURSION TOO DEEP", message).with_hint(
                    "a phrase must take input before it calls itself; write a list with [ST]",
                )
            }
            Trouble::BufferFull => {
                let message = format!("{} has more than {BUFFER_SIZE} items waiting", scene.rule);
                scene.fault("BUFFER FULL", message).with_hint("use [C] to copy a long text")
            }
            Trouble::OutOfMemory => scene
                .out_of_memory(self.memory_limit, "the buffers of the open phrases")
                .with_hint("use [C] to copy a long text"),
        };
        fault.into()
    }

    /// Points at the furthest that any alternative came in the line.
    fn not_recognised(&self, mut scene: Scene, code: &Code) -> RunFault {
        let passed = scene.text.get(scene.at..self.furthest.offset);
        let mut wanted = None;
        if passed.is_some_and(|passed| !passed.contains('\n')) {
            scene.at = self.furthest.offset;
            wanted = self.furthest.tried.in_words(|test| looked_for(code, test));
        }
        let (goal, found) = (&scene.rule, found(scene.text, scene.at));
        let message = format!("{goal} does not fit this line, from {found} on");
        let hint = match wanted {
            Some(wanted) => format!("here it looked for {wanted}"),
            None => "the first phrase must match whole lines".to_owned(),
        };
        scene.fault("NOT RECOGNISED", message).with_hint(hint).blaming_text()
    }
}

fn looked_for(code: &Code, test: Address) -> Option<String> {
    match code.items.get(test.index())? {
        Item::Literal(literal) => Some(quote(&literal.to_string())),
        Item::Digit => Some("a digit".to_owned()),
        Item::Any => Some("a character".to_owned()),
        _ => None,
    }
}
