//! The pattern of a Macaulay matrix, apart from its coefficients and so from the prime.
//!
//! Coefficients live in *sources*, each of which holds several polynomials on one support. A
//! multiple of a source is a [`Group`]: its rows share one list of columns, so that they can be
//! applied as a dense panel.

/// The columns of the positions `first..` of a source's support.
pub struct Group {
    pub source: u32,
    pub first: u32,
    pub columns: Vec<u32>,
}

impl Group {
    #[inline]
    pub fn end(&self) -> usize {
        self.first as usize + self.columns.len()
    }

    #[inline]
    pub fn between(&self, from: usize, until: usize) -> &[u32] {
        &self.columns[from - self.first as usize..until - self.first as usize]
    }

    #[inline]
    pub fn tail(&self, line: &Line) -> &[u32] {
        &self.columns[(line.start - self.first) as usize..]
    }
}

/// A row's tail: a coefficient for each position of a group from `start` on.
#[derive(Clone, Copy)]
pub struct Line {
    pub group: u32,
    pub start: u32,
    /// Where the source holds the coefficients.
    pub offset: u32,
    /// The column of a further coefficient 1.
    pub lead: Option<u32>,
}

/// Rows to be reduced, and the reducers for it.
///
/// Reducer `i` leads in column `i`. Its tail lies in later columns, and starts after the position
/// of every column up to `i` in its group. The columns without a reducer are *free*.
#[derive(Default)]
pub struct Matrix {
    pub width: usize,
    pub groups: Vec<Group>,
    pub reducers: Vec<Line>,
    pub rows: Vec<Line>,
}

impl Matrix {
    pub fn free_count(&self) -> usize {
        self.width - self.reducers.len()
    }

    pub fn length(&self, line: &Line) -> usize {
        self.groups[line.group as usize].end() - line.start as usize
    }

    /// Keeps these rows, the reducers that they can reach, and the free columns.
    pub fn prune(&mut self, rows: &[u32]) {
        self.rows = rows.iter().map(|&row| self.rows[row as usize]).collect();
        let mut reached = vec![false; self.width];
        let mut firsts: Vec<usize> = self.groups.iter().map(Group::end).collect();
        let mut reach = |line: &Line, reached: &mut [bool]| {
            let (group, start) = (line.group as usize, line.start as usize);
            let columns = self.groups[group].between(start.min(firsts[group]), firsts[group]);
            columns.iter().chain(&line.lead).for_each(|&column| reached[column as usize] = true);
            firsts[group] = firsts[group].min(start);
        };
        self.rows.iter().for_each(|row| reach(row, &mut reached));
        for (column, reducer) in self.reducers.iter().enumerate() {
            if reached[column] {
                reach(reducer, &mut reached);
            }
        }
        reached[self.reducers.len()..].fill(true);
        let mut renumbered = Vec::with_capacity(self.width);
        self.width = 0;
        for &is_kept in &reached {
            renumbered.push(self.width as u32);
            self.width += usize::from(is_kept);
        }
        let mut is_kept = reached.into_iter();
        self.reducers.retain(|_| is_kept.next() == Some(true));
        for line in self.reducers.iter_mut().chain(&mut self.rows) {
            line.lead = line.lead.map(|column| renumbered[column as usize]);
        }
        for (group, first) in self.groups.iter_mut().zip(firsts) {
            let kept = group.between(first, group.end());
            group.columns = kept.iter().map(|&column| renumbered[column as usize]).collect();
            group.first = first as u32;
        }
    }
}
