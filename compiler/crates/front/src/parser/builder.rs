//! The grammar's semantic actions. Each adds a node to the tree. Those for declarators and scopes
//! also update the typedef names.

use super::ast::*;
use super::operators::{BinaryOperator, UnaryOperator};
use super::typedef_names::TypedefNames;
use crate::lexer::TokenKind;
use crate::symbols::Keyword;

pub struct Builder<'a> {
    pub ast: &'a mut Ast,
    pub tokens: &'a [crate::lexer::Token],
    pub typedef_names: &'a TypedefNames,
    pub consumer: Consumer<'a>,
}

/// The callback that receives each external declaration once it is parsed. It may clear the tree.
pub type Consumer<'a> = &'a mut dyn FnMut(&mut Ast, StatementId);

impl Builder<'_> {
    #[inline]
    pub fn add<N: Node>(&mut self, node: N) -> N::Id {
        N::arena(self.ast).push(node)
    }

    #[inline]
    pub fn push<T: NodeId>(&mut self, mut list: List<T>, item: T) -> List<T> {
        list.push(item, T::pool_mut(self.ast));
        list
    }

    #[inline]
    pub fn name(&self, token: TokenId) -> Name {
        let symbol = self.tokens[token].symbol();
        Name {
            symbol: symbol.expect("the grammar matched a name here"),
            token,
        }
    }

    #[inline]
    pub fn expr(&mut self, first: TokenId, kind: ExprKind, last: TokenId) -> ExprId {
        let extent = Extent { first, last };
        self.add(Expr { kind, extent })
    }

    /// Joins two operands by the operator that stands between them.
    pub fn binary(&mut self, left: ExprId, right: ExprId) -> ExprId {
        let (before, after) = (self.ast[left].extent, self.ast[right].extent);
        let operator = self.binary_operator(before.last.next());
        self.expr(
            before.first,
            ExprKind::Binary(operator, left, right),
            after.last,
        )
    }

    pub fn binary_operator(&self, token: TokenId) -> BinaryOperator {
        BinaryOperator::of(self.kind(token)).expect("the grammar matched an operator here")
    }

    pub fn prefix_operator(&self, token: TokenId) -> UnaryOperator {
        UnaryOperator::prefix(self.kind(token)).expect("the grammar matched an operator here")
    }

    pub fn postfix_operator(&self, token: TokenId) -> UnaryOperator {
        match self.kind(token) {
            TokenKind::PlusPlus => UnaryOperator::PostIncrement,
            _ => UnaryOperator::PostDecrement,
        }
    }

    pub fn qualifier(&self, token: TokenId) -> Qualifiers {
        match self.kind(token) {
            TokenKind::Keyword(keyword) => Qualifiers::of(keyword).unwrap_or_default(),
            _ => Qualifiers::empty(),
        }
    }

    pub fn parenthesize(&mut self, first: TokenId, expr: ExprId, last: TokenId) -> ExprId {
        Expr::arena(self.ast)[expr].extent = Extent { first, last };
        expr
    }

    pub fn statement(&mut self, first: TokenId, kind: StatementKind, last: TokenId) -> StatementId {
        let extent = Extent { first, last };
        self.add(Statement { kind, extent })
    }

    /// Adds a statement that is a scope, and closes the scope.
    pub fn scope(&mut self, first: TokenId, kind: StatementKind, last: TokenId) -> StatementId {
        self.typedef_names.close_scope(first);
        self.statement(first, kind, last)
    }

    /// Brings a function definition's parameters back into scope for its body. If the tokens up to
    /// `last` cannot begin a definition, fails with the next token as the place of the syntax
    /// error.
    pub fn enter_function(
        &mut self,
        head: DeclarationId,
        last: TokenId,
    ) -> Result<DeclarationId, TokenId> {
        let next = last.next();
        let body_follows = self.kind(next) == TokenKind::LeftBrace;
        match self.ast.own_parameters(self.ast.first_declarator(head)) {
            Some(Parameters::Prototype { hidden, .. }) if body_follows => {
                for &name in hidden.as_slice(&self.ast.hidden_names) {
                    self.typedef_names.declare(name, next, false);
                }
                Ok(head)
            }
            Some(Parameters::OldStyle(names)) if body_follows || !names.is_empty() => Ok(head),
            _ => Err(next),
        }
    }

    pub fn declaration(&mut self, first: TokenId, specifiers: List<SpecifierId>) -> DeclarationId {
        self.add(Declaration {
            attributes: List::new(),
            specifiers,
            declared: List::new(),
            first,
        })
    }

    pub fn first_declarator(
        &mut self,
        first: TokenId,
        specifiers: List<SpecifierId>,
        declarator: DeclaratorId,
    ) -> DeclarationId {
        let declaration = self.declaration(first, specifiers);
        self.declare(declaration, declarator)
    }

    /// Adds a declarator to a declaration.
    pub fn declare(&mut self, to: DeclarationId, declarator: DeclaratorId) -> DeclarationId {
        let declaration = self.ast[to];
        let is_typedef = (self.ast.list(declaration.specifiers).iter())
            .any(|&id| matches!(self.ast[id].kind, SpecifierKind::Keyword(Keyword::Typedef)));
        self.declare_name(declarator, is_typedef);
        let declared = self.member(Some(declarator), None, List::new());
        Declaration::arena(self.ast)[to].declared = self.push(declaration.declared, declared);
        to
    }

    /// Gives a declaration's last declarator its initializer.
    pub fn initialize(&mut self, to: DeclarationId, initializer: InitializerId) -> DeclarationId {
        if let Some(&last) = self.ast.list(self.ast[to].declared).last() {
            Declared::arena(self.ast)[last].initializer = Some(initializer);
        }
        to
    }

    pub fn specifier(&mut self, token: TokenId, kind: SpecifierKind) -> SpecifierId {
        self.add(Specifier { kind, token })
    }

    pub fn keyword(&mut self, token: TokenId) -> SpecifierId {
        let TokenKind::Keyword(keyword) = self.kind(token) else {
            unreachable!("the grammar matched a keyword here")
        };
        self.specifier(token, SpecifierKind::Keyword(keyword))
    }

    pub fn enumerator(
        &mut self,
        token: TokenId,
        attributes: List<AttributeId>,
        value: Option<ExprId>,
    ) -> EnumeratorId {
        let name = self.name(token);
        self.typedef_names.declare(name.symbol, token, false);
        self.add(Enumerator {
            name,
            attributes,
            value,
        })
    }

    pub fn declarator(
        &mut self,
        token: TokenId,
        kind: DeclaratorKind,
        inner: Option<DeclaratorId>,
    ) -> DeclaratorId {
        self.add(Declarator {
            kind,
            inner,
            attributes: List::new(),
            token,
        })
    }

    /// Puts a `[…]` or `(…)` around the declarator that it follows.
    pub fn wrap(&mut self, inner: DeclaratorId, suffix: DeclaratorId) -> DeclaratorId {
        Declarator::arena(self.ast)[suffix].inner = Some(inner);
        suffix
    }

    pub fn array(
        &mut self,
        bracket: TokenId,
        length: Length,
        qualifiers: Qualifiers,
        is_static: bool,
    ) -> DeclaratorId {
        let kind = DeclaratorKind::Array {
            length,
            qualifiers,
            is_static,
        };
        self.declarator(bracket, kind, None)
    }

    /// Ends a parameter list, and with it the parameters' scope.
    pub fn prototype(
        &mut self,
        parenthesis: TokenId,
        list: List<TypeNameId>,
        variadic: bool,
    ) -> DeclaratorId {
        let mut hidden = List::new();
        while let Some(name) = self.typedef_names.undo_last(parenthesis) {
            hidden.push(name, &mut self.ast.hidden_names);
        }
        let parameters = Parameters::Prototype {
            list,
            variadic,
            hidden,
        };
        self.declarator(parenthesis, DeclaratorKind::Function(parameters), None)
    }

    pub fn parameter(
        &mut self,
        first: TokenId,
        specifiers: List<SpecifierId>,
        declarator: DeclaratorId,
        last: TokenId,
    ) -> TypeNameId {
        self.declare_name(declarator, false);
        self.type_name(first, specifiers, Some(declarator), last)
    }

    pub fn type_name(
        &mut self,
        first: TokenId,
        specifiers: List<SpecifierId>,
        declarator: Option<DeclaratorId>,
        last: TokenId,
    ) -> TypeNameId {
        let attributes = List::new();
        let extent = Extent { first, last };
        self.add(TypeName {
            attributes,
            specifiers,
            declarator,
            extent,
        })
    }

    pub fn pointer(
        &mut self,
        star: TokenId,
        (qualifiers, attributes): (Qualifiers, List<AttributeId>),
        inner: Option<DeclaratorId>,
    ) -> DeclaratorId {
        let pointer = self.declarator(star, DeclaratorKind::Pointer(qualifiers), inner);
        Declarator::arena(self.ast)[pointer].attributes = attributes;
        pointer
    }

    pub fn member(
        &mut self,
        declarator: Option<DeclaratorId>,
        width: Option<ExprId>,
        attributes: List<AttributeId>,
    ) -> DeclaredId {
        self.add(Declared {
            declarator,
            initializer: None,
            width,
            attributes,
        })
    }

    pub fn attribute(
        &mut self,
        prefix: Option<TokenId>,
        name: TokenId,
        arguments: List<ExprId>,
        is_bracketed: bool,
    ) -> AttributeId {
        let prefix = prefix.map(|token| self.add(self.name(token)));
        self.add(Attribute {
            prefix,
            name: self.name(name),
            arguments,
            is_bracketed,
        })
    }

    pub fn join(&mut self, list: List<AttributeId>, more: List<AttributeId>) -> List<AttributeId> {
        let more = self.ast.list(more).to_vec();
        more.into_iter()
            .fold(list, |list, attribute| self.push(list, attribute))
    }

    pub fn attribute_declarator(
        &mut self,
        id: DeclaratorId,
        more: List<AttributeId>,
    ) -> DeclaratorId {
        Declarator::arena(self.ast)[id].attributes = self.join(self.ast[id].attributes, more);
        id
    }

    pub fn attribute_member(&mut self, more: List<AttributeId>, id: DeclaredId) -> DeclaredId {
        Declared::arena(self.ast)[id].attributes = self.join(self.ast[id].attributes, more);
        id
    }

    pub fn attribute_type(&mut self, more: List<AttributeId>, id: TypeNameId) -> TypeNameId {
        TypeName::arena(self.ast)[id].attributes = self.join(self.ast[id].attributes, more);
        id
    }

    pub fn attribute_statement(
        &mut self,
        first: TokenId,
        more: List<AttributeId>,
        id: StatementId,
    ) -> StatementId {
        match self.ast[id].kind {
            StatementKind::Declaration(head)
            | StatementKind::Function(FunctionDefinition { head, .. }) => {
                Declaration::arena(self.ast)[head].attributes =
                    self.join(self.ast[head].attributes, more);
                id
            }
            _ => self.statement(
                first,
                StatementKind::Attributed(more, id),
                self.ast[id].extent.last,
            ),
        }
    }

    pub fn initializer(
        &mut self,
        first: TokenId,
        value: InitialValue,
        last: TokenId,
    ) -> InitializerId {
        self.add(Initializer {
            designators: List::new(),
            value,
            extent: Extent { first, last },
        })
    }

    pub fn designate(
        &mut self,
        designators: List<DesignatorId>,
        id: InitializerId,
    ) -> InitializerId {
        Initializer::arena(self.ast)[id].designators = designators;
        id
    }

    #[inline]
    fn kind(&self, token: TokenId) -> TokenKind {
        self.tokens[token].kind
    }

    fn declare_name(&mut self, declarator: DeclaratorId, is_type: bool) {
        if let Some(name) = self.ast.declared_name(Some(declarator)) {
            self.typedef_names.declare(name.symbol, name.token, is_type);
        }
    }
}
