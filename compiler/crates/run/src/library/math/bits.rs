//! The routines that builtins become, most of which count bits or swap bytes, and `ffs`.

use crate::library::native::{LibraryFunction, native};
use crate::library::process::Process;

pub fn find(name: &str) -> Option<LibraryFunction> {
    let count: fn(u64) -> u32 = match name {
        "__popcountdi2" => u64::count_ones,
        "__paritydi2" => |x| x.count_ones() % 2,
        "__clzdi2" => u64::leading_zeros,
        "__ctzdi2" => u64::trailing_zeros,
        "__clrsbdi2" => |x| x.leading_zeros().max(x.leading_ones()) - 1,
        "__ffsdi2" | "ffsl" | "ffsll" => first_set,
        "ffs" => |x| first_set(u64::from(x as u32)),
        "__bswapdi2" => return Some(native(|_: &mut Process, x: u64| Ok(x.swap_bytes()))),
        "__bswapsi2" | "htonl" | "ntohl" => {
            return Some(native(|_: &mut Process, x: u32| Ok(x.swap_bytes())));
        }
        "htons" | "ntohs" => return Some(native(|_: &mut Process, x: u16| Ok(x.swap_bytes()))),
        // As in unoptimized code, the size is unknown: 0 as a lower bound, and else the most.
        "__builtin_object_size" | "__builtin_dynamic_object_size" => {
            let unknown = |mode: i32| if mode & 2 == 0 { u64::MAX } else { 0 };
            return Some(native(move |_: &mut Process, _: u64, mode: i32| {
                Ok(unknown(mode))
            }));
        }
        _ => return None,
    };
    Some(native(move |_: &mut Process, x| Ok(count(x) as i32)))
}

/// Counts from 1, and gives 0 if no bit is set.
fn first_set(x: u64) -> u32 {
    if x == 0 { 0 } else { x.trailing_zeros() + 1 }
}
