//! Writes the `impl`s for an enum, around the printed automaton and the code of its actions.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Error, Ident, Result};

use super::actions::Actions;
use super::automaton;
use super::cases::Cases;
use super::check::Hidden;
use super::definition::Definition;
use super::generics::Generics;
use crate::automata::Automata;

pub(super) struct Expansion<'d> {
    pub(super) definition: &'d Definition,
    pub(super) generics: Generics,
    /// The path of `retract_lex`.
    pub(super) runtime: TokenStream,
    /// The variable that holds the lexer, which users' code cannot name.
    pub(super) lexer: Ident,
    /// The name of the enum of modes.
    pub(super) modes: Ident,
    pub(super) parse: fn(&str) -> TokenStream,
}

impl<'d> Expansion<'d> {
    pub(super) fn new(definition: &'d Definition, parse: fn(&str) -> TokenStream) -> Self {
        Self {
            definition,
            generics: Generics::new(definition),
            runtime: definition.runtime.clone().unwrap_or(quote!(::retract_lex)),
            lexer: Ident::new("lexer", Span::mixed_site()),
            modes: format_ident!("{}Mode", definition.name, span = Span::call_site()),
            parse,
        }
    }

    pub(super) fn lexer(
        &self,
        cases: &Cases,
        automata: &Automata,
        hidden: &[Hidden],
    ) -> Result<TokenStream> {
        let Self { definition, generics, runtime, lexer, .. } = self;
        Generics::check(definition)?;
        let Actions { kinds, constants, arms } = Actions::new(self, cases)?;
        let printed = automaton::print(cases, automata, &kinds, constants.len())?;
        let (direct, table, lookahead) =
            ((self.parse)(&printed.direct), (self.parse)(&printed.table), printed.lookahead);

        let [kind, outcome, result] =
            ["kind", "outcome", "result"].map(|name| Ident::new(name, Span::mixed_site()));
        let numbers = 1..constants.len() as u16;
        let last =
            constants.last().map_or(quote!(::core::unreachable!()), |name| quote!(Self::#name {}));
        let constant = quote!(match #kind { #(#numbers => Self::#constants {},)* _ => #last });
        let constant_count = constants.len() as u16;
        let constant_arm = (constant_count > 0)
            .then(|| quote!(1..=#constant_count => #runtime::expansion::Outcome::Emit(#constant),));
        let (find, table_argument) = match printed.defers {
            true => (quote!(find_or_scan), quote!(&__RETRACT_TABLE)),
            false => (quote!(find), quote!()),
        };
        let error = definition.error_callback.as_ref().map_or_else(
            || quote!(|_| <<Self as #runtime::Lex>::Error as ::core::default::Default>::default()),
            |callback| generics.code(callback),
        );
        let body = quote! {
            loop {
                let #kind = match #runtime::expansion::#find(#lexer, #[inline(always)] |__window, __place| {
                        use ::core::option::Option::{None, Some};
                        use #runtime::{expansion, v2};
                        use #runtime::v2::{Found, Place, Window};
                        #direct
                        find(__window, __place, #[inline(always)] |#kind| #constant)
                }, #table_argument) {
                    #runtime::v2::Found::Token(#result) => break ::core::option::Option::Some(::core::result::Result::Ok(#result)),
                    #runtime::v2::Found::Action(#kind) => #kind,
                    #runtime::v2::Found::Deferred => break ::core::option::Option::None,
                };
                let #outcome = match #kind {
                    0 => continue,
                    #constant_arm
                    #(#arms)*
                    _ => #runtime::expansion::unmatched(#lexer),
                };
                if let #result @ ::core::option::Option::Some(_) = #runtime::expansion::settle(#lexer, #outcome, #error) {
                    break #result;
                }
            }
        };
        let table_items = quote! {
            const LOOKAHEAD: usize = #lookahead;

            #[inline]
            fn table() -> ::core::option::Option<&'static dyn #runtime::expansion::Resume> {
                ::core::option::Option::Some(&__RETRACT_TABLE)
            }
        };
        let (implementation, modes) = (self.implementation(body, table_items), self.modes());
        let allowed = &definition.allowed;
        let warnings = hidden.iter().map(|hidden| self.warning(hidden));
        Ok(quote! {
            #modes
            #(#allowed)*
            const _: () = {
                use #runtime::{expansion as __retract_expansion, v2 as __retract_v2};
                #table
                #implementation
                #(#warnings)*
            };
        })
    }

    /// The errors, and an `impl` that spares the rest of the program errors of its own.
    pub(super) fn failure(&self, error: Error) -> TokenStream {
        let (errors, modes) = (error.into_compile_error(), self.modes());
        let implementation = self.implementation(quote!(::core::unreachable!()), quote!());
        quote!(#errors #implementation #modes)
    }

    fn implementation(&self, body: TokenStream, more_items: TokenStream) -> TokenStream {
        let Self { definition, generics, runtime, lexer, .. } = self;
        let Generics { source, parameters, target, where_clause, .. } = generics;
        let [extras, error] = [&definition.extras, &definition.error]
            .map(|given| given.as_ref().map_or(quote!(()), |given| generics.of_type(given)));
        let text = if definition.is_utf8 { quote!(::core::primitive::str) } else { quote!([u8]) };
        quote! {
            #[automatically_derived]
            impl #parameters #runtime::Lex<#source> for #target #where_clause {
                type Extras = #extras;
                type Source = #text;
                type Error = #error;

                #more_items

                #[inline]
                fn lex(
                    #lexer: &mut #runtime::Lexer<#source, Self>,
                ) -> ::core::option::Option<::core::result::Result<Self, <Self as #runtime::Lex<#source>>::Error>> {
                    #body
                }
            }
        }
    }

    /// The enum of modes, if there are any.
    fn modes(&self) -> Option<TokenStream> {
        let Self {
            definition: Definition { name, visibility, modes: all, .. },
            runtime,
            modes,
            ..
        } = self;
        let Generics { source, parameters, target, where_clause, .. } = &self.generics;
        let documentation = format!("The modes of a lexer of `{name}`.");
        let names = all.iter().map(|mode| format!("The mode `{mode}`."));
        (!all.is_empty()).then(|| {
            quote! {
                #[doc = #documentation]
                #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
                #visibility enum #modes {
                    #(#[doc = #names] #all,)*
                }

                #[automatically_derived]
                impl #parameters #runtime::Modes<#source> for #target #where_clause {
                    type Mode = #modes;
                    const MODES: &'static [#modes] = &[#(#modes::#all),*];

                    #[inline(always)]
                    fn index(mode: #modes) -> usize {
                        mode as usize
                    }
                }
            }
        })
    }

    /// A macro can warn only by using something that is deprecated.
    fn warning(&self, Hidden { rule, message }: &Hidden) -> TokenStream {
        let name = quote_spanned!(self.definition.rules[*rule].span()=> UNREACHABLE_RULE);
        quote!({
            #[deprecated(note = #message)]
            const #name: () = ();
            #name
        };)
    }
}
