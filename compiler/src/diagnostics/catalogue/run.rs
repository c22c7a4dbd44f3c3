//! Codes 08xx and 09xx: linking, and faults at run time.

codes! {}
