//! Codes 04xx: declarations, types and initializers.

codes! {}
