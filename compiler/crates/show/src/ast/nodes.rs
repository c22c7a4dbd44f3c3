//! Describes every kind of node in one way: what it is, its own text, and its children.

use base::source::{Position, Sources};
use front::parser::ast::*;
use front::parser::{Input, TokenList};
use front::symbols::SymbolTable;

#[derive(Clone, Copy)]
pub enum AnyNode {
    Expr(ExprId),
    Association(AssociationId),
    Statement(StatementId),
    Declared(DeclaredId),
    Specifier(SpecifierId),
    Enumerator(EnumeratorId),
    Declarator(DeclaratorId),
    TypeName(TypeNameId),
    Initializer(InitializerId),
    Designator(DesignatorId),
    Name(NameId),
    Attribute(AttributeId),
    AsmOperand(AsmOperandId),
}

pub struct Description {
    pub kind: &'static str,
    pub text: String,
    pub token: Option<TokenId>,
    /// The children, each with its role, such as `then`, unless its place makes that plain.
    pub children: Vec<(&'static str, AnyNode)>,
}

pub struct Describer<'a> {
    pub ast: &'a Ast,
    pub tokens: &'a TokenList,
    pub sources: &'a Sources,
    pub symbols: &'a SymbolTable,
}

impl<'a> Describer<'a> {
    pub fn new(
        Input {
            tokens,
            sources,
            symbols,
        }: Input<'a>,
        ast: &'a Ast,
    ) -> Self {
        Self {
            ast,
            tokens,
            sources,
            symbols,
        }
    }

    pub fn unit(&self, file: &str, items: &[StatementId]) -> Description {
        let is_own = |&item: &StatementId| {
            let location = self.tokens[self.ast[item].extent.last].location;
            location.is_from_macro() || !self.sources.is_system(location)
        };
        let items = items.iter().copied().filter(is_own);
        Description {
            token: None,
            ..node("unit", TokenId(0))
                .text(file)
                .with("", AnyNode::Statement, items)
        }
    }

    pub fn describe(&self, of: AnyNode) -> Description {
        let ast = self.ast;
        match of {
            AnyNode::Expr(id) => self.expr(id),
            AnyNode::Statement(id) => self.statement(ast[id]),
            AnyNode::Specifier(id) => self.specifier(ast[id]),
            AnyNode::Declarator(id) => self.declarator(ast[id]).with(
                "",
                AnyNode::Attribute,
                self.items(ast[id].attributes),
            ),
            AnyNode::Attribute(id) => self
                .named("attribute", ast[id].name)
                .with("prefix", AnyNode::Name, ast[id].prefix)
                .operands(self.items(ast[id].arguments)),
            AnyNode::AsmOperand(id) => node("operand", ast[ast[id].constraint].extent.first)
                .operands([ast[id].constraint])
                .operands(ast[id].value),
            AnyNode::Name(id) => self.named("name", ast[id]),
            AnyNode::Association(id) => node("association", ast[ast[id].value].extent.first)
                .with("", AnyNode::TypeName, ast[id].ty)
                .with("value", AnyNode::Expr, [ast[id].value]),
            AnyNode::Declared(id) => Description {
                token: None,
                ..node("declarator", TokenId(0))
            }
            .with("", AnyNode::Declarator, ast[id].declarator)
            .with("width", AnyNode::Expr, ast[id].width)
            .with("", AnyNode::Attribute, self.items(ast[id].attributes))
            .with("value", |id| self.initializer_node(id), ast[id].initializer),
            AnyNode::Enumerator(id) => self
                .named("enumerator", ast[id].name)
                .with("", AnyNode::Attribute, self.items(ast[id].attributes))
                .with("value", AnyNode::Expr, ast[id].value),
            AnyNode::TypeName(id) => node("type", ast[id].extent.first)
                .with("", AnyNode::Attribute, self.items(ast[id].attributes))
                .with("", AnyNode::Specifier, self.items(ast[id].specifiers))
                .with("", AnyNode::Declarator, ast[id].declarator),
            AnyNode::Initializer(id) => self.initializer(ast[id]),
            AnyNode::Designator(id) => match ast[id] {
                Designator::Member(name) => self.named("member", name),
                Designator::Index(index) => node("element", ast[index.first].extent.first)
                    .operands([index.first])
                    .with("last", AnyNode::Expr, index.last),
            },
        }
    }

