//! Nets: blocks of text that can be set side by side and stacked.

use std::hash::{Hash, Hasher};

use crate::builtins::prelude::*;
use crate::interp::{check_text_length, guard_stack};

pub static BUILTINS: &[Builtin] = &[
    method("net", "Thing", |call| Ok(Net::of(call, &call.values[0])?.into()))
        .doc("net x", "What print shows for x, as a string or a net.")
        .example("\"x = \" | net(1/2)", "x = 1/2"),
    method("|", "Net, Net", side_by_side).doc("a | b", "Two nets side by side, on one base line."),
    method("||", "Net, Net", stack)
        .doc("a || b", "One net above another.")
        .example("\"a\" || \"b\"", "a\nb"),
    method("==", "Net, Net", |call| {
        Ok((Net::of(call, &call.values[0])? == Net::of(call, &call.values[1])?).into())
    })
    .doc("a == b", "Whether two nets are the same."),
    method("^", "Net, ZZ", raise).doc("a ^ n", "The net raised by n lines."),
    method("stack", "Thing...", stack)
        .doc("stack L", "The nets, each above the next.")
        .example("stack {\"a\", \"b\"}", "a\nb"),
    method("horizontalJoin", "Thing...", side_by_side)
        .doc("horizontalJoin L", "The nets side by side.")
        .example("horizontalJoin {\"a\" || \"b\", \"c\"}", "ac\nb"),
    method("unstack", "Net", |call| Ok(Net::of(call, &call.values[0])?.lines.into()))
        .doc("unstack a", "The lines of a net.")
        .example("unstack(\"a\" || \"b\")", "{a, b}"),
    method("width", "Net", |call| Ok(Net::of(call, &call.values[0])?.width().into()))
        .doc("width a", "The length of the longest line.")
        .example("width \"abc\"", "3"),
    method("height", "Net", |call| Ok(Net::of(call, &call.values[0])?.height.into()))
        .doc("height a", "The number of lines down to the base line.")
        .example("height \"abc\"", "1"),
    method("depth", "Net", |call| Ok(Net::of(call, &call.values[0])?.depth().into()))
        .doc("depth a", "The number of lines below the base line.")
        .example("depth(\"a\" || \"b\")", "1"),
    method("pad", "Net, ZZ", |call| {
        call.arguments().and_then(|[net, width]| pad(call, net, width, Alignment::Left))
    })
    .doc("pad(s, n)", "The text with spaces after it, up to the width n.")
    .example("pad(\"x\", 3) | \"]\"", "x  ]"),
    method("pad", "ZZ, Net", |call| {
        call.arguments().and_then(|[width, net]| pad(call, net, width, Alignment::Right))
    })
    .doc("pad(n, s)", "The text with spaces before it, up to the width n."),
    method("netList", "VisibleList", net_list)
        .options(&["Alignment", "BaseRow", "Boxes", "HorizontalSpace", "VerticalSpace"])
        .doc(
            "netList L",
            "A table with a row for each item, and a column for each item of those that are lists.",
        )
        .example("netList {{1, 22}, {333, 4}}", "+---+--+\n|1  |22|\n+---+--+\n|333|4 |\n+---+--+"),
    symbol("Alignment")
        .help("An option of netList: Left, Center or Right, or a list with one for each column."),
    symbol("BaseRow").help("An option of netList: the row that lies on the base line."),
    symbol("Boxes").help("An option of netList: whether to draw lines round the entries."),
    symbol("HorizontalSpace").help("An option of netList: the space beside each entry."),
    symbol("VerticalSpace").help("An option of netList: the space above and below each entry."),
    symbol("Left").help("A setting of Alignment."),
    symbol("Center").help("A setting of Alignment."),
    symbol("Right").help("A setting of Alignment."),
];

#[derive(Clone, Default, PartialEq, Hash)]
pub struct Net {
    lines: Vec<String>,
    /// How many lines there are down to the base line, that one included.
    height: i64,
}

#[derive(Clone, Copy)]
enum Alignment {
    Left,
    Center,
    Right,
}

impl Net {
    /// A text whose first line is the base line.
    pub fn new(text: &str) -> Net {
        Net { lines: text.split('\n').map(String::from).collect(), height: 1 }
    }

