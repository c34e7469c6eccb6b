//! Sets of shader stages.

use naga::ShaderStage;

/// Each stage, with its constant in wgpu's `ShaderStages`. In lower case, that is also its
/// attribute in WGSL.
const STAGES: [(ShaderStage, &str); 9] = [
    (ShaderStage::Vertex, "VERTEX"),
    (ShaderStage::Fragment, "FRAGMENT"),
    (ShaderStage::Compute, "COMPUTE"),
    (ShaderStage::Task, "TASK"),
    (ShaderStage::Mesh, "MESH"),
    (ShaderStage::RayGeneration, "RAY_GENERATION"),
    (ShaderStage::AnyHit, "ANY_HIT"),
    (ShaderStage::ClosestHit, "CLOSEST_HIT"),
    (ShaderStage::Miss, "MISS"),
];

/// A set of stages, with a bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stages(u16);

impl Stages {
    /// No stage.
    pub const NONE: Self = Self(0);
    /// The vertex stage alone.
    pub const VERTEX: Self = Self(1);

    pub(crate) fn of(stage: ShaderStage) -> Self {
        Self::find(|&(each, _)| each == stage)
    }

    /// The stage of a function with the attribute `@name`. It is empty for any other attribute.
    pub(crate) fn of_attribute(name: &str) -> Self {
        Self::find(|(_, constant)| constant.eq_ignore_ascii_case(name))
    }

    fn find(is_wanted: impl Fn(&(ShaderStage, &str)) -> bool) -> Self {
        let index = STAGES.iter().position(is_wanted);
        index.map_or(Self::NONE, |index| Self(1 << index))
    }

    /// Adds the stages of `other`.
    pub fn insert(&mut self, other: Self) {
        self.0 |= other.0;
    }

    /// The name of each stage's constant in wgpu's `ShaderStages`.
    pub fn constants(self) -> impl Iterator<Item = &'static str> {
        let is_in_set = move |index: &usize| self.0 & (1 << index) != 0;
        (0..STAGES.len())
            .filter(is_in_set)
            .map(|index| STAGES[index].1)
    }
}
