//! Labels, `switch`, and the statements that jump (6.8.1, 6.8.4.2, 6.8.6).

use std::ops::Range;

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::constants::widen;
use super::names::did_you_mean;
use super::scopes::Meaning;
use super::tree::{Block, LabelId, StatementKind, Switch};
use super::types::Type;
use super::{Checker, code};
use crate::lexer::TokenKind;
use crate::symbols::Symbol;
use crate::syntax::ast::{self, Name, TokenId};

/// Where jumps can go from the current point of a function.
#[derive(Default)]
pub struct Jumps {
    pub is_unreachable: bool,
    label_count: usize,
    labels: FxHashMap<Symbol, NamedLabel>,
    gotos: Vec<Name>,
    /// Inside a loop or a `switch`: whether a `break` has been reached.
    breaks: Option<bool>,
    /// Inside a loop: whether a `continue` has been reached.
    continues: Option<bool>,
    switch: Option<OpenSwitch>,
    /// Each variably modified declaration, with the indices of the `gotos` in its scope.
    /// No jump may enter that scope from outside (6.8.6.1p1).
    barriers: Vec<(Name, Range<usize>)>,
    /// The barriers in scope, each with the depth of its block.
    open_barriers: Vec<(usize, u32)>,
}

struct NamedLabel {
    id: LabelId,
    /// The definition, and the innermost barrier there.
    defined: Option<(Name, Option<usize>)>,
}

struct OpenSwitch {
    ty: Type,
    table: Switch,
    /// Where each value was first listed; `None` is `default`.
    seen: FxHashMap<Option<u64>, TokenId>,
    barrier: Option<usize>,
}

/// How the body of a loop may be left early.
pub struct Exits {
    pub breaks: bool,
    pub continues: bool,
}