    pub fn position(&self, token: TokenId) -> Position {
        self.sources.position(self.tokens[token].location)
    }

    fn expr(&self, id: ExprId) -> Description {
        let at = |kind| node(kind, self.ast.anchor(id));
        let typed = |kind, ty| at(kind).with("", AnyNode::TypeName, [ty]);
        match self.ast[id].kind {
            ExprKind::Name(name) => self.named("name", name),
            ExprKind::Number(token) => at("number").text(self.lexemes(token.into())),
            ExprKind::Character(token) => at("character").text(self.lexemes(token.into())),
            ExprKind::String(pieces) => at("string").text(self.lexemes(pieces)),
            ExprKind::Unary(operator, operand) => at(if operator.is_postfix() {
                "postfix"
            } else {
                "unary"
            })
            .text(operator.spelling())
            .operands([operand]),
            ExprKind::Binary(operator, left, right) => at("binary")
                .text(operator.spelling())
                .operands([left, right]),
            ExprKind::Assign(operator, target, value) => at("assign")
                .text(format!(
                    "{}=",
                    operator.map_or("", |operator| operator.spelling())
                ))
                .operands([target, value]),
            ExprKind::Conditional(test, then, otherwise) => {
                at("conditional").operands([test, then, otherwise])
            }
            ExprKind::Call(callee, arguments) => {
                at("call")
                    .operands([callee])
                    .with("argument", AnyNode::Expr, self.items(arguments))
            }
            ExprKind::Index(array, index) => at("index").operands([array, index]),
            ExprKind::Member {
                object,
                arrow,
                member,
            } => at("member")
                .text(format!(
                    "{}{}",
                    if arrow { "->" } else { "." },
                    self.symbols.name(member.symbol)
                ))
                .operands([object]),
            ExprKind::Cast(ty, operand) => typed("cast", ty).operands([operand]),
            ExprKind::CompoundLiteral(ty, braces) => {
                typed("compound-literal", ty).with("", AnyNode::Initializer, [braces])
            }
            ExprKind::SizeofExpr(operand) => at("sizeof").operands([operand]),
            ExprKind::SizeofType(ty) => typed("sizeof", ty),
            ExprKind::Alignof(ty) => typed("alignof", ty),
            ExprKind::Generic(control, choices) => at("generic").operands([control]).with(
                "",
                AnyNode::Association,
                self.items(choices),
            ),
            ExprKind::VaArg(list, ty) => {
                at("va_arg")
                    .operands([list])
                    .with("", AnyNode::TypeName, [ty])
            }
            ExprKind::Offsetof(ty, path) => {
                typed("offsetof", ty).with("", AnyNode::Designator, self.items(path))
            }
            ExprKind::Statements(block) => at("statement-expression").body(block),
            ExprKind::OrElse(test, otherwise) => at("conditional").operands([test, otherwise]),
            ExprKind::LabelAddress(name) => self.named("label-address", name),
            ExprKind::AlignofExpr(operand) => at("alignof").operands([operand]),
            ExprKind::TypesCompatible(a, b) => {
                typed("types-compatible", a).with("", AnyNode::TypeName, [b])
            }
            ExprKind::Type(ty) => typed("type-argument", ty),
            ExprKind::Invalid => at("unsupported"),
        }
    }