    fn of(interpreter: &Interpreter, value: &Value) -> Outcome<Net> {
        value
            .downcast::<Net>()
            .cloned()
            .map_or_else(|| Ok(Net::new(&interpreter.display(value)?)), Ok)
    }

    fn width(&self) -> usize {
        self.lines.iter().map(|line| line.chars().count()).max().unwrap_or(0)
    }

    fn depth(&self) -> i64 {
        self.lines.len() as i64 - self.height
    }

    /// The net with every line filled out to the width.
    fn aligned(&self, width: usize, alignment: Alignment) -> Net {
        check_text_length(width as u128 * self.lines.len() as u128);
        let spare = width.saturating_sub(self.width());
        let before = match alignment {
            Alignment::Left => 0,
            Alignment::Center => spare / 2,
            Alignment::Right => spare,
        };
        let fill = |line: &String| {
            " ".repeat(before)
                + line
                + &" ".repeat(width.saturating_sub(before + line.chars().count()))
        };
        Net { lines: self.lines.iter().map(fill).collect(), height: self.height }
    }

    /// The line at this distance below the base line.
    fn line(&self, level: i64) -> Option<&str> {
        self.lines.get(usize::try_from(level + self.height - 1).ok()?).map(String::as_str)
    }

    fn beside(nets: &[Net]) -> Net {
        let height = nets.iter().map(|net| net.height).max().unwrap_or(1);
        let depth = nets.iter().map(Net::depth).max().unwrap_or(0);
        let widths: Vec<usize> = nets.iter().map(Net::width).collect();
        check_text_length(
            (height + depth) as u128 * (widths.iter().sum::<usize>() + size_of::<String>()) as u128,
        );
        let line = |level| {
            let (mut line, mut owed) = (String::new(), 0);
            for (net, width) in nets.iter().zip(&widths) {
                if let Some(piece) = net.line(level) {
                    line.extend([&" ".repeat(owed), piece]);
                    owed = width - piece.chars().count();
                } else {
                    owed += width;
                }
            }
            line
        };
        Net { lines: (1 - height..=depth).map(line).collect(), height }
    }
}

impl Object for Net {
    fn class(&self) -> &'static Class {
        &class::NET
    }

    fn write(&self, out: &mut Printer) -> Outcome<()> {
        out.push(&self.lines.join("\n"))
    }

    fn external(&self, out: &mut Printer) -> Outcome<()> {
        let lines: Vec<Value> = self.lines.iter().map(|line| line.as_str().into()).collect();
        out.joined("(stack {", &lines, ",", &format!("}})^{}", self.height - 1))
    }

    fn same(&self, other: &dyn Object) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_into(&self, mut state: &mut dyn Hasher) {
        self.hash(&mut state);
    }
}

/// A single line on the base line is a string.
impl From<Net> for Value {
    fn from(mut net: Net) -> Value {
        if (net.lines.len(), net.height) == (1, 1) {
            net.lines.pop().into()
        } else {
            Value::object(net)
        }
    }
}

/// The nets among the values and in the lists among them.
fn gather(call: &Call, values: &[Value], nets: &mut Vec<Net>) -> Outcome<()> {
    guard_stack();
    for value in values.iter().filter(|value| !value.is_null()) {
        match value.as_list() {
            Some(items) => gather(call, items, nets)?,
            None => nets.push(Net::of(call, value)?),
        }
    }
    Ok(())
}

fn side_by_side(call: &Call) -> Outcome {
    let mut nets = Vec::new();
    gather(call, call.values, &mut nets)?;
    Ok(Net::beside(&nets).into())
}

fn stack(call: &Call) -> Outcome {
    let mut nets = Vec::new();
    gather(call, call.values, &mut nets)?;
    let height = nets.first().map_or(0, |top| top.height);
    Ok(Net { lines: nets.into_iter().flat_map(|net| net.lines).collect(), height }.into())
}

fn raise(call: &Call) -> Outcome {
    let [net, lines] = call.arguments()?;
    let net = Net::of(call, &net)?;
    let height =
        net.height.checked_add(lines.small()?).filter(|&height| i32::try_from(height).is_ok());
    Ok(Net {
        height: height.ok_or_else(|| lines.error("a net can be raised by at most 2^31 lines"))?,
        ..net
    }
    .into())
}

