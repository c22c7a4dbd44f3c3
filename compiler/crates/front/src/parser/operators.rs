//! C's operators, and how each is spelled.

use crate::lexer::TokenKind;
use crate::symbols::Keyword;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Plus,
    Minus,
    Complement,
    Not,
    Address,
    Dereference,
    PreIncrement,
    PreDecrement,
    PostIncrement,
    PostDecrement,
    /// The parts of a complex number, in GNU C.
    Real,
    Imaginary,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    Less,
    Greater,
    LessEqual,
    GreaterEqual,
    Equal,
    NotEqual,
    BitAnd,
    BitXor,
    BitOr,
    LogicalAnd,
    LogicalOr,
    Comma,
}

impl UnaryOperator {
    /// The prefix operator that a token stands for.
    #[inline]
    pub const fn prefix(token: TokenKind) -> Option<Self> {
        Some(match token {
            TokenKind::Plus => Self::Plus,
            TokenKind::Minus => Self::Minus,
            TokenKind::Tilde => Self::Complement,
            TokenKind::Bang => Self::Not,
            TokenKind::Ampersand => Self::Address,
            TokenKind::Star => Self::Dereference,
            TokenKind::PlusPlus => Self::PreIncrement,
            TokenKind::MinusMinus => Self::PreDecrement,
            TokenKind::Keyword(Keyword::Real) => Self::Real,
            TokenKind::Keyword(Keyword::Imag) => Self::Imaginary,
            _ => return None,
        })
    }

    pub const fn spelling(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Complement => "~",
            Self::Not => "!",
            Self::Address => "&",
            Self::Dereference => "*",
            Self::PreIncrement | Self::PostIncrement => "++",
            Self::PreDecrement | Self::PostDecrement => "--",
            Self::Real => "__real__",
            Self::Imaginary => "__imag__",
        }
    }

    pub const fn is_postfix(self) -> bool {
        matches!(self, Self::PostIncrement | Self::PostDecrement)
    }
}

impl BinaryOperator {
    /// The binary operator that a token stands for. For a compound assignment such as `+=`, it is
    /// `+`.
    #[inline]
    pub const fn of(token: TokenKind) -> Option<Self> {
        use TokenKind::*;
        Some(match token {
            Star | StarEqual => Self::Multiply,
            Slash | SlashEqual => Self::Divide,
            Percent | PercentEqual => Self::Remainder,
            Plus | PlusEqual => Self::Add,
            Minus | MinusEqual => Self::Subtract,
            ShiftLeft | ShiftLeftEqual => Self::ShiftLeft,
            ShiftRight | ShiftRightEqual => Self::ShiftRight,
            Less => Self::Less,
            Greater => Self::Greater,
            LessEqual => Self::LessEqual,
            GreaterEqual => Self::GreaterEqual,
            EqualEqual => Self::Equal,
            BangEqual => Self::NotEqual,
            Ampersand | AmpersandEqual => Self::BitAnd,
            Caret | CaretEqual => Self::BitXor,
            Pipe | PipeEqual => Self::BitOr,
            AndAnd => Self::LogicalAnd,
            OrOr => Self::LogicalOr,
            Comma => Self::Comma,
            _ => return None,
        })
    }

    pub const fn spelling(self) -> &'static str {
        match self {
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::ShiftLeft => "<<",
            Self::ShiftRight => ">>",
            Self::Less => "<",
            Self::Greater => ">",
            Self::LessEqual => "<=",
            Self::GreaterEqual => ">=",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::BitAnd => "&",
            Self::BitXor => "^",
            Self::BitOr => "|",
            Self::LogicalAnd => "&&",
            Self::LogicalOr => "||",
            Self::Comma => ",",
        }
    }

    pub const fn is_comparison(self) -> bool {
        matches!(
            self,
            Self::Less
                | Self::Greater
                | Self::LessEqual
                | Self::GreaterEqual
                | Self::Equal
                | Self::NotEqual
        )
    }

    pub const fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }
}
