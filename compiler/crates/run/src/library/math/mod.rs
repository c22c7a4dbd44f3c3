//! `<math.h>`, `<complex.h>`, and the arithmetic that compiled code leaves to the library.

pub mod bits;
pub mod complex;
pub mod complex_arithmetic;
mod elementary;
pub mod functions;
mod long_double;
mod multiprecision;
pub mod real;
mod special;
