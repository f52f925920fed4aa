//! The machines had no console of their own, so this one shows their registers.

use super::{Code, Item, Model, ValgolProcessor};
use crate::machine::LampRow;
use crate::machine::interpreter::reading;

const ITEMS_SHOWN: usize = 5;

pub fn lamps(processor: &ValgolProcessor, code: &Code) -> Vec<LampRow> {
    let hidden = processor.stack.len().saturating_sub(ITEMS_SHOWN);
    let top = processor.stack[hidden..].iter().map(|item| item.describe(code));
    let stack: Vec<String> =
        (hidden > 0).then(|| "...".to_owned()).into_iter().chain(top).collect();
    let mut rows = vec![
        reading("NEXT ORDER", Some("NEXT"), &code.assembly.order(processor.counter)),
        reading("STACK", Some("STACK"), &stack.join(" ")),
    ];
    if code.model == Model::Two {
        let save = Some(processor.save).filter(|&item| item != Item::Undefined);
        let save = save.map(|item| item.describe(code)).unwrap_or_default();
        let flag = if processor.flag == 0 { String::new() } else { processor.flag.to_string() };
        rows.extend([reading("SAVE", Some("SAVE"), &save), reading("FLAG", Some("FLAG"), &flag)]);
    }
    rows.push(reading("PRINT AREA", None, &processor.print_area.line()));
    rows
}
