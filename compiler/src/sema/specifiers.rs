//! Declaration specifiers (6.7.1 to 6.7.5): from `static const unsigned long` to a type and
//! a storage class.

use super::types::{Length, Qualifiers, TagKind, Type};
use super::{Checker, code};
use crate::symbols::Keyword;
use crate::syntax::ast::{self, Extent, List, SpecifierKind, TokenId};

/// The strictest alignment that `_Alignas` may ask for, as in gcc.
const MAX_ALIGNMENT: i128 = 1 << 28;

#[derive(Clone, Copy)]
pub struct Specifiers {
    pub ty: Type,
    /// `typedef`, `extern`, `static`, `auto` or `register`.
    pub storage: Option<(Keyword, TokenId)>,
    pub alignment: Option<(u32, TokenId)>,
    pub inline: Option<TokenId>,
    pub noreturn: Option<TokenId>,
    pub has_tag: bool,
}

impl Specifiers {
    pub fn is(&self, storage: Keyword) -> bool {
        self.storage.is_some_and(|(keyword, _)| keyword == storage)
    }
}

/// The words of a basic type, which may come in any order (6.7.2p2).
#[derive(Default)]
struct Words {
    /// `int`, `char`, `double` and so on, or a tag or typedef name.
    base: Option<Type>,
    is_keyword: bool,
    shorts: u8,
    longs: u8,
    signs: u8,
    is_unsigned: bool,
    is_repeated: bool,
}

impl<'a> Checker<'a> {
    /// `stands_alone` says that no declarator follows, as in `struct node;`.
    pub(super) fn specifiers(
        &mut self,
        list: List<ast::SpecifierId>,
        first: TokenId,
        stands_alone: bool,
    ) -> Specifiers {
        let mut found = Specifiers {
            ty: Type::INVALID,
            storage: None,
            alignment: None,
            inline: None,
            noreturn: None,
            has_tag: false,
        };
        let mut words = Words::default();
        let mut qualifiers = Qualifiers::empty();
        let mut last = first;
        let mut list = self.ast.list(list);
        if list.len() > 1 {
            list = self.split_after_body(list);
        }
        for &id in list {
            let ast::Specifier { kind, token } = self.ast[id];
            last = token;
            match kind {
                SpecifierKind::Keyword(Keyword::Const) => qualifiers |= Qualifiers::CONST,
                SpecifierKind::Keyword(Keyword::Volatile) => qualifiers |= Qualifiers::VOLATILE,
                SpecifierKind::Keyword(Keyword::Restrict) => qualifiers |= Qualifiers::RESTRICT,
                SpecifierKind::Keyword(Keyword::Inline) => found.inline = Some(token),
                SpecifierKind::Keyword(Keyword::Noreturn) => found.noreturn = Some(token),
                SpecifierKind::Keyword(Keyword::VaList) => words.name(self.va_list(), false),
                SpecifierKind::Keyword(
                    keyword @ (Keyword::Typedef
                    | Keyword::Extern
                    | Keyword::Static
                    | Keyword::Auto
                    | Keyword::Register),
                ) => self.storage_class(&mut found, keyword, token),
                SpecifierKind::Keyword(keyword) => words.add(keyword),
                SpecifierKind::TypedefName(name) => words.name(self.typedef_type(name), false),
                SpecifierKind::Record { tag, .. } | SpecifierKind::Enum { tag, .. } => {
                    words.name(self.tag_specifier(kind, token, stands_alone), false);
                    found.has_tag = tag.is_some() || matches!(kind, SpecifierKind::Enum { .. });
                }
                SpecifierKind::AlignasType(_) | SpecifierKind::AlignasValue(_) => {
                    let strictest = found.alignment.map_or(0, |(alignment, _)| alignment);
                    found.alignment = Some((self.alignas(kind).max(strictest), token));
                }
                SpecifierKind::Invalid => words.name(Type::INVALID, false),
            }
        }
        let first = list.first().map_or(first, |&id| self.ast[id].token);
        let ty = self.specified_type(&words, Extent { first, last }, stands_alone);
        found.ty = self.qualified(ty, qualifiers, first);
        found
    }

