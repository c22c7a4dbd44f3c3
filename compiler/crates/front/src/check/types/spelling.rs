//! Writes a type as C spells it, such as `const char *(*)[3]`.

use super::kinds::{Length, Rank, Signature, Type, TypeKind};
use super::table::Types;
use crate::symbols::SymbolTable;

/// How many derivations are spelled before the rest becomes `…`.
const LONGEST: usize = 64;

pub fn spell(ty: Type, types: &Types, symbols: &SymbolTable) -> String {
    let mut speller = Speller {
        types,
        symbols,
        budget: LONGEST,
    };
    speller.around(ty, String::new())
}

struct Speller<'a> {
    types: &'a Types,
    symbols: &'a SymbolTable,
    budget: usize,
}

impl Speller<'_> {
    /// Declarators read inside out, so each derivation wraps what has been spelled so far.
    fn around(&mut self, ty: Type, inner: String) -> String {
        if self.budget == 0 {
            return joined("…".to_owned(), &inner);
        }
        self.budget -= 1;
        let grouped = || {
            if inner.starts_with('*') {
                format!("({inner})")
            } else {
                inner.clone()
            }
        };
        if let Some(signature) = self.types.signature(ty) {
            let call = format!("{}({})", grouped(), self.parameters(signature));
            return self.around(signature.result, call);
        }
        match self.types.kind(ty) {
            TypeKind::Pointer(target) if ty.unqualified() != Type::NULLPTR => {
                let rest = joined(ty.qualifiers().spelling(), &inner);
                self.around(target, format!("*{rest}"))
            }
            TypeKind::Array(element, length) => {
                let length = match length {
                    Length::Fixed(count) => count.to_string(),
                    Length::Variable(_) => "*".to_owned(),
                    Length::Unknown => String::new(),
                };
                self.around(element, format!("{}[{length}]", grouped()))
            }
            _ => {
                let base = joined(ty.qualifiers().spelling(), &self.base(ty));
                if inner.starts_with('[') {
                    base + &inner
                } else {
                    joined(base, &inner)
                }
            }
        }
    }

    fn parameters(&mut self, signature: &Signature) -> String {
        let mut list = Vec::new();
        for &ty in &signature.parameters {
            let is_last = self.budget == 0;
            list.push(self.around(ty, String::new()));
            if is_last {
                break;
            }
        }
        if signature.variadic {
            list.push("...".to_owned());
        } else if list.is_empty() && signature.is_prototype {
            list.push("void".to_owned());
        }
        list.join(", ")
    }

    fn base(&self, ty: Type) -> String {
        if let Some(tag) = self.types.tag_details(ty) {
            return match (tag.name, tag.typedef_name) {
                (Some(name), _) => format!("{} {}", tag.kind.keyword(), self.symbols.name(name)),
                (None, Some(name)) => self.symbols.name(name).to_owned(),
                (None, None) => format!("{} {{…}}", tag.kind.keyword()),
            };
        }
        let name = match self.types.kind(ty) {
            TypeKind::Complex(part) => return format!("_Complex {}", self.base(part)),
            TypeKind::Pointer(_) => "nullptr_t",
            TypeKind::Void => "void",
            TypeKind::Char => "char",
            TypeKind::Float => "float",
            TypeKind::Double => "double",
            TypeKind::LongDouble => "long double",
            TypeKind::Integer { rank, signed } => match (rank, signed) {
                (Rank::Bool, _) => "_Bool",
                (Rank::Char, true) => "signed char",
                (Rank::Char, false) => "unsigned char",
                (Rank::Short, true) => "short",
                (Rank::Short, false) => "unsigned short",
                (Rank::Int, true) => "int",
                (Rank::Int, false) => "unsigned int",
                (Rank::Long, true) => "long",
                (Rank::Long, false) => "unsigned long",
                (Rank::LongLong, true) => "long long",
                (Rank::LongLong, false) => "unsigned long long",
                (Rank::Int128, true) => "__int128",
                (Rank::Int128, false) => "unsigned __int128",
            },
            _ => "?",
        };
        name.to_owned()
    }
}

fn joined(mut first: String, second: &str) -> String {
    if !first.is_empty() && !second.is_empty() {
        first.push(' ');
    }
    first + second
}
