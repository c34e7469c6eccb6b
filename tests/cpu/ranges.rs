//! `check_ranges`. The ranges are those of the WebGPU specification's formats and of IEEE 754.

use vertex_layout::with::{Adapter, Rows};
use vertex_layout::{BufferObject, Error, FieldType, check_ranges, f16, to_bytes};

fn message<T: BufferObject>(values: &[T]) -> String {
    check_ranges(values).unwrap_err().to_string()
}

/// Puts each value in each component of a field, whose other components are zero.
macro_rules! assert_range {
    ($($format:ident $components:tt)+: $float:ty, $range:literal, $inside:expr, $outside:expr) => {$({
        #[derive(BufferObject)]
        #[layout(packed)]
        struct One(#[layout(format = $format)] [$float; $components]);

        for index in 0..$components {
            let with = |value: $float| {
                let mut components = [<$float>::default(); $components];
                components[index] = value;
                check_ranges(&[One(components)])
            };
            for value in $inside {
                assert_eq!(with(value), Ok(()), "{value}");
            }
            for value in $outside {
                let Err(Error::OutOfRange { component, format, range, .. }) = with(value) else {
                    panic!("{value} passes as {}", stringify!($format));
                };
                assert_eq!(component, ($components > 1).then_some(index));
                assert_eq!([format, range], [stringify!($format), $range]);
            }
        }
    })+};
}

#[test]
fn a_normalised_format_holds_its_range_and_no_nan() {
    assert_range!(
        Unorm8 1 Unorm8x2 2 Unorm8x4 3 Unorm8x4 4 Unorm16 1 Unorm16x2 2 Unorm16x4 4
        Unorm8x4Bgra 4 Unorm10_10_10_2 3 Unorm10_10_10_2 4:
        f32, "0 to 1", [-0.0, 0.5, 1.0], [-1e-9, 1.0_f32.next_up(), f32::INFINITY, f32::NAN]
    );
    assert_range!(
        Snorm8 1 Snorm8x2 2 Snorm8x4 3 Snorm8x4 4 Snorm16 1 Snorm16x2 2 Snorm16x4 4 Snorm10_10_10_2 4:
        f32, "-1 to 1", [-1.0, 0.0, 1.0], [(-1.0_f32).next_down(), 1.5, f32::NEG_INFINITY, f32::NAN]
    );
    assert_range!(Unorm16x2 2: f64, "0 to 1", [0.0, 1.0], [1.0_f64.next_up(), f64::NAN]);
    assert_range!(Snorm8x2 2: f16, "-1 to 1", [f16::NEG_ONE, f16::ONE], [f16::PI, f16::NAN]);
}

#[test]
fn a_float_format_fails_only_where_a_finite_value_becomes_infinite() {
    // 65520 is halfway from the largest half to the next power of two, and rounds up.
    assert_range!(
        Float16 1 Float16x2 2 Float16x4 3 Float16x4 4: f32, "-65504 to 65504",
        [1e-30, -65504.0, 65520.0_f32.next_down(), f32::INFINITY, f32::NAN], [65520.0, -1e9]
    );
    assert_range!(
        Float16x2 2: f64, "-65504 to 65504", [65520.0_f64.next_down(), f64::NEG_INFINITY], [65520.0, 1e300]
    );
    assert_range!(
        Float32 1 Float32x2 2 Float32x3 3 Float32x4 4: f64, "-3.4028235e38 to 3.4028235e38",
        [f64::from(f32::MIN), f64::INFINITY, f64::NAN], [3.5e38, f64::MIN]
    );

    #[derive(BufferObject)]
    struct Unharmed(
        #[layout(format = Float64)] f32,
        #[layout(format = Float32)] f16,
        f32,
    );
    assert_eq!(
        check_ranges(&[Unharmed(f32::MAX, f16::MAX, f32::NAN)]),
        Ok(())
    );
}

#[derive(BufferObject, Clone, Copy, Default)]
#[layout(packed)]
struct Lamp {
    #[layout(padding)]
    unused: u32,
    #[layout(format = Unorm8)]
    power: f32,
    #[layout(format = Snorm16x2)]
    turn: [[f32; 2]; 2],
}

#[derive(BufferObject, Clone, Copy)]
#[layout(packed)]
struct Room {
    first: Lamp,
    id: u32,
    /// Long enough to be written as a slice of its own.
    lamps: [Lamp; 40],
    #[layout(format = Unorm16)]
    levels: [f32; 100],
}

#[test]
fn the_error_names_the_first_value_at_any_depth() {
    let lamp = Lamp::default();
    let mut rooms = [Room {
        first: lamp,
        id: 9,
        lamps: [lamp; 40],
        levels: [0.0; 100],
    }; 3];
    assert_eq!(check_ranges(&rooms), Ok(()));
    assert_eq!(check_ranges(&rooms[..0]), Ok(()));

    rooms[2].levels[99] = 1.1;
    assert_eq!(
        message(&rooms),
        "`levels[99]` of element 2 has 1.1, but the range of `Unorm16` is 0 to 1"
    );
    rooms[2].lamps[39].turn[1][0] = -2.0;
    assert_eq!(
        message(&rooms),
        "`lamps[39].turn[1]` of element 2 has -2.0 in component 0, but the range of `Snorm16x2` is -1 to 1"
    );
    rooms[1].lamps[0].power = f32::NAN;
    assert!(message(&rooms).starts_with("`lamps[0].power` of element 1 has NaN,"));
    rooms[1].first.power = 3.0;
    assert!(message(&rooms).starts_with("`first.power` of element 1 has 3.0,"));
}

#[test]
fn a_value_is_seen_after_its_adapter() {
    struct Percent;

    impl Adapter<u8> for Percent {
        type Repr = f32;
        fn to_repr(value: &u8) -> f32 {
            f32::from(*value) / 100.0
        }
        fn from_repr(_: f32) -> Option<u8> {
            None
        }
    }
    #[derive(FieldType)]
    struct Direction(glam::Vec3A);
    #[derive(BufferObject)]
    #[layout(packed)]
    struct Adapted {
        #[layout(with = Percent, format = Unorm8)]
        health: u8,
        #[layout(format = Snorm8x4)]
        facing: Direction,
        #[layout(with = Rows, format = Unorm8x2)]
        rows: [[f32; 2]; 2],
    }

    let adapted = |health, z, corner| {
        [Adapted {
            health,
            facing: Direction(glam::vec3a(0.0, 0.0, z)),
            rows: [[0.0, corner], [0.0; 2]],
        }]
    };
    assert_eq!(check_ranges(&adapted(100, -1.0, 1.0)), Ok(()));
    assert!(message(&adapted(150, 0.0, 0.0)).starts_with("`health` of element 0 has 1.5,"));
    assert!(
        message(&adapted(0, 4.0, 0.0)).starts_with("`facing` of element 0 has 4.0 in component 2,")
    );
    assert!(
        message(&adapted(0, 0.0, 5.0))
            .starts_with("`rows[1]` of element 0 has 5.0 in component 0,")
    );
    // Writing still clamps.
    assert_eq!(to_bytes(&adapted(150, 0.0, 0.0))[0], 255);
}
