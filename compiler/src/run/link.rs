//! The linker: finds the one definition that each unit's names stand for (C11 6.2.2, 6.9).

use rustc_hash::{FxHashMap, FxHashSet};

use super::code::SourceLine;
use super::library;
use crate::diagnostics::catalogue::run as codes;
use crate::diagnostics::{Diagnostic, Place};
use crate::tac::{self, Callee, Definition, Global, Instruction, Linkage, Variable};

/// An object or function as one unit declares it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LinkSymbol {
    pub unit: usize,
    pub item: Global,
}

/// Units whose names all resolve.
pub struct Linked<'a> {
    pub units: &'a [tac::Unit],
    /// For each external name, its definition, or its first use where the library defines it.
    external: FxHashMap<&'a str, LinkSymbol>,
    /// The symbols to load, each of which resolves to itself. `main` is the first.
    pub needed: Vec<LinkSymbol>,
}

/// What objects and functions have in common.
pub struct SymbolInfo<'a> {
    pub name: &'a str,
    pub line: SourceLine<'a>,
    linkage: Linkage,
    is_defined: bool,
}

pub fn link(units: &[tac::Unit]) -> Result<Linked<'_>, Vec<Diagnostic>> {
    let mut linked = Linked {
        units,
        external: FxHashMap::default(),
        needed: Vec::new(),
    };
    let mut errors = Vec::new();
    let exported = linked.collect_definitions(&mut errors);
    let main = linked.external.get("main").copied();
    let main = main.filter(|symbol| symbol.is_function());
    if main.is_none() {
        errors.push(linked.missing_main());
    }
    linked.follow_references(main.into_iter().chain(exported), &mut errors);
    if errors.is_empty() {
        Ok(linked)
    } else {
        Err(errors)
    }
}

impl LinkSymbol {
    fn is_function(self) -> bool {
        matches!(self.item, Global::Function(_))
    }

    fn noun(self) -> &'static str {
        if self.is_function() {
            "function"
        } else {
            "variable"
        }
    }
}

impl<'a> Linked<'a> {
    /// The symbol that stands for `symbol` in the whole program.
    pub fn resolve(&self, symbol: LinkSymbol) -> LinkSymbol {
        let declaration = self.declaration(symbol);
        if declaration.is_defined {
            return symbol;
        }
        *self.external.get(declaration.name).unwrap_or(&symbol)
    }

