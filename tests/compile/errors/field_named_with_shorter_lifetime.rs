use vertex_layout::with::Adapter;
use vertex_layout::{BufferObject, Field, field};

struct Length;

impl Adapter<&'static str> for Length {
    type Repr = u32;
    fn to_repr(text: &&'static str) -> u32 {
        text.len() as u32
    }
    fn from_repr(_: u32) -> Option<&'static str> {
        None
    }
}

#[derive(BufferObject)]
struct Label {
    #[layout(with = Length)]
    text: &'static str,
}

fn short<'a>() -> Field<Label, &'a str> {
    field!(Label, text)
}

fn main() {}
