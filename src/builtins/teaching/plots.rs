//! `plot`: from values to a figure, and from there to the screen or a file.

use std::cell::OnceCell;

use super::scene::Scene;
use crate::builtins::prelude::*;
use crate::plot::{Figure, Terminal, Window};

pub static BUILTINS: &[Builtin] = &[
    method("plot", "Thing, Thing...", plot)
        .options(&["Window", "File", "Coordinate"])
        .doc(
            "plot(a, b, ...)",
            "Draws the arguments, or lists of them: the real curves of polynomials in two variables with their \
             intersections, the real points of an ideal, the staircase of a monomial ideal, the graph of a \
             polynomial in one variable, points, complex numbers, and homotopy paths. Window is \
             {xmin, xmax, ymin, ymax}, File names an SVG file to write, and Coordinate chooses which coordinate \
             of a path to draw.",
        )
        .example(
            "QQ[x,y]; plot ideal(x^2, y)",
            "  y\n2 ┤ ·  ·  ·  ·\n1 ┤ ●  ·  ·  ·\n0 ┤ ○  ○  ●  ·\n  └─┬──┬──┬──┬─ x\n    0  1  2  3\n\
             ● minimal generators of ideal(x^2, y)\n○ standard monomials",
        ),
    symbol("Window").help("The option that says which part of the plane to plot."),
    symbol("Coordinate").help("The option that says which coordinate of homotopy paths to plot, counting from 0."),
];

type Show = dyn Fn(&Interpreter, &Figure) -> Outcome<()>;

#[derive(Default)]
struct Viewer(OnceCell<Box<Show>>);

/// Says how to show figures, which are otherwise printed as plain braille.
pub fn set_viewer(
    interpreter: &Interpreter,
    show: impl Fn(&Interpreter, &Figure) -> Outcome<()> + 'static,
) {
    interpreter.state::<Viewer>().0.get_or_init(|| Box::new(show));
}

fn plot(call: &Call) -> Outcome {
    let window = call.option("Window").map(window).transpose()?;
    let file = call
        .option("File")
        .map(|file| svg_path(call, file).map(|path| (file, path)))
        .transpose()?;
    let mut scene = Scene::new(call, call.option("Coordinate").map_or(Ok(0), Argument::count)?);
    call.all().try_for_each(|argument| scene.add(argument))?;
    let figure = scene.figure(window)?;
    match (file, call.state::<Viewer>().0.get()) {
        (Some((file, path)), _) => std::fs::write(path, figure.svg()).map_err(|error| {
            crate::builtins::language::cannot("write", path, &error).at(file.span)
        })?,
        (None, Some(show)) => show(call, &figure)?,
        (None, None) => call.write(&figure.braille(Terminal::default()))?,
    }
    Ok(Value::Null)
}

fn svg_path<'a>(call: &Call, file: Argument<'a>) -> Outcome<&'a str> {
    call.permit("write files")?;
    let path = Some(file.string()?).filter(|path| path.to_lowercase().ends_with(".svg"));
    path.ok_or_else(|| file.error("plots are written as SVG, so the name must end in .svg"))
}

fn window(setting: Argument) -> Outcome<Window> {
    let bounds = setting.spliced().into_iter().flat_map(Argument::spliced);
    let window = match bounds.map(Argument::real).collect::<Outcome<Vec<_>>>()?[..] {
        [left, right, bottom, top] => Window::new([left, bottom], [right, top]),
        _ => return Err(setting.error("expected four numbers: {xmin, xmax, ymin, ymax}")),
    };
    window.ok_or_else(|| {
        setting.error(
            "each minimum must be finite and below its maximum, by at least 1e-12 of its size",
        )
    })
}

#[cfg(test)]
mod tests {
    use crate::builtins::testing::{error, run};

    fn legend(program: &str) -> String {
        let drawing = run(&format!("R = QQ[x,y]; {program}"));
        let lines: Vec<&str> =
            drawing.lines().skip_while(|line| !line.contains('└')).skip(2).collect();
        lines.join("\n")
    }

    #[test]
    fn the_chosen_window_finds_a_far_curve_and_every_intersection() {
        assert_eq!(legend("plot((x - 1000)^2 + y^2)"), "● x^2 + y^2 - 2000*x + 1000000");
        assert!(legend("plot(x^2 + y^2 - 5, x*y - 2)").ends_with("○ 4 real intersections"));
        assert!(legend("plot(x*y, x*(x + y - 1), y - x^2)").ends_with("○ 4 real intersections"));
        assert!(legend("plot(x^2 + y^2 + 1)").contains("no real points here"));
    }

    #[test]
    fn points_roots_ideals_and_paths_are_counted() {
        let system = "{x^2 + y^2 - 3, y - x^2 + 1}";
        assert_eq!(
            legend(&format!("plot solveSystem {system}")),
            "● 2 points; not real, so not drawn: 2"
        );
        assert_eq!(legend(&format!("plot realSolutions ideal {system}")), "● 2 points");
        assert_eq!(run(&format!("QQ[x,y]; plot ideal {system}")).matches('●').count(), 3);
        assert_eq!(legend("plot roots(x^5 - 1)"), "● 5 points");
        let paths = legend("plot homotopyPaths {x^2*y + y - 3, x*y - 1}");
        assert_eq!(paths, "○ 6 starts\n● 2 ends, and 4 at infinity");
    }

    #[test]
    fn a_file_gets_svg_and_the_screen_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("line.svg");
        let name = crate::interp::quoted(path.to_str().unwrap());
        assert_eq!(
            run(&format!("RR[s,t]; plot(s - .5*t, Window => {{0, 1, 0, 2}}, File => {name})")),
            ""
        );
        let svg = std::fs::read_to_string(path).unwrap();
        assert!(
            svg.starts_with("<svg") && svg.contains(">t</text>") && svg.contains(">2.0</text>"),
            "{svg}"
        );
    }

    #[test]
    fn what_cannot_be_drawn_is_refused() {
        let refusals = [
            ("QQ[x,y,z]; plot(x + y + z)", "two variables, not 3"),
            ("ZZ/5[x,y]; plot(x + y)", "rational or real"),
            ("QQ[x,y]; plot(0*x)", "whole plane"),
            ("QQ[x,y]; plot(x^51 - y)", "limited to 50"),
            ("QQ[x,y]; plot(x, Window => {1, 0, 0, 1})", "below its maximum"),
            ("QQ[x,y]; plot(x, File => \"x.png\")", ".svg"),
            ("plot {}", "nothing to plot"),
        ];
        for (program, reason) in refusals {
            assert!(error(program).contains(reason), "{}", error(program));
        }
    }
}
