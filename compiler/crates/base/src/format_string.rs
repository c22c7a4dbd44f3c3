//! Parses the conversion specifications in a format of `printf` or `scanf`, such as `%-8.3lf`
//! (C11 7.21.6). The format checker and the C library both read formats with this.

/// A conversion specification of `printf`.
pub struct PrintConversion<'f> {
    /// All of it, from the `%` on.
    pub text: &'f [u8],
    /// The `n` of POSIX's `%n$`, which picks an argument by its place.
    pub nth: Option<usize>,
    pub flags: &'f [u8],
    pub width: Option<Amount<'f>>,
    pub precision: Option<Amount<'f>>,
    /// `None` for a `w` with a number of bits that no type has.
    pub length: Option<LengthModifier>,
    /// The conversion specifier, or 0 if the format ends first.
    pub letter: u8,
}

/// A width or a precision.
#[derive(Clone, Copy)]
pub enum Amount<'f> {
    Written(usize),
    /// `*` or `*n$`, with the specification's text up to there.
    Argument(Option<usize>, &'f [u8]),
}

impl<'f> PrintConversion<'f> {
    /// `% n$? flags* width? (. precision?)? length? letter`, at the start of `format`.
    #[inline]
    pub fn parse(format: &'f [u8]) -> Self {
        let mut cursor = FormatCursor::new(format);
        Self {
            nth: cursor.nth(),
            flags: cursor.take_any(b"-0+ #'I"),
            width: cursor.amount(),
            precision: (cursor.accept(b'.')).then(|| cursor.amount().unwrap_or(Amount::Written(0))),
            length: cursor.length(),
            letter: cursor.next().unwrap_or(0),
            text: cursor.text(),
        }
    }
}

/// A conversion specification of `scanf`. The fields that [`PrintConversion`] has mean the same.
pub struct ScanConversion<'f> {
    pub text: &'f [u8],
    pub nth: Option<usize>,
    /// False for `%*d`, which reads a value and drops it.
    pub is_assigned: bool,
    pub width: Option<usize>,
    /// POSIX's `m`: the string goes in a new block of the heap.
    pub allocates: bool,
    pub length: Option<LengthModifier>,
    /// The conversion specifier, or 0 if the format ends first or a `[` is never closed.
    pub letter: u8,
    /// For `%[`, whether each byte belongs.
    pub members: Option<[bool; 256]>,
}

impl<'f> ScanConversion<'f> {
    /// `% n$? flags* width? m? length? letter`, at the start of `format`.
    #[inline]
    pub fn parse(format: &'f [u8]) -> Self {
        let mut cursor = FormatCursor::new(format);
        let nth = cursor.nth();
        let is_assigned = !cursor.take_any(b"*'I").contains(&b'*');
        let width = cursor.number().filter(|&width| width > 0);
        let allocates = cursor.accept(b'm');
        let length = cursor.length();
        let (letter, members) = match cursor.next() {
            Some(b'[') => cursor.scan_set().map_or((0, None), |set| (b'[', Some(set))),
            letter => (letter.unwrap_or(0), None),
        };
        Self {
            text: cursor.text(),
            nth,
            is_assigned,
            width,
            allocates,
            length,
            letter,
            members,
        }
    }
}

/// A length modifier. Those for typedefs, such as `z` for `size_t`, count as the underlying type's.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum LengthModifier {
    Char,
    Short,
    #[default]
    Int,
    Long,
    /// `ll` or `L`, which glibc treats alike.
    Longest,
}

impl LengthModifier {
    /// The size of its integer type.
    pub fn size(self) -> usize {
        match self {
            Self::Char => 1,
            Self::Short => 2,
            Self::Int => 4,
            Self::Long | Self::Longest => 8,
        }
    }

    pub fn is_long(self) -> bool {
        self.size() == 8
    }
}

/// Reads one specification, which begins at a `%`. `strftime` reads its own with this too.
pub struct FormatCursor<'f> {
    /// The format from that `%` on.
    format: &'f [u8],
    position: usize,
}

impl Iterator for FormatCursor<'_> {
    type Item = u8;

    fn next(&mut self) -> Option<u8> {
        self.next_if(|_| true)
    }
}

impl<'f> FormatCursor<'f> {
    pub fn new(format: &'f [u8]) -> Self {
        Self {
            format,
            position: 1,
        }
    }

    /// What has been read so far.
    pub fn text(&self) -> &'f [u8] {
        &self.format[..self.position]
    }

    pub fn rest(&self) -> &'f [u8] {
        &self.format[self.position..]
    }

    pub fn next_if(&mut self, test: impl FnOnce(u8) -> bool) -> Option<u8> {
        let byte = self.rest().first().copied().filter(|&byte| test(byte))?;
        self.position += 1;
        Some(byte)
    }

    fn accept(&mut self, wanted: u8) -> bool {
        self.next_if(|byte| byte == wanted).is_some()
    }

    pub fn number(&mut self) -> Option<usize> {
        let mut number: Option<usize> = None;
        while let Some(digit) = self.next_if(|byte| byte.is_ascii_digit()) {
            let tens = number.unwrap_or(0).saturating_mul(10);
            number = Some(tens.saturating_add((digit - b'0').into()));
        }
        number
    }

    /// Reads as many bytes as belong to `set`.
    pub fn take_any(&mut self, set: &[u8]) -> &'f [u8] {
        let start = self.position;
        while self.next_if(|byte| set.contains(&byte)).is_some() {}
        &self.format[start..self.position]
    }

    fn nth(&mut self) -> Option<usize> {
        let start = self.position;
        let nth = self.number().filter(|_| self.accept(b'$'));
        if nth.is_none() {
            self.position = start;
        }
        nth
    }

    fn amount(&mut self) -> Option<Amount<'f>> {
        match self.accept(b'*') {
            true => Some(Amount::Argument(self.nth(), self.text())),
            false => self.number().map(Amount::Written),
        }
    }

    fn length(&mut self) -> Option<LengthModifier> {
        Some(match self.next_if(|byte| b"hlLqjzZtw".contains(&byte)) {
            None => LengthModifier::Int,
            Some(b'h') if self.accept(b'h') => LengthModifier::Char,
            Some(b'h') => LengthModifier::Short,
            Some(b'l') if self.accept(b'l') => LengthModifier::Longest,
            Some(b'L' | b'q') => LengthModifier::Longest,
            // C23's `w32`, and `wf32` for the fast type, which beyond 8 bits is a `long`.
            Some(b'w') => match (self.accept(b'f'), self.number()?) {
                (_, 8) => LengthModifier::Char,
                (false, 16) => LengthModifier::Short,
                (false, 32) => LengthModifier::Int,
                (_, 16 | 32 | 64) => LengthModifier::Long,
                _ => return None,
            },
            Some(_) => LengthModifier::Long,
        })
    }

    /// Reads `^? ]? members ]`, and says for each byte whether it belongs.
    fn scan_set(&mut self) -> Option<[bool; 256]> {
        let belongs = !self.accept(b'^');
        let mut members = [!belongs; 256];
        let mut first = self.next()?;
        loop {
            members[usize::from(first)] = belongs;
            if let [b'-', last, ..] = *self.rest()
                && last != b']'
                && first <= last
            {
                members[first.into()..=last.into()].fill(belongs);
                self.next();
            }
            first = self.next()?;
            if first == b']' {
                return Some(members);
            }
        }
    }
}
