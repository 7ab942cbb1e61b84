//! The pattern of a Macaulay matrix, apart from its coefficients and so from the prime.
//!
//! Coefficients live in *sources*, each of which holds several polynomials on one support. A
//! multiple of a source is a [`Group`]: its rows share one list of columns, so that they can be
//! applied as a dense panel.

/// The positions `first..end` of a source's support, as columns.
#[derive(Clone, Copy)]
pub struct Group {
    pub source: u32,
    pub first: u32,
    pub end: u32,
    /// Where the matrix's list has the column of position `first`.
    pub place: u32,
}

impl Group {
    /// Where the matrix's list has the columns of some positions.
    #[inline]
    pub fn places(&self, from: u32, until: u32) -> std::ops::Range<usize> {
        (self.place + (from - self.first)) as usize..(self.place + (until - self.first)) as usize
    }
}

/// A row: a coefficient for each position of a group from `start` on.
#[derive(Clone, Copy)]
pub struct Line {
    pub group: u32,
    pub start: u32,
    /// Where the source holds the coefficients.
    pub offset: u32,
}

/// Rows to be reduced, and the reducers for it.
///
/// Reducer `i` has a 1 in column `i`, and its line lies in later columns. It starts after the
/// position of every column up to `i` in its group. The columns without a reducer are *free*.
#[derive(Default)]
pub struct Matrix {
    pub width: usize,
    pub columns: Vec<u32>,
    pub groups: Vec<Group>,
    pub reducers: Vec<Line>,
    /// Each with the column of a further coefficient 1, if it has one.
    pub rows: Vec<(Line, Option<u32>)>,
}

impl Matrix {
    pub fn free_count(&self) -> usize {
        self.width - self.reducers.len()
    }

    #[inline]
    pub fn tail(&self, line: &Line) -> &[u32] {
        let group = &self.groups[line.group as usize];
        &self.columns[group.places(line.start, group.end)]
    }

    /// The matrix of these rows, the reducers that they can reach, and the free columns.
    pub fn pruned(&self, rows: &[u32]) -> Matrix {
        let mut rows: Vec<_> = rows.iter().map(|&row| self.rows[row as usize]).collect();
        let mut reached = vec![false; self.width];
        let mut firsts: Vec<u32> = self.groups.iter().map(|group| group.end).collect();
        let mut reach = |line: &Line, reached: &mut [bool]| {
            let until = firsts[line.group as usize];
            firsts[line.group as usize] = line.start.min(until);
            let places = self.groups[line.group as usize].places(line.start.min(until), until);
            self.columns[places].iter().for_each(|&column| reached[column as usize] = true);
        };
        for (line, lead) in &rows {
            lead.iter().for_each(|&column| reached[column as usize] = true);
            reach(line, &mut reached);
        }
        let mut reducers = Vec::new();
        for (column, reducer) in self.reducers.iter().enumerate() {
            if reached[column] {
                reach(reducer, &mut reached);
                reducers.push(*reducer);
            }
        }
        reached[self.reducers.len()..].fill(true);
        let count_before = |count: &mut u32, &is_kept: &bool| {
            Some(std::mem::replace(count, *count + u32::from(is_kept)))
        };
        let renumbered: Vec<u32> = reached.iter().scan(0, count_before).collect();
        rows.iter_mut()
            .for_each(|(_, lead)| *lead = lead.map(|column| renumbered[column as usize]));
        let (mut columns, mut groups, mut numbers) =
            (Vec::new(), Vec::new(), vec![None; self.groups.len()]);
        for line in reducers.iter_mut().chain(rows.iter_mut().map(|row| &mut row.0)) {
            let (group, first) = (self.groups[line.group as usize], firsts[line.group as usize]);
            line.group = *numbers[line.group as usize].get_or_insert_with(|| {
                groups.push(Group { first, place: columns.len() as u32, ..group });
                columns.extend(
                    self.columns[group.places(first, group.end)]
                        .iter()
                        .map(|&column| renumbered[column as usize]),
                );
                groups.len() as u32 - 1
            });
        }
        columns.shrink_to_fit();
        Matrix { width: reducers.len() + self.free_count(), columns, groups, reducers, rows }
    }
}
