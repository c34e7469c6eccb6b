//! The function-like shader macros. Each forwards `$crate, its_name, arguments...` to [`expand`].

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, LitInt, Token, bracketed, parenthesized, token};
use vertex_layout_shader::{Failure, ParsedShader, Spirv, SpirvWarning, WarningCondition};

use super::arguments::{BLOCK_OPTIONS, CheckOptions, ShaderPaths, VERTEX_OPTIONS};
use super::data::DataWriter;
use super::load::{LoadedShader, warning, warning_if};
use super::numbers;
use super::strings::StringArgument;
use crate::tokens::rust_type;

/// What a macro asks of the shader, with the Rust types that it names.
enum Request {
    AssertVertex { buffers: Vec<TokenStream> },
    AssertStruct { ty: TokenStream },
    AssertBinding { ty: TokenStream },
    Binding { ty: TokenStream },
    Constant,
    WorkgroupSize,
}

/// One call of a macro.
struct MacroCall {
    /// The macro's `$crate`.
    krate: TokenTree,
    is_spirv: bool,
    shader: ShaderPaths,
    /// The entry point, struct, variable or constant.
    name: StringArgument,
    request: Request,
    options: CheckOptions,
}

pub(crate) fn expand(input: TokenStream) -> syn::Result<TokenStream> {
    let call: MacroCall = syn::parse2(input)?;
    let defs = call.options.defs.as_deref();
    let shader = if call.is_spirv {
        LoadedShader::spirv(&call.shader, defs)?
    } else {
        LoadedShader::wgsl(&call.shader, defs, Span::call_site())?
    };
    let value = call.value(&shader);
    let value = value.map_err(|failure| shader.error(failure, call.name.span))?;

    let krate = &call.krate;
    let dependencies = shader.dependencies(&quote!(#krate::__private));
    let env_calls = &call.name.env_calls;
    let warnings = call.warnings(&shader);
    let block = quote!({
        #dependencies
        #(let _ = #env_calls;)*
        #(#warnings)*
        #value
    });
    // `cargo check` evaluates a `const` item, but not a constant expression in a function.
    Ok(match &call.request {
        Request::Constant | Request::WorkgroupSize => block,
        Request::Binding { ty } => quote!({
            const WGSL_BINDING: #krate::shader::Binding<#ty> = #block;
            WGSL_BINDING
        }),
        _ => quote!(const _: () = #block;),
    })
}

impl MacroCall {
    /// The constant expression that makes the check, or that gives the number.
    fn value(&self, shader: &LoadedShader<'_>) -> Result<TokenStream, Failure> {
        let krate = &self.krate;
        let p = quote!(#krate::__private);
        let name = &self.name.value;
        let parsed = &shader.parsed;
        let writer = DataWriter { private: &p };
        let exceptions = self.options.exceptions(&p);
        let assert_block = |block: TokenStream, ty: &TokenStream| {
            let info = quote!(#p::block_info::<#ty>());
            quote!(#p::assert_block(&#block, #info, &#exceptions))
        };

        match &self.request {
            Request::AssertVertex { buffers } => {
                let file = parsed.file();
                let inputs = parsed.read_inputs(name, |inputs| writer.inputs(inputs))?;
                let buffers = buffer_list(&p, buffers);
                Ok(quote!(#p::assert_vertex(#file, #inputs, #buffers, &#exceptions)))
            }
            Request::AssertStruct { ty } => {
                parsed.read_struct(name, |block| assert_block(writer.block(block), ty))
            }
            Request::AssertBinding { ty } => {
                parsed.read_binding(name, |block| assert_block(writer.block(block), ty))
            }
            Request::Binding { ty } => parsed.read_buffer_binding(name, |block, binding| {
                let assertion = assert_block(writer.block(block), ty);
                let binding = numbers::binding(krate, binding);
                quote!(#assertion; #binding)
            }),
            Request::Constant => {
                // naga drops abstract constants from a module, so they are looked up in the text.
                let value = shader.parts()?.constant(name)?;
                Ok(numbers::constant(krate, value, self.name.span))
            }
            Request::WorkgroupSize => {
                let size = parsed.workgroup_size(name)?;
                Ok(quote!([#(#size),*]))
            }
        }
    }

    fn warnings(&self, shader: &LoadedShader<'_>) -> Vec<TokenStream> {
        let parts = match &shader.parsed {
            ParsedShader::Whole(_) => return Vec::new(),
            ParsedShader::Parts(parts) => parts,
            ParsedShader::Spirv(module) => return self.spirv_warnings(module),
        };
        let with_numbers = matches!(
            self.request,
            Request::Binding { .. } | Request::WorkgroupSize
        );
        let warnings = parts.warnings(&self.name.value, with_numbers);
        let at_the_name = |text| warning(text, self.name.span);
        warnings.iter().map(at_the_name).collect()
    }

    fn spirv_warnings(&self, module: &Spirv) -> Vec<TokenStream> {
        let krate = &self.krate;
        let p = quote!(#krate::__private);
        let name = &self.name.value;
        let block_info = |ty| quote!(#p::block_info::<#ty>());
        let (warnings, rust) = match &self.request {
            Request::AssertVertex { buffers } => {
                (module.vertex_warnings(name), buffer_list(&p, buffers))
            }
            Request::AssertStruct { ty } => (module.struct_warnings(name), block_info(ty)),
            Request::AssertBinding { ty } => (module.binding_warnings(name), block_info(ty)),
            _ => return Vec::new(),
        };
        let item = |each: &SpirvWarning| {
            let condition = match each.condition {
                WarningCondition::Always => quote!(true),
                WarningCondition::HasColumns => quote!(#p::has_columns(#rust)),
                WarningCondition::ColumnAt(location) => quote!(#p::has_column_at(#rust, #location)),
            };
            warning_if(&condition, &each.failure, self.name.span)
        };
        warnings.iter().map(item).collect()
    }
}

/// The `Buffers` of these vertex structs.
fn buffer_list(private: &TokenStream, buffers: &[TokenStream]) -> TokenStream {
    quote!(#private::Buffers::new(&[#(#private::vertex_info::<#buffers>()),*]))
}

impl Parse for MacroCall {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let krate = input.parse()?;
        input.parse::<Token![,]>()?;
        let macro_name = input.parse::<Ident>()?.to_string();
        let is_spirv = macro_name.contains("spirv");

        next_argument(input, "the path of a shader")?;
        let shader = input.parse()?;
        next_argument(input, "a name in the shader")?;
        let name = if input.peek(token::Paren) {
            set_and_binding(input)?
        } else {
            input.parse()?
        };
        let request = Request::parse(&macro_name, input)?;
        let options = CheckOptions::parse(input, request.options())?;
        Ok(Self {
            krate,
            is_spirv,
            shader,
            name,
            request,
            options,
        })
    }
}

impl Request {
    /// Parses the Rust types that follow the name, if this macro takes any.
    fn parse(macro_name: &str, input: ParseStream<'_>) -> syn::Result<Self> {
        let ty = || {
            next_argument(input, "the Rust type to compare it with")?;
            rust_type(input)
        };
        Ok(match macro_name {
            "assert_wgsl_vertex" | "assert_spirv_vertex" => Self::AssertVertex {
                buffers: vertex_buffers(input)?,
            },
            "assert_wgsl_struct" | "assert_spirv_struct" => Self::AssertStruct { ty: ty()? },
            "assert_wgsl_binding" | "assert_spirv_binding" => Self::AssertBinding { ty: ty()? },
            "wgsl_binding" => Self::Binding { ty: ty()? },
            "wgsl_const" => Self::Constant,
            "wgsl_workgroup_size" => Self::WorkgroupSize,
            _ => return Err(Error::new(Span::call_site(), "this is not a shader macro")),
        })
    }

    fn options(&self) -> &'static [&'static str] {
        match self {
            Self::AssertVertex { .. } => VERTEX_OPTIONS,
            Self::Constant | Self::WorkgroupSize => &["defs"],
            _ => BLOCK_OPTIONS,
        }
    }
}

/// Parses the comma before an argument that must be there.
fn next_argument(input: ParseStream<'_>, argument: &str) -> syn::Result<()> {
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    if input.is_empty() {
        let text = format!("an argument is missing; add {argument}");
        return Err(Error::new(Span::call_site(), text));
    }
    Ok(())
}

/// Parses `, [Vertex, Placement as instance]`. A shader cannot see a step mode, so it is ignored.
fn vertex_buffers(input: ParseStream<'_>) -> syn::Result<Vec<TokenStream>> {
    next_argument(input, "the list of vertex buffers, as in `[Vertex]`")?;
    if !input.peek(token::Bracket) {
        return Err(input.error("put the vertex buffers in brackets, as in `[Vertex]`"));
    }
    let list;
    bracketed!(list in input);
    let buffer = |input: ParseStream<'_>| {
        let ty = rust_type(input)?;
        if input.parse::<Option<Token![as]>>()?.is_some() {
            input.parse::<Ident>()?;
        }
        Ok(ty)
    };
    let buffers = list.parse_terminated(buffer, Token![,])?;
    Ok(buffers.into_iter().collect())
}

/// Parses `(0, 2)` into the text by which the SPIR-V reader knows that buffer.
fn set_and_binding(input: ParseStream<'_>) -> syn::Result<StringArgument> {
    let list;
    let span = parenthesized!(list in input).span.join();
    let number = |input: ParseStream<'_>| input.parse::<LitInt>()?.base10_parse::<u32>();
    let numbers = Punctuated::<_, Token![,]>::parse_terminated_with(&list, number);
    let numbers = numbers.map(Vec::from_iter).unwrap_or_default();
    let [set, binding] = numbers[..] else {
        let text = "write the set and the binding as two numbers, as in `(0, 2)`";
        return Err(Error::new(span, text));
    };
    Ok(StringArgument::new(format!("({set}, {binding})"), span))
}
