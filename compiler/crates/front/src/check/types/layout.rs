//! Places the members of a struct or union, as the System V ABI for x86-64 and gcc do.
//!
//! Each member of a struct goes at the next offset that is a multiple of its alignment. The struct
//! takes the largest of those alignments, and is padded to a multiple of it. In `struct { char c;
//! int i; char d; }` the offsets are 0, 4 and 8, and the size is 12. In a union, every offset is 0.

use super::tags::BitField;

/// What the attributes, `_Alignas` and `#pragma pack` ask for one member.
#[derive(Clone, Copy)]
pub struct Packing {
    pub is_packed: bool,
    /// The minimum alignment, from `_Alignas` or `aligned`.
    pub at_least: Option<u32>,
    /// The maximum alignment, from `#pragma pack`. It overrides the minimum.
    pub at_most: Option<u32>,
}

/// Where a member has been put.
#[derive(Clone, Copy, Default)]
pub struct Placement {
    pub offset: u64,
    pub align: u32,
    pub bits: Option<BitField>,
}

pub struct RecordLayout {
    pub is_union: bool,
    /// The bits used so far.
    end: u128,
    pub align: u32,
}

impl RecordLayout {
    pub fn new(is_union: bool, align: u32) -> Self {
        Self {
            is_union,
            end: 0,
            align,
        }
    }

    /// `natural` is the alignment of the member's type.
    pub fn place(&mut self, size: u64, natural: u32, packing: Packing) -> Placement {
        let align = packing.limit(if packing.is_packed { 1 } else { natural });
        let start = self.next_free(align);
        self.occupy(start + u128::from(size) * 8, align);
        Placement {
            offset: (start / 8) as u64,
            align,
            bits: None,
        }
    }

    /// Places a bit-field. `size` and `natural` are the size and alignment of its type. An unnamed
    /// one does not raise the struct's alignment.
    pub fn place_bits(
        &mut self,
        width: u8,
        (size, natural): (u64, u32),
        is_named: bool,
        packing: Packing,
    ) -> Placement {
        let unit = u128::from(size) * 8;
        let step = u128::from(natural) * 8;
        let is_packed = packing.is_packed || packing.at_most.is_some();
        let mut start = match packing.at_least {
            Some(_) => self.next_free(packing.limit(1)),
            None if self.is_union => 0,
            None => self.end,
        };
        // Unless it is packed, a field never straddles two units. A width of zero ends the unit.
        let straddles = (start % step + u128::from(width)).div_ceil(step) > unit / step;
        if width == 0 || (straddles && !is_packed) {
            start = start.next_multiple_of(step);
        }
        let align = packing.limit(if packing.is_packed && packing.at_most.is_none() {
            1
        } else {
            natural
        });
        self.occupy(start + u128::from(width), if is_named { align } else { 1 });
        let is_packed = is_packed || unit != step;
        let shift = start % if is_packed { 8 } else { unit };
        let bits = BitField {
            shift: shift as u8,
            width,
            is_packed,
        };
        Placement {
            offset: ((start - shift) / 8) as u64,
            align,
            bits: Some(bits),
        }
    }

    /// The size in bytes, with the padding at the end.
    pub fn size(&self) -> u128 {
        self.end.div_ceil(8).next_multiple_of(self.align.into())
    }

    fn next_free(&self, align: u32) -> u128 {
        if self.is_union {
            0
        } else {
            self.end.next_multiple_of(u128::from(align) * 8)
        }
    }

    fn occupy(&mut self, end: u128, align: u32) {
        self.end = self.end.max(end);
        self.align = self.align.max(align);
    }
}

impl Packing {
    fn limit(self, align: u32) -> u32 {
        align
            .max(self.at_least.unwrap_or(1))
            .min(self.at_most.unwrap_or(u32::MAX))
    }
}
