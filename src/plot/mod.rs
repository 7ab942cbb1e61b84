//! Figures in the plane, and their drawings in braille and SVG.

mod braille;
mod compose;
mod subdivision;
mod svg;
mod variety;
mod window;

pub use braille::Terminal;
pub use compose::{counted, figure, paths, staircase};
pub use variety::{Variety, in_plane, plane};
pub use window::Window;

pub type Point = [f64; 2];

pub struct Figure {
    pub window: Window,
    /// The names of the horizontal and the vertical axis.
    pub axes: [String; 2],
    pub layers: Vec<Layer>,
    /// Whether the figure is about the points with whole coordinates.
    pub is_lattice: bool,
}

/// Things drawn in one colour, with one line of the legend unless the label is empty.
#[derive(Default)]
pub struct Layer {
    pub label: String,
    /// A position in the palette, or `None` for the colour of text.
    pub color: Option<usize>,
    pub segments: Vec<[Point; 2]>,
    pub points: Vec<Point>,
    pub marker: Marker,
    /// The lower left corners of shaded quadrants.
    pub quadrants: Vec<Point>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Marker {
    #[default]
    Disc,
    Ring,
    Speck,
}

impl Layer {
    pub fn marking(label: impl Into<String>, marker: Marker, points: Vec<Point>) -> Layer {
        Layer { label: label.into(), marker, points, ..Layer::default() }
    }

    pub fn colored(self, color: usize) -> Layer {
        Layer { color: Some(color), ..self }
    }
}

impl Figure {
    /// The layers that have a line in the legend, each with its label cut to `width` characters.
    fn legend(&self, width: usize) -> impl Iterator<Item = (&Layer, String)> {
        self.layers.iter().filter(|layer| !layer.label.is_empty()).map(move |layer| {
            let label = layer.label.replace(char::is_control, " ");
            match label.char_indices().nth(width) {
                Some(_) => (layer, label.chars().take(width - 3).chain("...".chars()).collect()),
                None => (layer, label),
            }
        })
    }
}
