//! `#pragma` and `_Pragma` (C11 6.10.6, 6.10.9). An unknown pragma is ignored, but kept for `-E`.

use super::context::TokenContext;
use super::embed::parenthesized;
use super::macros::Macros;
use super::quoting::{STRING_IN_PARENTHESES, destringize};
use crate::dialect::attributes;
use crate::lexer::{Token, TokenKind};
use crate::symbols::Symbol;
use base::diagnostics::catalogue::preprocess as codes;
use base::diagnostics::catalogue::syntax::UNSUPPORTED;
use base::diagnostics::{Choices, Diagnostic, WarningSet};
use base::source::{Location, Span};
use tac::Visibility;

/// A pragma as `-E` writes it.
pub(super) struct Pragma {
    /// How many tokens of the output come before it.
    pub position: usize,
    pub location: Location,
    pub text: Vec<u8>,
}

/// What a pragma asks of the later phases.
#[derive(Clone, Copy)]
pub enum Setting {
    /// From here on, no member is aligned more strictly than this.
    Pack(Option<u32>),
    /// From here on, what is declared has this visibility unless it names another.
    Visibility(Option<Visibility>),
    /// From here on, these choices of warnings win over the flags.
    Warnings(Choices),
    /// `#pragma weak name`, or `#pragma weak name = target`.
    Weak {
        name: Symbol,
        target: Option<Symbol>,
    },
}

#[derive(Default)]
pub(super) struct Pragmas {
    pub written: Vec<Pragma>,
    /// Each setting, with the number of output tokens before it.
    pub settings: Vec<(usize, Setting)>,
    packing: Option<u32>,
    visibilities: Vec<Visibility>,
    /// What `pack(push)` has saved, and under what name.
    pushed: Vec<(Option<Symbol>, Option<u32>)>,
    /// What `diagnostic push` has saved.
    pushed_choices: Vec<Choices>,
}

impl Pragmas {
    pub fn execute(
        &mut self,
        head: Span,
        operands: &[Token],
        position: usize,
        macros: &mut Macros,
        cx: &mut TokenContext,
    ) {
        let word = |index: usize| word_at(operands, index, cx);
        let symbol = |index: usize| operands.get(index)?.symbol();
        match (word(0), word(1)) {
            (b"push_macro" | b"pop_macro", _) => return push_or_pop(head, operands, macros, cx),
            (b"pack", _) => match self.pack(&operands[1..], macros, cx) {
                Some(()) => self.settings.push((position, Setting::Pack(self.packing))),
                None => {
                    let message = "this `#pragma pack` is malformed, so it is ignored, as in gcc";
                    let warning = Diagnostic::new(codes::LAYOUT_PRAGMA, head, message);
                    cx.report(warning.help("write `pack(N)`, `pack()`, `pack(push, N)` or `pack(pop)`, where N is 1, 2, 4, 8 or 16"));
                }
            },
            (b"GCC", b"visibility") => {
                match word(2) {
                    b"pop" => _ = self.visibilities.pop(),
                    _ => self.visibilities.extend(attributes::visibility(word(4))),
                }
                let setting = Setting::Visibility(self.visibilities.last().copied());
                self.settings.push((position, setting));
            }
            (b"GCC" | b"clang", b"diagnostic") => {
                let choices = self.diagnostic(&operands[2..], cx);
                cx.diagnostics.pragmas = choices;
                // Repeat the packing, so that a backward search for it need not pass every such pragma.
                self.settings.push((position, Setting::Pack(self.packing)));
                self.settings.push((position, Setting::Warnings(choices)));
            }
            (b"weak", _) if let Some(name) = symbol(1) => {
                let target = symbol(3);
                self.settings
                    .push((position, Setting::Weak { name, target }));
            }
            (b"ms_struct" | b"scalar_storage_order" | b"redefine_extname", choice)
                if !matches!(choice, b"off" | b"reset" | b"default" | b"little") =>
            {
                let message = format!("tacc does not support `#pragma {}`", cx.shown(operands[0]));
                cx.report_at(UNSUPPORTED, head, &message);
            }
            _ => {}
        }
        let mut text = Vec::new();
        cx.spell_all(operands, &mut text);
        self.written.push(Pragma {
            position,
            location: head.first,
            text,
        });
    }

