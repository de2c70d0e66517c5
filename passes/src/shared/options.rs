//! All that decides what the passes make of a program.

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub level: Level,
    pub target: Target,
    pub features: Features,
    /// Whether a Necchi has 32 bits instead of 64.
    pub narrow_necchi: bool,
    /// Whether cheese-lang's `slice` includes its end; `None` leaves that to the entry's name.
    pub slice_includes_end: Option<bool>,
    /// Whether nothing but `main` is called from outside, so that all else may be internal.
    pub whole_program: bool,
    /// Whether the linker looks in folders of the user's, where `-lm` may be any library.
    pub has_library_folders: bool,
    /// The folder that file names are relative to, if debugging information is wanted.
    pub debug_directory: Option<String>,
    /// The optimization passes to run instead of the level's.
    pub passes: Option<Vec<String>>,
    pub skipped_passes: Vec<String>,
    /// Whether to check the program after every pass.
    pub verify: bool,
    /// Whether passes say what they did.
    pub remarks: bool,
}

impl Options {
    /// Whether an import that has the name of a function of the C library is sure to be that function.
    pub fn imports_are_standard(&self) -> bool {
        self.whole_program && !self.has_library_folders
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    O0,
    O1,
    #[default]
    O2,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    Monicelli,
    Cheese,
    Ir,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Target {
    /// Linux with glibc, whose stream buffers the generated code reads and writes directly.
    #[default]
    LinuxGnu,
    /// Linux with any C library.
    LinuxPortable,
    MacOs,
}

/// The instruction-set extensions that selection may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Features {
    pub avx: bool,
    pub bmi2: bool,
    pub avx2: Avx2,
}

/// Whether the processor has AVX2, which lanes need.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Avx2 {
    /// The program asks when it runs.
    #[default]
    Ask,
    Present,
    Absent,
}
