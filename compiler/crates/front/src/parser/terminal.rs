//! The grammar's terminals. Tokens that are alike to the grammar, such as `<` and `>`, share one,
//! which keeps the parser's tables small.

use crate::lexer::{TokenKind, tabulated};
use crate::symbols::Keyword;

/// The grammar declares all of these, in this order. Its numbers for them are then the enum's own;
/// translating would take a sixth of the parser's time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Terminal {
    PlainName,
    Name,
    IsType,
    IsVariable,
    Number,
    LeftParen,
    RightParen,
    LeftBracket,
    RightBracket,
    LeftBrace,
    RightBrace,
    Comma,
    Semicolon,
    Equal,
    Star,
    Ampersand,
    Arrow,
    Step,
    Sign,
    Negation,
    Division,
    Shift,
    Relation,
    Equality,
    Caret,
    Pipe,
    AndAnd,
    OrOr,
    CompoundAssignment,
    Question,
    Colon,
    Dot,
    TypeKeyword,
    Qualifier,
    Static,
    OtherModifier,
    If,
    Else,
    Return,
    For,
    While,
    Do,
    Switch,
    Case,
    Default,
    Break,
    Continue,
    Goto,
    Struct,
    Union,
    Enum,
    Sizeof,
    Character,
    String,
    Ellipsis,
    Alignas,
    Alignof,
    Generic,
    StaticAssert,
    Offsetof,
    VaArg,
    TypesCompatible,
    Typeof,
    Attribute,
    DoubleBracket,
    EnumColon,
    Asm,
    Label,
    End,
    AnyOperand,
    AnyOperator,
    AnyType,
    /// A token that no rule accepts.
    Other,
}

impl Terminal {
    #[inline]
    pub fn of(kind: TokenKind) -> Self {
        tabulated!(of_kind(kind) -> Terminal)
    }
}

const fn of_kind(kind: TokenKind) -> Terminal {
    use TokenKind::*;
    match kind {
        Identifier => Terminal::PlainName,
        Arrow => Terminal::Arrow,
        PlusPlus | MinusMinus => Terminal::Step,
        Plus | Minus => Terminal::Sign,
        Tilde | Bang => Terminal::Negation,
        Slash | Percent => Terminal::Division,
        ShiftLeft | ShiftRight => Terminal::Shift,
        Less | Greater | LessEqual | GreaterEqual => Terminal::Relation,
        EqualEqual | BangEqual => Terminal::Equality,
        StarEqual | SlashEqual | PercentEqual | PlusEqual | MinusEqual | ShiftLeftEqual
        | ShiftRightEqual | AmpersandEqual | CaretEqual | PipeEqual => Terminal::CompoundAssignment,
        Number => Terminal::Number,
        LeftParen => Terminal::LeftParen,
        RightParen => Terminal::RightParen,
        LeftBracket => Terminal::LeftBracket,
        RightBracket => Terminal::RightBracket,
        LeftBrace => Terminal::LeftBrace,
        RightBrace => Terminal::RightBrace,
        Comma => Terminal::Comma,
        Semicolon => Terminal::Semicolon,
        Equal => Terminal::Equal,
        Star => Terminal::Star,
        Ampersand => Terminal::Ampersand,
        Caret => Terminal::Caret,
        Pipe => Terminal::Pipe,
        AndAnd => Terminal::AndAnd,
        OrOr => Terminal::OrOr,
        Question => Terminal::Question,
        Colon => Terminal::Colon,
        Dot => Terminal::Dot,
        Character => Terminal::Character,
        String => Terminal::String,
        Ellipsis => Terminal::Ellipsis,
        End => Terminal::End,
        AnyOperand => Terminal::AnyOperand,
        AnyOperator => Terminal::AnyOperator,
        AnyType => Terminal::AnyType,
        DoubleBracket => Terminal::DoubleBracket,
        AtomicSpecifier => Terminal::Typeof,
        EnumColon => Terminal::EnumColon,
        Keyword(keyword) => of_keyword(keyword),
        Stray
        | UnterminatedCharacter
        | UnterminatedString
        | UnterminatedComment
        | Hash
        | HashHash => Terminal::Other,
    }
}

const fn of_keyword(keyword: Keyword) -> Terminal {
    use Keyword::*;
    match keyword {
        Void | Char | Short | Int | Long | Float | Double | Signed | Unsigned | Bool | VaList
        | Complex | Imaginary | Int128 | AutoType => Terminal::TypeKeyword,
        Const | Volatile | Restrict | Atomic => Terminal::Qualifier,
        Typedef | Extern | Auto | Register | Inline | Noreturn | ThreadLocal | Constexpr => {
            Terminal::OtherModifier
        }
        Static => Terminal::Static,
        If => Terminal::If,
        Else => Terminal::Else,
        Return => Terminal::Return,
        For => Terminal::For,
        While => Terminal::While,
        Do => Terminal::Do,
        Switch => Terminal::Switch,
        Case => Terminal::Case,
        Default => Terminal::Default,
        Break => Terminal::Break,
        Continue => Terminal::Continue,
        Goto => Terminal::Goto,
        Struct => Terminal::Struct,
        Union => Terminal::Union,
        Enum => Terminal::Enum,
        Sizeof => Terminal::Sizeof,
        Alignas => Terminal::Alignas,
        Alignof => Terminal::Alignof,
        Generic => Terminal::Generic,
        StaticAssert => Terminal::StaticAssert,
        Offsetof => Terminal::Offsetof,
        VaArg => Terminal::VaArg,
        TypesCompatible => Terminal::TypesCompatible,
        Typeof | TypeofUnqual | BitInt => Terminal::Typeof,
        Real | Imag => Terminal::Negation,
        Attribute => Terminal::Attribute,
        Asm => Terminal::Asm,
        Label => Terminal::Label,
        Extension => Terminal::Other,
    }
}
