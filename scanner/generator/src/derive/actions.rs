//! Numbers the actions of an enum's rules, and writes the code of each: its groups, its callback, its
//! variant and its change of mode.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use regex_syntax::hir::Hir;
use syn::spanned::Spanned;
use syn::{Error, Expr, Fields, Ident, Pat, Result};

use super::Errors;
use super::cases::Cases;
use super::definition::{Change, Rule, Variant};
use super::expansion::Expansion;
use super::groups::{self, Group, MAX_GROUPS};
use super::options::unknown;

pub(super) struct Actions<'d> {
    /// For each rule, the number of its action; 0 if it only skips.
    pub(super) kinds: Vec<u16>,
    /// The variants of the actions from 1 on that do nothing but give one.
    pub(super) constants: Vec<&'d Ident>,
    /// The arms of a `match` for the other actions. Each gives an `Outcome`.
    pub(super) arms: Vec<TokenStream>,
}

impl<'d> Actions<'d> {
    pub(super) fn new(expansion: &Expansion<'d>, cases: &Cases) -> Result<Self> {
        let definition = expansion.definition;
        let is_simple = |rule: &Rule| rule.callback.is_none() && rule.change.is_none();
        let constant = |rule: &Rule| {
            rule.variant
                .filter(|&index| is_simple(rule) && definition.variants[index].fields.is_empty())
        };
        let mut constants = Vec::from_iter(definition.rules.iter().filter_map(constant));
        constants.dedup();
        let (mut kinds, mut arms, mut errors) = (Vec::new(), Vec::new(), Errors::default());
        for (rule, meaning) in definition.rules.iter().zip(&cases.meanings) {
            kinds.push(match constant(rule) {
                Some(variant) => constants.partition_point(|&other| other <= variant) as u16,
                None if is_simple(rule) && rule.variant.is_none() => 0,
                None => {
                    let kind = (constants.len() + arms.len() + 1) as u16;
                    let action = Action { expansion, rule, head: &meaning.head };
                    arms.extend(errors.note(action.code()).map(|code| quote!(#kind => #code)));
                    kind
                }
            });
        }
        let constants =
            constants.into_iter().map(|index| &definition.variants[index].name).collect();
        errors.finish().map(|()| Self { kinds, constants, arms })
    }
}

struct Action<'a> {
    expansion: &'a Expansion<'a>,
    rule: &'a Rule,
    head: &'a Hir,
}

impl Action<'_> {
    fn code(&self) -> Result<TokenStream> {
        let Expansion { definition, runtime, lexer, modes, .. } = self.expansion;
        let (outcome, value) = (quote!(#runtime::expansion::Outcome), local("value"));
        let variant = self.rule.variant.map(|index| &definition.variants[index]);
        let made = match (&self.rule.callback, variant) {
            (Some(callback), _) => {
                let (call, span) = (self.call(callback)?, callback.span());
                let made = match variant {
                    Some(variant) => {
                        let constructor = constructor(variant);
                        quote_spanned!(span=> #runtime::expansion::with_variant(#value, #constructor))
                    }
                    None => quote_spanned!(span=> #runtime::expansion::skipping::<Self>(#value)),
                };
                quote!({
                    let #value = #call;
                    if #runtime::expansion::waits(#lexer) {
                        break ::core::option::Option::None;
                    }
                    #made
                })
            }
            (None, Some(variant)) => self.filled(variant)?,
            (None, None) => quote!(#outcome::Skip),
        };
        let mode = |name| definition.mode_index(name).map(|_| quote!(#modes::#name));
        let changed = match &self.rule.change {
            None => return Ok(quote!({ #made })),
            Some(Change::Begin(name)) => {
                mode(name).map(|mode| quote!({ #lexer.begin(#mode); true }))?
            }
            Some(Change::Push(name)) => mode(name).map(|mode| quote!(#lexer.push_mode(#mode)))?,
            Some(Change::Pop) if definition.modes.is_empty() => {
                return Err(self
                    .rule
                    .error("`pop` needs modes: add `#[lex(modes(…))]` to the enum"));
            }
            Some(Change::Pop) => quote!(#lexer.pop_mode()),
        };
        Ok(quote!({
            let #value = #made;
            if #changed { #value } else { #outcome::Error(::core::option::Option::None) }
        }))
    }

    /// The call of a callback. A closure's parameters after the first are groups, by name.
    fn call(&self, callback: &Expr) -> Result<TokenStream> {
        let Expansion { generics, runtime, lexer, .. } = self.expansion;
        let call = |callback: &Expr| {
            let callback = generics.code(callback);
            quote!(#runtime::expansion::call(#lexer, #callback))
        };
        let Expr::Closure(closure) = callback else {
            return Ok(call(&syn::parse_quote!(|#lexer| (#callback)(#lexer))));
        };
        let parameters = Vec::from_iter(closure.inputs.iter().skip(1));
        if parameters.is_empty() {
            return Ok(call(callback));
        }
        let known = groups::named(self.head);
        let groups = parameters.iter().map(|parameter| find(&known, name_of(parameter)?));
        let groups = groups.collect::<Result<Vec<_>>>()?;
        let (found, locals) = self.found(&groups)?;
        let defaults =
            groups.iter().map(|group| (!group.is_optional).then(|| quote!(.unwrap_or_default())));
        let parameters = parameters.iter().map(|parameter| generics.code(parameter));
        let mut closure = closure.clone();
        closure.inputs = closure.inputs.into_iter().take(1).collect();
        let call = call(&Expr::Closure(closure));
        Ok(quote!({
            #found
            #(let #parameters = #locals #defaults;)*
            #call
        }))
    }

    /// The variant of a rule with no callback. One field without a name holds the lexeme, and any others
    /// hold groups.
    fn filled(&self, Variant { name, fields }: &Variant) -> Result<TokenStream> {
        let Expansion { runtime, lexer, .. } = self.expansion;
        let outcome = quote!(#runtime::expansion::Outcome);
        let known = groups::named(self.head);
        let groups = match fields {
            _ if fields.is_empty() => return Ok(quote!(#outcome::Emit(Self::#name {}))),
            Fields::Named(_) => fields
                .iter()
                .flat_map(|field| &field.ident)
                .map(|name| find(&known, name))
                .collect(),
            _ if fields.len() == 1 => {
                let value = quote_spanned!(self.rule.span()=> Self::#name(#lexer.slice()));
                return Ok(quote!(#outcome::Emit(#value)));
            }
            _ if fields.len() == known.len() => Ok(known.iter().collect()),
            _ => Err(self.rule.error(format!(
                "`{name}` has {} fields, so this needs as many named groups, or a callback",
                fields.len()
            ))),
        };
        let groups: Vec<&Group> = groups?;
        let ((found, locals), members) = (self.found(&groups)?, fields.members());
        let values = fields.iter().zip(&locals).map(|(field, local)| {
            quote_spanned!(field.ty.span()=> #runtime::FromGroup::from_group(#local))
        });
        Ok(quote!({
            #found
            match (#(#values,)*) {
                (#(::core::option::Option::Some(#locals),)*) => #outcome::Emit(Self::#name { #(#members: #locals),* }),
                _ => #outcome::Error(::core::option::Option::None),
            }
        }))
    }

    /// The statement that finds some groups, and the variables that then hold them.
    fn found(&self, groups: &[&Group]) -> Result<(TokenStream, Vec<Ident>)> {
        let Expansion { runtime, lexer, parse, .. } = self.expansion;
        if groups.len() > MAX_GROUPS {
            return Err(self.rule.error(format!("a rule can use {MAX_GROUPS} groups at most")));
        }
        let names = Vec::from_iter(groups.iter().map(|group| group.name));
        let automaton =
            parse(&groups::print(self.head, &names).map_err(|problem| self.rule.error(problem))?);
        let locals = Vec::from_iter((0..groups.len()).map(|index| local(&format!("group{index}"))));
        Ok((
            quote!(let [#(#locals),*] = const { &#runtime::expansion::#automaton }.of(#lexer);),
            locals,
        ))
    }
}

/// The closure that makes a variant from a callback's value: `()`, its field, or a tuple of its fields.
fn constructor(Variant { name, fields }: &Variant) -> TokenStream {
    if matches!(fields, Fields::Unnamed(_)) && fields.len() == 1 {
        return quote!(Self::#name);
    }
    let locals = Vec::from_iter(
        (0..fields.len()).map(|index| format_ident!("field{index}", span = Span::mixed_site())),
    );
    let (members, value) = (
        fields.members(),
        if let [only] = &locals[..] { quote!(#only) } else { quote!((#(#locals),*)) },
    );
    quote!(|#value| Self::#name { #(#members: #locals),* })
}

fn name_of(parameter: &Pat) -> Result<&Ident> {
    match parameter {
        Pat::Ident(pattern) => Ok(&pattern.ident),
        Pat::Type(typed) => name_of(&typed.pat),
        other => {
            Err(Error::new(other.span(), "a parameter after the first is the name of a group"))
        }
    }
}

fn find<'g>(known: &'g [Group], name: &Ident) -> Result<&'g Group<'g>> {
    let wanted = syn::ext::IdentExt::unraw(name);
    let names = known.iter().map(|group| group.name.to_owned());
    known.iter().find(|group| wanted == group.name).ok_or_else(|| unknown("group", name, names))
}

fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}