    /// `struct s { … } int f(void)` is two declarations that lack the `;` between them. Checks
    /// all but the last of such, and returns that one's specifiers.
    fn split_after_body(&mut self, mut list: &'a [ast::SpecifierId]) -> &'a [ast::SpecifierId] {
        let ast = self.ast;
        let names_type = |&id: &ast::SpecifierId| match ast[id].kind {
            SpecifierKind::Keyword(keyword) => {
                use Keyword::{
                    Bool, Char, Double, Float, Int, Long, Short, Signed, Unsigned, Void,
                };
                matches!(
                    keyword,
                    Bool | Char | Double | Float | Int | Long | Short | Signed | Unsigned | Void
                )
            }
            kind => matches!(
                kind,
                SpecifierKind::Record { .. } | SpecifierKind::Enum { .. }
            ),
        };
        let has_body = |&id: &ast::SpecifierId| {
            matches!(
                ast[id].kind,
                SpecifierKind::Record {
                    members: Some(_),
                    ..
                } | SpecifierKind::Enum {
                    enumerators: Some(_),
                    ..
                }
            )
        };
        while let Some(index) = list.iter().position(has_body)
            && list[index + 1..].iter().any(names_type)
        {
            let ast::Specifier { kind, token } = ast[list[index]];
            let ty = self.tag_specifier(kind, token, false);
            let message = format!("expected `;` after the definition of `{}`", self.spell(ty));
            list = &list[index + 1..];
            self.report_missing_semicolon(TokenId(ast[list[0]].token.0 - 1), message);
        }
        list
    }

    /// The type that a `struct`, `union` or `enum` specifier names or defines.
    fn tag_specifier(&mut self, kind: SpecifierKind, keyword: TokenId, stands_alone: bool) -> Type {
        match kind {
            SpecifierKind::Record {
                is_union,
                tag,
                members,
            } => {
                let kind = if is_union {
                    TagKind::Union
                } else {
                    TagKind::Struct
                };
                self.record(
                    kind,
                    tag.map(|id| self.ast[id]),
                    members,
                    keyword,
                    stands_alone,
                )
            }
            SpecifierKind::Enum { tag, enumerators } => {
                self.enumeration(tag.map(|id| self.ast[id]), enumerators, keyword)
            }
            _ => Type::INVALID,
        }
    }

    fn specified_type(&self, words: &Words, at: Extent, stands_alone: bool) -> Type {
        if words.is_empty() && !stands_alone {
            let message = "this declaration names no type, so it is taken as `int`";
            self.report_with(code::IMPLICIT_INT, at, message, |d| {
                d.help("write the type")
            });
        }
        words.resolve().unwrap_or_else(|| {
            if words.base != Some(Type::INVALID) {
                let message = "these words do not make a type together";
                self.report_with(code::BAD_SPECIFIERS, at, message, |d| {
                    match words.is_repeated {
                        true => d.help("a declaration has one type; is a name or a `;` missing?"),
                        false => d,
                    }
                });
            }
            Type::INVALID
        })
    }

    /// Adds qualifiers that the program wrote at `token`.
    pub(super) fn qualified(&mut self, ty: Type, qualifiers: Qualifiers, token: TokenId) -> Type {
        let types = &self.unit.types;
        if qualifiers.contains(Qualifiers::RESTRICT) && !ty.is_invalid() {
            // 6.7.3p2: only a pointer to an object.
            let target = types.pointee(types.innermost_element(ty));
            if target.is_none_or(|target| types.is_function(target)) {
                let message = format!(
                    "`restrict` is for pointers to objects, not `{}`",
                    self.spell(ty)
                );
                self.report(code::BAD_SPECIFIERS, token, message);
            }
        }
        if types.is_function(ty) {
            if !qualifiers.is_empty() {
                self.report_extension(token, "qualifiers on a function type");
            }
            return ty;
        }
        self.unit.types.qualify(ty, qualifiers)
    }

    /// 6.7.1p2: at most one.
    fn storage_class(&self, found: &mut Specifiers, keyword: Keyword, token: TokenId) {
        match found.storage {
            None => found.storage = Some((keyword, token)),
            Some((earlier, _)) => {
                let (earlier, later) = (earlier.spelling(), keyword.spelling());
                let message = format!(
                    "`{later}` cannot follow `{earlier}`: a declaration has one storage class"
                );
                self.report(code::BAD_STORAGE_CLASS, token, message);
            }
        }
    }

    /// Reports any storage class but the `allowed` ones, on something described as `what`.
    pub(super) fn limit_storage(&self, specifiers: &Specifiers, allowed: &[Keyword], what: &str) {
        if let Some((keyword, token)) = specifiers.storage
            && !allowed.contains(&keyword)
        {
            let message = format!("{what} cannot be `{}`", keyword.spelling());
            self.report(code::BAD_STORAGE_CLASS, token, message);
        }
    }

    /// 6.7.4p2: `inline` and `_Noreturn` are for functions.
    pub(super) fn forbid_function_specifiers(&self, specifiers: &Specifiers) {
        for (token, word) in [
            (specifiers.inline, "inline"),
            (specifiers.noreturn, "_Noreturn"),
        ] {
            if let Some(token) = token {
                self.report(
                    code::NONSTANDARD,
                    token,
                    format!("only a function can be `{word}`"),
                );
            }
        }
    }

    /// 6.7.5p2.
    pub(super) fn forbid_alignment(&self, specifiers: &Specifiers, what: &str) {
        if let Some((_, token)) = specifiers.alignment {
            self.report(
                code::BAD_ALIGNMENT,
                token,
                format!("{what} cannot have `_Alignas`"),
            );
        }
    }

    /// The alignment asked for an object or member of type `ty`, or 1 (6.7.5p4).
    pub(super) fn requested_alignment(&self, specifiers: &Specifiers, ty: Type) -> u32 {
        match specifiers.alignment {
            None | Some((0, _)) => 1,
            Some((alignment, token)) => {
                let natural = self.unit.types.align(ty);
                if alignment < natural {
                    let message = format!(
                        "`{}` needs an alignment of at least {natural}",
                        self.spell(ty)
                    );
                    self.report(code::BAD_ALIGNMENT, token, message);
                }
                alignment
            }
        }
    }

    /// What one `_Alignas` asks for. Zero asks for nothing.
    fn alignas(&mut self, kind: SpecifierKind) -> u32 {
        match kind {
            SpecifierKind::AlignasType(name) => self.alignment_of(name).unwrap_or(0),
            SpecifierKind::AlignasValue(expr) => {
                match self.required_integer(expr, "an alignment") {
                    Some(value @ 0..=MAX_ALIGNMENT) if value.count_ones() <= 1 => value as u32,
                    Some(value) => {
                        let message = format!(
                            "an alignment must be a power of two up to {MAX_ALIGNMENT}, not {value}"
                        );
                        self.report(code::BAD_ALIGNMENT, self.ast[expr].extent, message);
                        0
                    }
                    None => 0,
                }
            }
            _ => 0,
        }
    }

    /// As on x86-64, an array of one 24-byte struct, so that it is passed by pointer.
    pub(super) fn va_list(&mut self) -> Type {
        *self.va_list.get_or_insert_with(|| {
            let types = &mut self.unit.types;
            let state =
                types.declare_tag(TagKind::Struct, self.symbols.lookup("__builtin_va_list"));
            types.complete(state, 24, 8);
            types.array_of(state, Length::Fixed(1))
        })
    }
}

impl Words {
    fn add(&mut self, keyword: Keyword) {
        match keyword {
            Keyword::Short => self.shorts = self.shorts.saturating_add(1),
            Keyword::Long => self.longs = self.longs.saturating_add(1),
            Keyword::Signed | Keyword::Unsigned => {
                self.signs = self.signs.saturating_add(1);
                self.is_unsigned = keyword == Keyword::Unsigned;
            }
            Keyword::Void => self.name(Type::VOID, true),
            Keyword::Bool => self.name(Type::BOOL, true),
            Keyword::Char => self.name(Type::CHAR, true),
            Keyword::Float => self.name(Type::FLOAT, true),
            Keyword::Double => self.name(Type::DOUBLE, true),
            _ => self.name(Type::INT, true),
        }
    }

