//! The whole panel, set out as the machine's own is: each register under its legend, the switches
//! beneath the lamps that they load, short registers to the left, and single lamps to the right.

use super::parts::{Block, Parts, Pitch, Row, block_width};
use crate::ide::intent::Target;
use crate::ide::scene::Piece;
use crate::machine::{LampRow, Lamps, Switches, Word};
use crate::widget::{Role, width};

/// A register of more bits than this has a line to itself.
const SHORT: u32 = 6;
const GAP: usize = 2;

/// Whether there is a blank row between registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Leading {
    Close,
    Open,
}

/// The rows of lamps, by where they go. Each has its index in the panel.
#[derive(Default)]
struct Sorted<'a> {
    /// Each long register, with the short ones that come before it.
    registers: Vec<(Vec<Indexed<'a>>, Indexed<'a>)>,
    singles: Vec<Indexed<'a>>,
    readings: Vec<Indexed<'a>>,
}

type Indexed<'a> = (usize, &'a LampRow);

/// What there is room for, beside the long registers.
#[derive(Clone, Copy)]
struct Fit {
    pitch: Pitch,
    /// The width of the short registers at the left; `None` if they go underneath.
    left: Option<usize>,
    has_side: bool,
    /// Of the longest register's lamps.
    lamps: usize,
}

pub fn rows(parts: &Parts, columns: usize, leading: Leading) -> Block {
    let (sorted, panel) = (sort(parts), parts.panel());
    let (numbered, named): (Vec<usize>, Vec<usize>) = (0..panel.switches.len()).partition(|&row| {
        matches!(panel.switches[row].switches, Switches::Bits(_) | Switches::Sense(_))
    });
    let main = numbered.iter().copied().max_by_key(|&row| panel.switches[row].switches.count());
    let lesser: Vec<usize> = numbered.into_iter().filter(|&row| Some(row) != main).collect();

    let shorts =
        |rows: &[Indexed]| parts.beside(rows.iter().map(|&row| short(parts, row)).collect(), GAP);
    let lefts: Vec<Block> = sorted.registers.iter().map(|(before, _)| shorts(before)).collect();
    let lesser_bank =
        parts.beside(lesser.iter().map(|&row| bank(parts, row, Pitch::CLOSE)).collect(), GAP);
    let side = side_columns(parts, &sorted.singles);
    let left = lefts.iter().chain([&lesser_bank]).map(|block| block_width(block)).max();
    let fit = fit(&sorted, left.unwrap_or_default(), block_width(&side), columns);

    let with_left = |left: Block, block: Block| match fit.left {
        Some(columns @ 1..) => {
            let left = if left.is_empty() { vec![Row::new()] } else { left };
            parts.beside(vec![parts.set_right(left, columns), block], gap_after(columns))
        }
        _ => block,
    };
    let mut face = Block::new();
    for (left, &(_, row)) in lefts.into_iter().zip(&sorted.registers) {
        face.extend(with_left(left, register(parts, row, fit)));
        face.extend((leading == Leading::Open).then(Row::new));
    }
    if let Some(row) = main {
        let bank = bank(parts, row, fit.pitch);
        let spare = fit.lamps.saturating_sub(bank.get(2).map_or(0, |handles| width(handles)));
        let is_register = matches!(panel.switches[row].switches, Switches::Bits(_));
        let spare = if is_register { spare } else { spare / 2 };
        face.extend((leading == Leading::Close && fit.left.is_some()).then(Row::new));
        face.extend(with_left(
            lesser_bank,
            bank.into_iter().map(|row| parts.indented(row, spare)).collect(),
        ));
    }
    if fit.has_side {
        face = parts.beside(vec![face, side], GAP);
    }

    // Whatever found no room at the sides is set in lines underneath.
    let shorts =
        sorted.registers.iter().flat_map(|(before, _)| before).filter(|_| fit.left.is_none());
    let lamps =
        shorts.chain(sorted.singles.iter().filter(|_| !fit.has_side)).chain(&sorted.readings);
    let lamps = lamps.flat_map(|&(index, row)| parts.labelled(index, row, row.name));
    let switches = lesser.into_iter().filter(|_| fit.left.is_none()).chain(named);
    let switches = switches.map(|row| parts.switches_in_line(row, panel.switches[row].name));
    let keys =
        (0..panel.keys.len()).map(|index| vec![vec![parts.key(index)], vec![parts.letter(index)]]);
    let beneath = [
        parts.flow(lamps.map(|row| vec![row]), GAP, columns),
        parts.flow(switches.map(|row| vec![row]), GAP + 1, columns),
        parts.flow(keys, 1, columns),
    ];
    let whole =
        beneath.iter().chain([&face]).map(|block| block_width(block)).max().unwrap_or_default();
    let title = (!panel.title.is_empty())
        .then(|| parts.set_right(vec![vec![parts.piece(Role::Lamp, panel.title)]], whole));
    let blocks = title.into_iter().chain([face]).chain(beneath).filter(|block| !block.is_empty());
    let centred = blocks.map(|block| {
        let spare = (whole - block_width(&block)) / 2;
        block.into_iter().map(|row| parts.indented(row, spare)).collect::<Block>()
    });
    let gap = Vec::from_iter((leading == Leading::Open).then(Row::new));
    centred.collect::<Vec<_>>().join(&gap[..])
}

