//! Type qualifiers (C11 6.7.3).

use crate::symbols::Keyword;

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct Qualifiers: u8 {
        const CONST = 1;
        const VOLATILE = 2;
        const RESTRICT = 4;
        const ATOMIC = 8;
    }
}

impl Qualifiers {
    pub fn of(keyword: Keyword) -> Option<Self> {
        KEYWORDS
            .iter()
            .find(|row| row.0 == keyword)
            .map(|row| row.1)
    }

    pub fn spelling(self) -> String {
        let present = KEYWORDS.iter().filter(|row| self.contains(row.1));
        present
            .map(|row| row.0.spelling())
            .collect::<Vec<_>>()
            .join(" ")
    }
}

const KEYWORDS: [(Keyword, Qualifiers); 4] = [
    (Keyword::Const, Qualifiers::CONST),
    (Keyword::Volatile, Qualifiers::VOLATILE),
    (Keyword::Restrict, Qualifiers::RESTRICT),
    (Keyword::Atomic, Qualifiers::ATOMIC),
];
