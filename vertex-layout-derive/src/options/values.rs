//! The values that options take.
//!
//! A number may be any constant expression, and the runtime crate checks it. Literals are checked
//! here as well, so that their mistakes are reported together with all the others.

use proc_macro2::Ident;
use syn::parse::ParseStream;
use syn::{Error, Expr, ExprLit, ExprUnary, Lit, Path, UnOp};

use super::suggest;

#[rustfmt::skip]
pub(super) const FORMATS: &[&str] = &[
    "Uint8", "Uint8x2", "Uint8x4", "Sint8", "Sint8x2", "Sint8x4",
    "Unorm8", "Unorm8x2", "Unorm8x4", "Snorm8", "Snorm8x2", "Snorm8x4",
    "Uint16", "Uint16x2", "Uint16x4", "Sint16", "Sint16x2", "Sint16x4",
    "Unorm16", "Unorm16x2", "Unorm16x4", "Snorm16", "Snorm16x2", "Snorm16x4",
    "Float16", "Float16x2", "Float16x4",
    "Float32", "Float32x2", "Float32x3", "Float32x4",
    "Uint32", "Uint32x2", "Uint32x3", "Uint32x4", "Sint32", "Sint32x2", "Sint32x3", "Sint32x4",
    "Float64", "Float64x2", "Float64x3", "Float64x4",
    "Unorm10_10_10_2", "Snorm10_10_10_2", "Unorm8x4Bgra",
];

pub(super) fn number(input: ParseStream<'_>) -> syn::Result<Expr> {
    let expr = input.parse()?;
    literal(&expr, u32::MAX.into())?;
    Ok(expr)
}

pub(super) fn size(input: ParseStream<'_>) -> syn::Result<Expr> {
    let expr = input.parse()?;
    literal(&expr, u64::MAX)?;
    Ok(expr)
}

pub(super) fn alignment(input: ParseStream<'_>) -> syn::Result<Expr> {
    let expr = input.parse()?;
    match literal(&expr, u64::MAX)? {
        Some(align) if !align.is_power_of_two() => Err(Error::new_spanned(
            expr,
            format!("`align = {align}` is not a power of two; use one such as 4, 8 or 16"),
        )),
        _ => Ok(expr),
    }
}

/// The value, if `expr` is a literal.
fn literal(expr: &Expr, most: u64) -> syn::Result<Option<u64>> {
    let value = match expr {
        Expr::Group(group) => return literal(&group.expr, most),
        Expr::Lit(ExprLit {
            lit: Lit::Int(int), ..
        }) => int.base10_parse().ok().filter(|&value| value <= most),
        Expr::Lit(_)
        | Expr::Unary(ExprUnary {
            op: UnOp::Neg(_), ..
        }) => None,
        _ => return Ok(None),
    };
    match value {
        Some(_) => Ok(value),
        None => Err(Error::new_spanned(
            expr,
            format!("write a whole number from 0 to {most}, or a constant"),
        )),
    }
}

pub(super) fn name(input: ParseStream<'_>) -> syn::Result<Ident> {
    input.parse()
}

/// A format's name, alone or as `wgpu::VertexFormat::Name`.
pub(super) fn format(input: ParseStream<'_>) -> syn::Result<Ident> {
    let path = input.call(Path::parse_mod_style)?;
    let Some(last) = path.segments.last() else {
        return Err(input.error("expected a format, such as `Unorm8x4`"));
    };
    let ident = last.ident.clone();
    let name = ident.to_string();
    if FORMATS.contains(&name.as_str()) {
        return Ok(ident);
    }
    // Of formats that are equally close, the later wins: `Unorm8x3` then leads to `Unorm8x4`, which
    // carries three components.
    let message = match suggest::closest(&name, FORMATS) {
        Some(meant) => format!("unknown format `{name}`; did you mean `{meant}`?"),
        None => format!(
            "unknown format `{name}`; write the name of a `wgpu::VertexFormat`, such as `Unorm8x4`"
        ),
    };
    Err(Error::new(ident.span(), message))
}
