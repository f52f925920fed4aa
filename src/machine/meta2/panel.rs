//! The machine had no console of its own, so this one shows its registers.

use super::{Code, Meta2Processor};
use crate::machine::LampRow;
use crate::machine::interpreter::{Processor, reading, switch_lamp};

pub fn lamps(processor: &Meta2Processor, code: &Code, text: &str) -> Vec<LampRow> {
    let [first, second] = processor.labels(0);
    vec![
        switch_lamp(processor.control.switch),
        reading("NEXT ORDER", Some("NEXT"), &code.assembly.order(processor.control.counter)),
        reading("LAST SYMBOL", Some("LAST"), processor.symbol(text)),
        reading("LABEL 1", Some("*1"), &first),
        reading("LABEL 2", Some("*2"), &second),
        reading("CARD", Some("CARD"), &processor.card()),
        reading("CALLS OPEN", None, &processor.depth().to_string()),
    ]
}
