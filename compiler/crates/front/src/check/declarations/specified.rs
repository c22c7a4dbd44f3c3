//! The checked specifiers of a declaration, and the checks that forbid some of them in some places.

use crate::check::checked::Checked;
use crate::check::gnu::Attributes;
use crate::check::report::{Reporter, code};
use crate::check::types::Type;
use crate::parser::ast::{Name, TokenId};
use crate::symbols::Keyword;

#[derive(Clone, Copy)]
pub struct Specifiers {
    pub ty: Type,
    /// `typedef`, `extern`, `static`, `auto` or `register`.
    pub storage: Option<(Keyword, TokenId)>,
    pub alignment: Option<(u32, TokenId)>,
    pub inline: Option<TokenId>,
    pub noreturn: Option<TokenId>,
    pub thread_local: Option<TokenId>,
    pub constexpr: Option<TokenId>,
    /// An `auto` that asks for the type to be inferred.
    pub auto: Option<TokenId>,
    pub has_tag: bool,
    /// The type is to come from the initializer, and `ty` holds only its qualifiers.
    pub is_inferred: bool,
    pub attributes: Attributes,
}

impl Specifiers {
    pub fn is(&self, storage: Keyword) -> bool {
        self.storage.is_some_and(|(keyword, _)| keyword == storage)
    }

    /// Of several `_Alignas`, the strictest counts.
    pub fn align_as(&mut self, alignment: u32, token: TokenId) {
        let earlier = self.alignment.map_or(0, |earlier| earlier.0);
        self.alignment = Some((earlier.max(alignment), token));
    }
}

/// What follows a list of specifiers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AfterSpecifiers {
    /// Nothing, as in `struct node;`.
    Nothing,
    /// One plain name and `= value`, so that the type can be inferred.
    InitializedName,
    Other,
}

/// The parts of a `struct`, `union` or `enum` specifier that are outside its braces.
pub struct TagHead {
    pub keyword: TokenId,
    pub tag: Option<Name>,
    pub attributes: Attributes,
    /// No declarator follows, as in `struct node;`.
    pub stands_alone: bool,
}

/// The words of a basic type, which may come in any order (6.7.2p2).
#[derive(Default)]
pub struct TypeWords {
    /// `int`, `char`, `double` and so on, or a tag or typedef name.
    pub base: Option<Type>,
    is_keyword: bool,
    shorts: u8,
    longs: u8,
    signs: u8,
    pub complexes: u8,
    is_unsigned: bool,
    pub is_repeated: bool,
}

impl TypeWords {
    pub fn add(&mut self, keyword: Keyword) {
        match keyword {
            Keyword::Short => self.shorts = self.shorts.saturating_add(1),
            Keyword::Long => self.longs = self.longs.saturating_add(1),
            Keyword::Signed | Keyword::Unsigned => {
                self.signs = self.signs.saturating_add(1);
                self.is_unsigned = keyword == Keyword::Unsigned;
            }
            Keyword::Complex => self.complexes = self.complexes.saturating_add(1),
            Keyword::Void => self.name(Type::VOID, true),
            Keyword::Bool => self.name(Type::BOOL, true),
            Keyword::Char => self.name(Type::CHAR, true),
            Keyword::Float => self.name(Type::FLOAT, true),
            Keyword::Double => self.name(Type::DOUBLE, true),
            _ => self.name(Type::INT, true),
        }
    }

