//! Multiply-add modulo a prime on sixteen rows at once.
//!
//! Coefficients are symmetric residues in 32 bits, and sums are kept in 64 bits. A sum is *folded*
//! when it has the form `high * (2^32 mod p) + low` for a signed and an unsigned 32-bit word; it
//! then has room for [`Kernel::capacity`] more products. Every stored sum is that small.

use crate::control::{Family, Instructions};
use crate::number::PrimeField;

pub const LANES: usize = 16;

/// The terms applied in one pass. Their factors stay in the first-level cache.
const PANEL: usize = 32;

/// One column of sixteen rows.
#[derive(Clone, Copy, Default, Debug, PartialEq)]
#[repr(C, align(64))]
pub struct Lanes(pub [i64; LANES]);

impl Lanes {
    pub const ZERO: Lanes = Lanes([0; LANES]);

    /// Zero but for one lane.
    pub fn single(lane: usize, value: i64) -> Lanes {
        Lanes(std::array::from_fn(|index| if index == lane { value } else { 0 }))
    }

    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.0.iter().fold(0, |bits, value| bits | value) == 0
    }
}

/// A row to be added, with its own factor in each lane.
#[derive(Clone, Copy, Default)]
pub struct Term<'a> {
    pub coefficients: &'a [i32],
    /// The position of the first coefficient.
    pub start: u32,
    /// Where the buffer holds the factors, as symmetric residues.
    pub factor: u32,
}

/// Arithmetic modulo one prime with one family of instructions.
#[derive(Clone, Copy, Debug)]
pub struct Kernel {
    field: PrimeField,
    instructions: Instructions,
    /// `2^32 mod p`.
    wrap: i32,
    reciprocal: f64,
    capacity: usize,
}

impl Kernel {
    /// Primes must lie below this.
    pub const LIMIT: u64 = 1 << 32;

    pub fn new(field: PrimeField) -> Kernel {
        Kernel::with_instructions(field, Instructions::chosen())
    }

    pub fn with_instructions(field: PrimeField, instructions: Instructions) -> Kernel {
        assert!(field.prime() < Kernel::LIMIT, "residues must fit 32 bits");
        let wrap = field.symmetric(field.reduce(1 << 32));
        let half = field.prime() / 2;
        let room = i64::MAX as u64 - (wrap.unsigned_abs() << 31) - (1 << 32);
        let capacity = (room / (half * half)).min(PANEL as u64) as usize;
        let reciprocal = 1.0 / field.prime() as f64;
        Kernel { field, instructions, wrap: wrap as i32, reciprocal, capacity }
    }

    pub fn field(&self) -> PrimeField {
        self.field
    }

    /// The symmetric form of a residue.
    #[inline]
    pub fn signed(&self, residue: u32) -> i32 {
        self.field.symmetric(residue.into()) as i32
    }

    /// The residue with this symmetric form.
    #[inline]
    pub fn unsigned(&self, value: i32) -> u32 {
        (value as u32).wrapping_add(if value < 0 { self.field.prime() as u32 } else { 0 })
    }

    pub fn inverse(&self, value: i32) -> i32 {
        self.signed(self.field.inverse(self.unsigned(value).into()) as u32)
    }

    #[inline(always)]
    pub fn fold(&self, sum: i64) -> i64 {
        (sum >> 32) * i64::from(self.wrap) + (sum & 0xffff_ffff)
    }

