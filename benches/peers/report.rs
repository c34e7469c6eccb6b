//! The results, as Markdown tables.

use std::collections::BTreeMap;
use std::fmt;

/// For each table's title, its rows: a name, and cells under their headings.
#[derive(Default)]
pub(crate) struct Report(BTreeMap<&'static str, Vec<(String, Cells)>>);

pub(crate) type Cells = Vec<(String, String)>;

impl Report {
    pub(crate) fn add(&mut self, table: &'static str, row: String, cells: Cells) {
        eprintln!("{row}: {cells:?}");
        self.0.entry(table).or_default().push((row, cells));
    }
}

/// Each time, and after the first its ratio to the first.
pub(crate) fn against_first(times: &[(&str, f64)]) -> Cells {
    let cell = |(index, &(name, time)): (usize, &(&str, f64))| match index {
        0 => (name.into(), format!("{time:.2}")),
        _ => (
            name.into(),
            format!("{time:.2} ({:.2}×)", time / times[0].1),
        ),
    };
    times.iter().enumerate().map(cell).collect()
}

pub(crate) fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (title, rows) in &self.0 {
            let widest = rows
                .iter()
                .map(|(_, cells)| cells)
                .max_by_key(|cells| cells.len())
                .unwrap();
            let headings: Vec<&str> = widest.iter().map(|(heading, _)| heading.as_str()).collect();
            writeln!(
                f,
                "\n{title}\n\n| | {} |\n|---|{}",
                headings.join(" | "),
                "--:|".repeat(headings.len())
            )?;
            for (name, cells) in rows {
                let cell = |heading: &&str| {
                    cells
                        .iter()
                        .find(|(other, _)| other == heading)
                        .map_or("", |(_, cell)| cell)
                };
                writeln!(
                    f,
                    "| {name} | {} |",
                    headings.iter().map(cell).collect::<Vec<_>>().join(" | ")
                )?;
            }
        }
        Ok(())
    }
}
