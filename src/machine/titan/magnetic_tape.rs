//! One scratch tape, and the files that a program places on it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::Floating;
use super::faults::TapeMisuse;

const BLOCKS: i64 = 1000;
/// The numbers in a block.
const BLOCK: usize = 512;
const FILES: usize = 8;
/// The footprint of a full tape.
pub const BYTES: usize = BLOCKS as usize * size_of::<[Floating; BLOCK]>();

/// Its start and its position, in numbers from the start of the tape.
#[derive(Clone, Copy)]
struct File {
    start: i64,
    position: i64,
}

/// A block that was never written is not kept, and snapshots share those that are.
#[derive(Clone, Default)]
pub struct MagneticTape {
    blocks: BTreeMap<usize, Arc<[Floating; BLOCK]>>,
    files: [Option<File>; FILES],
}

impl MagneticTape {
    /// Starts `file` at `block`.
    pub fn open(&mut self, file: i64, block: i64) -> Result<(), TapeMisuse> {
        let slot = self.slot(file)?;
        if !(1..=BLOCKS).contains(&block) {
            return Err(TapeMisuse::BlockNumber);
        }
        let start = (block - 1) * BLOCK as i64;
        *slot = Some(File { start, position: start });
        Ok(())
    }

    pub fn erase_from(&mut self, block: i64) {
        self.blocks.split_off(&(block.max(1) as usize - 1));
    }

    pub fn position(&mut self, file: i64, word: i64) -> Result<(), TapeMisuse> {
        let file = self.file(file)?;
        file.position = further(file.start, word)?;
        Ok(())
    }

    /// Moves `file` past `count` numbers, and says where on the tape they are.
    pub fn advance(&mut self, file: i64, count: i64) -> Result<Range<usize>, TapeMisuse> {
        let file = self.file(file)?;
        let first = file.position;
        file.position = further(first, count)?;
        Ok(first as usize..file.position as usize)
    }

    pub fn read(&self, place: usize) -> Floating {
        self.blocks.get(&(place / BLOCK)).map_or(Floating::ZERO, |block| block[place % BLOCK])
    }

    pub fn write(&mut self, place: usize, number: Floating) {
        let blank = || Arc::new([Floating::ZERO; BLOCK]);
        let block = self.blocks.entry(place / BLOCK).or_insert_with(blank);
        Arc::make_mut(block)[place % BLOCK] = number;
    }

    /// Its bytes, if every block is rewritten after a snapshot.
    pub fn footprint(&self) -> usize {
        self.blocks.len() * size_of::<[Floating; BLOCK]>()
    }

    fn slot(&mut self, file: i64) -> Result<&mut Option<File>, TapeMisuse> {
        let index = usize::try_from(file - 1).ok();
        index.and_then(|index| self.files.get_mut(index)).ok_or(TapeMisuse::FileNumber)
    }

    fn file(&mut self, file: i64) -> Result<&mut File, TapeMisuse> {
        self.slot(file)?.as_mut().ok_or(TapeMisuse::NotInitialized)
    }
}

/// The place that is `count` numbers on from `place`, if the tape has it.
const fn further(place: i64, count: i64) -> Result<i64, TapeMisuse> {
    if count < 0 || place + count > BLOCKS * BLOCK as i64 {
        return Err(TapeMisuse::BlockNumber);
    }
    Ok(place + count)
}
