//! The values of literals, decoded when a later phase asks for them.
