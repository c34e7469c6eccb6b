//! The facts that a vertex buffer layout is made from, in any release. The macros call these from
//! users' crates.

use crate::layout::{Attribute, Buffers, Format, Spelling, StepMode};
use crate::message::message;

impl Buffers {
    /// Rejects a format that a release of wgpu does not have, and otherwise returns `true`.
    /// `theirs` holds that release's number for each of our formats, with the number of `Float32`
    /// for those that are missing.
    #[track_caller]
    pub const fn require_formats(self, theirs: &[u32]) -> bool {
        let mut cursor = self.first_attribute();
        while let Some(this) = cursor {
            let format = this.attribute().format;
            let is_float32 = theirs[format as usize] == theirs[Format::Float32 as usize];
            if is_float32 && !matches!(format, Format::Float32) {
                let (release, other): (u32, _) = match format {
                    Format::Snorm10_10_10_2 => (31, "`Snorm8x4`"),
                    Format::Unorm8x4Bgra => (24, "`Unorm8x4`"),
                    _ => (24, "one with two components, or a 32-bit one"),
                };
                message!(
                    "`{}.{}` has the format `{}`, which needs wgpu {} or later; \
                     for this release choose another format, such as {}",
                    this.owner().name,
                    this.name(Spelling::Rust),
                    format.name(),
                    release,
                    other
                )
                .panic();
            }
            cursor = this.next();
        }
        true
    }

    /// The attributes of all buffers in order, followed by filler up to `N`.
    pub const fn attributes<const N: usize>(self) -> [Attribute; N] {
        let mut all = [Attribute {
            location: 0,
            offset: 0,
            format: Format::Float32,
            lanes: 1,
        }; N];
        let mut index = 0;
        let mut cursor = self.first_attribute();
        while let Some(this) = cursor {
            all[index] = this.attribute();
            index += 1;
            cursor = this.next();
        }
        all
    }

    /// The part of `all` that belongs to one buffer. `all` is in the order of
    /// [`attributes`](Self::attributes).
    pub const fn attributes_of<T>(self, buffer: usize, all: &[T]) -> &[T] {
        let (up_to_end, _) = all.split_at(self.attributes_before(buffer + 1));
        let (_, own) = up_to_end.split_at(self.attributes_before(buffer));
        own
    }

    /// The stride of one buffer.
    pub const fn stride(self, buffer: usize) -> u64 {
        self.structs[buffer].size as u64
    }

    /// Whether one buffer steps once for each instance. `chosen` overrides the struct's own step
    /// mode.
    pub const fn is_per_instance(self, buffer: usize, chosen: Option<StepMode>) -> bool {
        let step_mode = match chosen {
            Some(_) => chosen,
            None => self.step_mode(buffer),
        };
        matches!(step_mode, Some(StepMode::Instance))
    }
}