    fn statement(&self, Statement { kind, extent }: Statement) -> Description {
        let at = |kind| node(kind, extent.first);
        let tested = |kind, condition| at(kind).with("condition", AnyNode::Expr, [condition]);
        match kind {
            StatementKind::Empty => at("empty"),
            StatementKind::Expression(expr) => at("expression").operands([expr]),
            StatementKind::Declaration(id) => at("declaration")
                .with("", AnyNode::Attribute, self.items(self.ast[id].attributes))
                .with("", AnyNode::Specifier, self.items(self.ast[id].specifiers))
                .with("", AnyNode::Declared, self.items(self.ast[id].declared)),
            StatementKind::StaticAssert { condition, message } => {
                tested("static-assert", condition).operands(message)
            }
            StatementKind::Function(FunctionDefinition {
                head,
                old_style,
                body,
            }) => at("definition")
                .with(
                    "",
                    AnyNode::Attribute,
                    self.items(self.ast[head].attributes),
                )
                .with(
                    "",
                    AnyNode::Specifier,
                    self.items(self.ast[head].specifiers),
                )
                .with("", AnyNode::Declarator, self.ast.first_declarator(head))
                .with("parameters", AnyNode::Statement, self.items(old_style))
                .body(body),
            StatementKind::Block(items) => {
                at("block").with("", AnyNode::Statement, self.items(items))
            }
            StatementKind::If {
                condition,
                then,
                otherwise,
            } => tested("if", condition)
                .with("then", AnyNode::Statement, [then])
                .with("else", AnyNode::Statement, otherwise),
            StatementKind::Switch { value, body } => at("switch").operands([value]).body(body),
            StatementKind::While { condition, body } => tested("while", condition).body(body),
            StatementKind::Do { body, condition } => {
                at("do")
                    .body(body)
                    .with("condition", AnyNode::Expr, [condition])
            }
            StatementKind::For {
                start,
                condition,
                step,
                body,
            } => at("for")
                .with("start", AnyNode::Statement, [start])
                .with("condition", AnyNode::Expr, condition)
                .with("step", AnyNode::Expr, step)
                .body(body),
            StatementKind::Labeled(label, statement) => {
                match self.ast[label] {
                    Label::Named(name) => self.named("label", name),
                    Label::Case(value) => at("case")
                        .with("value", AnyNode::Expr, [value.first])
                        .with("last", AnyNode::Expr, value.last),
                    Label::Default => at("default"),
                }
                .with("", AnyNode::Statement, statement)
            }
            StatementKind::Goto(name) => self.named("goto", name),
            StatementKind::Continue => at("continue"),
            StatementKind::Break => at("break"),
            StatementKind::Return(value) => at("return").operands(value),
            StatementKind::Attributed(attributes, statement) => at("attributed")
                .with("", AnyNode::Attribute, self.items(attributes))
                .with("", AnyNode::Statement, [statement]),
            StatementKind::ComputedGoto(address) => at("computed-goto").operands([address]),
            StatementKind::LocalLabels(names) => {
                at("local-labels").with("", AnyNode::Name, self.items(names))
            }
            StatementKind::Asm { template, operands } => {
                at("asm")
                    .operands([template])
                    .with("", AnyNode::AsmOperand, self.items(operands))
            }
        }
    }

    fn specifier(&self, Specifier { kind, token }: Specifier) -> Description {
        let tagged = |kind, tag: Option<NameId>| {
            node(kind, token).text(tag.map_or("", |id| self.symbols.name(self.ast[id].symbol)))
        };
        match kind {
            SpecifierKind::Keyword(keyword) => node("specifier", token).text(keyword.spelling()),
            SpecifierKind::TypedefName(name) => self.named("typedef-name", name),
            SpecifierKind::Record {
                is_union,
                attributes,
                tag,
                members,
            } => tagged(if is_union { "union" } else { "struct" }, tag)
                .with("", AnyNode::Attribute, self.items(attributes))
                .with(
                    "",
                    AnyNode::Statement,
                    self.items(members.unwrap_or_default()),
                ),
            SpecifierKind::Enum {
                attributes,
                tag,
                fixed,
                enumerators,
            } => tagged("enum", tag)
                .with("", AnyNode::Attribute, self.items(attributes))
                .with("", AnyNode::TypeName, fixed)
                .with(
                    "",
                    AnyNode::Enumerator,
                    self.items(enumerators.unwrap_or_default()),
                ),
            SpecifierKind::AlignasType(ty) => {
                node("alignas", token).with("", AnyNode::TypeName, [ty])
            }
            SpecifierKind::AlignasValue(value) => node("alignas", token).operands([value]),
            SpecifierKind::OfType(ty) => self.operator(token).with("", AnyNode::TypeName, [ty]),
            SpecifierKind::OfExpr(value) => self.operator(token).operands([value]),
            SpecifierKind::Attributes(list) => {
                node("attributes", token).with("", AnyNode::Attribute, self.items(list))
            }
            SpecifierKind::Invalid => node("unsupported", token),
        }
    }