    pub fn name(&mut self, base: Type, is_keyword: bool) {
        self.is_repeated |= self.base.is_some();
        if self.base != Some(Type::INVALID) {
            (self.base, self.is_keyword) = (Some(base), is_keyword);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.base.is_none() && (self.shorts, self.longs, self.signs, self.complexes) == (0, 0, 0, 0)
    }

    pub fn resolve(&self) -> Option<Type> {
        let base = self.base.unwrap_or(Type::INT);
        let pick = |signed, unsigned| Some(if self.is_unsigned { unsigned } else { signed });
        match (base, self.shorts, self.longs, self.signs) {
            _ if self.is_repeated || self.complexes > 1 => None,
            _ if self.complexes == 1 && self.base.is_some() && !self.is_keyword => None,
            (_, 0, 0, 0) if self.complexes == 1 && self.base.is_none() => Some(Type::DOUBLE),
            (_, 0, 0, 0) => Some(base),
            _ if self.base.is_some() && !self.is_keyword => None,
            (Type::DOUBLE, 0, 1, 0) => Some(Type::LONG_DOUBLE),
            (Type::INT128, 0, 0, 1) => pick(Type::INT128, Type::UNSIGNED_INT128),
            (Type::CHAR, 0, 0, 1) => pick(Type::SIGNED_CHAR, Type::UNSIGNED_CHAR),
            (Type::INT, 1, 0, 0 | 1) => pick(Type::SHORT, Type::UNSIGNED_SHORT),
            (Type::INT, 0, 0, 1) => pick(Type::INT, Type::UNSIGNED_INT),
            (Type::INT, 0, 1, 0 | 1) => pick(Type::LONG, Type::UNSIGNED_LONG),
            (Type::INT, 0, 2, 0 | 1) => pick(Type::LONG_LONG, Type::UNSIGNED_LONG_LONG),
            _ => None,
        }
    }
}

/// Reports any storage class but the `allowed` ones, on something described as `what`.
pub fn limit_storage(
    reporter: &Reporter,
    specifiers: &Specifiers,
    allowed: &[Keyword],
    what: &str,
) {
    if let Some((keyword, token)) = specifiers.storage
        && !allowed.contains(&keyword)
    {
        let message = format!("{what} cannot be `{}`", keyword.spelling());
        reporter.report(code::BAD_STORAGE_CLASS, token, message);
    }
}

/// 6.7.4p2: `inline` and `_Noreturn` are for functions.
pub fn forbid_function_specifiers(reporter: &Reporter, specifiers: &Specifiers) {
    for (token, word) in [
        (specifiers.inline, "inline"),
        (specifiers.noreturn, "_Noreturn"),
    ] {
        if let Some(token) = token {
            reporter.report(
                code::NONSTANDARD,
                token,
                format!("only a function can be `{word}`"),
            );
        }
    }
}

/// Reports `_Thread_local` and `constexpr` on something that is not a variable.
pub fn forbid_object_specifiers(reporter: &Reporter, specifiers: &Specifiers, what: &str) {
    for (token, word) in [
        (specifiers.thread_local, "_Thread_local"),
        (specifiers.constexpr, "constexpr"),
    ] {
        if let Some(token) = token {
            reporter.report(
                code::BAD_STORAGE_CLASS,
                token,
                format!("{what} cannot be `{word}`"),
            );
        }
    }
}

/// 6.7.5p2: no `_Alignas` on a typedef, bit-field, function, parameter or `register` variable.
pub fn forbid_alignment(reporter: &Reporter, specifiers: &Specifiers, what: &str) {
    if let Some((_, token)) = specifiers.alignment {
        reporter.report(
            code::BAD_ALIGNMENT,
            token,
            format!("{what} cannot have `_Alignas`"),
        );
    }
}

/// The alignment asked for an object or member of type `ty`, or 1 (6.7.5p4).
pub fn requested_alignment(
    unit: &Checked,
    reporter: &Reporter,
    specifiers: &Specifiers,
    ty: Type,
) -> u32 {
    let asked = match specifiers.alignment {
        None | Some((0, _)) => 1,
        Some((alignment, token)) => {
            let natural = unit.types.align(ty);
            if alignment < natural {
                let message = format!(
                    "`{}` needs an alignment of at least {natural}",
                    reporter.spell(unit, ty)
                );
                reporter.report(code::BAD_ALIGNMENT, token, message);
            }
            alignment
        }
    };
    asked.max(specifiers.attributes.aligned.unwrap_or(1))
}
