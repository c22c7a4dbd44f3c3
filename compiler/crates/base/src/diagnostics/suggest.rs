//! Finds the word that a misspelling was meant to be.

/// The candidate that differs from `word` only in case, or else by one character dropped, added,
/// replaced or swapped. The answer does not depend on the order of the candidates.
pub fn closest<'a>(word: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    candidates
        .filter_map(|candidate| Some((typo(word, candidate)?, candidate)))
        .min()
        .map(|(_, candidate)| candidate)
}

/// Advice for a word that belongs to another language, or to one compiler.
pub fn foreign_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "cout" | "cin" | "cerr" | "endl" | "std" => {
            "this is C++; C prints with `printf` and reads with `scanf`"
        }
        "new" | "delete" => "this is C++; C has `malloc` and `free`",
        "class" | "public" | "private" => "C has no classes; it has `struct`",
        "string" | "String" => "C has no string type; a string is an array of `char`",
        "boolean" | "Boolean" => "C calls it `bool`, from `<stdbool.h>`",
        "nullptr" | "nil" | "None" => "C calls it `NULL`",
        "print" | "println" | "System" | "console" => "C prints with `printf`, from `<stdio.h>`",
        "var" | "let" | "def" | "function" => "in C, a declaration starts with its type",
        _ => return None,
    })
}

/// Ways to mistype a word, the likeliest first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Typo {
    Case,
    Swapped,
    Dropped,
    Added,
    Replaced,
}

fn typo(word: &str, candidate: &str) -> Option<Typo> {
    if word == candidate || word.len().abs_diff(candidate.len()) > char::MAX.len_utf8() {
        return None;
    }
    if word.eq_ignore_ascii_case(candidate) {
        return Some(Typo::Case);
    }
    // With what they share at both ends cut off, one edit leaves at most two characters.
    let (mut typed, mut meant) = (word.chars(), candidate.chars());
    while typed.clone().next() == meant.clone().next() {
        typed.next();
        meant.next();
    }
    while !typed.as_str().is_empty() && typed.clone().next_back() == meant.clone().next_back() {
        typed.next_back();
        meant.next_back();
    }
    match (typed.clone().take(3).count(), meant.clone().take(3).count()) {
        (0, 1) => Some(Typo::Dropped),
        (1, 0) => Some(Typo::Added),
        // Any one-letter name is one replacement from any other.
        (1, 1) if word.chars().count() > 1 => Some(Typo::Replaced),
        (2, 2) if typed.eq(meant.rev()) => Some(Typo::Swapped),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_typo_is_forgiven() {
        let words = ["fit", "if", "int", "return", "NULL", "x", "größe"];
        let cases = [
            ("fi", Some("if")),
            ("itn", Some("int")),
            ("retrun", Some("return")),
            ("retun", Some("return")),
            ("returnn", Some("return")),
            ("null", Some("NULL")),
            ("große", Some("größe")),
            ("y", None),
            ("rteunr", None),
            ("return", None),
        ];
        for (word, meant) in cases {
            assert_eq!(closest(word, words.into_iter()), meant, "{word}");
            assert_eq!(closest(word, words.into_iter().rev()), meant, "{word}");
        }
    }
}
