//! The counts of the components met so far (Sang et al., 2004; Thurley, 2006), in bounded memory.
//!
//! A key describes its component in full, so two different components are never confused.

use indexmap::IndexMap;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

/// About how many bytes an entry takes besides its key and its digits, with the table's spare room.
const OVERHEAD_BYTES: usize = 200;

/// A moment in the life of the cache: the number of lookups that hit, and of entries made, so far.
pub type Time = u64;

struct Entry {
    count: BigUint,
    made: Time,
    used: Time,
}

/// Counts by key.
pub struct Cache {
    /// In the order in which they were made.
    entries: IndexMap<Box<[u8]>, Entry, FxBuildHasher>,
    bytes: usize,
    max_bytes: usize,
    now: Time,
}

impl Cache {
    /// An empty cache that will take about so many bytes at most.
    pub fn new(max_bytes: usize) -> Self {
        Self { entries: IndexMap::default(), bytes: 0, max_bytes, now: 0 }
    }

    /// The moment to give to [`Self::forget_since`].
    pub fn now(&self) -> Time {
        self.now
    }

    /// The count for a key, if it is still known.
    pub fn get(&mut self, key: &[u8]) -> Option<&BigUint> {
        let entry = self.entries.get_mut(key)?;
        entry.used = self.now;
        self.now += 1;
        Some(&entry.count)
    }

    /// The key must be new.
    pub fn insert(&mut self, key: &[u8], count: BigUint) {
        self.bytes += bytes(key, &count);
        self.entries.insert(key.into(), Entry { count, made: self.now, used: self.now });
        self.now += 1;
        while self.bytes > self.max_bytes {
            self.evict();
        }
    }

    /// Drops the entries that were made at that moment or later.
    pub fn forget_since(&mut self, moment: Time) {
        while self.entries.last().is_some_and(|(_, entry)| entry.made >= moment)
            && let Some((key, entry)) = self.entries.pop()
        {
            self.bytes -= bytes(&key, &entry.count);
        }
    }

    /// Drops the half of the entries that has gone unused for longest.
    fn evict(&mut self) {
        let mut times: Vec<Time> = self.entries.values().map(|entry| entry.used).collect();
        let (_, &mut median, _) = times.select_nth_unstable(self.entries.len() / 2);
        self.entries.retain(|_, entry| entry.used > median);
        self.bytes = self.entries.iter().map(|(key, entry)| bytes(key, &entry.count)).sum();
    }
}

fn bytes(key: &[u8], count: &BigUint) -> usize {
    OVERHEAD_BYTES + key.len() + (count.bits() / 8) as usize
}
