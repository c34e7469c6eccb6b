//! Large structs.

use vertex_layout::{BufferObject, FieldType, Readable, from_bytes, to_bytes, write_bytes};

use crate::support::{read_back, words_of};

const MIB: usize = 1 << 20;

/// Writes and reads a `T` of all ones, which never lies on a stack, and returns the first words and
/// the size.
fn write_on_a_small_stack<T: Readable + bytemuck::Pod + Send>() -> ([u32; 5], usize) {
    let mut values = bytemuck::zeroed_vec::<T>(1);
    bytemuck::cast_slice_mut(&mut values).fill(1_u32);
    let write = move || {
        let mut out = vec![0xff; T::SIZE];
        write_bytes(&values, &mut out).unwrap();
        assert!(*to_bytes(&values) == out);
        let back = from_bytes::<T>(&out).unwrap();
        assert!(bytemuck::cast_slice::<T, u8>(&back) == bytemuck::cast_slice::<T, u8>(&values));
        (bytemuck::pod_read_unaligned(&out[..20]), out.len())
    };
    std::thread::Builder::new()
        .stack_size(2 * MIB)
        .spawn(write)
        .unwrap()
        .join()
        .unwrap()
}

#[test]
fn a_4_mib_array_is_written_and_read_on_a_2_mib_stack() {
    use bytemuck::{Pod, Zeroable};

    #[derive(BufferObject, Clone, Copy, Pod, Zeroable)]
    #[repr(C)]
    struct Verbatim(u32, [u32; MIB]);
    #[derive(BufferObject, Clone, Copy, Pod, Zeroable)]
    #[repr(C)]
    #[layout(copied)]
    struct Padded([[u32; 3]; MIB / 2]);
    #[derive(FieldType, Clone, Copy, Pod, Zeroable)]
    #[repr(C)]
    struct Newtype([u32; MIB]);
    #[derive(BufferObject, Clone, Copy, Pod, Zeroable)]
    #[repr(C)]
    #[layout(copied)]
    struct Nested([u32; 3], Padded, Newtype);

    #[derive(BufferObject, Clone, Copy, Pod, Zeroable)]
    #[repr(C, packed(4))]
    #[layout(copied)]
    struct Packed([u32; 3], [[u32; 2]; MIB / 2]);

    assert_eq!(
        write_on_a_small_stack::<Packed>(),
        ([1, 1, 1, 0, 1], 4 * MIB + 16)
    );
    assert_eq!(write_on_a_small_stack::<Verbatim>(), ([1; 5], 4 * MIB + 4));
    assert_eq!(
        write_on_a_small_stack::<Padded>(),
        ([1, 1, 1, 0, 1], 8 * MIB)
    );
    assert_eq!(
        write_on_a_small_stack::<Nested>(),
        ([1, 1, 1, 0, 1], 12 * MIB + 16)
    );
}

#[test]
fn the_stack_holds_the_repr_of_only_one_field_at_a_time() {
    struct Table(u32);

    impl FieldType for Table {
        type Repr = [u32; 16 << 10];
        fn to_repr(&self) -> Self::Repr {
            [self.0; 16 << 10]
        }
        fn from_repr(repr: Self::Repr) -> Option<Self> {
            Some(Self(repr[0]))
        }
    }
    #[derive(BufferObject)]
    struct Tables(Table, Table, Table, Table, Table, Table, Table, Table);

    let round_trip = || {
        let tables = from_bytes::<Tables>(&vec![1; Tables::SIZE]).unwrap();
        assert!(to_bytes(&tables).iter().all(|&byte| byte == 1));
    };
    std::thread::Builder::new()
        .stack_size(MIB)
        .spawn(round_trip)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn a_struct_of_256_fields_works() {
    /// Each `x` doubles the fields.
    macro_rules! wide {
        (x $($x:ident)* [$($ty:tt)+]) => { wide!($($x)* [$($ty)+ $($ty)+]) };
        ([$($ty:tt)+]) => {
            #[derive(BufferObject, Default, PartialEq, Debug)]
            struct Wide($($ty),+);
        };
    }
    wide!(x x x x x x x [u32 [u32; 2]]);

    let wide = Wide {
        255: [1, 2],
        ..Wide::default()
    };
    assert_eq!(
        (
            Wide::FIELDS.len(),
            Wide::FIELDS[255].offset,
            wide.to_padded()._255
        ),
        (256, 2040, [1, 2])
    );
    assert_eq!(words_of::<u32>(&wide)[509..], [0, 1, 2]);
    assert_eq!(read_back(&wide), wide);
}

/// The time to compile this must not double with each level.
#[test]
fn structs_nest_thirty_deep() {
    macro_rules! nest {
        ($inner:ident) => { type Outermost = $inner; };
        ($inner:ident $outer:ident $($rest:ident)*) => {
            #[derive(BufferObject, Default)]
            struct $outer(u32, $inner);
            nest!($outer $($rest)*);
        };
    }
    nest!(u32 A B C D E F G H I J K L M N O P Q R S T U V W X Y Z Aa Ab Ac Ad);

    assert_eq!(
        words_of::<u32>(&read_back(&Outermost {
            0: 7,
            ..Outermost::default()
        })),
        [&[7][..], &[0; 30]].concat()
    );
}