    /// `typeof` or another specifier that takes an operand.
    fn operator(&self, token: TokenId) -> Description {
        node("specifier", token).text(self.lexemes(token.into()))
    }

    fn declarator(
        &self,
        Declarator {
            kind, inner, token, ..
        }: Declarator,
    ) -> Description {
        let around = |kind, text: &str| {
            node(kind, token)
                .text(text.trim())
                .with("", AnyNode::Declarator, inner)
        };
        match kind {
            DeclaratorKind::Name(name) => self.named("name", name),
            DeclaratorKind::Pointer(qualifiers) => around("pointer", &qualifiers.spelling()),
            DeclaratorKind::Array {
                length,
                qualifiers,
                is_static,
            } => {
                let text = format!(
                    "{} {}",
                    if is_static { "static" } else { "" },
                    qualifiers.spelling()
                );
                match length {
                    Length::Omitted => around("array", &text),
                    Length::Star => around("array", &(text + " *")),
                    Length::Given(length) => {
                        around("array", &text).with("length", AnyNode::Expr, [length])
                    }
                }
            }
            DeclaratorKind::Function(Parameters::Prototype { list, variadic, .. }) => around(
                "function",
                if variadic { "..." } else { "" },
            )
            .with("parameter", AnyNode::TypeName, self.items(list)),
            DeclaratorKind::Function(Parameters::OldStyle(names)) => {
                around("function", "").with("parameter", AnyNode::Name, self.items(names))
            }
        }
    }

    fn initializer(
        &self,
        Initializer {
            designators,
            value,
            extent,
        }: Initializer,
    ) -> Description {
        let at = |kind| {
            node(kind, extent.first).with("at", AnyNode::Designator, self.items(designators))
        };
        match value {
            InitialValue::Expression(value) => at("designated").operands([value]),
            InitialValue::Braced(items) => {
                at("braces").with("", |id| self.initializer_node(id), self.items(items))
            }
        }
    }

    /// A plain value needs no node around it.
    fn initializer_node(&self, id: InitializerId) -> AnyNode {
        match self.ast[id].value {
            InitialValue::Expression(value) if self.ast[id].designators.is_empty() => {
                AnyNode::Expr(value)
            }
            _ => AnyNode::Initializer(id),
        }
    }

    fn items<T: NodeId>(&self, list: List<T>) -> impl Iterator<Item = T> {
        self.ast.list(list).iter().copied()
    }

    fn named(&self, kind: &'static str, name: Name) -> Description {
        node(kind, name.token).text(self.symbols.name(name.symbol))
    }

    fn lexemes(&self, extent: Extent) -> String {
        let pieces: Vec<&[u8]> = (self.tokens.within(extent))
            .map(|token| token.spelling(self.sources, self.symbols))
            .collect();
        String::from_utf8_lossy(&pieces.join(&b' ')).into_owned()
    }
}

fn node(kind: &'static str, token: TokenId) -> Description {
    Description {
        kind,
        text: String::new(),
        token: Some(token),
        children: Vec::new(),
    }
}

impl Description {
    fn text(self, text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            ..self
        }
    }

    fn with<T>(
        mut self,
        role: &'static str,
        node: impl Fn(T) -> AnyNode,
        children: impl IntoIterator<Item = T>,
    ) -> Self {
        self.children
            .extend(children.into_iter().map(|child| (role, node(child))));
        self
    }

    fn operands(self, operands: impl IntoIterator<Item = ExprId>) -> Self {
        self.with("", AnyNode::Expr, operands)
    }

    fn body(self, body: StatementId) -> Self {
        self.with("body", AnyNode::Statement, [body])
    }
}