    /// The symmetric residue of a folded sum or of one product, or of the negative of either.
    #[inline(always)]
    pub fn reduce(&self, sum: i64) -> i32 {
        // Adding 1.5 * 2^52 rounds a float and leaves the integer in its low bits.
        const ROUNDER: f64 = (3u64 << 51) as f64;
        let prime = self.field.prime() as i64;
        let real = f64::from((sum >> 32) as i32) * 4_294_967_296.0 + f64::from(sum as u32);
        let quotient = (real * self.reciprocal + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
        let rest = sum.wrapping_sub((quotient as i64).wrapping_mul(prime));
        let rest = if rest > prime / 2 { rest - prime } else { rest };
        (if rest <= prime / 2 - prime { rest + prime } else { rest }) as i32
    }

    /// Replaces each sum by the symmetric residue of its negative. False if these are all zero.
    #[inline]
    pub fn negate(&self, lanes: &mut Lanes) -> bool {
        self.run(Normalize(std::slice::from_mut(lanes), -1))
    }

    /// Replaces each sum by its symmetric residue. False if these are all zero.
    pub fn normalize(&self, buffer: &mut [Lanes]) -> bool {
        self.run(Normalize(buffer, 1))
    }

    /// Adds, for each term, its factors times its coefficients from position `from` on to these
    /// columns of the buffer, which are distinct.
    #[inline]
    pub fn accumulate(&self, buffer: &mut [Lanes], terms: &[Term], from: usize, columns: &[u32]) {
        self.run(Accumulate { buffer, terms, from, columns });
    }

    /// Adds to each column `factors` times the column's own entry in one lane.
    pub fn eliminate(&self, buffer: &mut [Lanes], factors: &Lanes, lane: usize) {
        self.run(Eliminate { buffer, factors, lane });
    }

    /// Adds a multiple of one list of symmetric residues to another.
    pub fn add_multiple(&self, sums: &mut [i32], factor: i32, addends: &[i32]) {
        self.run(AddMultiple(sums, factor, addends));
    }

    /// The sum of the products of symmetric residues, as a symmetric residue.
    pub fn dot(&self, left: &[i32], right: &[i32]) -> i32 {
        self.run(Dot(left, right))
    }

    #[inline(always)]
    fn run<T: Task>(&self, task: T) -> T::Output {
        // SAFETY: an `Instructions` exists only for a family that the processor has.
        unsafe {
            match self.instructions.family() {
                Family::Portable => task.run::<[i64; 2]>(self),
                #[cfg(target_arch = "x86_64")]
                Family::Avx2 => x86::with_avx2(self, task),
                #[cfg(target_arch = "x86_64")]
                Family::Avx512 => x86::with_avx512(self, task),
            }
        }
    }
}

/// Hints that a value will soon be read.
#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    // SAFETY: a prefetch reads nothing and accepts any address; every x86-64 has SSE.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::x86_64::_mm_prefetch(address.cast(), std::arch::x86_64::_MM_HINT_T0);
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

/// A loop that is compiled once for each family. Closures would not inherit the family.
trait Task {
    type Output;
    /// The processor must have the instructions of `V`.
    unsafe fn run<V: Vector>(self, kernel: &Kernel) -> Self::Output;
}

/// A register of 64-bit sums. Every method requires its instructions, and valid addresses.
trait Vector: Copy {
    const WIDTH: usize;
    /// How many columns, at two registers each, fit beside the operands.
    const TILE: usize;
    unsafe fn load(address: *const i64) -> Self;
    unsafe fn store(self, address: *mut i64);
    /// A register whose sums all have `*address` as their low half.
    unsafe fn splat(address: *const i32) -> Self;
    /// Adds the products of the signed low halves.
    unsafe fn multiply_add(self, left: Self, right: Self) -> Self;
    unsafe fn high_halves(self) -> Self;
    unsafe fn low_halves(self) -> Self;

    #[inline(always)]
    unsafe fn fold(self, wrap: Self) -> Self {
        // SAFETY: the caller's contract is that of these methods.
        unsafe { self.low_halves().multiply_add(self.high_halves(), wrap) }
    }
}

struct Normalize<'a>(&'a mut [Lanes], i64);

impl Task for Normalize<'_> {
    type Output = bool;

    #[inline(always)]
    unsafe fn run<V: Vector>(self, kernel: &Kernel) -> bool {
        let mut bits = 0;
        for lanes in self.0 {
            if lanes.is_zero() {
                continue;
            }
            for sum in &mut lanes.0 {
                *sum = kernel.reduce(if self.1 < 0 { -*sum } else { *sum }).into();
                bits |= *sum;
            }
        }
        bits != 0
    }
}

