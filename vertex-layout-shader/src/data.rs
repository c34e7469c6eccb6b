//! What a shader declares, as plain data that a `const fn` can walk.

/// Where something is in the user's own text.
#[derive(Clone, Copy, Debug)]
pub struct SourceLine<'a> {
    /// The name that the user gave the file.
    pub file: &'a str,
    /// Counted from 1, or 0 if the line is unknown.
    pub line: usize,
}

impl<'a> SourceLine<'a> {
    /// The file as a whole.
    #[must_use]
    pub const fn file(file: &'a str) -> Self {
        Self { file, line: 0 }
    }
}

/// The kinds of error that can be found in a shader alone. Each is the `CheckErrorKind` of the same
/// name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// The text exceeds a limit.
    TooLarge,
    /// The text is not WGSL.
    Syntax,
    /// The declaration asked for is not there.
    NotFound,
    /// A name that it needs is not there, or a condition is undecided.
    Unresolved,
    /// A member is not allowed at its offset.
    Offset,
    /// A type is not allowed where it is used.
    Type,
    /// An array's stride is not allowed.
    Stride,
    /// A struct's size is not allowed.
    Size,
}

/// An input of a vertex entry point that a vertex buffer feeds.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    /// The name of the argument or member.
    pub name: &'a str,
    /// Its `@location`. An input without one is matched by name, as blade does it.
    pub location: Option<u32>,
    /// The scalar's name in WGSL.
    pub scalar: &'a str,
    /// 1 for a scalar.
    pub components: usize,
    /// Where it is declared.
    pub source_line: SourceLine<'a>,
}

/// A type. It refers to other nodes, and to members, by index.
#[derive(Clone, Copy, Debug)]
pub enum Node<'a> {
    /// A scalar, an atomic or a vector.
    Leaf {
        /// The scalar's name in WGSL.
        scalar: &'a str,
        /// The bytes in one component.
        width: usize,
        /// 1 for a scalar.
        components: usize,
    },
    /// An array, or the columns of a matrix.
    Sequence {
        /// The element's node.
        element: usize,
        /// 0 for a runtime-sized array.
        len: usize,
        /// The distance between elements.
        stride: usize,
        /// Whether it is a matrix.
        is_matrix: bool,
    },
    /// A struct.
    Struct {
        /// Its name.
        name: &'a str,
        /// Its size in bytes.
        size: usize,
        /// The index of its first member.
        first: usize,
        /// The number of its members.
        count: usize,
        /// Where it is declared.
        source_line: SourceLine<'a>,
    },
    /// A texture, a pointer or the like.
    Opaque,
}

/// A member of a struct.
#[derive(Clone, Copy, Debug)]
pub struct Member<'a> {
    /// Its name.
    pub name: &'a str,
    /// Bytes from the start of its struct.
    pub offset: usize,
    /// Its type's node.
    pub node: usize,
    /// Where it is declared.
    pub source_line: SourceLine<'a>,
}

/// What the shader does with a [`BlockLayout`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// It is a struct that no other type holds.
    Alone,
    /// It is a struct that an array or another struct holds.
    Held,
    /// It is a `uniform` variable.
    Uniform,
    /// It is a `storage` variable.
    Storage,
    /// It is an `immediate` variable.
    Immediate,
}

/// Why one of wgpu's back ends would reject a [`BlockLayout`], or would not lay it out as WGSL
/// specifies.
#[derive(Clone, Copy, Debug)]
pub struct Unportable<'a> {
    /// What would differ.
    pub cause: Cause,
    /// The declaration to change.
    pub source_line: SourceLine<'a>,
    /// The whole message.
    pub text: &'a str,
}

/// A struct or a variable, with the types that it is made of.
#[derive(Clone, Copy, Debug)]
pub struct BlockLayout<'a> {
    /// The name that was asked for.
    pub name: &'a str,
    /// Where it is declared.
    pub source_line: SourceLine<'a>,
    /// What the shader does with it.
    pub usage: Usage,
    /// Each type comes after the types in it, so the block's own type is the last.
    pub nodes: &'a [Node<'a>],
    /// The members of every struct in `nodes`.
    pub members: &'a [Member<'a>],
    /// The nodes of the matrices that are row-major in the shader's source language.
    pub row_major: &'a [usize],
    /// An `@align` or a `@size` in it has been ignored, because naga_oil imports that struct.
    pub has_ignored_attribute: bool,
    /// A signed integer in it may be a `bool` in the source, as in Slang.
    pub has_signed_bools: bool,
    /// Why it is not portable as a uniform.
    pub unportable_as_uniform: Option<Unportable<'a>>,
    /// Why it is not portable in its own address space, which for a struct is taken to be
    /// `storage`.
    pub unportable: Option<Unportable<'a>>,
}
