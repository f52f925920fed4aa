//! The store, under a picture of how it is shared out.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::grid::Grid;
use crate::ide::intent::Target;
use crate::ide::scene::{Canvas, Piece, Scene};
use crate::language::{Region, Run};
use crate::machine::Word;
use crate::source::Address;
use crate::widget::{Role, Theme, below, page_of};

const SHADES: [(&str, Role); 4] =
    [("█", Role::Label), ("▓", Role::Good), ("▒", Role::Warning), ("░", Role::Constant)];

pub fn draw(canvas: &mut Canvas, area: Rect, run: &Run, grid: &mut Grid, scene: Scene) {
    let (shape, theme) = (run.machine.shape(), canvas.theme());
    let mut map = sharing(theme, &run.program.regions(&*run.machine), area.width.into());
    map.truncate(usize::from(area.height).saturating_sub(1));
    canvas.lines(area, &map);
    let area = below(area, map.len());

    let room = usize::from(area.width)
        .saturating_sub(shape.address(Address(shape.words.saturating_sub(1))).len() + 1);
    let across = 1 << (room / (Word(0).octal(shape.bits).len() + 1)).clamp(1, 8).ilog2();
    let words = shape.words as usize;
    *grid = Grid { length: words, across, ..*grid };
    let chosen = grid.chosen;
    let rows = page_of(chosen / across, area.height.into(), words.div_ceil(across)).map(|row| {
        let first = row * across;
        let cells = (first..words.min(first + across)).flat_map(|index| {
            let address = Address(index as u32);
            let word = run.machine.read(address);
            let role = match word {
                _ if index == chosen => Role::Selection,
                Word(0) => Role::Faint,
                _ => Role::Text,
            };
            let watched = theme.span(
                Role::Fault,
                if scene.workbench.runner().is_watched(Some(address)) { "◆" } else { " " },
            );
            [
                watched.into(),
                Piece::new(theme.span(role, word.octal(shape.bits)), Target::Item(index)),
            ]
        });
        [theme.span(Role::Label, shape.address(Address(first as u32)) + " ").into()]
            .into_iter()
            .chain(cells)
            .collect::<Vec<_>>()
    });
    area.rows().zip(rows).for_each(|(area, row)| canvas.pieces(area, &row));
}

/// A bar in which each region has its share of the width and at least one column, and its legend.
fn sharing(theme: &Theme, regions: &[Region], columns: usize) -> Vec<Line<'static>> {
    let size =
        |region: &Region| region.addresses.end.0.saturating_sub(region.addresses.start.0) as usize;
    let regions: Vec<&Region> = regions.iter().filter(|region| size(region) > 0).collect();
    let mut kinds: Vec<(&str, usize)> = Vec::new();
    for region in &regions {
        match kinds.iter_mut().find(|(name, _)| *name == region.name) {
            Some((_, words)) => *words += size(region),
            None => kinds.push((region.name, size(region))),
        }
    }
    let shade = |name: &str| {
        let mut used = kinds.iter().filter(|(kind, _)| *kind != Region::FREE);
        used.position(|(kind, _)| *kind == name)
            .map_or(("·", Role::Faint), |index| SHADES[index % SHADES.len()])
    };
    let total: usize = kinds.iter().map(|(_, words)| words).sum();
    let spare = columns.saturating_sub(regions.len());
    let bar = regions.iter().map(|region| {
        let (glyph, role) = shade(region.name);
        theme.span(role, glyph.repeat(1 + size(region) * spare / total))
    });
    let legend = kinds.iter().map(|&(name, words)| {
        let (glyph, role) = shade(name);
        Line::from(vec![
            theme.span(role, glyph),
            theme.span(Role::Text, format!(" {name} {words}")),
        ])
    });
    let bar = Some(bar.collect::<Line>()).filter(|bar| !bar.spans.is_empty());
    bar.into_iter().chain(theme.flow(legend, columns)).collect()
}