fn pad(call: &Call, net: Argument, width: Argument, alignment: Alignment) -> Outcome {
    Ok(Net::of(call, &net)?.aligned(width.small()?.max(0) as usize, alignment).into())
}

/// The settings of `netList`.
struct Layout {
    boxes: bool,
    across: usize,
    down: usize,
    widths: Vec<usize>,
    alignments: Vec<Alignment>,
}

impl Layout {
    fn new(call: &Call, rows: &[Vec<Net>]) -> Outcome<Layout> {
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let width = |column: usize| {
            rows.iter().filter_map(|row| row.get(column)).map(Net::width).max().unwrap_or(0)
        };
        let alignment = |column: usize| {
            let Some(setting) = call.option("Alignment") else { return Ok(Alignment::Left) };
            let own = setting.as_list().map_or(Some(setting.value), |each| each.get(column));
            let own = own.ok_or_else(|| {
                setting.error(format!("expected an alignment for each of {columns} columns"))
            })?;
            setting.with(own).choice(&[
                ("Left", Alignment::Left),
                ("Center", Alignment::Center),
                ("Right", Alignment::Right),
            ])
        };
        let space = |key| {
            call.option(key)
                .map_or(Ok(0), Argument::count)
                .inspect(|&space| check_text_length(space as u128 * 64))
        };
        Ok(Layout {
            boxes: call.flag("Boxes", true)?,
            across: space("HorizontalSpace")?,
            down: space("VerticalSpace")?,
            widths: (0..columns).map(width).collect(),
            alignments: (0..columns).map(alignment).collect::<Outcome<_>>()?,
        })
    }

    /// One line across the table, from the text of each column.
    fn line(&self, edge: &str, filler: &str, cell: impl Fn(usize) -> Option<String>) -> String {
        let margin = filler.repeat(self.across);
        let cells = self
            .widths
            .iter()
            .enumerate()
            .map(|(column, &width)| cell(column).unwrap_or_else(|| filler.repeat(width)));
        match self.boxes {
            true => format!(
                "{edge}{}{edge}",
                cells.map(|cell| format!("{margin}{cell}{margin}")).collect::<Vec<_>>().join(edge)
            ),
            false => cells.collect::<Vec<_>>().join(&margin),
        }
    }

    fn row(&self, row: &[Net]) -> Net {
        let cells: Vec<Net> = (row.iter().zip(&self.widths).zip(&self.alignments))
            .map(|((net, &width), &alignment)| net.aligned(width, alignment))
            .collect();
        let together = Net::beside(&cells);
        let line =
            |level| self.line("|", " ", |column| cells.get(column)?.line(level).map(String::from));
        Net {
            lines: (1 - together.height..=together.depth()).map(line).collect(),
            height: together.height,
        }
    }
}

fn net_list(call: &Call) -> Outcome {
    let row = |row: &Value| {
        let entries =
            row.as_list().filter(|_| row.is(&class::LIST)).unwrap_or(std::slice::from_ref(row));
        let net =
            |entry: &Value| if entry.is_null() { Ok(Net::new("")) } else { Net::of(call, entry) };
        entries.iter().map(net).collect()
    };
    let rows = call.argument()?.list()?.iter().map(row).collect::<Outcome<Vec<Vec<Net>>>>()?;
    let layout = Layout::new(call, &rows)?;
    let base_row = call.option("BaseRow").map_or(Ok(0), Argument::count)?;
    let space = vec![layout.line("|", " ", |_| None); layout.down];
    let rule = layout.line("+", "-", |_| None);
    let mut table = Net { lines: Vec::from_iter(layout.boxes.then(|| rule.clone())), height: 1 };
    for (index, row) in rows.iter().enumerate().filter(|_| !layout.widths.is_empty()) {
        let row = layout.row(row);
        table.lines.extend(space.iter().filter(|_| layout.boxes || index > 0).cloned());
        if index == base_row {
            table.height = table.lines.len() as i64 + row.height;
        }
        table.lines.extend(row.lines);
        table.lines.extend(space.iter().chain([&rule]).filter(|_| layout.boxes).cloned());
    }
    table.lines.extend((layout.boxes && layout.widths.is_empty()).then_some(rule));
    Ok(table.into())
}
