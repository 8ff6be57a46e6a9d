//! Works out the generic parameters of the `impl`, and the lifetime of the text.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Error, GenericParam, Lifetime, Result};

use super::definition::Definition;
use super::options::unknown;

pub(super) struct Generics {
    /// The lifetime of the text.
    pub(super) source: Lifetime,
    /// The enum's one lifetime, if no attribute names that of the text. It is then also called `'s`.
    implicit: Option<Ident>,
    /// `impl<…>`
    pub(super) parameters: TokenStream,
    /// `Token<…>`
    pub(super) target: TokenStream,
    pub(super) where_clause: TokenStream,
}

impl Generics {
    pub(super) fn new(definition: &Definition) -> Self {
        let own = Vec::from_iter(definition.generics.lifetimes().map(|own| &own.lifetime));
        let is_taken = |name: &String| own.iter().any(|own| own.ident == name[1..]);
        let fresh =
            (1..).map(|count| format!("'{}", "s".repeat(count))).find(|name| !is_taken(name));
        let (name, implicit) = match &definition.lifetime {
            Some(Some(given)) => (given.to_string(), None),
            Some(None) => (fresh.unwrap_or_default(), None),
            None => ("'s".to_owned(), own.first().map(|own| own.ident.clone())),
        };
        let source = Lifetime::new(&name, Span::call_site());
        let [parameters, target, where_clause] = Default::default();
        let mut generics = Self { source, implicit, parameters, target, where_clause };

        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        if generics.implicit.is_none() && !is_taken(&name) {
            parameters.push(generics.source.to_token_stream());
        }
        for parameter in &definition.generics.params {
            let (declaration, name) = match parameter {
                GenericParam::Lifetime(own) => (quote!(#own), own.lifetime.to_token_stream()),
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (quote!(const #ident: #ty), quote!(#ident))
                }
                GenericParam::Type(syn::TypeParam { ident, bounds, .. }) => {
                    if let Some((_, given)) =
                        definition.types.iter().find(|(name, _)| name == ident)
                    {
                        let replaces_all = definition.lifetime.is_none();
                        arguments.push(
                            generics
                                .rewrite(given.clone(), true, &|name| replaces_all || name == "_"),
                        );
                        continue;
                    }
                    (quote!(#ident: #bounds), quote!(#ident))
                }
            };
            parameters.push(generics.code(declaration));
            arguments.push(generics.code(name));
        }
        let name = &definition.name;
        (generics.parameters, generics.target) =
            (quote!(<#(#parameters),*>), quote!(#name<#(#arguments),*>));
        if definition.types.is_empty() {
            generics.where_clause = generics.code(&definition.generics.where_clause);
        }
        generics
    }

    pub(super) fn check(definition: &Definition) -> Result<()> {
        let own = || definition.generics.lifetimes().map(|own| &own.lifetime);
        match (&definition.lifetime, own().nth(1)) {
            (Some(Some(given)), _) if own().all(|own| own != given) => {
                return Err(Error::new(
                    given.span(),
                    format!("the enum has no lifetime `{given}`"),
                ));
            }
            (None, Some(second)) => {
                let message = format!(
                    "say which lifetime is that of the text, as in `#[lex(lifetime = {second})]`"
                );
                return Err(Error::new(second.span(), message));
            }
            _ => {}
        }
        let types = || definition.generics.type_params().map(|own| own.ident.to_string());
        let stray = definition.types.iter().find(|(name, _)| types().all(|own| *name != own));
        stray.map_or(Ok(()), |(name, _)| Err(unknown("type parameter", name, types())))
    }

    /// The user's code, for use within the `impl`.
    pub(super) fn code(&self, code: impl ToTokens) -> TokenStream {
        let Some(implicit) = self.implicit.as_ref().filter(|&name| name != "s") else {
            return code.into_token_stream();
        };
        self.rewrite(code.into_token_stream(), false, &|name| name == implicit)
    }

    /// The user's type, in which a lifetime that is left out is that of the text.
    pub(super) fn of_type(&self, code: &TokenStream) -> TokenStream {
        self.rewrite(code.clone(), true, &|name| {
            name == "_" || Some(name) == self.implicit.as_ref()
        })
    }

    /// Puts the lifetime of the text for each that `is_source`, and if it `fills`, after a bare `&`.
    fn rewrite(
        &self,
        code: TokenStream,
        fills: bool,
        is_source: &dyn Fn(&Ident) -> bool,
    ) -> TokenStream {
        let is = |token: Option<&TokenTree>, sign| matches!(token, Some(TokenTree::Punct(p)) if p.as_char() == sign);
        let (tokens, mut out) = (Vec::from_iter(code), TokenStream::new());
        // In `Fn(&str) -> &str`, what is left out is the function's own lifetime.
        let mut in_signature = false;
        for (index, token) in tokens.iter().enumerate() {
            let before = tokens.get(index.wrapping_sub(1));
            match token {
                TokenTree::Ident(name)
                    if is(before, '\'') && is_source(name) && !(in_signature && name == "_") =>
                {
                    self.source.ident.to_tokens(&mut out);
                }
                TokenTree::Group(group) => {
                    let follows_function =
                        matches!(before, Some(TokenTree::Ident(name)) if name != "mut");
                    in_signature |= group.delimiter() == Delimiter::Parenthesis && follows_function;
                    let is_source =
                        |name: &Ident| is_source(name) && !(in_signature && name == "_");
                    let inside = self.rewrite(group.stream(), fills && !in_signature, &is_source);
                    let mut copy = Group::new(group.delimiter(), inside);
                    copy.set_span(group.span());
                    copy.to_tokens(&mut out);
                }
                _ if fills
                    && !in_signature
                    && is(Some(token), '&')
                    && !is(tokens.get(index + 1), '\'') =>
                {
                    let source = &self.source;
                    out.extend(quote!(&#source));
                }
                _ => {
                    in_signature &= !is(Some(token), ',');
                    token.to_tokens(&mut out);
                }
            }
        }
        out
    }
}
