//! [`Definition`], an enum with its attributes as they are written. `options` reads each attribute.

use proc_macro2::{Span, TokenStream};
use syn::{Data, DeriveInput, Error, Expr, Fields, Generics, Ident, Lifetime, Lit, Visibility};

use super::{Errors, options};
use crate::regex::Limits;

/// The most rules, so that the number of an action fits in 16 bits.
const MAX_RULES: usize = 65_000;

pub(super) struct Definition {
    pub(super) name: Ident,
    pub(super) visibility: Visibility,
    pub(super) generics: Generics,
    /// Its `#[allow]`s, which hold for the derived code too.
    pub(super) allowed: Vec<syn::Attribute>,
    pub(super) variants: Vec<Variant>,
    pub(super) rules: Vec<Rule>,
    /// The path of `retract_lex`.
    pub(super) runtime: Option<TokenStream>,
    pub(super) extras: Option<TokenStream>,
    pub(super) error: Option<TokenStream>,
    pub(super) error_callback: Option<Expr>,
    pub(super) is_utf8: bool,
    /// The lifetime of the text, if it is given; `Some(None)` for `lifetime = none`.
    pub(super) lifetime: Option<Option<Lifetime>>,
    /// The types that parameters of the enum stand for.
    pub(super) types: Vec<(Ident, TokenStream)>,
    pub(super) subpatterns: Vec<(Ident, Text)>,
    pub(super) modes: Vec<Ident>,
    /// Whether lazy repetition is read as greedy, as logos reads it.
    pub(super) is_greedy: bool,
    pub(super) limits: Limits,
}

pub(super) struct Variant {
    pub(super) name: Ident,
    pub(super) fields: Fields,
}

/// One `#[token]`, `#[regex]` or `skip`.
pub(super) struct Rule {
    pub(super) text: Text,
    /// Whether the text stands for itself, as in `#[token]`.
    pub(super) is_literal: bool,
    /// The index of its variant, unless it is a `skip`.
    pub(super) variant: Option<usize>,
    pub(super) callback: Option<Expr>,
    pub(super) priority: Option<usize>,
    pub(super) ignores_case: bool,
    /// The modes in which it is active, if that is not only the first.
    pub(super) modes: Vec<Ident>,
    pub(super) change: Option<Change>,
}

/// A change of mode.
pub(super) enum Change {
    Begin(Ident),
    Push(Ident),
    Pop,
}

/// A string or a byte string.
pub(super) struct Text {
    pub(super) literal: Lit,
    pub(super) bytes: Vec<u8>,
}

impl Definition {
    /// `attribute` is the name of the attribute that the enum itself has.
    pub(super) fn read(
        item: DeriveInput,
        attribute: &str,
        errors: &mut Errors,
    ) -> syn::Result<Self> {
        let Data::Enum(data) = item.data else {
            return Err(Error::new(item.ident.span(), "`Lex` can be derived only for an enum"));
        };
        let mut definition = Self {
            name: item.ident,
            visibility: item.vis,
            generics: item.generics,
            allowed: item
                .attrs
                .iter()
                .filter(|own| own.path().is_ident("allow"))
                .cloned()
                .collect(),
            variants: Vec::new(),
            rules: Vec::new(),
            runtime: None,
            extras: None,
            error: None,
            error_callback: None,
            is_utf8: true,
            lifetime: None,
            types: Vec::new(),
            subpatterns: Vec::new(),
            modes: Vec::new(),
            is_greedy: false,
            limits: Limits::default(),
        };
        for own in item.attrs.iter().filter(|own| own.path().is_ident(attribute)) {
            errors.note(options::of_enum(own, &mut definition));
        }
        for (index, variant) in data.variants.into_iter().enumerate() {
            for own in &variant.attrs {
                if own.path().is_ident("token") || own.path().is_ident("regex") {
                    definition.rules.extend(errors.note(options::of_variant(own, index)));
                } else if own.path().is_ident(attribute) {
                    let message = format!("`#[{attribute}]` belongs on the enum, not on a variant");
                    errors.add(Error::new_spanned(own, message));
                }
            }
            definition.variants.push(Variant { name: variant.ident, fields: variant.fields });
        }
        if !definition.modes.is_empty() {
            definition.rules.iter_mut().for_each(Rule::take_pop_from_callback);
        }
        if let Some(rule) = definition.rules.get(MAX_RULES) {
            errors.add(rule.error(format!("there are more than {MAX_RULES} rules")));
        }
        Ok(definition)
    }

    pub(super) fn mode_index(&self, name: &Ident) -> syn::Result<usize> {
        self.modes.iter().position(|mode| mode == name).ok_or_else(|| match &self.modes[..] {
            [] => {
                Error::new(name.span(), "no modes are declared: add `#[lex(modes(…))]` to the enum")
            }
            modes => options::unknown("mode", name, modes.iter().map(Ident::to_string)),
        })
    }

    /// A rule as messages name it: `` `Number` ("[0-9]+") ``.
    pub(super) fn describe(&self, rule: &Rule) -> String {
        let name =
            rule.variant.map_or("skip".into(), |index| self.variants[index].name.to_string());
        format!("`{name}` ({})", rule.text.token())
    }
}

impl Rule {
    pub(super) fn span(&self) -> Span {
        self.text.literal.span()
    }

    pub(super) fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new(self.span(), message)
    }

    /// A `pop` in the place of the callback is the option, if the enum has modes.
    fn take_pop_from_callback(&mut self) {
        if matches!(&self.callback, Some(Expr::Path(path)) if path.path.is_ident("pop")) {
            (self.callback, self.change) = (None, self.change.take().or(Some(Change::Pop)));
        }
    }
}

impl Text {
    pub(super) fn is_bytes(&self) -> bool {
        matches!(self.literal, Lit::ByteStr(_))
    }

    /// The literal as it is written.
    pub(super) fn token(&self) -> proc_macro2::Literal {
        match &self.literal {
            Lit::Str(literal) => literal.token(),
            _ => {
                let mut token = proc_macro2::Literal::byte_string(&self.bytes);
                token.set_span(self.literal.span());
                token
            }
        }
    }
}
