//! A growing list of monomials, indexed for the search of divisors and multiples.
//!
//! For each variable and exponent, a bitmap says which monomials of the list have a higher power of that variable. The
//! divisors of `m` are in none of the bitmaps for its exponents, and its multiples are in all of those just below. So
//! one operation on a word tests 64 monomials in one variable.
//!
//! Of many variables a monomial lacks most, so those are tested four at a time, by bitmaps for each piece of its mask.

use super::table::{Id, Table};
use std::ops::Range;

/// The words of a bitmap that are kept together.
const BLOCK_WORDS: usize = 16;
const BLOCK_BITS: usize = 64 * BLOCK_WORDS;
/// Exponents with more bits share a bitmap if so many of their first bits agree.
const LEVEL_BITS: u32 = 7;

/// A mask is cut into pieces of so many bits.
const PIECE_BITS: usize = 4;
const PIECES: usize = 64 / PIECE_BITS;
/// Up to this many variables, they are tested one by one.
const FEW_VARIABLES: usize = 16;
/// Up to this many monomials, it is quicker to look at each one's mask.
const MOST_SCANNED: usize = 64;

type Block = [u64; BLOCK_WORDS];

/// It grows with the exponent, and is the exponent while that is short.
#[inline]
fn level(e: u32) -> usize {
    let dropped = (u32::BITS - e.leading_zeros()).saturating_sub(LEVEL_BITS);
    ((dropped << (LEVEL_BITS - 1)) + (e >> dropped)) as usize
}

fn piece(mask: u64, which: usize) -> usize {
    (mask >> (which * PIECE_BITS)) as usize % (1 << PIECE_BITS)
}

/// A set of places in the list.
#[derive(Clone, Default)]
pub struct Places(Vec<Block>);

impl Places {
    pub fn insert(&mut self, place: usize) {
        if place / BLOCK_BITS >= self.0.len() {
            self.0.resize(place / BLOCK_BITS + 1, Block::default());
        }
        self.0.as_flattened_mut()[place / 64] |= 1 << (place % 64);
    }

    pub fn contains(&self, place: usize) -> bool {
        self.0.as_flattened().get(place / 64).is_some_and(|word| word >> (place % 64) & 1 == 1)
    }

    pub fn first_from(&self, place: usize) -> Option<usize> {
        first_bit_from(self.0.as_flattened(), place)
    }

    /// Those before a place.
    pub fn before(&self, end: usize) -> Places {
        let mut some = Places(self.0.iter().take(end.div_ceil(BLOCK_BITS)).copied().collect());
        if let Some((partly, after)) = some.0.as_flattened_mut().get_mut(end / 64..).and_then(<[_]>::split_first_mut) {
            *partly &= (1 << (end % 64)) - 1;
            after.fill(0);
        }
        some
    }

    /// Those that are in the other set too.
    pub fn among(&self, other: &Places) -> Places {
        Places(self.0.iter().zip(&other.0).map(|(a, b)| std::array::from_fn(|at| a[at] & b[at])).collect())
    }

    pub fn remove_all(&mut self, other: &Places) {
        self.0.iter_mut().zip(&other.0).for_each(|(own, other)| combine(own, other, |a, b| a & !b));
    }

    /// Ascending.
    pub fn iter(&self) -> impl Iterator<Item = usize> {
        bits_from(self.0.as_flattened(), 0)
    }
}

impl FromIterator<usize> for Places {
    fn from_iter<I: IntoIterator<Item = usize>>(places: I) -> Self {
        let mut set = Self::default();
        places.into_iter().for_each(|place| set.insert(place));
        set
    }
}

#[inline]
fn first_bit_from(words: &[u64], place: usize) -> Option<usize> {
    let mut at = place / 64;
    let mut word = words.get(at)? & u64::MAX << (place % 64);
    while word == 0 {
        at += 1;
        word = *words.get(at)?;
    }
    Some(64 * at + word.trailing_zeros() as usize)
}

fn bits_from(words: &[u64], mut place: usize) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || first_bit_from(words, place).inspect(|found| place = found + 1))
}

#[inline(always)]
fn combine(block: &mut Block, other: &Block, operation: impl Fn(u64, u64) -> u64) {
    for at in 0..BLOCK_WORDS {
        block[at] = operation(block[at], other[at]);
    }
}

/// Its methods must always be given the same table.
#[derive(Clone, Default)]
pub struct DivisorIndex {
    ids: Vec<Id>,
    masks: Vec<u64>,
    /// For each variable, the number of the bitmap for each level of its exponent. The last is bitmap 0, which is empty.
    above: Vec<Vec<u32>>,
    /// For each stretch of the list, its block of every bitmap.
    stretches: Vec<Vec<Block>>,
    /// For each stretch, piece and value of that piece: the monomials whose masks have a bit there that the value lacks.
    /// Empty if there are few variables.
    beyond: Vec<[Block; 1 << PIECE_BITS]>,
    /// In a free module, the places of the monomials in each position.
    by_position: Vec<Places>,
}