struct Eliminate<'a> {
    buffer: &'a mut [Lanes],
    factors: &'a Lanes,
    lane: usize,
}

impl Task for Eliminate<'_> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<V: Vector>(self, kernel: &Kernel) {
        for lanes in self.buffer {
            if lanes.0[self.lane] == 0 {
                continue;
            }
            let entry = kernel.reduce(lanes.0[self.lane]);
            for offset in (0..LANES).step_by(V::WIDTH) {
                // SAFETY: `V::WIDTH` divides `LANES`, so the addresses lie within the arrays.
                unsafe {
                    let address = lanes.0.as_mut_ptr().add(offset);
                    let factors = V::load(self.factors.0.as_ptr().add(offset));
                    let sum = V::load(address).multiply_add(factors, V::splat(&entry));
                    sum.fold(V::splat(&kernel.wrap)).store(address);
                }
            }
        }
    }
}

struct AddMultiple<'a>(&'a mut [i32], i32, &'a [i32]);

impl Task for AddMultiple<'_> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<V: Vector>(self, kernel: &Kernel) {
        for (sum, &addend) in self.0.iter_mut().zip(self.2) {
            *sum = kernel.reduce(i64::from(*sum) + i64::from(self.1) * i64::from(addend));
        }
    }
}

struct Dot<'a>(&'a [i32], &'a [i32]);

impl Task for Dot<'_> {
    type Output = i32;

    #[inline(always)]
    unsafe fn run<V: Vector>(self, kernel: &Kernel) -> i32 {
        let length = self.0.len().min(self.1.len());
        let (step, mut done, mut sums) = (2 * V::WIDTH, 0, Lanes::ZERO);
        // SAFETY: each load reads `step` words that end within `length`; `Lanes` holds two registers.
        unsafe {
            let wrap = V::splat(&kernel.wrap);
            let [mut even, mut odd] = [V::load(sums.0.as_ptr()); 2];
            while done + step <= length {
                for _ in 0..kernel.capacity.min((length - done) / step) {
                    let left = V::load(self.0.as_ptr().add(done).cast());
                    let right = V::load(self.1.as_ptr().add(done).cast());
                    even = even.multiply_add(left, right);
                    odd = odd.multiply_add(left.high_halves(), right.high_halves());
                    done += step;
                }
                (even, odd) = (even.fold(wrap), odd.fold(wrap));
            }
            even.store(sums.0.as_mut_ptr());
            odd.store(sums.0.as_mut_ptr().add(V::WIDTH));
        }
        let mut total = 0;
        for index in done..length {
            let product = i64::from(self.0[index]) * i64::from(self.1[index]);
            sums.0[index - done] = kernel.fold(sums.0[index - done] + product);
        }
        for sum in sums.0 {
            total += i64::from(kernel.reduce(sum));
        }
        kernel.reduce(total)
    }
}

struct Accumulate<'a> {
    buffer: &'a mut [Lanes],
    terms: &'a [Term<'a>],
    from: usize,
    columns: &'a [u32],
}

/// A term whose bounds have been checked: its first coefficient and its factors.
type Operand = (*const i32, *const i64);

impl Task for Accumulate<'_> {
    type Output = ();

    #[inline(always)]
    unsafe fn run<V: Vector>(self, kernel: &Kernel) {
        let Accumulate { buffer, terms, from, columns } = self;
        let mut largest = 0;
        for &column in columns {
            largest = largest.max(column);
        }
        let (length, base) = (buffer.len(), buffer.as_mut_ptr());
        assert!((largest as usize) < length);
        let mut panel = [std::mem::MaybeUninit::<Operand>::uninit(); PANEL];
        for terms in terms.chunks(PANEL / kernel.capacity * kernel.capacity) {
            for (operand, term) in panel.iter_mut().zip(terms) {
                let coefficients =
                    &term.coefficients[from - term.start as usize..][..columns.len()];
                assert!((term.factor as usize) < length);
                operand
                    .write((coefficients.as_ptr(), base.wrapping_add(term.factor as usize).cast()));
            }
            // SAFETY: the loop above wrote these operands, and checked that each has a coefficient
            // for every column. The columns lie in the buffer.
            unsafe {
                let panel = std::slice::from_raw_parts(panel.as_ptr().cast(), terms.len());
                let mut done = 0;
                if V::TILE == 8 {
                    done = tiles::<V, 8>(kernel, base, panel, columns, done);
                }
                done = tiles::<V, 4>(kernel, base, panel, columns, done);
                done = tiles::<V, 2>(kernel, base, panel, columns, done);
                tiles::<V, 1>(kernel, base, panel, columns, done);
            }
        }
    }
}

