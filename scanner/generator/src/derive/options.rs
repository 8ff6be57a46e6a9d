//! Reads the arguments of `#[lex]`, `#[token]` and `#[regex]` into a `Definition`.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::token::Paren;
use syn::{Attribute, Error, Ident, Lit, LitBool, LitInt, Result, Token, parenthesized};

use super::definition::{Change, Definition, Rule, Text};
use crate::spelling::edit_distance;

const ENUM_OPTIONS: [&str; 9] =
    ["skip", "subpattern", "extras", "error", "utf8", "crate", "lifetime", "type", "modes"];

const RULE_OPTIONS: [&str; 8] =
    ["callback", "priority", "ignore", "mode", "begin", "push", "pop", "allow_greedy"];

pub(super) fn of_enum(attribute: &Attribute, definition: &mut Definition) -> Result<()> {
    attribute.parse_args_with(|input: ParseStream| {
        while !input.is_empty() {
            enum_option(input, definition)?;
            comma(input)?;
        }
        Ok(())
    })
}

pub(super) fn of_variant(attribute: &Attribute, variant: usize) -> Result<Rule> {
    let rule = attribute.parse_args_with(rule)?;
    Ok(Rule { variant: Some(variant), is_literal: attribute.path().is_ident("token"), ..rule })
}

fn enum_option(input: ParseStream, definition: &mut Definition) -> Result<()> {
    let name = Ident::parse_any(input)?;
    match &*name.to_string() {
        "skip" if input.peek(Paren) => definition.rules.push(within_parentheses(input, rule)?),
        "skip" => definition.rules.push(bare_rule(input)?),
        "subpattern" => definition.subpatterns.push((Ident::parse_any(input)?, value(input)?)),
        "extras" => set(&mut definition.extras, &name, type_value(input)?)?,
        "error" if input.peek(Paren) => within_parentheses(input, |input| {
            set(&mut definition.error, &name, input.parse::<syn::Type>()?.into_token_stream())?;
            comma(input)?;
            if input.peek(Ident) && input.peek2(Token![=]) {
                expect_name(input, "option", "callback")?;
                input.parse::<Token![=]>()?;
            }
            definition.error_callback = (!input.is_empty()).then(|| input.parse()).transpose()?;
            comma(input)
        })?,
        "error" => set(&mut definition.error, &name, type_value(input)?)?,
        "utf8" => definition.is_utf8 = value::<LitBool>(input)?.value,
        "crate" => {
            set(&mut definition.runtime, &name, value::<syn::Path>(input)?.into_token_stream())?
        }
        "lifetime" => {
            input.parse::<Token![=]>()?;
            let lifetime = match input.peek(syn::Lifetime) {
                true => Some(input.parse()?),
                false => expect_name(input, "lifetime", "none").map(|()| None)?,
            };
            set(&mut definition.lifetime, &name, lifetime)?;
        }
        "type" => definition.types.push((input.parse()?, type_value(input)?)),
        "modes" => {
            for mode in names(input)? {
                if definition.modes.contains(&mode) {
                    return Err(Error::new(
                        mode.span(),
                        format!("mode `{mode}` is declared twice"),
                    ));
                }
                definition.modes.push(mode);
            }
        }
        // logos draws its automaton into this folder. `retract draw --spec` does that job.
        "export_dir" => _ = value::<Lit>(input)?,
        "source" => {
            return Err(Error::new(
                name.span(),
                "the source is `str`, or with `utf8 = false`, `[u8]`",
            ));
        }
        _ => return Err(unknown("option", &name, ENUM_OPTIONS.map(String::from))),
    }
    Ok(())
}

fn bare_rule(input: ParseStream) -> Result<Rule> {
    Ok(Rule {
        text: input.parse()?,
        is_literal: false,
        variant: None,
        callback: None,
        priority: None,
        ignores_case: false,
        modes: Vec::new(),
        change: None,
    })
}

