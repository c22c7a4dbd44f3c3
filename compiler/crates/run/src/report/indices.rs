//! Describes an access that is out of bounds in the program's terms: the index, and the array's
//! length.

use crate::fault::BadAccess;
use crate::memory::ObjectRecord;
use crate::value::count;
use tac::Subscript;

/// "index 5, but `scores` has 5 elements, 0 to 4"
pub fn outside(name: &str, index: i64, length: i64) -> String {
    format!("index {index}, but {name} has {}", elements(0, length))
}

/// Works the index of `subscript` out from an access that has missed the object of `record`.
pub fn of_access(subscript: &Subscript, access: BadAccess, record: ObjectRecord) -> Option<String> {
    let stride = i64::try_from(subscript.stride)
        .ok()
        .filter(|&stride| stride > 0)?;
    let zero = access.base.wrapping_add(subscript.offset);
    let index_at = |address: u64| address.wrapping_sub(zero).cast_signed().div_euclid(stride);
    let index = index_at(access.address);
    let end = index_at(record.start + u64::from(record.size));
    let first = match subscript.is_pointer {
        true => index_at(record.start + stride.cast_unsigned() - 1),
        false => 0,
    };
    let name = &subscript.name;
    Some(match subscript.is_pointer {
        // It is a later subscript that is out of range.
        _ if (first..end).contains(&index) => return None,
        _ if end <= first => format!(
            "index {index}, but there is no room for even one element of {}",
            count(subscript.stride, "byte")
        ),
        true => format!("index {index}, but {name} reaches {}", elements(first, end)),
        false => outside(name, index, end),
    })
}

/// For an access with no subscript: treats the object as an array of the size accessed, if that
/// fits.
pub fn of_size(name: &str, access: BadAccess, record: ObjectRecord) -> Option<String> {
    let offset = access.address.wrapping_sub(record.start).cast_signed();
    let size = i64::from(record.size);
    let stride = access.length.cast_signed();
    let is_array = size > stride && size % stride == 0 && offset % stride == 0;
    is_array.then(|| outside(name, offset / stride, size / stride))
}

fn elements(first: i64, end: i64) -> String {
    match end - first {
        ..=0 => "no elements".into(),
        1 => format!("only element {first}"),
        length => format!("{length} elements, {first} to {}", end - 1),
    }
}
