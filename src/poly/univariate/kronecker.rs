//! Products of integer polynomials by Kronecker's substitution: one product of long integers.

use crate::number::Integer;

/// The coefficients of the product of two polynomials.
pub(super) fn convolve(left: &[Integer], right: &[Integer]) -> Vec<Integer> {
    let bits = |values: &[Integer]| values.iter().map(Integer::bits).max().unwrap_or(0);
    let carries = u64::from(left.len().min(right.len()).ilog2()) + 1;
    let width = (bits(left) + bits(right) + carries + 1).div_ceil(64) as usize;
    unpack(&(pack(left, width) * pack(right, width)), width, left.len() + right.len() - 1)
}

/// The value at `2^(64 * width)`.
fn pack(coefficients: &[Integer], width: usize) -> Integer {
    let part = |negative: bool| {
        let mut words = vec![0; coefficients.len() * width];
        for (slot, value) in words.chunks_mut(width).zip(coefficients) {
            if value.is_negative() == negative {
                slot.iter_mut().zip(value.words()).for_each(|(word, digit)| *word = digit);
            }
        }
        Integer::from_words(false, &words)
    };
    part(false) - part(true)
}

/// The first `count` balanced digits to the base `2^(64 * width)`.
fn unpack(value: &Integer, width: usize, count: usize) -> Vec<Integer> {
    let mut words = value.words();
    words.resize(count * width, 0);
    let mut borrowed = false;
    let digit = |slot: &mut [u64]| {
        let is_negative = slot[width - 1] >> 63 == 1;
        if is_negative {
            slot.iter_mut().for_each(|word| *word = !*word);
        }
        if is_negative != std::mem::replace(&mut borrowed, is_negative) {
            increment(slot);
        }
        Integer::from_words(is_negative != value.is_negative(), slot)
    };
    words.chunks_mut(width).map(digit).collect()
}

fn increment(words: &mut [u64]) {
    for word in words {
        *word = word.wrapping_add(1);
        if *word != 0 {
            return;
        }
    }
}