    fn name(&mut self, base: Type, is_keyword: bool) {
        self.is_repeated |= self.base.is_some();
        if self.base != Some(Type::INVALID) {
            (self.base, self.is_keyword) = (Some(base), is_keyword);
        }
    }

    fn is_empty(&self) -> bool {
        self.base.is_none() && (self.shorts, self.longs, self.signs) == (0, 0, 0)
    }

    fn resolve(&self) -> Option<Type> {
        let base = self.base.unwrap_or(Type::INT);
        let pick = |signed, unsigned| Some(if self.is_unsigned { unsigned } else { signed });
        match (base, self.shorts, self.longs, self.signs) {
            _ if self.is_repeated => None,
            (_, 0, 0, 0) => Some(base),
            _ if self.base.is_some() && !self.is_keyword => None,
            (Type::DOUBLE, 0, 1, 0) => Some(Type::LONG_DOUBLE),
            (Type::CHAR, 0, 0, 1) => pick(Type::SIGNED_CHAR, Type::UNSIGNED_CHAR),
            (Type::INT, 1, 0, 0 | 1) => pick(Type::SHORT, Type::UNSIGNED_SHORT),
            (Type::INT, 0, 0, 1) => pick(Type::INT, Type::UNSIGNED_INT),
            (Type::INT, 0, 1, 0 | 1) => pick(Type::LONG, Type::UNSIGNED_LONG),
            (Type::INT, 0, 2, 0 | 1) => pick(Type::LONG_LONG, Type::UNSIGNED_LONG_LONG),
            _ => None,
        }
    }
}
