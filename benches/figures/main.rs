//! Measures the figures of `docs/performance.md` on the release binary.
//!
//! `cargo bench` measures them all, and `cargo bench -- NAME...` those named.

mod autocode;
mod classroom;
mod compilers;
mod ddp516;
mod debugger;
mod ide;
mod marking;
mod meta2;
mod pdp8;
#[path = "../workloads/runaways.rs"]
mod runaways;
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
    ("slices", debugger::measure_slices),
    ("history", debugger::measure_history),
    ("watches", debugger::measure_watches),
    ("classroom", classroom::measure),
    ("department", classroom::measure_department),
    ("marking", marking::measure),
];

fn main() {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, measure) in FIGURES {
        if wanted.is_empty() || wanted.iter().any(|word| word == name) {
            println!("== {name}");
            let before = ticks();
            measure();
            if let Some(([all, stolen], [all_now, stolen_now])) = before.zip(ticks()) {
                let share = (stolen_now - stolen) * 100 / (all_now - all).max(1);
                println!("(the host kept {share}% of the processors' time for others)");
            }
        }
    }
}

/// All processor time so far, and what a virtual machine's host has stolen of it. Only Linux says.
fn ticks() -> Option<[u64; 2]> {
    let figures = std::fs::read_to_string("/proc/stat").ok()?;
    let kinds = figures.split_whitespace().skip(1).take(8);
    let kinds: Vec<u64> = kinds.map_while(|count| count.parse().ok()).collect();
    Some([kinds.iter().sum(), *kinds.get(7)?])
}
