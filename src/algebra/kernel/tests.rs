//! Every kernel, with each set of instructions that the processor has, against plain arithmetic.

use super::instructions::Instructions;
use super::*;
use crate::integer::{self, Int};
use crate::testing::{boundary_primes, cases};
use crate::tower::{Number, Scalar};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::select;

/// The first `lanes` lanes take `rows` rows of this `width`.
fn agrees_with_plain_arithmetic<K: Kernel>(kernel: K, p: &Int, [rows, width, lanes]: [usize; 3], seed: u64) {
    let residue = |n: Int| K::Element::from_scalar(&Scalar::from(n % p));
    let whole = |a: K::Element| a.to_scalar().to_integer().unwrap();
    let mut rng = fastrand::Rng::with_seed(seed);
    // Mostly p - 1, which drives every sum to the top of its range.
    let mut word =
        || residue(if rng.u8(..4) > 0 { p - 1 } else { Int::from(rng.u64(..)).pow(1 + integer::bits(p) / 60) });
    let values = (0..rows).map(|_| (0..width).map(|_| word()).collect_vec()).collect_vec();
    let mut factor = |lane: usize| if lane < lanes { word() } else { K::Element::default() };
    let factors: Vec<[K::Element; LANES]> = (0..rows).map(|_| std::array::from_fn(&mut factor)).collect();

    let columns = (0..width as u16).rev().collect_vec();
    let mut together = vec![Lanes::default(); width];
    let mut singly = together.clone();
    let slices = values.iter().map(Vec::as_slice).collect_vec();
    for part in [0..rows / 8, rows / 8..rows] {
        kernel.add_rows(&mut together, &columns, &slices[part.clone()], &factors[part]);
    }
    values.iter().zip(&factors).for_each(|(row, factors)| kernel.add_row(&mut singly, &columns, row, factors));

    for (place, column) in columns.iter().enumerate() {
        let entries = values.iter().map(|row| row[place]).collect_vec();
        let lane = |lane: usize| factors.iter().map(|factors| factors[lane]).collect_vec();
        let expected: [K::Element; LANES] =
            std::array::from_fn(|k| residue(entries.iter().zip(lane(k)).map(|(&a, b)| whole(a) * whole(b)).sum()));
        let gathered = kernel.gather(&factors, &(0..rows as u32).collect_vec(), &entries);
        for sums in [together[column.index()], singly[column.index()], gathered] {
            assert_eq!(kernel.residues(&sums), expected, "p = {p}");
            assert_eq!(kernel.negated(&sums), expected.map(|value| kernel.neg(&value)), "p = {p}");
            for (negate, entries) in [(false, expected), (true, kernel.negated(&sums))] {
                let mut taken = sums;
                assert_eq!(
                    kernel.take(&mut taken, negate),
                    Some(entries).filter(|own| *own != [K::Element::default(); LANES])
                );
                assert_eq!(taken, Lanes::default());
            }
        }
        assert_eq!(kernel.dot(&entries, &lane(0)), expected[0], "p = {p}");

        let c = expected[0];
        let mut scaled = entries.clone();
        let mut added = lane(0);
        kernel.scale(&mut scaled, &c);
        kernel.add_multiple(&mut added, &entries, &c);
        for (a, b, scaled, added) in itertools::izip!(entries, lane(0), scaled, added) {
            assert_eq!([scaled, kernel.mul(&a, &c)], [residue(whole(a) * whole(c)); 2]);
            assert_eq!([added, kernel.add(&b, &scaled)], [residue(whole(b) + whole(scaled)); 2]);
            assert_eq!(kernel.sub(&added, &b), scaled);
        }
        assert!(c.is_zero() || kernel.mul(&c, &kernel.inv(&c)) == Number::ONE);
    }
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn primes_with_vector_loops_agree_with_any_instructions(
        rows in select(vec![0, 1, 2, 3, 7, 17, 39, 64, 115]),
        width in 1..40usize,
        lanes in 0..=LANES,
        seed: u64,
    ) {
        for instructions in Instructions::available() {
            for p in [2, 3, 32749] {
                let mut kernel = Small::new(p);
                kernel.instructions = instructions;
                agrees_with_plain_arithmetic(kernel, &p.into(), [rows, width, lanes], seed);
            }
            #[cfg(target_arch = "x86_64")]
            for p in [(1u64 << 31) + 11, (1 << 32) + 15, (1 << 61) - 1, (1 << 63) + 29, u64::MAX - 58] {
                let mut kernel = Wide::new(&p.into());
                kernel.instructions = instructions;
                agrees_with_plain_arithmetic(kernel, &p.into(), [rows, width, lanes], seed);
            }
            #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
            for p in [(Int::ONE << 89) - 1, (Int::ONE << 256) - 189] {
                let mut kernel = ResidueSystem::new(&p);
                kernel.instructions = instructions;
                agrees_with_plain_arithmetic(kernel, &p, [rows, width % 5, lanes], seed);
            }
            for p in [2, 32771, (1 << 30) - 35, (1 << 30) + 3, (1 << 31) - 1] {
                let mut kernel = Medium::new(p);
                kernel.instructions = instructions;
                agrees_with_plain_arithmetic(kernel, &p.into(), [rows, width, lanes], seed);
            }
        }
    }

    #[test]
    fn primes_at_each_boundary_agree(rows in 0..6usize, lanes in 0..=LANES, seed: u64) {
        for p in boundary_primes() {
            with_kernel!(&p, |kernel| agrees_with_plain_arithmetic(kernel, &p, [rows, 2, lanes], seed));
        }
    }
}

/// Without being reduced on the way, these sums would overflow.
#[test]
#[cfg(target_arch = "x86_64")]
fn wide_sums_take_any_number_of_products() {
    let p = Int::from(u64::MAX - 58);
    let mut kernel = Wide::new(&p);
    for instructions in Instructions::available() {
        kernel.instructions = instructions;
        agrees_with_plain_arithmetic(kernel, &p, [1500, 5, LANES], 1);
    }
    let [a, b] = [u64::MAX - 59, 1].map(Unsigned::narrow);
    let sum = (0..1 << 21).fold(Default::default(), |sum, _| kernel.mul_add(sum, a, b));
    assert_eq!(kernel.reduce(sum), kernel.neg(&Unsigned::narrow(1 << 21)));
}