impl Checker<'_> {
    pub(super) fn loop_body(&mut self, body: ast::StatementId) -> (Block, Exits) {
        let jumps = &mut self.function.jumps;
        let outer = (jumps.breaks.replace(false), jumps.continues.replace(false));
        let body = self.body(body);
        let jumps = &mut self.function.jumps;
        let exits = Exits {
            breaks: jumps.breaks == Some(true),
            continues: jumps.continues == Some(true),
        };
        (jumps.breaks, jumps.continues) = outer;
        (body, exits)
    }

    pub(super) fn switch(&mut self, value: ast::ExprId, body: ast::StatementId, at: TokenId) {
        let mut value = self.value(value);
        let written = self.ty(value);
        if !self.unit.types.is_integer(written) && !written.is_invalid() {
            let message = format!("`switch` needs an integer, not `{}`", self.spell(written));
            self.report(code::BAD_CONDITION, self.extent(value), message);
            value = self.poisoned(value);
        }
        let value = self.promote(value);
        let open = OpenSwitch {
            ty: self.ty(value),
            table: Switch::default(),
            seen: FxHashMap::default(),
            barrier: self.function.jumps.barrier(),
        };
        let jumps = &mut self.function.jumps;
        let outer = (jumps.switch.replace(open), jumps.breaks.replace(false));
        jumps.is_unreachable = true;
        let body = self.body(body);

        let jumps = &mut self.function.jumps;
        let table = jumps
            .switch
            .take()
            .map(|open| open.table)
            .unwrap_or_default();
        // A switch on an enum is trusted to list every value.
        let is_exhaustive = table.default.is_some() || self.unit.types.tag(written).is_some();
        jumps.is_unreachable &= is_exhaustive && jumps.breaks == Some(false);
        (jumps.switch, jumps.breaks) = outer;
        let table = self.unit.switches.push(table);
        self.emit(StatementKind::Switch { value, table, body }, at);
    }

    pub(super) fn label(&mut self, label: ast::Label, at: TokenId) {
        let id = match label {
            ast::Label::Named(name) => Some(self.define_label(name)),
            ast::Label::Case(source) => {
                let value = self.required_integer(source, "a `case` value");
                value.and_then(|value| self.case(Some(value), at))
            }
            ast::Label::Default => self.case(None, at),
        };
        self.function.jumps.is_unreachable = false;
        if let Some(id) = id {
            self.emit(StatementKind::Label(id), at);
        }
    }

    /// A `case` with its value, or `default` with none (6.8.4.2p2 and p3).
    fn case(&mut self, value: Option<i128>, at: TokenId) -> Option<LabelId> {
        let jumps = &mut self.function.jumps;
        let (id, barrier) = (jumps.new_label(), jumps.barrier());
        let Some(open) = &mut jumps.switch else {
            let word = if value.is_some() { "case" } else { "default" };
            self.report_misplaced(word, "a `switch`", at);
            return None;
        };
        let bits = value.map(|value| self.unit.wrap(value as u64, open.ty));
        match bits {
            Some(bits) => open.table.cases.push((bits, id)),
            None => open.table.default = Some(id),
        }
        let is_signed = self.unit.types.is_signed(open.ty);
        let entered = barrier.filter(|_| barrier != open.barrier);
        if let Some(first) = open.seen.insert(bits, at) {
            let written = self.ast[at.next()];
            let is_character = written.kind == TokenKind::Character
                && self.ast[at.next().next()].kind == TokenKind::Colon;
            let message = match bits {
                Some(_) if is_character => {
                    let text = self.sources.spelling(written.location, written.length());
                    format!(
                        "this `switch` already has a case for {}",
                        String::from_utf8_lossy(text)
                    )
                }
                Some(bits) => format!(
                    "this `switch` already has a case for {}",
                    widen(bits, is_signed)
                ),
                None => "this `switch` already has a `default`".to_owned(),
            };
            self.report_clash(
                code::DUPLICATE_CASE,
                at,
                message,
                (first, "the first is here"),
            );
        } else if let Some(barrier) = entered {
            self.report_barrier(barrier, at);
        }
        Some(id)
    }

    /// 6.8.1p3.
    fn define_label(&mut self, name: Name) -> LabelId {
        self.scopes
            .bind(name, self.location(name.token), Meaning::Label, Type::VOID);
        let barrier = self.function.jumps.barrier();
        let label = self.function.jumps.named_label(name.symbol);
        let id = label.id;
        if let Some((first, _)) = label.defined.replace((name, barrier)) {
            let message = format!("this function already has a label `{}`", self.text(name));
            self.report_clash(
                code::REDECLARED,
                name,
                message,
                (first.token, "first defined here"),
            );
        }
        id
    }

    pub(super) fn goto(&mut self, name: Name) {
        let jumps = &mut self.function.jumps;
        let id = jumps.named_label(name.symbol).id;
        jumps.gotos.push(name);
        jumps.is_unreachable = true;
        self.emit(StatementKind::Goto(id), name.token);
    }

    pub(super) fn break_statement(&mut self, at: TokenId) {
        let jumps = &mut self.function.jumps;
        match &mut jumps.breaks {
            Some(is_reached) => *is_reached |= !std::mem::replace(&mut jumps.is_unreachable, true),
            None => self.report_misplaced("break", "a loop or a `switch`", at),
        }
        self.emit(StatementKind::Break, at);
    }

    pub(super) fn continue_statement(&mut self, at: TokenId) {
        let jumps = &mut self.function.jumps;
        match &mut jumps.continues {
            Some(is_reached) => *is_reached |= !std::mem::replace(&mut jumps.is_unreachable, true),
            None => self.report_misplaced("continue", "a loop", at),
        }
        self.emit(StatementKind::Continue, at);
    }

    /// After a syntax error in the function, the loop or `switch` may be what was lost.
    fn report_misplaced(&self, word: &str, home: &str, at: TokenId) {
        if self.function.damaged_brace.is_none_or(|brace| at < brace) {
            self.report(
                code::MISPLACED_JUMP,
                at,
                format!("`{word}` belongs inside {home}"),
            );
        }
    }

    /// At the end of a function, checks each `goto`. Returns how many labels there are.
    pub(super) fn resolve_gotos(&mut self) -> usize {
        let jumps = &self.function.jumps;
        let mut reported = rustc_hash::FxHashSet::default();
        for (index, &name) in jumps.gotos.iter().enumerate() {
            match jumps.labels[&name.symbol].defined {
                Some((_, Some(barrier))) if !jumps.barriers[barrier].1.contains(&index) => {
                    self.report_barrier(barrier, name.token);
                }
                None if self.function.damaged_brace.is_none()
                    && !self.is_doubtful(name)
                    && reported.insert(name.symbol) =>
                {
                    let text = self.text(name);
                    let defined = jumps
                        .labels
                        .values()
                        .filter_map(|label| Some(self.text(label.defined?.0)));
                    self.report_with(
                        code::UNDEFINED_LABEL,
                        name,
                        format!("this function has no label `{text}`"),
                        |d| did_you_mean(d, text, defined.take_while(|_| self.may_suggest())),
                    );
                }
                _ => {}
            }
        }
        jumps.label_count
    }

    fn report_barrier(&self, barrier: usize, at: TokenId) {
        let (name, _) = self.function.jumps.barriers[barrier];
        let message = format!(
            "this jumps past the declaration of `{}`, which has a variable length",
            self.text(name)
        );
        self.report_clash(
            code::JUMP_PAST_LENGTH,
            at,
            message,
            (name.token, "its length is computed here"),
        );
    }
}

impl Jumps {
    pub fn declare_variably_modified(&mut self, name: Name, depth: u32) {
        self.open_barriers.push((self.barriers.len(), depth));
        self.barriers.push((name, self.gotos.len()..usize::MAX));
    }

    pub fn leave_scope(&mut self, depth: u32) {
        while let Some((barrier, _)) = self.open_barriers.pop_if(|open| open.1 >= depth) {
            self.barriers[barrier].1.end = self.gotos.len();
        }
    }

    fn barrier(&self) -> Option<usize> {
        self.open_barriers.last().map(|&(barrier, _)| barrier)
    }

    fn new_label(&mut self) -> LabelId {
        self.label_count += 1;
        LabelId::new(self.label_count - 1)
    }

    fn named_label(&mut self, name: Symbol) -> &mut NamedLabel {
        self.labels.entry(name).or_insert_with(|| {
            self.label_count += 1;
            NamedLabel {
                id: LabelId::new(self.label_count - 1),
                defined: None,
            }
        })
    }
}
