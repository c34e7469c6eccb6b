//! Each shape's write and read in a debug build, beside encase's, in a scratch crate.

use crate::build::{Project, ours};
use crate::report::{Report, against_first};

const MAIN: &str = r#"
use {shapes::*, std::hint::black_box, vertex_layout::BufferObject};

macro_rules! race {
    ($($name:literal $ty:ident,)+) => {$(
        let mut out = vec![0; (192 << 10) / $ty::SIZE * $ty::SIZE];
        let mut values = vertex_layout::from_bytes::<$ty>(&out).unwrap();
        let mut times = [const { Vec::new() }; 4];
        for turn in 0..4 * 31 {
            let (start, values, out) = (std::time::Instant::now(), black_box(&mut values), black_box(&mut out[..]));
            match turn % 4 {
                0 => _ = vertex_layout::write_bytes(values, out).unwrap(),
                1 => encase::StorageBuffer::new(out).write(values).unwrap(),
                2 => {
                    values.clear();
                    vertex_layout::extend_from_bytes(values, out).unwrap();
                }
                _ => encase::StorageBuffer::new(&*out).read(values).unwrap(),
            }
            times[turn % 4].push(start.elapsed());
        }
        let [write, encase_write, read, encase_read] = times.map(|mut times| {
            times.sort();
            times[15].as_secs_f64() * 1e9 / values.len() as f64
        });
        println!("write {0},{write},{encase_write}\nread {0},{read},{encase_read}", $name);
    )+};
}

fn main() {
    for_each_shape!(race);
}
"#;

const PEERS: &str = "
crevice = { version = '0.20', features = ['glam'] }
encase = '0.13'
glam-033 = { package = 'glam', version = '0.33', features = ['encase-013'] }";

pub(crate) fn all(report: &mut Report) {
    let source = format!("mod shapes {{ {} }}{MAIN}", include_str!("shapes.rs"));
    let project = Project::new("debug", &(ours("'glam-033'") + PEERS), &source);
    for (level, table) in [(0, "At `opt-level = 0`"), (1, "At `opt-level = 1`")] {
        for line in project
            .cargo(&["run", &format!("--config=profile.dev.opt-level={level}")])
            .1
            .lines()
        {
            let [name, ours, encase] = line.split(',').collect::<Vec<_>>()[..] else {
                panic!("{line}")
            };
            let times = [("vertex-layout", ours), ("encase", encase)]
                .map(|(name, time)| (name, time.parse().unwrap()));
            report.add(table, name.into(), against_first(&times));
        }
    }
}
