//! The core store, and how an order's address is indexed and followed to a word of it.

use super::faults::Complaint;
use super::order::{ADDRESS, COUNT, INDEX, INDIRECT};

pub const STORE_SIZE: u32 = ADDRESS + 1;
/// The real machine would follow indirect words, or a chain of `exu`s, for ever.
pub const MOST_INDIRECTIONS: usize = 32;

#[derive(Clone)]
pub struct Store(Box<[u32; STORE_SIZE as usize]>);

impl Default for Store {
    fn default() -> Self {
        Self(Box::new([0; STORE_SIZE as usize]))
    }
}

impl Store {
    /// Like the machine, it heeds only the low 14 bits of an address.
    #[inline]
    pub fn read(&self, address: u32) -> u32 {
        self.0[(address & ADDRESS) as usize]
    }

    #[inline]
    pub fn write(&mut self, address: u32, word: u32) {
        self.0[(address & ADDRESS) as usize] = word;
    }

    /// Indexing comes before indirection, and both apply again to each indirect word. It
    /// follows `MOST` of those at most.
    #[inline]
    pub fn effective_address<const MOST: usize>(
        &self,
        order: u32,
        x: u32,
    ) -> Result<u32, Complaint> {
        Ok(indexed(self.direct_word::<MOST>(order, x)?, x) & ADDRESS)
    }

    /// For a shift, the last indexing changes only the count.
    #[inline]
    pub fn shift_address<const MOST: usize>(&self, order: u32, x: u32) -> Result<u32, Complaint> {
        let word = self.direct_word::<MOST>(order, x)?;
        Ok(word & ADDRESS & !COUNT | indexed(word, x) & COUNT)
    }

    /// The word that ends the chain of indirect words from `order`.
    #[inline]
    fn direct_word<const MOST: usize>(&self, order: u32, x: u32) -> Result<u32, Complaint> {
        if order & INDIRECT == 0 {
            return Ok(order);
        }
        self.follow::<MOST>(order, x).ok_or(Complaint::EndlessIndirection)
    }

    #[inline]
    fn follow<const MOST: usize>(&self, mut word: u32, x: u32) -> Option<u32> {
        for _ in 0..MOST {
            word = self.read(indexed(word, x));
            if word & INDIRECT == 0 {
                return Some(word);
            }
        }
        None
    }
}

#[inline]
const fn indexed(word: u32, x: u32) -> u32 {
    if word & INDEX == 0 { word } else { word + x }
}
