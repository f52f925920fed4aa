//! The README's picture, drawn from the real IDE so that it stays true.
//!
//! `RETRO8_REDRAW=1 cargo test picture` draws it again.

use std::fmt::Write;

use tempfile::TempDir;
use vt100::{Cell, Color};

use super::Desk;
use crate::terminal::{Capabilities, Depth};

const SIZE: (u16, u16) = (132, 36);
/// The terminal's own ink and ground.
const OWN: [&str; 2] = ["#e4e4e4", "#161616"];
/// Of one character, in pixels.
const CELL: (usize, usize) = (9, 19);

fn css(colour: Color, own: &str) -> String {
    let Color::Rgb(red, green, blue) = colour else { return own.to_owned() };
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn svg(screen: &vt100::Screen) -> String {
    let (width, height) = (usize::from(SIZE.0) * CELL.0, usize::from(SIZE.1) * CELL.1);
    let (mut grounds, mut inks) = (String::new(), String::new());
    for row in 0..SIZE.1 {
        let cells: Vec<&Cell> = (0..SIZE.0).filter_map(|column| screen.cell(row, column)).collect();
        let look = |cell: &Cell| (cell.fgcolor(), cell.bgcolor(), cell.bold(), cell.italic());
        let (mut x, y) = (0, usize::from(row) * CELL.1);
        for run in cells.chunk_by(|one, other| look(one) == look(other)) {
            let ((ink, ground, bold, italic), length) = (look(run[0]), run.len() * CELL.0);
            writeln!(
                grounds,
                r#"<rect x="{x}" y="{y}" width="{length}" height="{}" fill="{}"/>"#,
                CELL.1,
                css(ground, OWN[1])
            )
            .unwrap();
            let weight = if bold { r#" font-weight="bold""# } else { "" };
            let slant = if italic { r#" font-style="italic""# } else { "" };
            let mut at = x;
            // Each word is placed and stretched by itself, since fonts differ in width.
            for word in run.split(|cell| cell.contents().trim().is_empty()) {
                let text: String = word.iter().map(|cell| cell.contents()).collect();
                let (text, length) =
                    (text.replace('&', "&amp;").replace('<', "&lt;"), word.len() * CELL.0);
                if length > 0 {
                    let place = format!(r#"x="{at}" y="{}" textLength="{length}""#, y + 14);
                    writeln!(
                        inks,
                        r#"<text {place} fill="{}"{weight}{slant}>{text}</text>"#,
                        css(ink, OWN[0])
                    )
                    .unwrap();
                }
                at += length + CELL.0;
            }
            x += length;
        }
    }
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" font-size=\"15\" \
         font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\">\n\
         <g shape-rendering=\"crispEdges\">\n{grounds}</g>\n{inks}</svg>\n"
    )
}

#[test]
fn the_readmes_picture_is_of_the_ide_as_it_is() {
    let mut desk =
        Desk::within(TempDir::new().unwrap(), Capabilities { depth: Depth::Direct, ascii: false });
    desk.resize(SIZE.0, SIZE.1)
        .command("Samples")
        .keys("hanoi\n{Ctrl-G}19\n{Alt-K}X0 = 7\n{Ctrl-R}");
    desk.keys("{Ctrl-N}{Ctrl-T}{Esc}").shows("20 ▶");
    let (path, drawn) =
        (concat!(env!("CARGO_MANIFEST_DIR"), "/docs/ide.svg"), svg(desk.terminal()));
    if std::env::var_os("RETRO8_REDRAW").is_some() {
        std::fs::write(path, &drawn).unwrap();
    }
    let kept = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(
        kept == drawn,
        "the IDE has changed; run `RETRO8_REDRAW=1 cargo test picture`\n{}",
        desk.screen()
    );
}
