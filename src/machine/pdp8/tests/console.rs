//! The front panel, worked by hand.

use super::*;
use crate::device::Reader;
use crate::machine::{Control, Effect, Lamps, Want};

const TELETYPE_LOADER: &str =
    "6032 6031 5357 6036 7106 7006 7510 5357 7006 6031 5367 6034 7420 3776 3376 5356";
const HIGH_SPEED_LOADER: &str =
    "6014 6011 5357 6016 7106 7006 7510 5374 7006 6011 5367 6016 7420 3776 3376 5357";
/// `CLA CMA` and `HLT`, at 0300.
const RIM_TAPE: [u8; 12] = [0o200, 0o200, 0o103, 0, 0o72, 0o40, 0o103, 1, 0o74, 2, 0o200, 0o200];

/// Octal sets the switch register, `ROW=OCTAL` another row, and a letter presses its key.
/// Gives the last stop of a run.
fn work(machine: &mut Pdp8, devices: &mut Devices, script: &str) -> Option<Stop> {
    let mut stop = None;
    for item in script.split_whitespace() {
        let panel = machine.panel();
        let (brief, value) = item.split_once('=').unwrap_or(("SR", item));
        let control = match panel.keys.iter().position(|key| item == key.letter.to_string()) {
            Some(index) => Control::Key { index, running: false },
            None => Control::Switches {
                row: panel.switches.iter().position(|row| row.brief == brief).expect("a row"),
                value: Word(octal(value).into()),
            },
        };
        match machine.operate(control, devices) {
            Effect::Run => stop = Some(run(machine, devices, 9_999_999)),
            Effect::OneOrder => stop = Some(run(machine, devices, 1)),
            Effect::Nothing | Effect::Stop => {}
        }
    }
    stop
}

/// PC, MA, MB and AC, and the names of the order and state lamps that are lit.
fn lamps(machine: &Pdp8) -> String {
    let shown = machine.panel().lamps.into_iter().filter_map(|row| match row.lamps {
        Lamps::Bits(12, word) if row.name != "MULTIPLIER QUOTIENT" => Some(word.octal(12)),
        Lamps::Named(names, Word(lit)) => {
            names.iter().rev().nth(lit.checked_ilog2()? as usize).map(|&name| name.to_owned())
        }
        _ => None,
    });
    shown.collect::<Vec<_>>().join(" ")
}

fn keyed_in(loader: &str) -> String {
    format!("7756 l {} d 7756 l s", loader.replace(' ', " d "))
}

#[test]
fn the_rim_loader_is_keyed_in_and_boots_from_the_high_speed_reader() {
    let mut devices = Devices { reader: Reader::with_tape(RIM_TAPE), ..Devices::default() };
    let mut machine = loaded("");
    let stop = work(&mut machine, &mut devices, &keyed_in(HIGH_SPEED_LOADER));
    assert_eq!(stop, Some(Stop::Waiting(Want::Tape)));
    work(&mut machine, &mut devices, "h 300 l s");
    assert_eq!(lamps(&machine), "0302 0301 7402 7777 OPR FETCH");
}

#[test]
fn the_rim_loader_is_keyed_in_and_boots_from_the_teletype() {
    let (mut machine, mut devices) = (loaded(""), Devices::default());
    devices.keyboard.reader = Reader::with_tape(RIM_TAPE);
    let stop = work(&mut machine, &mut devices, &keyed_in(TELETYPE_LOADER));
    assert_eq!((stop, devices.keyboard.reader.position()), (Some(Stop::Waiting(Want::Key)), 0));
    devices.keyboard.reader_started = true;
    assert_eq!(run(&mut machine, &mut devices, 9_999_999), Stop::Waiting(Want::Key));
    assert_eq!(machine.clock().time.duration().as_millis(), 1200);
    work(&mut machine, &mut devices, "h 300 l s");
    assert_state(&machine, "PC=0302 AC=7777");
}

#[test]
fn deposit_and_examine_use_the_instruction_field() {
    let (mut machine, mut devices) = (loaded(""), Devices::default());
    work(&mut machine, &mut devices, "IF=2 DF=5 7777 l 1234 d");
    assert_eq!(lamps(&machine), "0000 7777 1234 0000");
    work(&mut machine, &mut devices, "7777 l e");
    assert_eq!(lamps(&machine), "0000 7777 1234 1234");
    assert_state(&machine, "IF=2 DF=5 27777=1234");
}

#[test]
fn start_clears_what_cont_keeps() {
    for (key, expected) in [("c", "PC=0206 AC=7777 L=1"), ("s", "PC=0205 AC=0000 L=0")] {
        let mut machine = loaded("7360 6040 7402 6041 7402 7402");
        work(&mut machine, &mut Devices::default(), &format!("c {key}"));
        assert_state(&machine, expected);
    }
}

#[test]
fn only_stop_works_while_it_runs() {
    let mut machine = loaded("5200");
    let press =
        |index| machine.operate(Control::Key { index, running: true }, &mut Devices::default());
    let effects: Vec<Effect> = (0..6).map(press).collect();
    assert_eq!(effects, [vec![Effect::Nothing; 5], vec![Effect::Stop]].concat());
    assert_state(&machine, "PC=0200 0200=5200");
}

#[test]
fn single_step_shows_each_memory_cycle() {
    let (mut machine, mut devices) = (loaded("1410 5200 10: 0277 300: 0042"), Devices::default());
    work(&mut machine, &mut devices, "SING=2");
    for expected in [
        "0201 0200 1410 0000 TAD FETCH",
        "0201 0010 0300 0000 TAD DEFER",
        "0201 0300 0042 0042 TAD EXECUTE",
        "0200 0201 5200 0042 JMP FETCH",
    ] {
        work(&mut machine, &mut devices, "c");
        assert_eq!(lamps(&machine), expected);
    }
    assert_eq!(machine.cycles().len(), 3);
}

#[test]
fn single_instruction_goes_round_a_wait_for_a_key() {
    let (mut machine, mut devices) = (loaded("6031 5200"), Devices::default());
    assert_eq!(work(&mut machine, &mut devices, "SING=1 c"), Some(Stop::SliceUsed));
    assert_eq!(lamps(&machine), "0201 0200 6031 0000 IOT FETCH");
}
