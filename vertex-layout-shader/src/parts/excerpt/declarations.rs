//! Copies a declaration into an excerpt, without what the check does not need.

use std::ops::Range;

use super::Extra;
use super::writer::ExcerptWriter;
use crate::failure::Failure;
use crate::module::ImportedStructs;
use crate::parts::attributes::SiblingConditions;
use crate::parts::branches::Undecided;
use crate::parts::outline::{Category, Declaration, Outline};
use crate::parts::scope::DeclarationId;
use crate::tokens::Kind;
use crate::types::unreserved;

impl ExcerptWriter<'_> {
    pub(super) fn write_declaration(&mut self, id: DeclarationId, with_numbers: bool) {
        let outline = self.outline(id);
        let declaration = self.scope.declaration(id);
        let Range { start, end } = declaration.tokens;
        let name = declaration.name;

        self.depend_on(id, &declaration.undecided);
        self.excerpt.depends_on_include |= outline.code.is_assumed(start..end);
        if with_numbers {
            for attribute in &declaration.numbers {
                self.excerpt.depends_on_include |= outline.code.is_assumed(attribute.clone());
                self.write(id, attribute.start, "@");
                self.copy(id, attribute.start + 1..attribute.end);
            }
        }
        for index in start..name {
            self.depend_on(id, outline.code.undecided_at(index));
        }
        let new_name = self.names[&id].clone();
        if with_numbers && self.request.extra == Extra::OnlyNumbers {
            self.write(id, start, &format!("var<uniform> {new_name}: u32;"));
            return;
        }
        self.write(id, start, &before_name(outline, declaration, with_numbers));
        self.write(id, name, &new_name);

        let bracket = name + 1;
        let has_list = matches!(
            declaration.category,
            Category::Struct | Category::VertexEntry
        );
        if has_list && bracket + 1 < end && outline.after(bracket) == end {
            self.write(id, bracket, outline.text(bracket));
            self.write_list(id, bracket + 1..end - 1);
            self.write(id, end - 1, outline.text(end - 1));
        } else {
            self.copy(id, bracket..end);
        }
        self.excerpt.text += match declaration.category {
            Category::VertexEntry => " {} ",
            Category::ComputeEntry => "() {} ",
            _ => " ",
        };
    }

    /// Writes members or parameters, any of which may have a condition.
    fn write_list(&mut self, id: DeclarationId, mut rest: Range<usize>) {
        let outline = self.outline(id);
        let keeps_layout = self.request.attributes.are_kept_in(id.part);
        if !keeps_layout && self.excerpt.imported_structs == ImportedStructs::None {
            self.excerpt.imported_structs = ImportedStructs::WithoutAttributes;
        }

        let mut conditions = SiblingConditions::new(Undecided::default());
        while !rest.is_empty() {
            let mut item = rest.start..end_of_list_item(outline, rest.clone());
            rest.start = item.end;

            let attributes = outline.take_attributes(&mut item);
            for condition in attributes.iter().filter(|each| each.is_condition()) {
                self.depend_on(id, outline.code.undecided_at(condition.tokens.start));
            }
            let defs = &self.scope.definitions.defs;
            let Some(undecided) = conditions.decide(outline, &attributes, defs) else {
                continue;
            };
            self.depend_on(id, &undecided);
            for attribute in attributes {
                match attribute.name {
                    "size" | "align" if keeps_layout => self.copy(id, attribute.tokens),
                    "size" | "align" => {
                        self.excerpt.imported_structs = ImportedStructs::WithAttributes
                    }
                    "location" => self.copy(id, attribute.tokens),
                    // Which built-in value it is does not matter, and naga may not know its name.
                    "builtin" => self.write(id, attribute.tokens.start, "@builtin(vertex_index) "),
                    // The others, such as `@interpolate`, change neither a layout nor a location.
                    _ => {}
                }
            }
            self.copy(id, item);
        }
    }

    /// Copies tokens. Each name that they use is replaced by its value, or by its name in the
    /// excerpt.
    fn copy(&mut self, id: DeclarationId, tokens: Range<usize>) {
        let mut index = tokens.start;
        while index < tokens.end {
            index = self.copy_next(id, index, tokens.end);
        }
    }

    /// Copies the token at `index`, and any that belong with it. It returns the index after them.
    fn copy_next(&mut self, id: DeclarationId, index: usize, limit: usize) -> usize {
        let outline = self.outline(id);
        let declaration = self.scope.declaration(id);
        let text = outline.text(index);
        let is_body = declaration.category == Category::Struct
            && outline.after(index) == declaration.tokens.end;
        match outline.token(index).kind {
            Kind::Mark(b'#') => return self.write_def(id, index),
            Kind::Mark(b'$') if !is_body => {
                let end = outline.after((index + 1).min(limit - 1));
                return self.reject_template(id, index..end);
            }
            Kind::Mark(b'{') if !is_body => {
                return self.reject_template(id, index..outline.after(index));
            }
            Kind::Quoted if outline.text(index + 1) == "::" => return self.write_name(id, index),
            Kind::Word if outline.text(index - 1) == "@" => self.write(id, index, text),
            // The name of a member or a parameter.
            Kind::Word if outline.text(index - 1) == "." || outline.text(index + 1) == ":" => {
                self.write(id, index, &unreserved(text));
            }
            Kind::Word => return self.write_name(id, index),
            _ => self.write(id, index, text),
        }
        index + 1
    }

    /// Returns the index after the placeholder.
    fn reject_template(&mut self, id: DeclarationId, placeholder: Range<usize>) -> usize {
        let outline = self.outline(id);
        let code = &outline.code;
        let text = code.part.span(&code.tokens[placeholder.clone()]);
        self.fail(Failure::template(
            text,
            outline.source_line(placeholder.start),
        ));
        placeholder.end
    }
}

/// The text before a declaration's name. Unless its numbers are needed, a variable gets any group
/// and binding, since the real ones may be placeholders.
fn before_name(outline: &Outline, declaration: &Declaration, with_numbers: bool) -> String {
    let start = declaration.tokens.start;
    let text = match declaration.category {
        Category::ComputeEntry => "@compute fn",
        Category::VertexEntry => "@vertex fn",
        Category::Binding => match outline.text(start + 2) {
            "immediate" | "push_constant" => "var<immediate>",
            _ if with_numbers => {
                let tokens = start..declaration.name;
                return tokens.map(|index| outline.text(index)).collect();
            }
            "uniform" => "@group(0) @binding(0) var<uniform>",
            _ => "@group(0) @binding(0) var<storage, read_write>",
        },
        _ => outline.text(start),
    };
    text.into()
}

/// The index after the first member or parameter in `list`, and after its comma.
fn end_of_list_item(outline: &Outline, list: Range<usize>) -> usize {
    let mut index = outline.after(list.start);
    let mut open_angles = 0;
    while index < list.end {
        // A `<` may also be an operator that is never closed. But the comma in `array<T, 4>` is
        // followed by neither an attribute nor a name and a colon.
        let starts_an_item = outline.text(index) == "@" || outline.text(index + 1) == ":";
        if outline.text(index - 1) == "," && (open_angles == 0 || starts_an_item) {
            break;
        }
        match outline.text(index) {
            "<" => open_angles += 1,
            ">" => open_angles -= 1,
            _ => {}
        }
        index = outline.after(index);
    }
    index
}
