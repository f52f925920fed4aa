//! Filament lamps: while the machine runs, each glows by the share of the time that it is lit.

use crate::machine::{Lamps, Machine, Word};

const WIDEST: usize = u64::BITS as usize;

#[derive(Clone, Debug, Default)]
pub struct Glow {
    cycles: u32,
    /// For each row, how many cycles each bit was lit in.
    lit: Vec<[u32; WIDEST]>,
}

impl Glow {
    pub fn sample(&mut self, machine: &dyn Machine) {
        for panel in machine.cycles() {
            self.cycles += 1;
            self.lit.resize(panel.lamps.len(), [0; WIDEST]);
            for (row, lit) in panel.lamps.iter().zip(&mut self.lit) {
                let (Lamps::Bits(_, Word(mut bits)) | Lamps::Named(_, Word(mut bits))) = row.lamps
                else {
                    continue;
                };
                while bits != 0 {
                    lit[bits.trailing_zeros() as usize] += 1;
                    bits &= bits - 1;
                }
            }
        }
    }

    /// From 0 to 1, counting bits from the right; `None` if nothing was sampled.
    pub fn share(&self, row: usize, bit: u32) -> Option<f32> {
        Some(*self.lit.get(row)?.get(bit as usize)? as f32 / self.cycles as f32)
    }
}