impl DivisorIndex {
    pub fn new(table: &Table, monomials: impl IntoIterator<Item = Id>) -> Self {
        let mut index = Self::default();
        monomials.into_iter().for_each(|id| index.push(table, id));
        index
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn push(&mut self, table: &Table, id: Id) {
        let place = self.len() % BLOCK_BITS;
        let mut bitmaps = self.stretches.first().map_or(1, Vec::len);
        if place == 0 {
            self.above.resize_with(table.packing.arity(), || vec![0]);
            self.stretches.push(vec![Block::default(); bitmaps]);
            if table.packing.arity() > FEW_VARIABLES {
                // Places that are not filled yet are beyond every value.
                self.beyond.resize(self.beyond.len() + PIECES, [[u64::MAX; BLOCK_WORDS]; 1 << PIECE_BITS]);
            }
        }
        let last = self.stretches.len() - 1;
        for (v, e) in table.powers(id) {
            let above = &mut self.above[v];
            let e = level(e);
            while above.len() <= e {
                above.insert(above.len() - 1, bitmaps as u32);
                bitmaps += 1;
                self.stretches.iter_mut().for_each(|blocks| blocks.push(Block::default()));
            }
            for &bitmap in &above[..e] {
                self.stretches[last][bitmap as usize][place / 64] |= 1 << (place % 64);
            }
        }
        let mask = table.mask(id);
        for (which, blocks) in self.beyond.iter_mut().skip(last * PIECES).enumerate() {
            for (value, block) in blocks.iter_mut().enumerate() {
                block[place / 64] ^= u64::from(piece(mask, which) & !value == 0) << (place % 64);
            }
        }
        if let Some(positions) = table.packing.positions() {
            self.by_position.resize_with(positions.rank + 1, Places::default);
            self.by_position[table.position(id)].insert(self.ids.len());
        }
        self.ids.push(id);
        self.masks.push(mask);
    }

    #[inline]
    fn bitmap(&self, v: usize, level: usize) -> usize {
        self.above[v][level.min(self.above[v].len() - 1)] as usize
    }

    /// The first place whose monomial divides one of `source`, which has the same packing.
    pub fn first_divisor(&self, table: &Table, source: &Table, monomial: Id) -> Option<usize> {
        self.find_divisor(table, (source.packed(monomial), source.mask(monomial)), 0..self.len(), |_| true)
    }

    /// The same for a packed monomial with its mask, among some places, and among those that are accepted.
    pub fn find_divisor(
        &self,
        table: &Table,
        (monomial, mask): (&[u64], u64),
        places: Range<usize>,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let packing = &table.packing;
        let words = &monomial[packing.exponents_from..];
        let position = packing.position(monomial);
        let mut fits = |&place: &usize| {
            let id = self.ids[place];
            packing.divides(table.exponent_words(id), words) && table.position(id) == position && accept(place)
        };
        if places.len() <= MOST_SCANNED {
            let masks = places.clone().zip(&self.masks[places]);
            return masks.filter(|(_, own)| *own & !mask == 0).map(|(place, _)| place).find(fits);
        }
        (places.start / BLOCK_BITS..places.end.div_ceil(BLOCK_BITS)).find_map(|stretch| {
            let mut others = match self.by_position.get(position) {
                Some(alike) => alike.0.get(stretch).filter(|block| **block != Block::default())?.map(|word| !word),
                None => Block::default(),
            };
            let bitmaps = &self.stretches[stretch];
            if self.beyond.is_empty() {
                for (v, e) in packing.exponents(monomial).enumerate() {
                    combine(&mut others, &bitmaps[self.bitmap(v, level(e))], |a, b| a | b);
                }
            } else {
                for (which, blocks) in self.beyond[stretch * PIECES..][..PIECES].iter().enumerate() {
                    combine(&mut others, &blocks[piece(mask, which)], |a, b| a | b);
                }
                if others.iter().fold(u64::MAX, |all, word| all & word) == u64::MAX {
                    return None;
                }
                for (v, e) in packing.powers(words.iter().copied()) {
                    combine(&mut others, &bitmaps[self.bitmap(v, level(e))], |a, b| a | b);
                }
            }
            let divisors = others.map(|word| !word);
            let first = stretch * BLOCK_BITS;
            let found = bits_from(&divisors, places.start.saturating_sub(first)).map(|bit| first + bit);
            found.take_while(|&place| place < places.end).find(&mut fits)
        })
    }

    /// In a free module, the places of the monomials in the position of one of the list.
    pub fn in_position_of(&self, table: &Table, monomial: Id) -> Option<&Places> {
        self.by_position.get(table.position(monomial))
    }

    /// Those of the places whose monomials have a variable in common with this one.
    pub fn not_coprime_to(&self, table: &Table, monomial: Id, places: &Places) -> Places {
        let of_stretch = |(places, blocks): (&Block, &Vec<Block>)| {
            let mut sharing = Block::default();
            table.powers(monomial).for_each(|(v, _)| combine(&mut sharing, &blocks[self.bitmap(v, 0)], |a, b| a | b));
            combine(&mut sharing, places, |a, b| a & b);
            sharing
        };
        Places(places.0.iter().zip(&self.stretches).map(of_stretch).collect())
    }

    /// Of the places, keeps those whose monomials have a minimal lcm with `lead`, one for each such lcm.
    pub fn keep_minimal_lcms(&self, table: &Table, lead: Id, places: &mut Places) {
        let mut powers = Vec::new();
        // Along a long staircase each monomial is better than the one before, and the last would rule out all the others.
        if let Some(last) = self.len().checked_sub(2).filter(|&last| last > MOST_SCANNED && places.contains(last)) {
            self.remove_greater_lcms(table, [lead, self.ids[last]], &mut powers, places);
            places.insert(last);
        }
        let mut from = 0;
        while let Some(place) = places.first_from(from) {
            self.remove_greater_lcms(table, [lead, self.ids[place]], &mut powers, places);
            places.insert(place);
            from = place + 1;
        }
    }

    /// Removes the places of the monomials whose lcm with `lead` is a multiple of that of `other`. They are those that have
    /// all the `powers` in which `other` passes `lead`.
    pub fn remove_greater_lcms(
        &self,
        table: &Table,
        [lead, other]: [Id; 2],
        powers: &mut Vec<(usize, u32)>,
        places: &mut Places,
    ) {
        let excess = table.packing.excess_powers(table.exponent_words(other), table.exponent_words(lead));
        powers.clear();
        powers.extend(excess.map(|(v, e)| (v, e + table.exponent(lead, v))));
        self.remove_multiples(table, powers, places);
    }

    /// Removes the places of the multiples of a product of powers, each a variable and a positive exponent. It does not
    /// look at positions.
    pub fn remove_multiples(&self, table: &Table, powers: &[(usize, u32)], places: &mut Places) {
        let is_high = powers.iter().any(|&(_, e)| e >> LEVEL_BITS > 0);
        for ((places, blocks), ids) in places.0.iter_mut().zip(&self.stretches).zip(self.ids.chunks(BLOCK_BITS)) {
            let mut multiples = *places;
            for &(v, e) in powers {
                combine(&mut multiples, &blocks[self.bitmap(v, level(e) - 1)], |a, b| a & b);
            }
            if is_high {
                let is_short = |&bit: &usize| powers.iter().any(|&(v, e)| table.exponent(ids[bit], v) < e);
                let mut doubtful = Block::default();
                for &(v, e) in powers.iter().filter(|&&(_, e)| e >> LEVEL_BITS > 0) {
                    combine(&mut doubtful, &blocks[self.bitmap(v, level(e))], |a, b| a | !b);
                }
                combine(&mut doubtful, &multiples, |a, b| a & b);
                bits_from(&doubtful, 0).filter(is_short).for_each(|bit| multiples[bit / 64] ^= 1 << (bit % 64));
            }
            combine(places, &multiples, |a, b| a & !b);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::monomials::packing::Packing;
    use crate::field::Rationals;
    use crate::poly::{Monomial, Order};
    use crate::testing::{cases, ring};
    use itertools::Itertools;
    use proptest::prelude::*;
    use proptest::sample::select;
    use std::sync::Arc;

    proptest! {
        #![proptest_config(cases(24))]

        #[test]
        fn the_index_finds_what_comparing_each_monomial_does(
            n in select(vec![1, 3, 9, 70]),
            len in select(vec![1, 20, 300, BLOCK_BITS, BLOCK_BITS + 70]),
            highest in select(vec![1, 4, 4 << LEVEL_BITS]),
            seed in any::<u64>(),
        ) {
            let ring = ring(Arc::new(Rationals), n, Order::DegRevLex);
            let mut table = Table::new(&Packing::fitting(&ring, &[]).wider(&ring).unwrap());
            let mut rng = fastrand::Rng::with_seed(seed);
            let mut draw = |powers: usize| {
                let mut exponents = vec![0; n];
                (0..powers).for_each(|_| exponents[rng.usize(..n)] = rng.u32(0..=highest));
                (table.intern(&exponents).unwrap(), Monomial::new(&exponents))
            };
            let (ids, list): (Vec<_>, Vec<_>) = (0..len).map(|_| draw(4)).unzip();
            let sought = [0, 1, 2, 5, 2 * n].map(draw);
            let index = DivisorIndex::new(&table, ids);
            let even = || (0..len).step_by(2);
            for (id, m) in sought {
                for places in [0..len, len / 3..len - 1, len..len] {
                    let mut found = Vec::new();
                    let monomial = (table.packed(id), table.mask(id));
                    index.find_divisor(&table, monomial, places.clone(), |place| { found.push(place); false });
                    prop_assert_eq!(found, places.filter(|&place| list[place].divides(&m)).collect_vec());
                }
                let mut places: Places = even().collect();
                prop_assert!(places.before(len / 2).iter().eq((0..len / 2).step_by(2)));
                let sharing = index.not_coprime_to(&table, id, &places);
                prop_assert!(sharing.iter().eq(even().filter(|&place| !list[place].is_coprime_to(&m))));
                index.remove_multiples(&table, &m.powers().collect_vec(), &mut places);
                prop_assert!(places.iter().eq(even().filter(|&place| !m.divides(&list[place]))));
            }
        }
    }
}