/// Applies a panel to `COUNT` columns at a time from `done` on, and returns how far that got.
#[inline(always)]
unsafe fn tiles<V: Vector, const COUNT: usize>(
    kernel: &Kernel,
    buffer: *mut Lanes,
    panel: &[Operand],
    columns: &[u32],
    mut done: usize,
) -> usize {
    while let Some(tile) = columns[done..].first_chunk::<COUNT>() {
        for offset in (0..LANES).step_by(2 * V::WIDTH) {
            // SAFETY: the caller checked columns and operands; `2 * V::WIDTH` divides `LANES`.
            unsafe {
                let base = buffer.cast::<i64>().add(offset);
                let mut sums = [[V::splat(&0); 2]; COUNT];
                for (sum, &column) in sums.iter_mut().zip(tile) {
                    let address = base.add(column as usize * LANES);
                    *sum = [V::load(address), V::load(address.add(V::WIDTH))];
                }
                for operands in panel.chunks(kernel.capacity) {
                    for &(coefficients, factors) in operands {
                        let factors = factors.add(offset);
                        let factors = [V::load(factors), V::load(factors.add(V::WIDTH))];
                        prefetch(coefficients.wrapping_add(done + 32));
                        for (index, sum) in sums.iter_mut().enumerate() {
                            let coefficient = V::splat(coefficients.add(done + index));
                            sum[0] = sum[0].multiply_add(factors[0], coefficient);
                            sum[1] = sum[1].multiply_add(factors[1], coefficient);
                        }
                    }
                    let wrap = V::splat(&kernel.wrap);
                    for sum in &mut sums {
                        *sum = [sum[0].fold(wrap), sum[1].fold(wrap)];
                    }
                }
                for (sum, &column) in sums.iter().zip(tile) {
                    let address = base.add(column as usize * LANES);
                    sum[0].store(address);
                    sum[1].store(address.add(V::WIDTH));
                }
            }
        }
        done += COUNT;
    }
    done
}

impl Vector for [i64; 2] {
    const WIDTH: usize = 2;
    const TILE: usize = 4;

    #[inline(always)]
    unsafe fn load(address: *const i64) -> Self {
        // SAFETY: the caller vouches for the address.
        unsafe { address.cast::<Self>().read_unaligned() }
    }

    #[inline(always)]
    unsafe fn store(self, address: *mut i64) {
        // SAFETY: the caller vouches for the address.
        unsafe { address.cast::<Self>().write(self) }
    }

    #[inline(always)]
    unsafe fn splat(address: *const i32) -> Self {
        // SAFETY: the caller vouches for the address.
        [unsafe { *address }.into(); 2]
    }

    #[inline(always)]
    unsafe fn multiply_add(self, left: Self, right: Self) -> Self {
        let product = |lane: usize| i64::from(left[lane] as i32) * i64::from(right[lane] as i32);
        [self[0] + product(0), self[1] + product(1)]
    }

    #[inline(always)]
    unsafe fn high_halves(self) -> Self {
        [self[0] >> 32, self[1] >> 32]
    }

    #[inline(always)]
    unsafe fn low_halves(self) -> Self {
        [self[0] & 0xffff_ffff, self[1] & 0xffff_ffff]
    }
}

#[cfg(target_arch = "x86_64")]
mod x86;
