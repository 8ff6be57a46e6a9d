//! Finds the lexers' enums and all functions among the tokens of a Rust file, at any depth.
//!
//! Nothing here recurses, and only the attributes that matter are parsed as Rust. So the rest of the
//! file may be of any edition, and nested to any depth.

use std::collections::HashMap;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::{DeriveInput, Error};

/// The most tokens in one attribute.
pub(super) const MAX_TOKENS: usize = 4096;

#[derive(Default)]
pub(super) struct Items {
    /// In the order of the file.
    pub(super) enums: Vec<Enum>,
    pub(super) functions: HashMap<String, Vec<Function>>,
}

/// An enum that derives `Lex` or `Logos`.
pub(super) struct Enum {
    pub(super) name: Ident,
    /// `lex` or `logos`.
    pub(super) attribute: &'static str,
    attributes: Vec<Attribute>,
    body: Group,
}

pub(super) struct Function {
    pub(super) parameters: TokenStream,
    /// What stands between the parameters and the body.
    pub(super) result: Vec<TokenTree>,
    pub(super) body: TokenStream,
}

/// What `#[` and `]` hold.
type Attribute = Vec<TokenTree>;

impl Items {
    pub(super) fn of(file: TokenStream) -> Self {
        let (mut items, mut pending) = (Self::default(), vec![file]);
        while let Some(stream) = pending.pop() {
            let tokens = Vec::from_iter(stream);
            let is_head = |token: &TokenTree| is_word(token, "enum") || is_word(token, "fn");
            let mut before = &tokens[..0];
            // Each piece starts with one of the two words, but perhaps the first.
            for piece in tokens.chunk_by(|_, next| !is_head(next)) {
                match piece {
                    [head, TokenTree::Ident(name), rest @ ..] if is_word(head, "enum") => {
                        items.enums.extend(Enum::new(before, name, rest));
                    }
                    [head, sign, TokenTree::Ident(name), rest @ ..]
                        if is_word(head, "enum") && is_sign(sign, '$') =>
                    {
                        items.enums.extend(Enum::new(before, name, rest));
                    }
                    [head, TokenTree::Ident(name), rest @ ..] if is_word(head, "fn") => {
                        if let Some(function) = Function::new(rest) {
                            items.functions.entry(name.to_string()).or_default().push(function);
                        }
                    }
                    _ => {}
                }
                before = piece;
            }
            pending.extend(tokens.iter().filter_map(inside));
        }
        items.enums.sort_by_key(|item| item.name.span().byte_range().start);
        items
    }
}

impl Enum {
    /// `before` ends with the enum's attributes and visibility, and `rest` follows its name.
    fn new(before: &[TokenTree], name: &Ident, rest: &[TokenTree]) -> Option<Self> {
        let visibility = before.iter().rev().take(2).position(|token| is_word(token, "pub"));
        let before = &before[..before.len() - visibility.map_or(0, |distance| distance + 1)];
        let pairs = before.rchunks_exact(2).take_while(|pair| is_sign(&pair[0], '#')).count();
        let own = before[before.len() - 2 * pairs..].iter().filter_map(inside);
        let attributes = Vec::from_iter(own.flat_map(attributes));
        let lists = attributes.iter().filter(|attribute| is_word(&attribute[0], "derive"));
        let derived = Vec::from_iter(lists.filter_map(|list| inside(list.get(1)?)).flatten());
        let derives = |name| derived.iter().any(|token| is_word(token, name));
        let (_, attribute) =
            [("Lex", "lex"), ("Logos", "logos")].into_iter().find(|(name, _)| derives(name))?;
        let body = rest.iter().find_map(|token| group(token, Delimiter::Brace))?;
        Some(Self { name: name.clone(), attribute, attributes, body: body.clone() })
    }

    /// The enum with only the attributes of a lexer, the variants that have any, and no fields.
    pub(super) fn parse(&self) -> syn::Result<DeriveInput> {
        let kept = |attribute: &Attribute, names: &[&str]| {
            if !names.iter().any(|name| is_word(&attribute[0], name)) {
                return Ok(TokenStream::new());
            }
            if flattened(attribute.iter().cloned().collect()).nth(MAX_TOKENS).is_some() {
                let message = format!("this attribute has more than {MAX_TOKENS} tokens");
                return Err(Error::new(attribute[0].span(), message));
            }
            Ok(quote!(#[#(#attribute)*]))
        };
        let own = self.attributes.iter().map(|attribute| kept(attribute, &[self.attribute]));
        let own = own.collect::<syn::Result<TokenStream>>()?;
        let (mut variants, mut pending) = (TokenStream::new(), TokenStream::new());
        for token in self.body.stream() {
            if is_sign(&token, '$') {
                let message = "a macro writes this enum\nexpand it first, as `cargo expand` does";
                return Err(Error::new(token.span(), message));
            } else if let Some(brackets) = group(&token, Delimiter::Bracket) {
                for attribute in attributes(brackets.stream()) {
                    pending.extend(kept(&attribute, &["token", "regex", self.attribute])?);
                }
            } else if matches!(token, TokenTree::Ident(_)) && !pending.is_empty() {
                variants.extend([std::mem::take(&mut pending), quote!(#token,)]);
            }
        }
        let name = &self.name;
        syn::parse2(quote!(#own enum #name { #variants }))
    }
}

impl Function {
    /// `rest` follows its name.
    fn new(rest: &[TokenTree]) -> Option<Self> {
        let opener =
            rest.iter().position(|token| group(token, Delimiter::Parenthesis).is_some())?;
        let ends = |token| group(token, Delimiter::Brace).is_some() || is_sign(token, ';');
        let end = opener + rest[opener..].iter().position(ends)?;
        Some(Self {
            parameters: inside(&rest[opener])?,
            result: rest[opener + 1..end].to_vec(),
            body: inside(&rest[end])?,
        })
    }
}

/// An attribute, or those in a `cfg_attr`, whose condition is taken to hold.
fn attributes(brackets: TokenStream) -> Vec<Attribute> {
    let (mut found, mut pending) = (Vec::new(), vec![Vec::from_iter(brackets)]);
    while let Some(attribute) = pending.pop() {
        match &attribute[..] {
            [] => {}
            [name, TokenTree::Group(list)] if is_word(name, "cfg_attr") => {
                let list = Vec::from_iter(list.stream());
                let parts = Vec::from_iter(list.split(|token| is_sign(token, ',')).skip(1));
                pending.extend(parts.into_iter().rev().map(<[_]>::to_vec));
            }
            _ => found.push(attribute),
        }
    }
    found
}

/// Each token in order, and after a group those within it.
pub(super) fn flattened(stream: TokenStream) -> impl Iterator<Item = TokenTree> {
    let mut open = vec![stream.into_iter()];
    std::iter::from_fn(move || {
        loop {
            match open.last_mut()?.next() {
                Some(token) => {
                    open.extend(inside(&token).map(TokenStream::into_iter));
                    return Some(token);
                }
                None => drop(open.pop()),
            }
        }
    })
}

pub(super) fn inside(token: &TokenTree) -> Option<TokenStream> {
    if let TokenTree::Group(group) = token { Some(group.stream()) } else { None }
}

fn group(token: &TokenTree, delimiter: Delimiter) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
        _ => None,
    }
}

pub(super) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(name) if name == word)
}

pub(super) fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}
