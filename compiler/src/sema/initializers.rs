//! Initializers (6.7.9): from nested braces and designators to a flat list of values at offsets.

use smallvec::{SmallVec, smallvec};

use super::assignments::Purpose;
use super::constants::{Base, Constant};
use super::declarators::MAX_OBJECT_SIZE;
use super::parts::{Parts, Subobject};
use super::tree::{Datum, Definition, ExprId, ExprKind, Initial, ObjectId, Part};
use super::types::{Length, Rank, Size, Tag, TagKind, Type, TypeKind};
use super::{Checker, code};
use crate::arena::recurse;
use crate::lexer::TokenKind;
use crate::syntax::ast::{self, Designator, Extent, InitialValue};

/// An array, struct or union that is being filled, and which of its elements comes next.
#[derive(Clone, Copy)]
struct Level {
    aggregate: Subobject,
    next: u64,
}

/// The way from one pair of braces down to the current object (6.7.9p17). It is deeper than one
/// level where inner braces are left out or a designator has several steps.
type Cursor = SmallVec<[Level; 4]>;

impl Checker<'_> {
    /// The initial value of a local, and its type, which the initializer may have completed.
    pub(super) fn automatic_initializer(
        &mut self,
        ty: Type,
        id: ast::InitializerId,
    ) -> (Initial, Type) {
        if let (InitialValue::Expression(source), false) =
            (self.ast[id].value, self.unit.types.is_array(ty))
        {
            let value = self.value(source);
            return (
                Initial::Value(self.assign_convert(value, ty, Purpose::Initializer)),
                ty,
            );
        }
        let (parts, ty) = self.initializer(ty, id);
        (Initial::Parts(self.unit.initializers.push(parts)), ty)
    }

    /// Gives a static object its initial value, and returns its completed type.
    pub(super) fn initialize_object(&mut self, object: ObjectId, id: ast::InitializerId) -> Type {
        let errors_before = self.error_count.get();
        let (parts, ty) = self.initializer(self.unit.objects[object].ty, id);
        let has_errors = self.error_count.get() > errors_before;
        let mut data = Vec::with_capacity(parts.len());
        for part in parts {
            let is_misfit =
                has_errors && matches!(self.unit[part.value].kind, ExprKind::Convert(_));
            if self.add_constant(part, &mut data) {
                self.check_constant_range(part.value);
            } else if !is_misfit && !self.ty(part.value).is_invalid() {
                // 6.7.9p4.
                let message = "a global or `static` object's initializer must be constant";
                self.report_with(
                    code::NON_CONSTANT_INITIALIZER,
                    self.extent(part.value),
                    message,
                    |d| d.caption("this is not known until the program runs"),
                );
            }
        }
        let object = &mut self.unit.objects[object];
        (object.ty, object.definition) = (ty, Definition::Initialized(data));
        ty
    }

    fn add_constant(
        &self,
        Part {
            offset,
            bits,
            value,
        }: Part,
        data: &mut Vec<Part<Datum>>,
    ) -> bool {
        let ty = self.ty(value);
        let value = match self.unit[value].kind {
            ExprKind::String(id) => Datum::String(id),
            // Like gcc, take a compound literal for the braces that it holds.
            ExprKind::Object(id) if self.unit.objects[id].name.is_none() => {
                let Definition::Initialized(parts) = &self.unit.objects[id].definition else {
                    return false;
                };
                self.report_extension(self.extent(value), "a compound literal as a constant");
                data.extend(parts.iter().map(|&part| Part {
                    offset: offset.saturating_add(part.offset),
                    ..part
                }));
                return true;
            }
            _ => match self.unit.initial_constant(value) {
                Some(Constant::Address(..)) if bits.is_some() => return false,
                Some(Constant::Address(Base::Function(_), offset)) if offset != 0 => return false,
                Some(constant) => Datum::Scalar(ty, constant),
                None => return false,
            },
        };
        data.push(Part {
            offset,
            bits,
            value,
        });
        true
    }

    fn initializer(&mut self, mut ty: Type, id: ast::InitializerId) -> (Vec<Part>, Type) {
        let at = self.ast[id].extent;
        if self.unit.types.size(ty) == Size::Variable {
            // 6.7.9p3.
            self.report_with(
                code::BAD_INITIALIZER,
                at,
                "a variable-length array cannot have an initializer",
                |d| {
                    d.note("its length is not a constant, even if it comes from a `const` variable")
                },
            );
            ty = Type::INVALID;
        }
        let mut parts = Parts::default();
        let count = self.initialize(
            &mut parts,
            Subobject {
                ty,
                offset: 0,
                bits: None,
            },
            id,
        );
        if let TypeKind::Array(element, Length::Unknown) = self.unit.types.kind(ty) {
            ty = count.map_or(Type::INVALID, |count| {
                self.array_type(element, Length::Fixed(count), at.first)
            });
        }
        (parts.into_vec(), ty)
    }

    /// Initializes the whole of `target`. For an array, returns how many elements that gave it.
    fn initialize(
        &mut self,
        parts: &mut Parts,
        target: Subobject,
        id: ast::InitializerId,
    ) -> Option<u64> {
        let ast::Initializer { value, extent, .. } = self.ast[id];
        let items = match value {
            InitialValue::Expression(source) => {
                let value = self.expression(source);
                return self.initialize_with(parts, target, value);
            }
            InitialValue::Braced(items) => self.ast.list(items),
        };
        if items.is_empty() {
            self.report_with(
                code::NONSTANDARD,
                extent,
                "C11 does not allow empty braces",
                |d| d.help("write `{0}`"),
            );
        }
        self.erase_parts(parts, target);
        recurse(|| match self.unit.types.kind(target.ty) {
            TypeKind::Array(..) if !self.is_braced_string(target.ty, items) => {
                self.fill(parts, target, items)
            }
            TypeKind::Record(id) if !self.unit.types.tags[id].is_broken => {
                self.fill(parts, target, items)
            }
            TypeKind::Record(_) | TypeKind::Invalid => {
                items.iter().for_each(|&item| self.discard(item));
                None
            }
            _ => self.braced_value(parts, target, items),
        })
    }

    /// 6.7.9p11 and p14: a scalar or a string may stand in braces.
    fn braced_value(
        &mut self,
        parts: &mut Parts,
        target: Subobject,
        items: &[ast::InitializerId],
    ) -> Option<u64> {
        let (&first, extra) = items.split_first()?;
        if let Some(&designator) = self.ast.list(self.ast[first].designators).first() {
            self.report_misfit_designator(self.ast[designator], target.ty);
        } else if let InitialValue::Braced(_) = self.ast[first].value {
            self.report(
                code::NONSTANDARD,
                self.ast[first].extent,
                "a single value takes one pair of braces at most",
            );
        }
        if let Some(&second) = extra.first() {
            self.report_excess(target.ty, self.ast[second].extent);
            extra.iter().for_each(|&item| self.discard(item));
        }
        self.initialize(parts, target, first)
    }

    /// Fills an array, struct or union from the items between one pair of braces.
    fn fill(
        &mut self,
        parts: &mut Parts,
        aggregate: Subobject,
        items: &[ast::InitializerId],
    ) -> Option<u64> {
        let mut cursor: Cursor = smallvec![Level { aggregate, next: 0 }];
        let (mut count, mut is_lost) = (0, false);
        for &item in items {
            let ast::Initializer {
                designators,
                value,
                extent,
            } = self.ast[item];
            if !designators.is_empty() {
                is_lost = self
                    .designate(parts, &mut cursor, self.ast.list(designators))
                    .is_none();
            }
            let target = if is_lost {
                None
            } else {
                self.next_subobject(parts, &mut cursor, extent)
            };
            let Some(target) = target else {
                is_lost = true;
                self.discard(item);
                continue;
            };
            match value {
                InitialValue::Braced(_) => _ = self.initialize(parts, target, item),
                InitialValue::Expression(source) => {
                    is_lost = !self.fill_one(parts, &mut cursor, target, source)
                }
            }
            count = count.max(cursor[0].next + 1);
            self.advance(&mut cursor);
        }
        Some(count)
    }

    /// 6.7.9p20: a value without braces goes to the first subobject, at any depth, that can take it.
    /// Says whether it is still clear where the next one goes.
    fn fill_one(
        &mut self,
        parts: &mut Parts,
        cursor: &mut Cursor,
        mut target: Subobject,
        source: ast::ExprId,
    ) -> bool {
        let value = self.expression(source);
        while !self.takes_whole(target.ty, value) {
            cursor.push(Level {
                aggregate: target,
                next: 0,
            });
            match self.subobject(
                parts,
                Level {
                    aggregate: target,
                    next: 0,
                },
            ) {
                Some(first) => target = first,
                None => {
                    self.report_excess(target.ty, self.extent(value));
                    return true;
                }
            }
        }
        self.initialize_with(parts, target, value);
        let is_in_doubt = |tag: &Tag| tag.is_broken || self.ty(value).is_invalid();
        !target.ty.is_invalid() && !self.unit.types.record(target.ty).is_some_and(is_in_doubt)
    }

    fn takes_whole(&self, ty: Type, value: ExprId) -> bool {
        match self.unit.types.kind(ty) {
            TypeKind::Array(element, _) => {
                matches!(self.unit[value].kind, ExprKind::String(_))
                    && self.unit.types.is_integer(element)
            }
            TypeKind::Record(id) => {
                self.unit.types.tags[id].is_broken
                    || self
                        .unit
                        .types
                        .are_compatible(ty.unqualified(), self.ty(value))
            }
            _ => true,
        }
    }

    fn initialize_with(
        &mut self,
        parts: &mut Parts,
        target: Subobject,
        value: ExprId,
    ) -> Option<u64> {
        if let TypeKind::Array(element, length) = self.unit.types.kind(target.ty) {
            return self.initialize_with_string(parts, target, (element, length), value);
        }
        if !self
            .unit
            .types
            .record(target.ty)
            .is_some_and(|tag| tag.is_broken)
        {
            let value = self.decay(value);
            let value = self.assign_convert(value, target.ty, Purpose::Initializer);
            self.store_part(parts, target, value);
        }
        None
    }

    /// 6.7.9p14 and p15. The terminator is dropped if it alone does not fit.
    fn initialize_with_string(
        &mut self,
        parts: &mut Parts,
        target: Subobject,
        (element, length): (Type, Length),
        value: ExprId,
    ) -> Option<u64> {
        let (types, at) = (&self.unit.types, self.extent(value));
        let (ExprKind::String(id), TypeKind::Array(unit, Length::Fixed(mut count))) =
            (self.unit[value].kind, types.kind(self.ty(value)))
        else {
            if !self.ty(value).is_invalid() {
                let message = match element.unqualified() {
                    Type::CHAR => "this array takes a string literal, or a list in braces",
                    _ => "an array is initialized with a list in braces",
                };
                self.report(code::BAD_INITIALIZER, at, message);
            }
            return None;
        };
        let is_character = |ty| matches!(types.integer(ty), Some((Rank::Char, _)));
        let are_narrow = is_character(element) && is_character(unit);
        if !are_narrow && !types.are_compatible(element.unqualified(), unit) {
            let message = format!(
                "a string of `{}` cannot initialize an array of `{}`",
                self.spell(unit),
                self.spell(element)
            );
            self.report(code::BAD_INITIALIZER, at, message);
            return None;
        }
        if self.ast[at.first].kind == TokenKind::LeftParen {
            self.report_extension(at, "parentheses around a string that initializes an array");
        }
        if let Length::Fixed(room) = length {
            if room < count - 1 {
                let message = format!(
                    "this string has {} characters, and the array holds {room}",
                    count - 1
                );
                self.report(code::EXCESS_INITIALIZER, at, message);
            }
            count = count.min(room);
        }
        self.unit.strings[id].truncate(count as usize * types.align(unit) as usize);
        self.unit.expressions[value].ty = self.unit.types.array_of(unit, Length::Fixed(count));
        if count > 0 {
            self.store_part(parts, target, value);
        }
        Some(count)
    }

    fn is_braced_string(&self, array: Type, items: &[ast::InitializerId]) -> bool {
        let is_string = |item: &ast::InitializerId| match self.ast[*item] {
            ast::Initializer {
                designators,
                value: InitialValue::Expression(source),
                ..
            } => {
                designators.is_empty() && matches!(self.ast[source].kind, ast::ExprKind::String(_))
            }
            _ => false,
        };
        let types = &self.unit.types;
        items.first().is_some_and(is_string)
            && matches!(types.kind(array), TypeKind::Array(element, _) if types.is_integer(element))
    }

    /// The subobject that the next item initializes, once the levels that are full have been left.
    fn next_subobject(
        &mut self,
        parts: &mut Parts,
        cursor: &mut Cursor,
        item: Extent,
    ) -> Option<Subobject> {
        loop {
            match self.subobject(parts, *cursor.last()?) {
                Some(target) if !self.unit.types.is_complete(target.ty) => {
                    self.report(
                        code::BAD_INITIALIZER,
                        item,
                        "a flexible array member cannot be initialized",
                    );
                    return None;
                }
                Some(target) => return Some(target),
                None if cursor.len() == 1 => {
                    self.report_excess(cursor[0].aggregate.ty, item);
                    return None;
                }
                None => {
                    cursor.pop();
                    self.advance(cursor);
                }
            }
        }
    }

    /// The element or member that a level has come to, unless the level is full.
    fn subobject(
        &mut self,
        parts: &mut Parts,
        Level { aggregate, next }: Level,
    ) -> Option<Subobject> {
        let types = &self.unit.types;
        if let TypeKind::Array(ty, length) = types.kind(aggregate.ty) {
            let offset = next
                .checked_mul(types.fixed_size(ty)?)?
                .checked_add(aggregate.offset)?;
            let has_room = !matches!(length, Length::Fixed(count) if next >= count)
                && offset < MAX_OBJECT_SIZE;
            return has_room.then_some(Subobject {
                ty,
                offset,
                bits: None,
            });
        }
        let record = types.record(aggregate.ty)?;
        let member = types.members[*record.members.get(next as usize)?];
        let key = (aggregate.offset, aggregate.ty);
        if record.kind == TagKind::Union
            && parts
                .union_members
                .insert(key, next)
                .is_some_and(|last| last != next)
        {
            self.erase_parts(parts, aggregate);
        }
        Some(Subobject {
            ty: member.ty,
            offset: aggregate.offset.checked_add(member.offset)?,
            bits: member.bits,
        })
    }

    /// One value fills a union.
    fn advance(&self, cursor: &mut Cursor) {
        if let Some(level) = cursor.last_mut() {
            level.next = match self.unit.types.record(level.aggregate.ty) {
                Some(record) if record.kind == TagKind::Union => record.members.len() as u64,
                _ => level.next + 1,
            };
        }
    }

    /// Moves the cursor to what the designators name (6.7.9p6, p7 and p18).
    fn designate(
        &mut self,
        parts: &mut Parts,
        cursor: &mut Cursor,
        designators: &[ast::DesignatorId],
    ) -> Option<()> {
        let mut aggregate = cursor[0].aggregate;
        let mut path = Cursor::new();
        let mut steps = designators.iter().map(|&id| self.ast[id]).peekable();
        while let Some(&step) = steps.peek() {
            let (next, is_reached) = self.designated_position(step, aggregate.ty)?;
            path.push(Level { aggregate, next });
            aggregate = self.subobject(parts, Level { aggregate, next })?;
            if is_reached {
                steps.next();
            }
        }
        *cursor = path;
        Some(())
    }

    /// Where in an aggregate a designator leads, and whether that is what it names rather than
    /// an anonymous member on the way there.
    fn designated_position(&mut self, step: Designator, ty: Type) -> Option<(u64, bool)> {
        match (step, self.unit.types.kind(ty)) {
            (Designator::Member(name), TypeKind::Record(id)) => {
                let member = self.find_member(ty, name)?;
                let position = self.unit.types.members[member].position;
                let is_direct = self.unit.types.tags[id].members[position as usize] == member;
                Some((position.into(), is_direct))
            }
            (Designator::Index(source), TypeKind::Array(element, length)) => {
                let index = self.required_integer(source, "a designator's index")?;
                let count = match length {
                    Length::Fixed(count) => count,
                    _ => MAX_OBJECT_SIZE / self.unit.types.fixed_size(element)?.max(1),
                };
                if (0..count.into()).contains(&index) {
                    return Some((index as u64, true));
                }
                let message = format!("`{}` has no element {index}", self.spell(ty));
                self.report(code::BAD_DESIGNATOR, self.ast[source].extent, message);
                None
            }
            _ => {
                self.report_misfit_designator(step, ty);
                None
            }
        }
    }

    pub(super) fn report_misfit_designator(&self, designator: Designator, ty: Type) {
        let (at, parts) = match designator {
            Designator::Member(name) => (name.into(), "members"),
            Designator::Index(index) => (self.ast[index].extent, "elements"),
        };
        if !ty.is_invalid() {
            self.report(
                code::BAD_DESIGNATOR,
                at,
                format!("`{}` has no {parts}", self.spell(ty)),
            );
        }
    }

    /// 6.7.9p2.
    fn report_excess(&self, ty: Type, at: Extent) {
        self.report(
            code::EXCESS_INITIALIZER,
            at,
            format!("`{}` has no room for this value", self.spell(ty)),
        );
    }

    /// Checks an initializer that has nothing to initialize.
    fn discard(&mut self, id: ast::InitializerId) {
        match self.ast[id].value {
            InitialValue::Expression(source) => _ = self.expression(source),
            InitialValue::Braced(items) => {
                recurse(|| {
                    self.ast
                        .list(items)
                        .iter()
                        .for_each(|&item| self.discard(item))
                });
            }
        }
    }
}
