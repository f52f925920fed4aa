//! Measures the figures of `docs/performance.md` on the release binary.
//!
//! `cargo bench` measures them all, and `cargo bench -- NAME...` those named.

mod autocode;
mod classroom;
mod compilers;
mod ddp516;
mod ide;
mod meta2;
mod pdp8;
mod sds940;
mod support;
#[path = "../../tests/product/terminal.rs"]
mod terminal;
mod titan;
mod wisp;

type Figure = (&'static str, fn());

const FIGURES: &[Figure] = &[
    ("ide", ide::measure),
    ("compilers", compilers::measure),
    ("autocode", autocode::measure),
    ("pdp8", pdp8::measure),
    ("ddp516", ddp516::measure),
    ("meta2", meta2::measure),
    ("wisp", wisp::measure),
    ("sds940", sds940::measure),
    ("titan", titan::measure),
    ("classroom", classroom::measure),
];

fn main() {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, measure) in FIGURES {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("== {name}");
            measure();
        }
    }
}