    /// `push`, `pop`, or one of `ignored`, `warning` and `error` before `"-WNAME"`. Gives the choices
    /// that then hold. Any other form or name may be another compiler's, and changes nothing.
    fn diagnostic(&mut self, operands: &[Token], cx: &TokenContext) -> Choices {
        let word = |index: usize| word_at(operands, index, cx);
        let name = word(1).strip_prefix(b"\"-W").and_then(|rest| match rest {
            b"format=2\"" => rest.strip_suffix(b"\""),
            _ => rest.split(|byte| b"\"=".contains(byte)).next(),
        });
        let warnings = WarningSet::named(&String::from_utf8_lossy(name.unwrap_or_default()));
        let mut choices = cx.diagnostics.pragmas;
        match word(0) {
            b"push" => self.pushed_choices.push(choices),
            // As in gcc, a `pop` with no `push` goes back to the flags.
            b"pop" => choices = self.pushed_choices.pop().unwrap_or_default(),
            b"ignored" => choices.shown.set(warnings, false),
            severity @ (b"warning" | b"error") => {
                choices.shown.set(warnings, true);
                choices.errors.set(warnings, severity == b"error");
            }
            _ => {}
        }
        choices
    }

    /// `( N )`, `( )`, `( push , NAME , N )` or `( pop , NAME )`, where NAME and N may be left out.
    fn pack(&mut self, operands: &[Token], macros: &Macros, cx: &TokenContext) -> Option<()> {
        let (mut action, mut name, mut limit) = (None, None, None);
        for &token in parenthesized(operands)?
            .iter()
            .filter(|token| token.kind != TokenKind::Comma)
        {
            match cx.spelling(token) {
                word @ (b"push" | b"pop") if action.is_none() => action = Some(word),
                b"0" => limit = Some(None),
                b"1" | b"2" | b"4" | b"8" | b"16" => limit = Some(cx.shown(token).parse().ok()),
                // gcc would take a macro here for a name, not for its value, so report it as malformed.
                _ if action.is_some() && macros.named_by(token).is_none() => {
                    name = Some(token.symbol()?)
                }
                _ => return None,
            }
        }
        match action {
            None => self.packing = limit.flatten(),
            Some(b"push") => {
                self.pushed.push((name, self.packing));
                self.packing = limit.unwrap_or(self.packing);
            }
            Some(_) => {
                let index = self
                    .pushed
                    .iter()
                    .rposition(|saved| name.is_none() || saved.0 == name)?;
                self.packing = self.pushed[index].1;
                self.pushed.truncate(index);
            }
        }
        Some(())
    }
}

/// The spelling of an operand, which is empty if there are too few.
fn word_at<'a>(operands: &[Token], index: usize, cx: &'a TokenContext) -> &'a [u8] {
    operands.get(index).map_or(&[], |&token| cx.spelling(token))
}

/// `push_macro ( "NAME" )` and `pop_macro ( "NAME" )`
fn push_or_pop(head: Span, operands: &[Token], macros: &mut Macros, cx: &mut TokenContext) {
    let kinds = operands[1..].iter().map(|token| token.kind);
    if kinds.take(3).ne(STRING_IN_PARENTHESES) {
        let message = format!("expected `(\"NAME\")` after `{}`", cx.shown(operands[0]));
        return cx.report_at(codes::MALFORMED_DIRECTIVE, head, &message);
    }
    let name = destringize(cx.spelling(operands[2]));
    let name = cx.symbols.insert(&String::from_utf8_lossy(&name));
    match cx.spelling(operands[0]) {
        b"push_macro" => macros.push(name),
        _ => macros.pop(name),
    }
}
