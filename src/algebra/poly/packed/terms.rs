//! A list of packed terms.

use std::borrow::Cow;
use std::slice::ChunksExact;

/// Non-zero values with descending keys, all of one layout. Either part may be lent by a polynomial that is packed.
#[derive(Clone)]
pub struct Terms<'a, V: Clone> {
    /// The words in a key.
    pub stride: usize,
    pub keys: Cow<'a, [u64]>,
    pub values: Cow<'a, [V]>,
}

impl<V: Clone> Terms<'_, V> {
    pub fn new(stride: usize) -> Self {
        Self { stride, keys: Vec::new().into(), values: Vec::new().into() }
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn key(&self, at: usize) -> &[u64] {
        &self.keys[at * self.stride..][..self.stride]
    }

    pub fn last_key(&self) -> &[u64] {
        self.key(self.len() - 1)
    }

    pub fn iter(&self) -> std::iter::Zip<ChunksExact<'_, u64>, std::slice::Iter<'_, V>> {
        self.keys.chunks_exact(self.stride).zip(self.values.iter())
    }

    /// The key may have more words than the stride, which are left out.
    #[inline(always)]
    pub fn push(&mut self, key: &[u64], value: V) {
        self.keys.to_mut().extend(key[..self.stride].iter().copied());
        self.values.to_mut().push(value);
    }

    /// How many keys there are from the first to the last, if a key is one word.
    pub fn span(&self) -> Option<u64> {
        (self.stride == 1).then(|| self.key(0)[0] - self.last_key()[0] + 1)
    }
}
