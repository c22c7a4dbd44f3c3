//! The other names by which glibc's headers call a function, such as `fopen64` and `__isoc99_scanf`.

/// The functions that also go by their name with `64`, for offsets that have 64 bits anyway.
#[rustfmt::skip]
const LARGE_FILE_FUNCTIONS: &[&str] = &[
    "fopen", "freopen", "tmpfile", "fseeko", "ftello", "fgetpos", "fsetpos", "mkstemp", "open",
    "creat", "fcntl", "lseek", "pread", "pwrite", "truncate", "ftruncate", "stat", "lstat", "fstat",
    "readdir",
];

/// The usual name of a function that glibc's headers may call by another.
pub fn usual_name(name: &str) -> &str {
    let large_file = name
        .strip_suffix("64")
        .filter(|base| LARGE_FILE_FUNCTIONS.contains(base));
    match name {
        "_IO_getc" | "_IO_putc" => &name["_IO_".len()..],
        "__getdelim" | "__mempcpy" | "__stpcpy" | "__stpncpy" | "__strtok_r" | "__sysconf" => {
            &name["__".len()..]
        }
        _ => large_file
            .or(name.strip_prefix("__isoc99_"))
            .or(name.strip_prefix("__isoc23_"))
            .or(name.strip_suffix("_unlocked"))
            .unwrap_or(name),
    }
}
