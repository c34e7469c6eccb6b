//! What vertex-layout does in a user's build.

mod assumptions;
mod beside_encase;
mod dependencies;
mod first_steps;
mod guest;
mod mistakes;
mod pipelines;
mod project;
mod shader_files;
mod shader_numbers;
mod soundness;
mod warnings;
