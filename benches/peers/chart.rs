//! Draws the chart in `docs/performance.md`: the time to write each shape, beside encase's.

use std::fmt::Write;

use crate::timing::{OURS, Row};

const WIDTH: f64 = 760.0;
/// Where the bars start.
const LEFT: f64 = 190.0;
const TOP: f64 = 84.0;
const ROW_HEIGHT: f64 = 32.0;
const BAR_HEIGHT: f64 = 12.0;
const SERIES: [(&str, &str); 2] = [(OURS, "#2166ac"), ("encase", "#e08214")];

/// Each time is drawn as a multiple of `memcpy`'s, so that shapes of any size share one axis.
pub(crate) fn svg(rows: &[&Row]) -> String {
    let largest = rows
        .iter()
        .flat_map(|row| SERIES.map(|(name, _)| against_memcpy(row, name)))
        .fold(1.0, f64::max)
        .ceil();
    let unit = (WIDTH - LEFT - 40.0) / largest;
    let bottom = TOP + rows.len() as f64 * ROW_HEIGHT;

    let mut svg = Svg(String::new());
    svg.rectangle([0.0, 0.0], [WIDTH, bottom + 32.0], "#ffffff");
    let title = "Time to write a slice of structs, as a multiple of memcpy (shorter is faster)";
    svg.text([16.0, 28.0], "start", 16, title);
    for (index, (name, color)) in SERIES.into_iter().enumerate() {
        let x = LEFT + index as f64 * 130.0;
        svg.rectangle([x, 48.0], [BAR_HEIGHT; 2], color);
        svg.text([x + 18.0, 59.0], "start", 13, name);
    }
    for tick in 1..=largest as usize {
        let x = LEFT + tick as f64 * unit;
        let (color, label) = match tick {
            1 => ("#888888", "memcpy".into()),
            _ => ("#dddddd", format!("{tick}×")),
        };
        svg.rectangle([x, TOP - 8.0], [1.0, bottom - TOP + 8.0], color);
        svg.text([x, bottom + 18.0], "middle", 13, &label);
    }
    for (index, row) in rows.iter().enumerate() {
        let top = TOP + index as f64 * ROW_HEIGHT;
        svg.text(
            [LEFT - 10.0, top + 16.0],
            "end",
            13,
            row.0.trim_start_matches("write "),
        );
        for (bar, (name, color)) in SERIES.into_iter().enumerate() {
            let ratio = against_memcpy(row, name);
            let y = top + bar as f64 * (BAR_HEIGHT + 1.0);
            let end = LEFT + ratio * unit;
            svg.rectangle([LEFT, y], [end - LEFT, BAR_HEIGHT], color);
            // This keeps a grid line from crossing the number.
            svg.rectangle([end + 2.0, y], [22.0, BAR_HEIGHT], "#ffffff");
            svg.text([end + 4.0, y + 10.0], "start", 11, &format!("{ratio:.1}"));
        }
    }
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{}' font-family='sans-serif'>\n{}</svg>\n",
        bottom + 32.0,
        svg.0
    )
}

fn against_memcpy((_, times): &Row, contender: &str) -> f64 {
    let time = |wanted: &str| times.iter().find(|(name, _)| *name == wanted).unwrap().1;
    time(contender) / time("memcpy")
}

struct Svg(String);

impl Svg {
    fn rectangle(&mut self, [x, y]: [f64; 2], [width, height]: [f64; 2], color: &str) {
        let size = format!("width='{width:.1}' height='{height:.1}'");
        writeln!(
            self.0,
            "<rect x='{x:.1}' y='{y:.1}' {size} fill='{color}'/>"
        )
        .unwrap();
    }

    fn text(&mut self, [x, y]: [f64; 2], anchor: &str, size: u32, text: &str) {
        let style = format!("text-anchor='{anchor}' font-size='{size}' fill='#222222'");
        writeln!(self.0, "<text x='{x:.1}' y='{y:.1}' {style}>{text}</text>").unwrap();
    }
}
