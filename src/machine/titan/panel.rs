//! A console for a machine whose users had none: control, the accumulator and the B-lines.

use std::ops::Range;
use std::sync::LazyLock;

use super::allocation::{LINK, NAMED_INDICES, UNSET_INDEX, WORKING_LINES};
use super::{BLine, Halfword, Titan, WORD_BITS, decimal};
use crate::machine::{Effect, LampRow, Lamps, Panel, PanelKey};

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
    let half = |half: Halfword| Lamps::Bits(Halfword::BITS, half.word());
    let numbered = |numbers: Range<usize>, idle| {
        let lines = numbers.map(|number| (format!("B{number}"), BLine::new(number)));
        in_use(titan, lines, idle)
    };
    let letters = ('I'..='T').zip(1..).map(|(letter, line)| (letter.into(), BLine::new(line)));
    let word = processor.accumulator.word();
    let place = titan.line_number().map_or("none".into(), |number| number.to_string());
    let (input, output) = (titan.input.selected(), titan.output.selected.number());
    let rows = [
        ("RUN", Some("RUN"), Lamps::Run),
        ("ACCUMULATOR", Some("ACC"), Lamps::Text(decimal(processor.accumulator.value()))),
        ("ACC, FIRST HALF", None, half(Halfword::first_of(word))),
        ("ACC, SECOND HALF", None, half(Halfword::second_of(word))),
        ("CONTROL, B127", None, half(processor.line(BLine::CONTROL))),
        ("B64", None, Lamps::Text(place)),
        ("B1-12", Some("B1-12"), in_use(titan, letters, UNSET_INDEX)),
        ("NAMED", Some("NAMED"), numbered(NAMED_INDICES, UNSET_INDEX)),
        ("WORKING", None, numbered(WORKING_LINES.start..LINK.number() + 1, Halfword::ZERO)),
        ("BT", None, Lamps::Text(processor.test.to_string())),
        ("STREAMS", None, Lamps::Text(format!("in {input}, out {output}"))),
    ];
    let lamps = rows.into_iter().map(|(name, brief, lamps)| LampRow { name, brief, lamps });
    Panel { title: "TITAN", lamps: lamps.collect(), switches: Vec::new(), keys: KEYS }
}

/// Those of `lines` that do not hold `idle`, for as long as they fit beside the accumulator.
fn in_use(titan: &Titan, lines: impl Iterator<Item = (String, BLine)>, idle: Halfword) -> Lamps {
    const ROOM: usize = 38;
    let values = lines.map(|(name, line)| (name, titan.processor.line(line)));
    let mut text = String::new();
    for (name, value) in values.filter(|&(_, value)| value != idle) {
        let entry = format!("{name}={value} ");
        if text.len() + entry.len() > ROOM {
            text.push_str("...");
            break;
        }
        text.push_str(&entry);
    }
    Lamps::Text(if text.is_empty() { "none set" } else { text.trim_end() }.into())
}

/// For `--dump`: the accumulator, Bt, and every B-line that a program may use.
pub fn registers(titan: &Titan) -> Vec<(&'static str, String)> {
    static NAMES: LazyLock<Vec<String>> =
        LazyLock::new(|| (0..BLine::COUNT).map(|number| format!("B{number}")).collect());
    let processor = &titan.processor;
    let lines = (1..=LINK.number()).map(BLine::new).chain([BLine::CONTROL]);
    let lines = lines.map(|line| (NAMES[line.number()].as_str(), processor.line(line).octal()));
    let first =
        [("A", processor.accumulator.word().octal(WORD_BITS)), ("BT", processor.test.octal())];
    first.into_iter().chain(lines).collect()
}
