//! Figures as SVG.

use super::{Figure, Layer, Marker, Point};

/// The longer side of the frame, and the room around it, in pixels.
const SIDE: f64 = 480.0;
const LEFT: f64 = 72.0;
const TOP: f64 = 32.0;
const RIGHT: f64 = 56.0;
const LINE_HEIGHT: f64 = 20.0;
const LEGEND_CHARACTERS: usize = 72;
/// Okabe and Ito's colours, which the colour-blind can tell apart.
const PALETTE: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const INK: &str = "#222";

struct Drawing<'a> {
    figure: &'a Figure,
    /// Of the frame.
    size: [f64; 2],
    elements: Vec<String>,
}

impl Figure {
    pub fn svg(&self) -> String {
        let shape = self.window.shape();
        let size = [SIDE / shape.max(1.0), SIDE * shape.min(1.0)];
        let mut drawing = Drawing { figure: self, size, elements: Vec::new() };
        drawing.frame();
        self.layers.iter().for_each(|layer| drawing.strokes(layer));
        self.layers.iter().for_each(|layer| drawing.points(layer));
        let (width, height) = (LEFT + SIDE + RIGHT, drawing.legend().round());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"12\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}\n</svg>\n",
            drawing.elements.join("\n")
        )
    }
}

fn color(layer: &Layer) -> &'static str {
    layer.color.map_or(INK, |color| PALETTE[color % PALETTE.len()])
}

impl Drawing<'_> {
    fn pixel(&self, [across, up]: Point) -> Point {
        [LEFT + across * self.size[0], TOP + (1.0 - up) * self.size[1]]
    }

    /// Draws segments that are given in pixels.
    fn path(&mut self, segments: impl IntoIterator<Item = [Point; 2]>, color: &str, width: f64) {
        let piece = |[[x1, y1], [x2, y2]]: [Point; 2]| format!("M{x1:.1} {y1:.1}L{x2:.1} {y2:.1}");
        let data: String = segments.into_iter().map(piece).collect();
        if !data.is_empty() {
            self.elements.push(format!(
                "<path d=\"{data}\" stroke=\"{color}\" stroke-width=\"{width}\" stroke-linecap=\"round\" fill=\"none\"/>"
            ));
        }
    }

    fn text(&mut self, [x, y]: Point, anchor: &str, text: &str) {
        let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        self.elements.push(format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\" fill=\"{INK}\">{text}</text>",
            y + 4.0
        ));
    }

    fn marker(&mut self, [x, y]: Point, layer: &Layer) {
        let color = color(layer);
        let (radius, fill) = match layer.marker {
            Marker::Disc => (3.5, color),
            Marker::Ring => (3.5, "white"),
            Marker::Speck => (1.0, color),
        };
        self.elements.push(format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{fill}\" stroke=\"{color}\"/>"
        ));
    }

    /// The grid, the axes, the scales and the names of the variables.
    fn frame(&mut self) {
        let Figure { window, axes, is_lattice, .. } = self.figure;
        for axis in 0..2 {
            for (share, label) in window.ticks(axis, (self.size[axis] / 48.0) as usize, *is_lattice)
            {
                let ends = [0.0, 1.0]
                    .map(|end| self.pixel(if axis == 0 { [share, end] } else { [end, share] }));
                self.path([ends], if label == "0" { "#888" } else { "#e6e6e6" }, 1.0);
                let [x, y] = ends[0];
                match axis {
                    0 => self.text([x, y + 12.0], "middle", &label),
                    _ => self.text([x - 6.0, y], "end", &label),
                }
            }
        }
        let corners =
            [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|corner| self.pixel(corner));
        self.path((0..4).map(|side| [corners[side], corners[(side + 1) % 4]]), "#888", 1.0);
        self.text([corners[1][0] + 10.0, corners[1][1]], "start", &axes[0]);
        self.text([LEFT, TOP - 14.0], "middle", &axes[1]);
    }

    fn strokes(&mut self, layer: &Layer) {
        let window = self.figure.window;
        let [right, top] = self.pixel([1.0, 1.0]);
        let quadrant = |&corner: &Point| {
            let [x, y] = self.pixel(window.relative(corner).map(|share| share.clamp(0.0, 1.0)));
            format!("M{x:.1} {y:.1}H{right:.1}V{top:.1}H{x:.1}Z")
        };
        if !layer.quadrants.is_empty() {
            let data: String = layer.quadrants.iter().map(quadrant).collect();
            self.elements
                .push(format!("<path d=\"{data}\" fill=\"{}\" opacity=\"0.15\"/>", color(layer)));
        }
        let visible = layer.segments.iter().filter_map(|&segment| window.clip(segment));
        let segments: Vec<_> = visible.map(|ends| ends.map(|end| self.pixel(end))).collect();
        self.path(segments, color(layer), 1.8);
    }

    fn points(&mut self, layer: &Layer) {
        let window = self.figure.window;
        for &point in layer.points.iter().filter(|&&point| window.contains(point)) {
            self.marker(self.pixel(window.relative(point)), layer);
        }
    }

    /// Writes the legend under the frame, and gives the height of the whole drawing.
    fn legend(&mut self) -> f64 {
        let mut y = TOP + self.size[1] + 2.0 * LINE_HEIGHT;
        for (layer, label) in self.figure.legend(LEGEND_CHARACTERS) {
            if layer.segments.is_empty() && !layer.points.is_empty() {
                self.marker([LEFT - 18.0, y], layer);
            } else {
                self.path([[[LEFT - 28.0, y], [LEFT - 8.0, y]]], color(layer), 1.8);
            }
            self.text([LEFT, y], "start", &label);
            y += LINE_HEIGHT;
        }
        y
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::Window;

    #[test]
    fn labels_stay_text() {
        let layers = vec![Layer::marking("<script>&\u{1}", Marker::Disc, vec![[0.0, 0.0]])];
        let axes = ["</text>".into(), "y".into()];
        let svg = Figure { window: Window::around(&[]), axes, layers, is_lattice: false }.svg();
        assert!(svg.contains(">&lt;script&gt;&amp; <") && svg.contains(">&lt;/text&gt;<"), "{svg}");
    }
}
