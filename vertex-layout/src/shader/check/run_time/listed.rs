//! Finds which of a struct's `#[wgsl]` attributes a reloaded shader stands for.

use alloc::string::String;
use alloc::vec::Vec;

use super::{CheckError, Shader, borrowed};
use crate::shader::check::exceptions::Exceptions;

/// One `#[wgsl]` attribute, as it was compiled.
#[derive(Clone, Copy, Debug)]
pub struct ListedShader<'a> {
    /// Its paths.
    pub files: &'a [&'a str],
    /// The entry points that it lists. An empty list means all.
    pub entry_points: &'a [&'a str],
    /// Every entry point that the shader had.
    pub declared_entry_points: &'a [&'a str],
    /// Its `defs`.
    pub defs: Option<&'a [&'a str]>,
    /// The entries of `names` that pair a variable with a field.
    pub renames: &'a [(&'a str, &'a str)],
    /// Its other options.
    pub exceptions: &'a Exceptions<'a>,
}

impl ListedShader<'_> {
    /// A shader that is checked with all of its entry points, and with no options.
    const ANY: Self = Self {
        files: &[],
        entry_points: &[],
        declared_entry_points: &[],
        defs: None,
        renames: &[],
        exceptions: &Exceptions::NONE,
    };

    /// How well the shader's file names fit this attribute's: the number of equal steps at the ends
    /// of the paths.
    fn fit_of_files(&self, shader: &Shader) -> usize {
        let best_for = |listed: &&str| {
            let lengths = shader.files.iter().map(|file| common_steps(listed, file));
            lengths.max().unwrap_or(0)
        };
        self.files.iter().map(best_for).sum()
    }

    /// How well the shader's entry points fit those that were compiled. A greater value is better.
    fn fit_of_entry_points(&self, shader: &Shader) -> (bool, usize) {
        let present = self
            .apply_defs(shader)
            .source
            .entry_points()
            .unwrap_or_default();
        let is_present = |name: &&&str| present.iter().any(|entry| entry.name == **name);
        let kept = self.declared_entry_points.iter().filter(is_present).count();
        let are_the_same = kept == present.len() && kept == self.declared_entry_points.len();
        (are_the_same, kept)
    }

    /// The attribute's `defs` apply unless the caller has chosen others.
    fn apply_defs(&self, shader: &Shader) -> Shader {
        match self.defs {
            Some(defs) if !shader.has_defs => shader.with_defs(defs),
            _ => shader.clone(),
        }
    }

    /// Calls `check` with the attribute's options, and any that the caller has set on the shader.
    fn check(&self, shader: &Shader, check: &CheckAgainst<'_>) -> Result<(), CheckError> {
        let compiled = self.exceptions;
        let own_names = shader.name_entries().unwrap_or_default();
        let names = [compiled.names.unwrap_or_default(), &own_names].concat();
        let exceptions = Exceptions {
            any_lanes: compiled.any_lanes,
            any_names: &joined(compiled.any_names, &shader.any_names),
            names: Some(&names),
            unread: &joined(compiled.unread, &shader.unread),
        };
        let listed = ListedShader {
            exceptions: &exceptions,
            renames: &[self.renames, &own_names].concat(),
            ..*self
        };
        check(&self.apply_defs(shader), &listed)
    }
}

type CheckAgainst<'a> = dyn Fn(&Shader, &ListedShader<'_>) -> Result<(), CheckError> + 'a;

/// Checks `shader` as the attributes that name its file would.
///
/// A program may call a shader anything. If no attribute names it, its entry points choose among
/// them, and passing with the options of any that fits is enough.
pub(super) fn check_as_listed(
    shader: &Shader,
    listed: &[ListedShader<'_>],
    check: &CheckAgainst<'_>,
) -> Result<(), CheckError> {
    if listed.iter().any(|each| each.fit_of_files(shader) > 0) {
        // The caller's own defs may switch off the entry points of some attributes.
        let fit_of_defs =
            |each: &ListedShader<'_>| shader.has_defs && each.fit_of_entry_points(shader).0;
        let mut named = best(listed, |each| {
            (each.fit_of_files(shader), fit_of_defs(each))
        });
        return named.try_for_each(|each| each.check(shader, check));
    }

    let similar: Vec<_> = best(listed, |each| each.fit_of_entry_points(shader)).collect();
    // The attributes for one file all describe the same shader, so each of them must pass.
    let check_as = |first: &ListedShader<'_>| {
        let mut for_same_files = similar.iter().filter(|each| each.files == first.files);
        for_same_files.try_for_each(|each| each.check(shader, check))
    };
    let verdicts = similar.iter().map(|first| check_as(first));
    let verdict = verdicts.reduce(|earlier, later| later.or(earlier));
    verdict.unwrap_or_else(|| ListedShader::ANY.check(shader, check))
}

/// All that have the greatest `fit`.
fn best<T, Fit: Ord>(all: &[T], fit: impl Fn(&T) -> Fit) -> impl Iterator<Item = &T> {
    let greatest = all.iter().map(&fit).max();
    all.iter().filter(move |each| Some(fit(each)) == greatest)
}

fn common_steps(a: &str, b: &str) -> usize {
    let steps = a.rsplit(['/', '\\']).zip(b.rsplit(['/', '\\']));
    steps.take_while(|(a, b)| a == b).count()
}

fn joined<'a>(compiled: &[&'a str], own: &'a [String]) -> Vec<&'a str> {
    [compiled, &borrowed(own)].concat()
}
