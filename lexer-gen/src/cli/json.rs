//! Bytes in JSON, whose strings can hold only Unicode.

use serde_json::Value;

/// Adds `text` to a JSON object, and `bytes` too if they are not UTF-8.
pub(super) fn with_text(mut object: Value, bytes: &[u8]) -> Value {
    object["text"] = String::from_utf8_lossy(bytes).into();
    if str::from_utf8(bytes).is_err() {
        object["bytes"] = bytes.into();
    }
    object
}
