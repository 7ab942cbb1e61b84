use super::*;
use crate::control::{Instructions, Random};
use crate::number::PrimeField;

const PRIMES: [u64; 7] = [2, 3, 32003, 1073741827, 1610612741, 2147483647, 4294967291];

fn kernels() -> impl Iterator<Item = Kernel> {
    let with = |prime| {
        Instructions::available()
            .into_iter()
            .map(move |it| Kernel::with_instructions(PrimeField::new(prime), it))
    };
    PRIMES.into_iter().flat_map(with)
}

#[test]
fn sums_of_the_largest_products_do_not_overflow() {
    for kernel in kernels() {
        let field = kernel.field();
        let half = (field.prime() / 2) as i32;
        for sign in [1, -1] {
            let coefficients = vec![half; 1000];
            let expected = |count: u64| {
                kernel.signed(field.multiply(
                    field.of_signed(i64::from(half).pow(2) * i64::from(sign)),
                    field.reduce(count),
                ) as u32)
            };
            assert_eq!(kernel.dot(&coefficients, &vec![sign * half; 999]), expected(999));
            let mut buffer = vec![Lanes::ZERO; 16];
            buffer[15] = Lanes([(sign * half).into(); LANES]);
            let terms = [Term { coefficients: &coefficients, start: 0, factor: 15 }; 200];
            kernel.accumulate(&mut buffer, &terms, 0, &(0..15).collect::<Vec<_>>());
            kernel.normalize(&mut buffer);
            assert_eq!(buffer[..15], [Lanes([expected(200).into(); LANES]); 15]);
        }
    }
}

/// A matrix whose rows repeat, with one source and one group for each line.
fn random_matrix(kernel: &Kernel, random: &mut Random) -> (Matrix, Vec<Vec<i32>>) {
    let (reducers, width) = (random.below(30) as u32, 30 + random.below(60) as u32);
    let (mut matrix, mut sources) =
        (Matrix { width: width as usize, ..Matrix::default() }, Vec::new());
    let copies = [3, 20][random.below(2) as usize];
    let sparsity = 1 + random.below(12);
    for index in 0..reducers + 1 + random.below(50) as u32 {
        let lead = (index < reducers).then_some(index);
        let columns: Vec<u32> = (lead.map_or(0, |lead| lead + 1)..width)
            .filter(|_| random.below(sparsity) == 0)
            .collect();
        sources.push(
            columns
                .iter()
                .map(|_| kernel.signed(random.below(kernel.field().prime()) as u32))
                .collect(),
        );
        matrix.groups.push(Group {
            source: index,
            first: 0,
            end: columns.len() as u32,
            place: matrix.columns.len() as u32,
        });
        matrix.columns.extend(columns);
        let line = Line { group: index, start: 0, offset: 0 };
        if lead.is_some() {
            matrix.reducers.push(line)
        } else {
            matrix.rows.extend(vec![(line, None); copies])
        }
    }
    (matrix, sources)
}

/// The rows that lead in free columns after textbook Gauss-Jordan elimination.
fn textbook(instance: &Instance) -> Vec<Vec<u64>> {
    let (matrix, field) = (instance.matrix, instance.kernel.field());
    let dense = |(line, lead): (Line, Option<u32>)| {
        let mut row = vec![0; matrix.width];
        for (&column, &value) in
            matrix.tail(&line).iter().zip(instance.coefficients(&line)).chain(lead.iter().zip(&[1]))
        {
            row[column as usize] = field.of_signed(value.into());
        }
        row
    };
    let reducers = matrix.reducers.iter().copied().zip((0..).map(Some));
    let mut rows: Vec<Vec<u64>> = reducers.chain(matrix.rows.iter().copied()).map(dense).collect();
    let mut rank = 0;
    for column in 0..matrix.width {
        let Some(pivot) = (rank..rows.len()).find(|&row| rows[row][column] != 0) else { continue };
        rows.swap(rank, pivot);
        let inverse = field.inverse(rows[rank][column]);
        let pivot: Vec<u64> =
            rows[rank].iter().map(|&value| field.multiply(value, inverse)).collect();
        for row in &mut rows {
            let factor = row[column];
            row.iter_mut().zip(&pivot).for_each(|(value, &other)| {
                *value = field.subtract(*value, field.multiply(factor, other))
            });
        }
        rows[rank] = pivot;
        rank += 1;
    }
    rows[matrix.reducers.len()..rank]
        .iter()
        .map(|row| row[matrix.reducers.len()..].to_vec())
        .collect()
}

fn dense_rows(instance: &Instance, reduction: &Reduction) -> Vec<Vec<u64>> {
    let mut rows = Vec::new();
    for batch in &reduction.batches {
        for (index, &lead) in batch.leads.iter().enumerate() {
            let mut row = vec![0; instance.matrix.free_count()];
            batch.columns.iter().zip(batch.row(index)).for_each(|(&column, &value)| {
                row[column as usize] = instance.kernel.unsigned(value).into()
            });
            row[lead as usize] = 1;
            rows.push(row);
        }
    }
    rows.sort_by(|a, b| b.cmp(a));
    rows
}

#[test]
fn every_method_and_instruction_family_agrees_with_textbook_elimination() {
    let mut random = Random::new(20);
    for kernel in kernels().flat_map(|kernel| [kernel; 6]) {
        let (matrix, sources) = random_matrix(&kernel, &mut random);
        let instance = Instance { kernel: &kernel, matrix: &matrix, sources: &sources };
        let (expected, rank) = (textbook(&instance), usize::MAX);
        let (exact, sampling) =
            (Effort { rank, sampling: None }, Some(Sampling { bits: 40, seed: random.word() }));
        // A large estimate of the cost makes each method use threads.
        let cycles = [0, 1 << 30][random.below(2) as usize];
        let reductions = [
            sparse::echelon(&instance, rank, cycles, usize::MAX).unwrap(),
            span::echelon(&instance, Effort { rank, sampling }, cycles),
            span::echelon(&instance, exact, cycles),
        ];
        for reduction in &reductions {
            assert_eq!(dense_rows(&instance, reduction), expected);
        }
        let matrix = matrix.pruned(reductions[2].independent.as_ref().unwrap());
        let pruned = Instance { kernel: &kernel, matrix: &matrix, sources: &sources };
        assert_eq!(matrix.rows.len(), expected.len());
        assert_eq!(dense_rows(&pruned, &pruned.echelon(exact)), expected);
    }
}
