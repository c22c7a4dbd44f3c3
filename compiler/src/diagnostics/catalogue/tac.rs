//! Codes 07xx: reading and verifying three-address code.

codes! {}
