//! Says what the check had to assume about a module, if that could change its verdict.

use super::Spirv;
use super::inputs::{RowInput, SpirvInputs};
use super::language::SourceLanguage;
use super::layout::SpirvLayout;
use crate::data::Cause;
use crate::failure::Failure;

/// A warning that may depend on the Rust type, which only constant evaluation can see.
pub struct SpirvWarning {
    /// What was assumed, and how to settle it.
    pub failure: Failure,
    /// When to give it.
    pub condition: WarningCondition,
}

/// When a [`SpirvWarning`] applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WarningCondition {
    /// Whatever the Rust type is.
    Always,
    /// If the Rust struct has a matrix that holds columns.
    HasColumns,
    /// If a column of a Rust matrix feeds this location.
    ColumnAt(u32),
}

impl Spirv {
    /// What a check of the vertex entry point `name` has to assume.
    #[must_use]
    pub fn vertex_warnings(&self, name: &str) -> Vec<SpirvWarning> {
        let mut warnings = self.unknown_defs();
        if let Ok(inputs) = SpirvInputs::of(self, name) {
            warnings.extend(
                inputs
                    .row_inputs
                    .iter()
                    .filter_map(|input| self.row_warning(input)),
            );
        }
        warnings
    }

    /// What a check of the struct `name` has to assume.
    #[must_use]
    pub fn struct_warnings(&self, name: &str) -> Vec<SpirvWarning> {
        let mut warnings = self.unknown_defs();
        if let Ok(layout) = self.struct_layout(name) {
            warnings.extend(self.layout_warnings(&layout));
            warnings.extend(self.other_copy_warning(name));
        }
        warnings
    }

    /// What a check of the buffer `name` has to assume.
    #[must_use]
    pub fn binding_warnings(&self, name: &str) -> Vec<SpirvWarning> {
        let mut warnings = self.unknown_defs();
        if let Ok(layout) = self.binding_layout(name) {
            warnings.extend(self.layout_warnings(&layout));
        }
        warnings
    }

    fn warning(&self, condition: WarningCondition, text: String) -> SpirvWarning {
        SpirvWarning {
            failure: self.failure(Cause::Unresolved, text),
            condition,
        }
    }

    fn unknown_defs(&self) -> Vec<SpirvWarning> {
        let warning = |name| {
            let text = format!(
                "`defs` has `{name}`, but the module has no such specialisation constant; correct \
                 its spelling, write its `constant_id` instead, or remove it"
            );
            self.warning(WarningCondition::Always, text)
        };
        self.constants.unknown_defs.iter().map(warning).collect()
    }

    /// A matrix that is not square needs no warning: its shape shows that Rust's holds its rows.
    fn row_warning(&self, input: &RowInput) -> Option<SpirvWarning> {
        if input.rows != input.columns {
            return None;
        }
        let name = &input.name;
        let text = if input.is_certain {
            format!(
                "`{name}` takes a row from each location, but the Rust field holds columns, so the \
                 check assumed that the shader writes `mul(v, {name})`; if it does, add \
                 `#[layout(array)]` to the field, and for `mul({name}, v)`, add \
                 `#[layout(with = vertex_layout::with::Rows)]`"
            )
        } else {
            format!(
                "the check assumed that `{name}` takes a column from each location, as in GLSL, \
                 but in HLSL and Slang it takes a row; check a module that has its debug \
                 information, or add `#[layout(array)]` to the field if its order is right"
            )
        };
        Some(self.warning(WarningCondition::ColumnAt(input.location), text))
    }

    fn layout_warnings(&self, layout: &SpirvLayout<'_>) -> Vec<SpirvWarning> {
        let mut warnings = Vec::new();
        if let Some(path) = &layout.matrix_of_unknown_order {
            let text = format!(
                "the module does not name its source language, so the check assumed that `{path}` \
                 is column-major; check a module that has its debug information, or add \
                 `#[layout(array)]` to each matrix field whose order is right"
            );
            warnings.push(self.warning(WarningCondition::HasColumns, text));
        }
        if let Some((path, constant)) = &layout.default_length {
            // Without a `constant_id`, a pipeline cannot set it.
            if let Some(key) = self.specialisation_keys(*constant).first() {
                let text = format!(
                    "the length of `{path}` depends on the specialisation constant `{key}`, and \
                     the check assumed its default; put \"{key}=...\" in `defs`"
                );
                warnings.push(self.warning(WarningCondition::Always, text));
            }
        }
        warnings
    }

    /// The check takes the copies with the most direct spelling. Warns if another one differs, as
    /// DXC's `type.ConstantBuffer.Light` may from the `Light` of a `StructuredBuffer`.
    fn other_copy_warning(&self, name: &str) -> Option<SpirvWarning> {
        let [mut copies, by_any_compiler, by_slang] = self.struct_copies(name);
        copies.extend(by_any_compiler);
        if self.language == SourceLanguage::Slang {
            copies.extend(by_slang);
        }
        if copies.is_empty() || matches!(self.common_layout(&copies, name), Ok(Some(_))) {
            return None;
        }
        let text = format!(
            "the struct `{name}` has several layouts in this module, and the check compared only \
             one of them; check each buffer that holds it by its binding instead"
        );
        Some(self.warning(WarningCondition::Always, text))
    }
}