fn sort<'a>(parts: &Parts<'a>) -> Sorted<'a> {
    let (mut sorted, mut waiting) = (Sorted::default(), Vec::new());
    for row in parts.lamp_rows() {
        match row.1.lamps {
            Lamps::Bits(bits, _) if bits > SHORT => {
                sorted.registers.push((std::mem::take(&mut waiting), row))
            }
            Lamps::Bits(..) => waiting.push(row),
            Lamps::Text(_) => sorted.readings.push(row),
            Lamps::Named(..) | Lamps::Run => sorted.singles.push(row),
        }
    }
    sorted.singles.append(&mut waiting);
    sorted
}

/// A narrow group at the left would otherwise look like one more digit.
const fn gap_after(left: usize) -> usize {
    if left < 12 { 5 } else { GAP }
}

fn bits_of(row: &LampRow) -> (u32, Word) {
    if let Lamps::Bits(bits, word) = row.lamps { (bits, word) } else { (0, Word(0)) }
}

/// The roomiest arrangement that fits in `columns`.
fn fit(sorted: &Sorted, left: usize, side: usize, columns: usize) -> Fit {
    let bits =
        sorted.registers.iter().map(|(_, (_, row))| bits_of(row).0).max().unwrap_or_default();
    let octal = bits.div_ceil(3) as usize + 1;
    let fit =
        |pitch: Pitch, left, has_side| Fit { pitch, left, has_side, lamps: pitch.width(bits) };
    let tried = [
        fit(Pitch::SPACED, Some(left), true),
        fit(Pitch::CLOSE, Some(left), true),
        fit(Pitch::CLOSE, None, true),
        fit(Pitch::CLOSE, None, false),
    ];
    let fits = |fit: &Fit| {
        let left = fit.left.filter(|&left| left > 0).map_or(0, |left| left + gap_after(left));
        bits > 0 && left + fit.lamps + octal + if fit.has_side { side + GAP } else { 0 } <= columns
    };
    tried.into_iter().find(fits).unwrap_or(fit(Pitch::PACKED, None, false))
}

fn register(parts: &Parts, (index, row): Indexed, fit: Fit) -> Block {
    let (bits, word) = bits_of(row);
    let (mut lamps, wide) = (
        parts.in_threes(bits, fit.pitch, |bit| parts.lamp(index, word, bit)),
        fit.pitch.width(bits),
    );
    lamps.push(parts.plain(format!(" {}", word.octal(bits))));
    let legend = parts.centred(vec![parts.legend(row.name)], wide);
    [legend, lamps].map(|row| parts.indented(row, fit.lamps - wide)).into()
}

fn short(parts: &Parts, (index, row): Indexed) -> Block {
    let (bits, word) = bits_of(row);
    let lamps = parts.in_threes(bits, Pitch::CLOSE, |bit| parts.lamp(index, word, bit));
    vec![vec![parts.legend(row.name)], parts.centred(lamps, row.name.len())]
}

/// A row of switches under its legend. Each handle stands in the upper row or the lower.
fn bank(parts: &Parts, row: usize, pitch: Pitch) -> Block {
    let switches = &parts.panel().switches[row];
    let level = |is_upper: bool| {
        parts.along(row, pitch, |bit| match Parts::is_up(switches, bit) == is_upper {
            true => parts.switch(row, bit),
            false => Piece::new(
                parts.piece(Role::Unlit, "·").span,
                Target::Control(parts.switch_at(row, bit)),
            ),
        })
    };
    let (mut upper, lower) = (level(true), level(false));
    let wide = width(&lower).max(switches.name.len());
    let spare = (wide - width(&lower)) / 2;
    if let Switches::Bits(bits @ 4..) = switches.switches {
        upper.push(parts.plain(format!(" {}", switches.value.octal(bits))));
    }
    let rows = [upper, lower].into_iter().chain((row == 0).then(|| parts.digits(pitch)));
    let legend = parts.centred(vec![parts.legend(switches.name)], wide);
    [legend].into_iter().chain(rows.map(|row| parts.indented(row, spare))).collect()
}

/// A column for each long list of named lamps. The other lamps go under the last.
fn side_columns(parts: &Parts, singles: &[Indexed]) -> Block {
    let lists = singles.iter().map(|&(index, row)| parts.labelled(index, row, row.name));
    let (mut columns, rest): (Vec<Block>, Vec<Block>) = lists.partition(|list| list.len() > 1);
    let last = columns.pop().map(|last| [last, vec![Row::new()]].concat());
    columns.push([last.unwrap_or_default(), rest.concat()].concat());
    let aligned = columns.into_iter().map(|column| {
        let wide = block_width(&column);
        let rows = column.into_iter().flat_map(|row| parts.set_right(vec![row], wide));
        [Row::new()].into_iter().chain(rows).collect()
    });
    parts.beside(aligned.collect(), GAP)
}
