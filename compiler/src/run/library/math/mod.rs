//! `<math.h>`, `<complex.h>`, and the arithmetic that compiled code leaves to the library.

pub mod bits;
pub mod complex;
pub mod complex_arithmetic;
pub mod functions;
mod long_double;
pub mod real;
