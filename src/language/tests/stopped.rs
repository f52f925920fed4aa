//! A program stopped at a chosen line, for the tests of what a debugger is told.

use std::sync::Arc;

use crate::device::Devices;
use crate::language::testing::{devices, program};
use crate::language::{Options, Run, Source, named};
use crate::machine::{Stop, Until};
use crate::source::Text;

pub struct Stopped {
    pub run: Run,
    pub devices: Devices,
}

impl Stopped {
    /// Before its first order.
    #[track_caller]
    pub fn new(language: &str, source: &str, input: &str) -> Self {
        let program = program(named(language).unwrap(), source, &Options::default());
        let source = Source { name: "test".into(), text: Arc::new(Text::new(source)) };
        Self { run: Run::new(program, source), devices: devices(input) }
    }

    pub fn text(&self) -> &Text {
        &self.run.source.text
    }

    pub fn step(&mut self) -> Stop {
        let until = Until::orders(self.run.machine.clock().orders + 1);
        self.run.advance(&mut self.devices, &until)
    }

    /// Goes on to the next arrival at the first statement of `line`.
    #[track_caller]
    pub fn at(mut self, line: usize) -> Self {
        let first = self.run.program.map().statements_from(self.text().line_span(line)).next();
        let wanted = first.expect("the line has code").code.start;
        for _ in 0..100_000 {
            let stop = self.step();
            if self.run.machine.next_order() == wanted {
                return self;
            }
            assert!(matches!(stop, Stop::SliceUsed | Stop::Idle), "{stop:?}");
        }
        panic!("line {line} is not reached");
    }
}
