//! What slices, history, watches and conditions cost on each machine, in a session with no screen.

use std::time::Duration;

use nix::sys::resource::UsageWho;
use retro8::Probe;

use crate::runaways::{self, Runaway};
use crate::support::{processor_time, workload};

const LONG_RUN: u64 = 1_000_000_000;
const WARM_UP: u64 = 20_000_000;
const SHORT_RUN: u64 = 20_000_000;
const SLICES: usize = 30;
const STEPS: usize = 200;
const RUNS: usize = 9;

/// It sets something on a run, or finds that it cannot.
type Setting<'a> = &'a dyn Fn(&mut Probe) -> Option<()>;

struct Subject {
    file: &'static str,
    text: String,
    input: String,
    /// A variable that the program leaves alone, and words of a line that it obeys all the time.
    untouched: Option<(&'static str, &'static str)>,
}

/// A program for each machine that runs for as long as it can.
fn subjects() -> Vec<Subject> {
    let program = |file, text: &str, untouched| Subject {
        file,
        text: text.into(),
        input: String::new(),
        untouched: Some(untouched),
    };
    let endless = |file, edits: &[(&str, &str)], untouched| {
        let text = std::fs::read_to_string(workload(file)).expect("the workload");
        let text = edits.iter().fold(text, |text, (old, new)| text.replacen(old, new, 1));
        program(file, &text, untouched)
    };
    // Rules 1 to 15 each call the next twice, for every line of the input.
    let translator = |file, form: &str, rule: &str| {
        let rule = |n: u32| rule.replace('<', &n.to_string()).replace('@', &(n + 1).to_string());
        let text = form.replace('@', &(1..16).map(rule).collect::<String>());
        Subject { file, text, input: "A\n".repeat(20_000), untouched: None }
    };
    let deck = format!(".*)(0\nA.\n))\n{}.\n", "A.\n".repeat(300_000));
    vec![
        endless("pdp8-life.pal", &[(" HLT", " JMP START\nSPARE, 0")], ("SPARE", "JUDGE,")),
        program("sums.ac", SUMS, ("X5", "X1 =")),
        endless(
            "ddp516-mixed.pl516",
            &[("ITEM;", "ITEM, SPARE;"), (".FOR ROUND := ROUNDS .DO", ".REPEAT")],
            ("SPARE", "LIST[J] := @"),
        ),
        endless(
            "collatz.mol",
            &[("to 40", "to 4000"), ("round,", "spare, round,")],
            ("spare", "bump steps"),
        ),
        endless("matrix-product.tac", &[("1:1:8", "1:1:8000")], ("N", "X = X + A")),
        endless("merge-sort.wisp", &[("N9 < 1500", "N10 = 0")], ("N10", "TAKE, CAR")),
        program("sums.valgol1", VALGOL_SUMS, ("SPARE", "1 - A = A")),
        translator(
            "calls.meta",
            ".SYNTAX MAIN\nMAIN = $(.ID R1) ;\n@R16 = .EMPTY ;\n.END\n",
            "R< = R@ R@ ;\n",
        ),
        translator(
            "calls.tmeta",
            ".meta main\nmain = $(.id :r1[1] *);\n@r16[-] => .empty;\n.end\n",
            "r<[-] => r@[*1] r@[*1];\n",
        ),
        translator("calls.ccv3", "P[LINE] = A [R1X]\n@P[R16X] = []\n", "P[R<X] = [R@X] [R@X]\n"),
        Subject { file: "calls.simcmp", text: deck, input: String::new(), untouched: None },
    ]
}

const SUMS: &str = "1: X0 = X0+1\nX1 = X0-X2\n->1 IF X5 = 0\nX5 = 1\n";
const VALGOL_SUMS: &str = ".BEGIN .REAL A, B, SPARE .,\n0 = A ., 0 = SPARE .,\n\
    .UNTIL SPARE .= 1 .DO .BEGIN\n1 - A = A .,\nA * 3 = B\n.END .END\n";

impl Subject {
    fn load(&self) -> Probe {
        Probe::load(self.file, &self.text, &self.input).expect(self.file)
    }
}

fn time(work: impl FnOnce()) -> Duration {
    let before = processor_time(UsageWho::RUSAGE_SELF);
    work();
    processor_time(UsageWho::RUSAGE_SELF) - before
}

/// The longest slices that a session allows, of the worst program for each language.
pub fn measure_slices() {
    for Runaway { file, text, input } in runaways::all() {
        let mut probe = Probe::load(file, &text, &input).expect(file);
        let slices = (0..SLICES).map(|_| time(|| drop(probe.run(probe.orders() + 1))));
        println!("{file}: the slowest of {SLICES} slices {:.1?}", slices.max().expect("slices"));
    }
}

pub fn measure_history() {
    for subject in subjects() {
        let mut probe = subject.load();
        // No deck of macros is long enough, so that one is stepped back from its end.
        if let Err(ending) = probe.run(LONG_RUN) {
            assert!(ending.starts_with("Finished"), "{}: {ending}", subject.file);
        }
        let (orders, bytes) = (probe.orders(), probe.history_bytes());
        let slowest_step = |probe: &mut Probe| {
            let before = probe.orders();
            let slowest = (0..STEPS).map(|_| time(|| probe.step_back())).max().expect("steps");
            assert!(probe.orders() <= before - STEPS as u64, "{} stood still", subject.file);
            slowest
        };
        let at_the_end = slowest_step(&mut probe);
        let jump = time(|| probe.go_to(orders / 2));
        println!(
            "{}: {:.1} million orders, {:.1} MiB; a step back at most {at_the_end:.1?}; \
             to the middle {jump:.1?}, and a step back there at most {:.1?}",
            subject.file,
            orders as f64 / 1e6,
            bytes as f64 / f64::from(1 << 20),
            slowest_step(&mut probe),
        );
    }
}

pub fn measure_watches() {
    for subject in subjects() {
        let Some((name, words)) = subject.untouched else { continue };
        let line = 1 + subject.text.lines().position(|it| it.contains(words)).expect("the line");
        let condition = format!("{name} = 7");
        let settings: [(&str, Setting); 5] = [
            ("nothing", &|_| Some(())),
            ("a watch", &|probe| probe.watch(name)),
            ("a false condition", &|probe| probe.break_if(line, &condition)),
            ("both", &|probe| probe.watch(name).and(probe.break_if(line, &condition))),
            ("the profile", &|probe| {
                probe.show_profile();
                Some(())
            }),
        ];
        let mut probes = settings.map(|(_, set)| {
            let mut probe = subject.load();
            probe.run(WARM_UP).and(set(&mut probe).ok_or(name.into())).expect("a variable");
            probe
        });
        // They take turns, so that a busy spell of the host falls on them alike.
        let mut best = [0.0_f64; 5];
        for _ in 0..RUNS {
            for (probe, best) in probes.iter_mut().zip(&mut best) {
                let before = probe.orders();
                let taken = time(|| probe.run(before + SHORT_RUN).expect("no stop"));
                *best = best.max((probe.orders() - before) as f64 / taken.as_secs_f64());
            }
        }
        print!("{}: {:.0} million orders a second", subject.file, best[0] / 1e6);
        for ((what, _), rate) in settings.iter().zip(best).skip(1) {
            print!("; {what} {:+.0}%", (best[0] / rate - 1.0) * 100.0);
        }
        println!();
    }
}
