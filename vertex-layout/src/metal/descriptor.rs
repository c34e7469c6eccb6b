//! The calls into Metal.

use objc2::rc::Retained;
use objc2_metal_03::{MTLVertexDescriptor, MTLVertexFormat, MTLVertexStepFunction};

use super::plan::{DescriptorError, plan};
use crate::VertexBuffers;

/// Creates the vertex descriptor for `B`, which is one vertex struct or a tuple with one struct for
/// each buffer.
///
/// The first struct gets the buffer index `first_buffer`, and the others follow it. Each
/// attribute's index is its location, and locations continue from one struct to the next. A struct
/// with `#[layout(instance)]` steps once for each instance.
///
/// ```
/// #[derive(vertex_layout::VertexObject)]
/// #[layout(metal)]
/// struct Vertex { position: [f32; 3], uv: [f32; 2] }
///
/// fn main() -> Result<(), vertex_layout::metal::DescriptorError> {
///     let _descriptor = vertex_layout::metal::vertex_descriptor::<Vertex>(0)?;
///     Ok(())
/// }
/// ```
///
/// # Errors
///
/// It fails if an attribute has a 64-bit float format, or if a buffer index or a location is above
/// 30.
pub fn vertex_descriptor<B: VertexBuffers>(
    first_buffer: usize,
) -> Result<Retained<MTLVertexDescriptor>, DescriptorError> {
    let buffers = plan::<B>(first_buffer)?;
    let descriptor = MTLVertexDescriptor::new();
    let layouts = descriptor.layouts();
    let attributes = descriptor.attributes();
    for buffer in buffers {
        let step = if buffer.is_per_instance {
            MTLVertexStepFunction::PerInstance
        } else {
            MTLVertexStepFunction::PerVertex
        };
        #[allow(
            unsafe_code,
            reason = "objc2-metal has no safe way to fill a descriptor"
        )]
        // SAFETY: these methods are unsafe because Metal might not check their arguments against
        // its bounds. `plan` has checked that each buffer index and attribute index is below 31,
        // the length of Metal's tables. The stride and the offsets are only stored here, and each
        // attribute of a derived struct is inside its stride.
        unsafe {
            let layout = layouts.objectAtIndexedSubscript(buffer.index);
            layout.setStride(buffer.stride);
            layout.setStepFunction(step);
            layout.setStepRate(1);
            for planned in buffer.attributes {
                let attribute = attributes.objectAtIndexedSubscript(planned.index);
                attribute.setFormat(MTLVertexFormat(planned.format));
                attribute.setOffset(planned.offset);
                attribute.setBufferIndex(buffer.index);
            }
        }
    }
    Ok(descriptor)
}
