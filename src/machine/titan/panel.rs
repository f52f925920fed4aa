//! A console for a machine whose users had none: control, the accumulator and the B-lines.

use std::ops::RangeInclusive;

use super::allocation::{LINK, RESULT};
use super::{BLine, Halfword, Titan, decimal};
use crate::machine::{Effect, LampRow, Lamps, Panel, PanelKey, Word};

const KEYS: &[PanelKey] = &[
    PanelKey { name: "GO", letter: 'g' },
    PanelKey { name: "STOP", letter: 's' },
    PanelKey { name: "ONE ORDER", letter: 'o' },
];
const EFFECTS: [Effect; KEYS.len()] = [Effect::Run, Effect::Stop, Effect::OneOrder];

pub fn effect(key: usize) -> Effect {
    EFFECTS.get(key).copied().unwrap_or(Effect::Nothing)
}

pub fn panel(titan: &Titan) -> Panel {
    let processor = &titan.processor;
    let half = |half: Halfword| Lamps::Bits(24, Word(half.bits()));
    let lines = |numbers: RangeInclusive<usize>| {
        let values = numbers.map(|number| processor.line(BLine::new(number)).to_string());
        Lamps::Text(values.collect::<Vec<_>>().join(" "))
    };
    let word = processor.accumulator.word();
    let place = titan.line_number().map(|number| number.to_string()).unwrap_or_default();
    let (input, output) = (titan.input.selected(), titan.output.selected.number());
    let rows = [
        ("RUN", Some("RUN"), Lamps::Run),
        ("ACCUMULATOR", Some("A"), Lamps::Text(decimal(processor.accumulator.value()))),
        ("A, FIRST HALF", None, half(Halfword::first_of(word))),
        ("A, SECOND HALF", None, half(Halfword::second_of(word))),
        ("B127 CONTROL", None, half(processor.line(BLine::CONTROL))),
        ("B1-6 I TO N", Some("B1-6"), lines(1..=6)),
        ("B7-12 O TO T", Some("B7-12"), lines(7..=12)),
        ("B13-18 NAMED", None, lines(13..=18)),
        ("B64 PLACE", None, Lamps::Text(place)),
        ("B68-73 WORKING", None, lines(68..=73)),
        ("B74-79 WORKING", None, lines(74..=79)),
        ("B88 RESULT", None, half(processor.line(RESULT))),
        ("B90 LINK", None, half(processor.line(LINK))),
        ("BT TEST", None, half(processor.test)),
        ("STREAMS", None, Lamps::Text(format!("input {input}, output {output}"))),
    ];
    let lamps = rows.into_iter().map(|(name, brief, lamps)| LampRow { name, brief, lamps });
    Panel { lamps: lamps.collect(), switches: Vec::new(), keys: KEYS }
}

/// For `--dump`: the accumulator, Bt, and every B-line that a program may use.
pub fn registers(titan: &Titan) -> Vec<(&'static str, String)> {
    static NAMES: std::sync::LazyLock<Vec<String>> =
        std::sync::LazyLock::new(|| (0..BLine::COUNT).map(|number| format!("B{number}")).collect());
    let processor = &titan.processor;
    let octal = |half: Halfword| Word(half.bits()).octal(24);
    let lines = (1..=LINK.number()).map(BLine::new).chain([BLine::CONTROL]);
    let lines = lines.map(|line| (NAMES[line.number()].as_str(), octal(processor.line(line))));
    let first = [("A", processor.accumulator.word().octal(48)), ("BT", octal(processor.test))];
    first.into_iter().chain(lines).collect()
}
