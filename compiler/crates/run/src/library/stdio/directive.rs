//! A conversion specification of `printf`, once its `*` arguments have been read.

use base::format_string::LengthModifier;

#[derive(Default)]
pub struct ConversionSpecification {
    pub left_justified: bool,
    pub zero_padded: bool,
    /// What stands before a number that is not negative: nothing, `+` or a space.
    pub positive_sign: &'static [u8],
    pub alternate: bool,
    pub width: usize,
    pub precision: Option<usize>,
    pub length: LengthModifier,
    pub conversion: u8,
}

impl ConversionSpecification {
    pub fn sign(&self, is_negative: bool) -> &'static [u8] {
        if is_negative {
            b"-"
        } else {
            self.positive_sign
        }
    }
}
