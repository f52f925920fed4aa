//! The console: the registers, the four breakpoint switches, and the RUN-IDLE-STEP lever.

use super::processor::Processor;
use crate::machine::{Control, Effect, LampRow, Lamps, Panel, PanelKey, SwitchRow, Switches, Word};

pub const BREAKPOINT_SWITCHES: u32 = 4;

const KEYS: &[PanelKey] = &[
    PanelKey { name: "RUN", letter: 'r' },
    PanelKey { name: "IDLE", letter: 'i' },
    PanelKey { name: "STEP", letter: 's' },
];
const EFFECTS: [Effect; KEYS.len()] = [Effect::Run, Effect::Stop, Effect::OneOrder];

pub fn show(Processor { registers, store, switches, .. }: &Processor) -> Panel {
    let row = |name, brief, lamps| LampRow { name, brief, lamps };
    let bits = |count, value: u32| Lamps::Bits(count, Word(value.into()));
    Panel {
        title: "SDS 940",
        lamps: vec![
            row("PROGRAM LOCATION", Some("P"), bits(14, registers.p)),
            row("INSTRUCTION", None, bits(24, store.read(registers.p))),
            row("A REGISTER", Some("A"), bits(24, registers.a)),
            row("B REGISTER", Some("B"), bits(24, registers.b)),
            row("X REGISTER", Some("X"), bits(24, registers.x)),
            row("OVERFLOW", Some("OV"), Lamps::Named(&["OV"], Word(registers.overflow.into()))),
            row("RUN", Some("RUN"), Lamps::Run),
        ],
        switches: vec![SwitchRow {
            name: "BREAKPOINT",
            brief: "BPT",
            switches: Switches::Sense(BREAKPOINT_SWITCHES),
            value: Word((*switches).into()),
        }],
        keys: KEYS,
    }
}

pub fn operate(processor: &mut Processor, control: Control) -> Effect {
    match control {
        Control::Switches { row: 0, value } => {
            processor.switches = (value.0 % (1 << BREAKPOINT_SWITCHES)) as u32;
            Effect::Nothing
        }
        Control::Switches { .. } => Effect::Nothing,
        Control::Key { index, .. } => EFFECTS.get(index).copied().unwrap_or(Effect::Nothing),
    }
}
