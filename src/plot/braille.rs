//! Figures as text, in which each braille character is two dots wide and four high.

use super::{Figure, Layer, Marker, Point};

const BLANK: u32 = 0x2800;
/// The bit of each dot, by row and column.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
/// The ANSI codes of blue, red, green, magenta, yellow and cyan.
const PALETTE: [u8; 6] = [34, 31, 32, 35, 33, 36];

/// The room that a drawing may take, in characters, and whether it may use colour.
#[derive(Clone, Copy)]
pub struct Terminal {
    pub columns: usize,
    pub rows: usize,
    pub colored: bool,
}

impl Default for Terminal {
    fn default() -> Terminal {
        Terminal { columns: 66, rows: 20, colored: false }
    }
}

#[derive(Clone, Copy, Default)]
struct Cell {
    dots: u8,
    marker: Option<Marker>,
    color: Option<usize>,
}

struct Canvas {
    columns: usize,
    rows: Vec<Vec<Cell>>,
}

/// Which of `count` equal parts of the unit interval holds `share`.
fn part(share: f64, count: usize) -> usize {
    ((share * count as f64) as usize).min(count - 1)
}

impl Canvas {
    /// The cell at a relative position, and the bit of the dot there.
    fn locate(&mut self, [across, up]: Point) -> (&mut Cell, u8) {
        let (column, row) = (part(across, 2 * self.columns), part(1.0 - up, 4 * self.rows.len()));
        (&mut self.rows[row / 4][column / 2], DOTS[row % 4][column % 2])
    }

    /// Draws a segment with a dot every `gap` dots.
    fn line(&mut self, [start, end]: [Point; 2], gap: f64, color: Option<usize>) {
        let across = (end[0] - start[0]).abs() * 2.0 * self.columns as f64;
        let up = (end[1] - start[1]).abs() * 4.0 * self.rows.len() as f64;
        let steps = (across.max(up) / gap).ceil().max(1.0);
        for step in 0..steps as usize {
            let time = (step as f64 + 0.5) / steps;
            let (cell, dot) =
                self.locate([0, 1].map(|axis| start[axis] + time * (end[axis] - start[axis])));
            cell.dots |= dot;
            cell.color = color;
        }
    }
}

impl Cell {
    fn text(self, colored: bool) -> String {
        let character = match self.marker {
            Some(Marker::Disc) => '●',
            Some(Marker::Ring) => '○',
            Some(Marker::Speck) => '·',
            None if self.dots == 0 => ' ',
            None => char::from_u32(BLANK + u32::from(self.dots)).unwrap_or(' '),
        };
        match self.color.filter(|_| colored) {
            Some(color) => format!("\x1b[{}m{character}\x1b[0m", PALETTE[color % PALETTE.len()]),
            None => character.into(),
        }
    }

    fn sample(layer: &Layer) -> Cell {
        let marker =
            (layer.segments.is_empty() && !layer.points.is_empty()).then_some(layer.marker);
        Cell { dots: 0x36, marker, color: layer.color }
    }
}

impl Figure {
    /// The figure in a frame with scales, and its legend.
    pub fn braille(&self, terminal: Terminal) -> String {
        let canvas = self.paint(terminal);
        let (columns, rows) = (canvas.columns, canvas.rows.len());
        let heights =
            self.window.ticks(1, if self.is_lattice { rows } else { rows / 3 }, self.is_lattice);
        let margin = heights.iter().map(|tick| tick.1.len()).max().unwrap_or(0);
        let mut lines = vec![format!("{:margin$} {}", "", self.axes[1])];
        for (row, cells) in canvas.rows.iter().enumerate() {
            let tick = heights.iter().find(|tick| part(1.0 - tick.0, rows) == row);
            let (label, edge) = tick.map_or(("", '│'), |tick| (&tick.1, '┤'));
            let cells: String = cells.iter().map(|cell| cell.text(terminal.colored)).collect();
            lines.push(format!("{label:>margin$} {edge}{cells}"));
        }
        let (mut edge, mut scale) = (vec!['─'; columns], String::new());
        for (share, label) in
            self.window.ticks(0, columns / if self.is_lattice { 3 } else { 6 }, self.is_lattice)
        {
            let start = (margin + 2 + part(share, columns)).saturating_sub(label.len() / 2);
            if scale.is_empty() || start > scale.len() {
                edge[part(share, columns)] = '┬';
                scale = format!("{scale:start$}{label}");
            }
        }
        lines.extend([
            format!("{:margin$} └{} {}", "", String::from_iter(edge), self.axes[0]),
            scale,
        ]);
        for (layer, label) in self.legend(terminal.columns) {
            lines.push(format!("{} {label}", Cell::sample(layer).text(terminal.colored)));
        }
        lines.iter().flat_map(|line| [line.trim_end(), "\n"]).collect()
    }

    /// Columns and rows. A character is about twice as high as it is wide.
    fn canvas_size(&self, terminal: Terminal) -> (usize, usize) {
        let [across, up] = [0, 1].map(|axis| self.window.length(axis).round().max(1.0) as usize);
        if self.is_lattice && across <= terminal.columns / 3 && up <= 2 * terminal.rows {
            return (3 * across, up);
        }
        let shape = self.window.shape();
        let rows =
            (terminal.columns as f64 * shape / 2.0).min(terminal.rows as f64).round().max(2.0);
        ((2.0 * rows / shape).round() as usize, rows as usize)
    }

    fn paint(&self, terminal: Terminal) -> Canvas {
        let (window, (columns, rows)) = (self.window, self.canvas_size(terminal));
        let mut canvas = Canvas { columns, rows: vec![vec![Cell::default(); columns]; rows] };
        if !self.is_lattice {
            let axes = [
                [[window.low[0], 0.0], [window.high[0], 0.0]],
                [[0.0, window.low[1]], [0.0, window.high[1]]],
            ];
            axes.into_iter()
                .filter_map(|axis| window.clip(axis))
                .for_each(|axis| canvas.line(axis, 4.0, None));
        }
        // The markers of a small lattice say all that its outline would.
        let has_specks = self
            .layers
            .iter()
            .any(|layer| layer.marker == Marker::Speck && !layer.points.is_empty());
        for layer in self.layers.iter().filter(|_| !has_specks) {
            for segment in layer.segments.iter().filter_map(|&segment| window.clip(segment)) {
                canvas.line(segment, 1.0, layer.color);
            }
        }
        for layer in &self.layers {
            for &point in layer.points.iter().filter(|&&point| window.contains(point)) {
                let (cell, _) = canvas.locate(window.relative(point));
                (cell.marker, cell.color) = (Some(layer.marker), layer.color);
            }
        }
        canvas
    }
}
