//! Storing the rows of an echelon form as dense blocks on shared supports.

use crate::linear::Batch;

/// Rows with fewer terms stand alone.
const SHORTEST_SHARING: usize = 6;
/// How many blocks accept rows at one time.
const OPEN: usize = 16;

/// A row of a batch.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub lead: u32,
    pub columns: &'a [u32],
    pub values: &'a [i32],
}

impl<'a> Row<'a> {
    /// The rows of the batches, by increasing lead.
    pub fn all(batches: &'a [Batch]) -> Vec<Row<'a>> {
        let rows_of = |batch: &'a Batch| {
            let leads = batch.leads.iter().enumerate();
            leads.map(|(index, &lead)| Row {
                lead,
                columns: &batch.columns,
                values: batch.row(index),
            })
        };
        let mut rows: Vec<Row> = batches.iter().flat_map(rows_of).collect();
        rows.sort_unstable_by_key(|row| row.lead);
        rows
    }

    pub fn nonzero_columns(self) -> impl Iterator<Item = u32> {
        self.columns.iter().zip(self.values).filter(|entry| *entry.1 != 0).map(|entry| *entry.0)
    }

    /// Appends the entries in these increasing columns, unless there is one in another column.
    pub fn write(self, columns: &[u32], output: &mut Vec<i32>) -> Option<()> {
        let shared = self.columns.len().min(columns.len());
        let skipped = self.columns.len() - shared;
        if self.columns[skipped..] == *columns
            && self.values[..skipped].iter().all(|&value| value == 0)
        {
            output.extend_from_slice(&self.values[skipped..]);
            return Some(());
        }
        let (first, mut place) = (output.len(), 0);
        output.resize(first + columns.len(), 0);
        for (&column, &value) in self.columns.iter().zip(self.values).filter(|entry| *entry.1 != 0)
        {
            place += columns[place..].iter().position(|&other| other == column)?;
            output[first + place] = value;
            place += 1;
        }
        Some(())
    }
}

/// Rows of an echelon form, each stored in those of the columns that follow its lead.
#[derive(Default)]
pub struct Shape {
    pub columns: Vec<u32>,
    /// The number of each row among all, and its lead.
    pub rows: Vec<(u32, u32)>,
}

impl Shape {
    /// The position of the first column after a lead.
    pub fn start(&self, lead: u32) -> usize {
        self.columns.partition_point(|&column| column <= lead)
    }

    /// The block's coefficients, if the rows have this shape.
    pub fn fill(&self, rows: &[Row]) -> Option<Vec<i32>> {
        let size = self.rows.iter().map(|&(_, lead)| self.columns.len() - self.start(lead)).sum();
        let mut coefficients = Vec::with_capacity(size);
        for &(number, lead) in &self.rows {
            let row = rows.get(number as usize).filter(|row| row.lead == lead)?;
            row.write(&self.columns[self.start(lead)..], &mut coefficients)?;
        }
        Some(coefficients)
    }
}

/// A block that accepts rows.
#[derive(Default)]
struct Open {
    shape: Shape,
    stored: usize,
    nonzero: usize,
}

/// Puts each row in the block to which it adds the fewest zeros, if those stay few.
pub fn cluster(rows: &[Row], width: usize) -> Vec<Shape> {
    let (mut shapes, mut open, mut oldest) = (Vec::new(), <[Open; OPEN]>::default(), 0);
    // For each column, which open blocks have it.
    let mut holders = vec![[0u8; OPEN]; width];
    for (number, row) in (0..).zip(rows) {
        let columns: Vec<u32> = row.nonzero_columns().collect();
        if columns.len() < SHORTEST_SHARING {
            shapes.push(Shape { columns, rows: vec![(number, row.lead)] });
            continue;
        }
        let mut shared = [0; OPEN];
        for part in columns.chunks(255) {
            let add = |sums: [u8; OPEN], &column: &u32| {
                std::array::from_fn(|slot| sums[slot].wrapping_add(holders[column as usize][slot]))
            };
            let sums = part.iter().fold([0; OPEN], add);
            shared.iter_mut().zip(sums).for_each(|(total, sum)| *total += usize::from(sum));
        }
        let growth = |slot: usize| {
            let (block, new) = (&open[slot], columns.len() - shared[slot]);
            let growth = block.shape.columns.len() - block.shape.start(row.lead)
                + new * (block.shape.rows.len() + 1);
            let (stored, nonzero) = (block.stored + growth, block.nonzero + columns.len());
            let fits = block.stored > 0 && 2 * stored <= 3 * nonzero && stored < 1 << 28;
            fits.then_some((growth, slot))
        };
        let (growth, slot) = (0..OPEN).filter_map(growth).min().unwrap_or_else(|| {
            oldest = (oldest + 1) % OPEN;
            let closed = std::mem::take(&mut open[oldest]).shape;
            closed.columns.iter().for_each(|&column| holders[column as usize][oldest] = 0);
            shapes.push(closed);
            (columns.len(), oldest)
        });
        let block = &mut open[slot];
        (block.stored, block.nonzero) = (block.stored + growth, block.nonzero + columns.len());
        block.shape.rows.push((number, row.lead));
        if shared[slot] < columns.len() || block.shape.columns.is_empty() {
            let is_new =
                |&column: &u32| std::mem::replace(&mut holders[column as usize][slot], 1) == 0;
            block.shape.columns.extend(columns.into_iter().filter(is_new));
            block.shape.columns.sort();
        }
    }
    shapes.extend(open.map(|block| block.shape));
    shapes.retain(|shape| !shape.rows.is_empty());
    shapes
}
