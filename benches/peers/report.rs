//! The results, as Markdown tables.

use std::collections::BTreeMap;
use std::fmt;

use crate::timing::Row;

#[derive(Default)]
pub(crate) struct Report {
    /// For each table's title, its rows: a name, and cells under their headings.
    tables: BTreeMap<String, Vec<(String, Cells)>>,
    /// The rows that compare us with peers, each with its table's title.
    comparisons: Vec<(String, Row)>,
}

pub(crate) type Cells = Vec<(String, String)>;

impl Report {
    pub(crate) fn add(&mut self, table: &str, row: String, cells: Cells) {
        eprintln!("{row}: {cells:?}");
        self.tables
            .entry(table.into())
            .or_default()
            .push((row, cells));
    }

    /// Adds a row that also counts for the chart and for the table of ranges.
    pub(crate) fn add_times(&mut self, table: &str, row: Row) {
        self.add(table, row.0.clone(), against_first(&row.1));
        self.comparisons.push((table.into(), row));
    }

    /// The rows from `add_times` that are in `table`.
    pub(crate) fn rows_of(&self, table: &str) -> impl Iterator<Item = &Row> {
        let rows = self
            .comparisons
            .iter()
            .filter(move |(title, _)| title == table);
        rows.map(|(_, row)| row)
    }

    /// Adds a table with the range of each peer's time as a multiple of ours, over all shapes.
    pub(crate) fn add_ranges(&mut self) {
        let mut groups: BTreeMap<String, BTreeMap<&str, Vec<f64>>> = BTreeMap::new();
        for (table, (name, times)) in &self.comparisons {
            let (operation, _shape) = name.split_once(' ').unwrap();
            let peers = groups.entry(format!("{table}: {operation}")).or_default();
            for (peer, time) in &times[1..] {
                peers.entry(peer).or_default().push(time / times[0].1);
            }
        }
        for (group, peers) in groups {
            let cells = peers.into_iter().map(|(peer, mut ratios)| {
                ratios.sort_by(f64::total_cmp);
                let range = format!("{:.2} to {:.2}", ratios[0], ratios[ratios.len() - 1]);
                (peer.into(), range)
            });
            self.add("Ranges, as multiples of our time", group, cells.collect());
        }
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
        for (title, rows) in &self.tables {
            let mut headings: Vec<&str> = Vec::new();
            for (heading, _) in rows.iter().flat_map(|(_, cells)| cells) {
                if !headings.contains(&heading.as_str()) {
                    headings.push(heading);
                }
            }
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
