//! Function calls (6.5.2.2).

use cranelift_entity::EntityList;
use smallvec::SmallVec;

use super::assignments::Purpose;
use super::tree::{ExprId, ExprKind};
use super::types::{Signature, Type};
use super::{Checker, code};
use crate::headers;
use crate::syntax::ast::{self, Name};

impl Checker<'_> {
    pub(super) fn call(
        &mut self,
        callee: ast::ExprId,
        arguments: &[ast::ExprId],
        source: ast::ExprId,
    ) -> ExprId {
        let callee = match self.ast[callee].kind {
            ast::ExprKind::Name(name) if self.scopes.lookup(name.symbol).is_none() => {
                if let Some(result) = self.builtin(name, arguments, source) {
                    return result;
                }
                self.undeclared_callee(name, callee)
            }
            _ => self.value(callee),
        };
        let mut values: SmallVec<[ExprId; 8]> = arguments
            .iter()
            .map(|&argument| self.value(argument))
            .collect();
        let Some(function) = self.called_type(callee) else {
            return self.invalid(source);
        };
        for (index, value) in values.iter_mut().enumerate() {
            *value = self.argument(*value, index, function, callee);
        }
        let result = match self.unit.types.signature(function) {
            Some(signature) if self.has_right_count(signature, &values, callee, source) => {
                signature.result
            }
            _ => Type::INVALID,
        };
        if !result.is_void()
            && self
                .complete_type(result, self.ast[source].extent, "this call's result")
                .is_invalid()
        {
            return self.invalid(source);
        }
        self.check_format(callee, &values);
        let values = EntityList::from_slice(&values, &mut self.unit.arguments);
        self.node(ExprKind::Call(callee, values), result, source)
    }

    fn called_type(&self, callee: ExprId) -> Option<Type> {
        let (ty, types) = (self.ty(callee), &self.unit.types);
        let function = types
            .pointee(ty)
            .filter(|&target| types.is_function(target));
        if function.is_none()
            && !ty.is_invalid()
            && !self.lacks_semicolon(self.extent(callee).last.next())
        {
            let message = format!(
                "only a function can be called, and this is `{}`",
                self.spell(ty)
            );
            let help = match self.unit[callee].kind {
                _ if types.is_pointer(ty) => "an element is reached with `[]`",
                ExprKind::Local(_) | ExprKind::Object(_) => {
                    "this name is a variable here; to multiply, write `*`"
                }
                _ => "to multiply, write `*`",
            };
            self.report_with(code::NOT_CALLABLE, self.extent(callee), message, |d| {
                d.help(help)
            });
        }
        function
    }

    /// Converted as if by assignment where a prototype gives a type, and otherwise promoted.
    fn argument(&mut self, value: ExprId, index: usize, function: Type, callee: ExprId) -> ExprId {
        let parameter = self
            .unit
            .types
            .signature(function)
            .and_then(|f| f.parameters.get(index));
        match parameter {
            Some(&ty) => {
                let ty =
                    self.complete_type(ty, self.extent(value), "the parameter for this argument");
                self.assign_convert(value, ty, Purpose::Argument(index, callee))
            }
            None if self.reject_void(value) => self.poisoned(value),
            None => self.convert(
                value,
                self.unit.types.promoted_argument(self.promoted_type(value)),
            ),
        }
    }

    /// 6.5.2.2p2.
    fn has_right_count(
        &self,
        signature: &Signature,
        values: &[ExprId],
        callee: ExprId,
        source: ast::ExprId,
    ) -> bool {
        let (wanted, given) = (signature.parameters.len(), values.len());
        if !signature.is_prototype || given == wanted || (given > wanted && signature.variadic) {
            return true;
        }
        let declaration = self
            .unit
            .direct_callee(callee)
            .map(|id| self.unit.functions[id].token);
        if declaration.is_some_and(|token| self.ast.is_damaged(token)) {
            return false;
        }
        let at_least = if signature.variadic { "at least " } else { "" };
        let plural = if wanted == 1 { "" } else { "s" };
        let message = format!(
            "{} takes {at_least}{wanted} argument{plural}, but is given {given}",
            self.describe_callee(callee)
        );
        let at = values
            .get(wanted)
            .map_or(self.ast[source].extent, |&extra| self.extent(extra));
        self.report_with(code::ARGUMENT_COUNT, at, message, |d| match declaration {
            Some(token) => d.label(self.ast.span(token), "declared here"),
            None => d,
        });
        false
    }

    pub(super) fn describe_callee(&self, callee: ExprId) -> String {
        match self.unit.direct_callee(callee) {
            Some(id) => format!("`{}`", self.symbols.name(self.unit.functions[id].name)),
            None => "this function".to_owned(),
        }
    }

    #[cold]
    fn undeclared_callee(&mut self, name: Name, source: ast::ExprId) -> ExprId {
        let text = self.text(name);
        if self.is_doubtful(name) || self.may_be_nameless(true) {
            return self.invalid(source);
        }
        if self.reported_names.insert((None, name.symbol)) {
            let message = format!("`{text}` is called before it is declared");
            self.report_with(code::IMPLICIT_FUNCTION, name, message, |d| {
                let bare = d.message.len();
                let d = self.suggest_name(d, name);
                if d.message.len() == bare && d.notes.is_empty() {
                    d.help("put the function, or its prototype, above this call")
                } else {
                    d
                }
            });
        }
        let guess = match self.linked[name.symbol] {
            None => self.guessed_type(text),
            Some(_) => self.function_returning(Type::INT, Box::default()),
        };
        let (id, ty) = self.declare_implicitly(name, guess);
        // With the call refused, whatever else is wrong with it is only a guess.
        let ty = if self.policy.pedantic_errors {
            Type::INVALID
        } else {
            ty
        };
        let function = self.use_function(id);
        let function = self.node(function, ty, source);
        self.decay(function)
    }

    /// C89 guesses `int f()`. As in gcc, a standard function does better: `malloc` still gives
    /// a pointer, and `sqrt(2)` still converts its argument.
    fn guessed_type(&mut self, name: &str) -> Type {
        let (header, head) = (headers::declaring(name), format!("{name}("));
        let prototype = header.and_then(headers::bundled).and_then(|text| {
            let halves = text
                .lines()
                .filter(|line| line.ends_with(");"))
                .filter_map(|line| line.split_once(&head));
            halves
                .into_iter()
                .find(|(result, _)| result.ends_with([' ', '*']))
        });
        let Some((result, parameters)) = prototype else {
            return self.function_returning(Type::INT, Box::default());
        };
        let mut types = Vec::new();
        if header == Some("math.h") {
            types.extend(parameters.split(',').map(|text| self.header_type(text)));
        }
        let result = self.header_type(result);
        self.function_returning(result, types.into())
    }

    /// Near enough to the type that these words of a bundled header give.
    fn header_type(&mut self, text: &str) -> Type {
        let words: Vec<&str> = text.split_whitespace().collect();
        let has = |wanted: &[&str]| words.iter().any(|word| wanted.contains(word));
        let base = match () {
            () if has(&["double"]) && has(&["long"]) => Type::LONG_DOUBLE,
            () if has(&["double"]) => Type::DOUBLE,
            () if has(&["float"]) => Type::FLOAT,
            () if has(&["size_t"]) => Type::SIZE,
            () if has(&["long", "time_t", "clock_t"]) => Type::LONG,
            () if has(&["char"]) => Type::CHAR,
            () if has(&["void", "FILE", "struct"]) => Type::VOID,
            () => Type::INT,
        };
        if text.contains('*') {
            self.unit.types.pointer_to(base)
        } else {
            base
        }
    }

    fn function_returning(&mut self, result: Type, parameters: Box<[Type]>) -> Type {
        self.unit.types.function(Signature {
            result,
            is_prototype: !parameters.is_empty(),
            parameters,
            variadic: false,
        })
    }
}