fn rule(input: ParseStream) -> Result<Rule> {
    let mut rule = bare_rule(input)?;
    comma(input)?;
    let is_named = input.peek(Ident) && (input.peek2(Token![=]) || input.peek2(Paren));
    if !is_named && !input.is_empty() {
        rule.callback = Some(input.parse()?);
        comma(input)?;
    }
    while !input.is_empty() {
        let expected =
            |_| input.error("expected an option; only the second argument can be a callback");
        let name = Ident::parse_any(input).map_err(expected)?;
        match &*name.to_string() {
            "callback" => set(&mut rule.callback, &name, value(input)?)?,
            "priority" => set(&mut rule.priority, &name, value::<LitInt>(input)?.base10_parse()?)?,
            "ignore" => within_parentheses(input, |input| {
                rule.ignores_case = true;
                expect_name(input, "flag", "case").and_then(|()| comma(input))
            })?,
            "mode" => rule.modes.extend(names(input)?),
            "begin" => set_change(&mut rule, &name, Change::Begin(value(input)?))?,
            "push" => set_change(&mut rule, &name, Change::Push(value(input)?))?,
            "pop" => set_change(&mut rule, &name, Change::Pop)?,
            // logos refuses `.*` without it, since its time can be quadratic.
            "allow_greedy" => _ = value::<LitBool>(input)?,
            _ => return Err(unknown("option", &name, RULE_OPTIONS.map(String::from))),
        }
        comma(input)?;
    }
    Ok(rule)
}

impl Parse for Text {
    fn parse(input: ParseStream) -> Result<Self> {
        const EXPECTED: &str = "expected a string or a byte string";
        let literal = input.parse().map_err(|error: Error| Error::new(error.span(), EXPECTED))?;
        let bytes = match &literal {
            Lit::Str(text) => text.value().into_bytes(),
            Lit::ByteStr(bytes) => bytes.value(),
            other => return Err(Error::new(other.span(), EXPECTED)),
        };
        Ok(Self { literal, bytes })
    }
}

/// `= value`
fn value<T: Parse>(input: ParseStream) -> Result<T> {
    input.parse::<Token![=]>().and_then(|_| input.parse())
}

fn type_value(input: ParseStream) -> Result<TokenStream> {
    value::<syn::Type>(input).map(ToTokens::into_token_stream)
}

/// `= A` or `(A, B)`
fn names(input: ParseStream) -> Result<Vec<Ident>> {
    if !input.peek(Paren) {
        return Ok(vec![value(input)?]);
    }
    within_parentheses(input, |input| {
        Ok(Vec::from_iter(input.parse_terminated(Ident::parse, Token![,])?))
    })
}

fn within_parentheses<T>(
    input: ParseStream,
    read: impl FnOnce(ParseStream) -> Result<T>,
) -> Result<T> {
    let inside;
    parenthesized!(inside in input);
    read(&inside)
}

fn comma(input: ParseStream) -> Result<()> {
    if input.is_empty() { Ok(()) } else { input.parse::<Token![,]>().map(drop) }
}

fn expect_name(input: ParseStream, sort: &str, expected: &str) -> Result<()> {
    let name = Ident::parse_any(input)?;
    if name == expected { Ok(()) } else { Err(unknown(sort, &name, [expected.to_owned()])) }
}

fn set<T>(option: &mut Option<T>, name: &Ident, value: T) -> Result<()> {
    match option.replace(value) {
        Some(_) => Err(Error::new(name.span(), format!("`{name}` is given twice"))),
        None => Ok(()),
    }
}

fn set_change(rule: &mut Rule, name: &Ident, change: Change) -> Result<()> {
    let twice = |_| Error::new(name.span(), "a rule has only one of `begin`, `push` and `pop`");
    set(&mut rule.change, name, change).map_err(twice)
}

/// The error for a name that is none of those `known`.
pub(super) fn unknown(sort: &str, name: &Ident, known: impl IntoIterator<Item = String>) -> Error {
    Error::new(name.span(), unknown_name(sort, &name.to_string(), known))
}

/// Its message, which suggests the nearest if one is near, and otherwise lists them.
pub(super) fn unknown_name(
    sort: &str,
    name: &str,
    known: impl IntoIterator<Item = String>,
) -> String {
    let known = Vec::from_iter(known);
    let distance = |other: &&String| edit_distance(&name.to_lowercase(), &other.to_lowercase());
    let is_near =
        |other: &&String| distance(other) <= name.len().div_ceil(3) || name.contains(*other);
    match known.iter().filter(is_near).min_by_key(distance) {
        Some(nearest) => format!("unknown {sort} `{name}`; did you mean `{nearest}`?"),
        None if known.is_empty() => format!("unknown {sort} `{name}`"),
        None => format!("unknown {sort} `{name}`; expected `{}`", known.join("`, `")),
    }
}
