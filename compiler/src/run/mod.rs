//! Links three-address code and runs it with every memory access checked.
