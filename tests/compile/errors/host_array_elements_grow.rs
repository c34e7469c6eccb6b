use vertex_layout::{BufferObject, FieldType, HeaderAndArray};

struct Small(u16);

impl FieldType for Small {
    type Repr = u32;
    fn to_repr(&self) -> u32 {
        self.0.into()
    }
    fn from_repr(_: u32) -> Option<Self> {
        None
    }
}

#[derive(BufferObject)]
#[layout(host)]
#[repr(C)]
struct Header(u32);

const _: usize = HeaderAndArray::<Header, [Small; 2]>::STRIDE;

fn main() {}