    pub fn declaration(&self, symbol: LinkSymbol) -> SymbolInfo<'a> {
        let unit = &self.units[symbol.unit];
        let (name, line, linkage, is_defined) = match symbol.item {
            Global::Object(id) => {
                let object = &unit.objects[id];
                let is_defined = object.definition != Definition::Elsewhere;
                (&object.name, object.line, object.linkage, is_defined)
            }
            Global::Function(id) => {
                let function = &unit.functions[id];
                let is_defined = function.body.is_some();
                (&function.name, function.line, function.linkage, is_defined)
            }
        };
        SymbolInfo {
            name,
            line: SourceLine::new(unit, line),
            linkage,
            is_defined,
        }
    }

    pub fn symbols(&self) -> impl Iterator<Item = LinkSymbol> + use<'a> {
        self.units.iter().enumerate().flat_map(|(unit, program)| {
            let objects = program.objects.keys().map(Global::Object);
            let functions = program.functions.keys().map(Global::Function);
            objects
                .chain(functions)
                .map(move |item| LinkSymbol { unit, item })
        })
    }

    /// Records the external definitions, and lists them in order. A tentative one counts like
    /// any other, as it has for gcc since version 10.
    fn collect_definitions(&mut self, errors: &mut Vec<Diagnostic>) -> Vec<LinkSymbol> {
        let mut exported = Vec::new();
        for symbol in self.symbols() {
            let declaration = self.declaration(symbol);
            if !declaration.is_defined || declaration.linkage == Linkage::Internal {
                continue;
            }
            exported.push(symbol);
            let first = *self.external.entry(declaration.name).or_insert(symbol);
            if first != symbol {
                let message = format!("`{}` is defined more than once", declaration.name);
                errors.push(
                    Diagnostic::new(codes::DEFINED_TWICE, declaration.line, message)
                        .label(self.declaration(first).line, "first defined here")
                        .help(if symbol.is_function() {
                            "keep one definition, or make each `static`"
                        } else {
                            "write `extern` before all but one, or make each `static`"
                        }),
                );
            }
        }
        exported
    }

    /// Lists all that `roots` lead to. An unused `static` function may name what nobody defines.
    fn follow_references(
        &mut self,
        roots: impl Iterator<Item = LinkSymbol>,
        errors: &mut Vec<Diagnostic>,
    ) {
        let mut seen = FxHashSet::default();
        self.needed.extend(roots.filter(|&root| seen.insert(root)));
        let mut next = 0;
        while let Some(&user) = self.needed.get(next) {
            next += 1;
            let unit = user.unit;
            references(&self.units[unit], user.item, |item, line| {
                let symbol = LinkSymbol { unit, item };
                if !seen.insert(symbol) {
                    return;
                }
                match self.bind(symbol, SourceLine::new(&self.units[unit], line)) {
                    Ok(bound) if bound == symbol => self.needed.push(symbol),
                    Ok(_) => {}
                    Err(error) => errors.push(*error),
                }
            });
        }
    }

    /// Resolves a symbol at its first use.
    fn bind(
        &mut self,
        symbol: LinkSymbol,
        used: SourceLine<'a>,
    ) -> Result<LinkSymbol, Box<Diagnostic>> {
        let declaration = self.declaration(symbol);
        let name = declaration.name;
        if declaration.is_defined {
            return Ok(symbol);
        }
        if declaration.linkage == Linkage::Internal {
            return Err(self.undefined(symbol, used).into());
        }
        let Some(&found) = self.external.get(name) else {
            let in_library = match symbol.item {
                Global::Function(_) => library::is_standard_function(name),
                Global::Object(_) => library::is_standard_object(name),
            };
            if !in_library {
                return Err(self.undefined(symbol, used).into());
            }
            self.external.insert(name, symbol);
            return Ok(symbol);
        };
        if found.is_function() == symbol.is_function() {
            return Ok(found);
        }
        let (here, there) = (symbol.noun(), found.noun());
        let message = format!("`{name}` is used as a {here}, but it is a {there}");
        let error = Diagnostic::new(codes::KINDS_DIFFER, used, message);
        let there = format!("a {there} here");
        Err(error.label(self.declaration(found).line, there).into())
    }

    fn undefined(&self, symbol: LinkSymbol, used: SourceLine<'a>) -> Diagnostic {
        let SymbolInfo { name, line, .. } = self.declaration(symbol);
        let message = format!("the {} `{name}` is used but never defined", symbol.noun());
        let mut error = Diagnostic::new(codes::UNDEFINED, used, message);
        if line != used {
            error = error.label(line, "declared here");
        }
        match self.definition_named(name) {
            Some(hidden) => error.label(hidden, "this one is `static`, so only its file sees it"),
            None => error.help("define it, or name the file that does on the command line"),
        }
    }

    fn missing_main(&self) -> Diagnostic {
        let message = "the program has no `main` function";
        if let Some(line) = self.definition_named("main") {
            return Diagnostic::new(codes::NO_MAIN, line, message)
                .caption("`main` must be a function, and not `static`");
        }
        let file = self
            .units
            .first()
            .and_then(|unit| unit.files.values().next());
        let place = file.map_or(Place::Nowhere, |file| SourceLine { file, number: 1 }.into());
        Diagnostic::new(codes::NO_MAIN, place, message).help("a run begins at `int main(void)`")
    }

    fn definition_named(&self, name: &str) -> Option<SourceLine<'a>> {
        let mut declarations = self.symbols().map(|symbol| self.declaration(symbol));
        let found = declarations.find(|other| other.is_defined && other.name == name)?;
        Some(found.line)
    }
}

/// Visits each object and function that the definition of `item` names, with the line that does.
fn references(unit: &tac::Unit, item: Global, mut visit: impl FnMut(Global, tac::Line)) {
    match item {
        Global::Object(id) => {
            let object = &unit.objects[id];
            let Definition::Initialized(data) = &object.definition else {
                return;
            };
            for datum in data {
                match datum.value {
                    tac::Value::Object(id, _) => visit(Global::Object(id), object.line),
                    tac::Value::Function(id) => visit(Global::Function(id), object.line),
                    tac::Value::Constant(_) | tac::Value::Bytes(_) => {}
                }
            }
        }
        Global::Function(id) => {
            let Some(body) = &unit.functions[id].body else {
                return;
            };
            for (index, &instruction) in body.code.iter().enumerate() {
                if let Instruction::FunctionAddress { of: id, .. }
                | Instruction::Call {
                    callee: Callee::Direct(id),
                    ..
                } = instruction
                {
                    visit(Global::Function(id), body.line_of(index));
                }
                let named = instruction.used().chain(instruction.addressed());
                for variable in named.chain(instruction.defined()) {
                    if let Variable::Object(id) = variable {
                        visit(Global::Object(id), body.line_of(index));
                    }
                }
            }
        }
    }
}
