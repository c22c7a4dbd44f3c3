//! The traits that version 3 added: what the linker and a back end are told about a name.
//! Most have the name of the GNU attribute that they come from.

/// The attributes of an object or a function that matter only when machine code is emitted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Emission {
    pub flags: Flags,
    /// `None` if the program has not said.
    pub visibility: Option<Visibility>,
    pub section: Option<Box<str>>,
    pub tls_model: Option<TlsModel>,
    /// A function's alignment. An object's is in its type.
    pub align: Option<u32>,
    /// The message with which the build fails if a call of the function survives optimization.
    pub error: Option<Box<str>>,
}

bitflags::bitflags! {
    /// The traits that have no argument.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Flags: u16 {
        /// The compiler keeps it, even if nothing refers to it.
        const USED = 1;
        /// The linker keeps it too.
        const RETAIN = 1 << 1;
        /// Several units may have a tentative definition of it.
        const COMMON = 1 << 2;
        const NOCOMMON = 1 << 3;
        /// Its body serves this unit's calls, but its address is that of another unit's definition.
        const INLINE = 1 << 4;
        const NOINLINE = 1 << 5;
        const ALWAYS_INLINE = 1 << 6;
        const NORETURN = 1 << 7;
        const RETURNS_TWICE = 1 << 8;
        /// Its callers may leave the stack misaligned.
        const FORCE_ALIGN_ARG_POINTER = 1 << 9;
        const STACK_PROTECT = 1 << 10;
        const NO_STACK_PROTECTOR = 1 << 11;
        /// No optimizer may change its code.
        const OPTNONE = 1 << 12;
    }
}

/// Whether other shared objects can see a name, and replace it with their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    Default,
    Protected,
    Hidden,
}

/// How code finds its thread's copy of an object, from the most general way to the quickest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TlsModel {
    GlobalDynamic,
    LocalDynamic,
    InitialExec,
    LocalExec,
}

/// What follows the name of a trait.
pub enum TraitArgument<'a> {
    None,
    Text(&'a str),
    Number(u32),
}

impl Emission {
    /// Each trait that is set, by its name in the text and the JSON.
    pub fn traits(&self) -> impl Iterator<Item = (String, TraitArgument<'_>)> {
        use TraitArgument::{Number, Text};
        let flags = self
            .flags
            .iter_names()
            .map(|(name, _)| (name, TraitArgument::None));
        let visibility = self.visibility.map(Visibility::spelling);
        let tls_model = self.tls_model.map(TlsModel::spelling);
        let with_arguments = [
            ("visibility", visibility.map(Text)),
            ("section", self.section.as_deref().map(Text)),
            ("tls_model", tls_model.map(Text)),
            ("align", self.align.map(Number)),
            ("error", self.error.as_deref().map(Text)),
        ];
        let others = with_arguments
            .into_iter()
            .filter_map(|(name, argument)| Some((name, argument?)));
        flags
            .chain(others)
            .map(|(name, argument)| (name.to_ascii_lowercase(), argument))
    }

    /// Whether the definition stays, even if nothing refers to it.
    pub fn is_kept(&self) -> bool {
        self.flags.intersects(Flags::USED | Flags::RETAIN)
    }

    /// Only the traits that an object can have.
    pub fn for_object(self) -> Self {
        let flags = self.flags & (Flags::USED | Flags::RETAIN | Flags::COMMON | Flags::NOCOMMON);
        Self {
            flags,
            align: None,
            error: None,
            ..self
        }
    }

    /// Only the traits that a function can have.
    pub fn for_function(self) -> Self {
        let flags = self.flags - Flags::COMMON - Flags::NOCOMMON;
        Self {
            flags,
            tls_model: None,
            ..self
        }
    }
}

impl Flags {
    pub fn from_spelling(word: &str) -> Option<Self> {
        let is_word = |name: &str| {
            name.bytes()
                .map(|letter| letter.to_ascii_lowercase())
                .eq(word.bytes())
        };
        Self::all()
            .iter_names()
            .find_map(|(name, flag)| is_word(name).then_some(flag))
    }
}
