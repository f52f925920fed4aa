//! The small panel: a row of lamps, and a row of switches and keys.

use super::parts::{Block, Parts, Pitch, block_width};
use crate::machine::Lamps;
use crate::widget::width;

/// A pane narrower than this is in a tall column, and has rows to spare.
const NARROW: usize = 60;

/// Where it would be taller than `height`, the later rows of lamps are left out.
pub fn rows(parts: &Parts, columns: usize, height: usize) -> Block {
    let lamps = parts.lamp_rows().filter_map(|(index, row)| {
        let mut group = parts.labelled(index, row, row.brief?).concat();
        // Where the lamps will not fit, the number alone is of more use than half of them.
        if matches!(row.lamps, Lamps::Bits(..)) && width(&group) > columns {
            group.drain(1..group.len() - 1);
        }
        Some(vec![group])
    });
    let mut rows = parts.flow(lamps, 2, columns);
    rows.truncate(if columns < NARROW { 3 } else { 1 });

    // While the keyboard works the panel, each control has its digit or letter beneath it.
    let switches = parts.panel().switches.first().map(|first| {
        let digits = || parts.indented(parts.digits(Pitch::PACKED), first.brief.len() + 1);
        [parts.switches_in_line(0, first.brief)]
            .into_iter()
            .chain(parts.has_focus().then(digits))
            .collect()
    });
    let keys = (0..parts.panel().keys.len()).map(|index| {
        let letter = parts.has_focus().then(|| vec![parts.letter(index)]);
        [vec![parts.key(index)]].into_iter().chain(letter).collect::<Block>()
    });
    let keys = parts.flow(keys, 1, columns);
    let keys = (block_width(&keys) > 0).then_some(keys);
    let controls = parts.flow(switches.into_iter().chain(keys), 3, columns);
    rows.truncate(height.saturating_sub(controls.len()).max(1));
    rows.extend(controls);
    rows
}
