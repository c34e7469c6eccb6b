//! Prints a layout for a person to read.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use super::{FieldInfo, Spelling, StepMode, StructInfo};

impl fmt::Display for StructInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: {}, size {}, align {}",
            self.name, self.rule, self.size, self.align
        )?;
        if self.step_mode == Some(StepMode::Instance) {
            f.write_str(", per instance")?;
        }

        let mut heading = vec!["field", "offset", "size", "padding"];
        if self.step_mode.is_some() {
            heading.extend(["location", "format"]);
        }
        let mut rows: Vec<Vec<String>> = vec![heading.into_iter().map(String::from).collect()];
        for field in self.fields {
            push_rows(field, &mut rows);
        }

        let width = |column: usize| {
            rows.iter()
                .map(|row| row[column].chars().count())
                .max()
                .unwrap_or(0)
        };
        let widths: Vec<usize> = (0..rows[0].len()).map(width).collect();
        for row in &rows {
            write!(f, "\n{:1$}", row[0], widths[0])?;
            for (column, (cell, width)) in row.iter().zip(&widths).enumerate().skip(1) {
                match column {
                    FORMAT_COLUMN => write!(f, "  {cell}")?,
                    _ => write!(f, "  {cell:>width$}")?,
                }
            }
        }

        write!(f, "\n{} of {} bytes are padding", self.padding(), self.size)?;
        let before_fields = self.fields[0].offset;
        let after_fields: usize = self.fields.iter().map(|field| field.padding).sum();
        let inside = self.padding() - before_fields - after_fields;
        if inside > 0 {
            write!(f, ", {inside} of them inside fields")?;
        }
        Ok(())
    }
}

const FORMAT_COLUMN: usize = 5;

/// One row for the field, and one more for each attribute if it has several.
fn push_rows(field: &FieldInfo, rows: &mut Vec<Vec<String>>) {
    let mut row = vec![field.name.to_string()];
    row.extend([field.offset, field.size, field.padding].map(|number| number.to_string()));
    let fetch = |index| {
        let attribute = field.attribute(index, 0);
        [attribute.location.to_string(), attribute.format.to_string()]
    };
    match field.attribute_count() {
        0 => rows.push(row),
        1 => {
            row.extend(fetch(0));
            rows.push(row);
        }
        count => {
            let first = field.first_location(0);
            let last = field.end_location(0) - 1;
            row.extend([format!("{first}-{last}"), format!("{count} attributes")]);
            rows.push(row);
            for index in 0..count {
                let name = format!("  {}", field.attribute_name(index, Spelling::Rust));
                let offset = field.attribute(index, 0).offset.to_string();
                let mut row = vec![name, offset, String::new(), String::new()];
                row.extend(fetch(index));
                rows.push(row);
            }
        }
    }
}
