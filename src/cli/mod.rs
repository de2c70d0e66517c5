//! The command line: what may be said on it, and the options that it stands for.

mod habits;
mod inputs;
mod machine;
mod read;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{ArgAction, Args, Parser, Subcommand, ValueEnum, ValueHint};
use mcc_passes::options::{Level, Options};

use crate::error::Stop;
use crate::session::Warnings;
pub use inputs::{Inputs, SourceFile};

pub const EXAMPLES: &str = "\
Examples:
  mcc run primes.mc                   build a program and run it
  mcc primes.mc -o primes             build it and keep it
  mcc main.mc util.mc draw.c -lpng    link several files, C and a library
  mcc -g primes.mc && gdb a.out       debug it
  mcc --c++ primes.mc                 write it as C++, in primes.cpp
  mcc --dump-ir=ssa primes.mc         see it after one pass
  mcc explore primes.mc               see every pass, in primes.html
  mcc fmt primes.mc                   lay it out

Exit status: 0 on success, 1 for an error in the input or the link, 2 for a wrong command line,
70 for a bug in mcc. The C compiler that links is $CC, or else cc.";

/// A small optimizing compiler for Monicelli and cheese-lang
#[derive(Parser)]
#[command(name = "mcc", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(args_conflicts_with_subcommands = true, args_override_self = true, disable_version_flag = true)]
#[command(override_usage = "mcc [OPTIONS] <INPUT>...\n       mcc <COMMAND> [OPTIONS] ...")]
pub struct CommandLine {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Print the version
    #[arg(short = 'v', short_alias = 'V', long, action = ArgAction::Version)]
    version: (),
    #[command(flatten)]
    pub build: BuildArguments,
}

#[derive(Subcommand)]
pub enum Command {
    /// Build a program and run it, leaving no file behind
    Run(Box<RunArguments>),
    /// Lay out source files, in place
    Fmt(FormatArguments),
    /// Write a web page that shows what every pass does to a program
    Explore(Box<ExploreArguments>),
    /// Be a language server for an editor, on standard input and output
    Lsp {
        /// Some editors pass this; it changes nothing
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a script that completes mcc's options in a shell
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },
    /// Print the manual page, as roff
    Man,
}

#[derive(Args)]
pub struct BuildArguments {
    /// Where to write; `-` is standard output [default: a.out, or a name made from the input's]
    #[arg(short, long, value_name = "FILE", allow_hyphen_values = true)]
    pub output: Option<PathBuf>,
    /// What to write [default: exe]
    #[arg(long, value_name = "KIND", group = "kind")]
    emit: Option<Emit>,
    /// Write an object, x.mc.o, and do not link
    #[arg(short = 'c', long, group = "kind")]
    only_compile: bool,
    /// Write assembly, x.s
    #[arg(short = 'S', group = "kind")]
    assembly: bool,
    /// Write C++, x.cpp
    #[arg(short = '+', long = "c++", group = "kind")]
    cpp: bool,
    /// Only check the program
    #[arg(short, long)]
    pub no_compile: bool,
    /// List the passes of this language and level, in order
    #[arg(long)]
    pub list_passes: bool,
    #[command(flatten)]
    pub compile: CompileArguments,
}

#[derive(Args)]
pub struct RunArguments {
    /// Interpret the optimized IR, which needs no C compiler
    #[arg(long)]
    pub interpret: bool,
    /// Report the instructions executed, by kind
    #[arg(long, requires = "interpret")]
    pub count: bool,
    #[command(flatten)]
    pub compile: CompileArguments,
}

#[derive(Args)]
pub struct ExploreArguments {
    /// Show only this function, which leaves more room for it; `main` is the entry
    #[arg(long, value_name = "NAME")]
    pub function: Option<String>,
    /// Where to write the page; `-` is standard output [default: x.html for x.mc]
    #[arg(short, long, value_name = "FILE", allow_hyphen_values = true)]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub compile: CompileArguments,
}

#[derive(Args)]
pub struct FormatArguments {
    /// Files to rewrite; `-` filters standard input
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    /// Change nothing: print the difference, and exit with 1 if there is any
    #[arg(long)]
    pub check: bool,
    /// The files' language, whatever their extensions
    #[arg(long)]
    pub lang: Option<Language>,
    #[command(flatten)]
    pub messages: MessageArguments,
}

#[derive(Args)]
pub struct CompileArguments {
    /// Sources (.mc, .cl, .ir, or `-` for standard input), and files for $CC (.c, .cpp, .s, .o, .a, .so)
    #[arg(value_name = "INPUT", value_hint = ValueHint::FilePath)]
    pub inputs: Vec<PathBuf>,
    /// The sources' language, whatever their extensions [default: monicelli]
    #[arg(long)]
    pub lang: Option<Language>,
    /// How much to optimize: 0, 1 or 2; -O, -O3 and -Os mean -O2 [default: 2, or 0 with -g]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = ["0", "1", "2", "3", "s"], hide_possible_values = true)]
    level: Option<String>,
    /// Write debugging information
    #[arg(short = 'g')]
    debug: bool,
    /// The width of a Necchi [default: 64]
    #[arg(long, value_name = "BITS", value_parser = ["64", "32"])]
    necchi_bits: Option<String>,
    /// Whether cheese-lang's `slice` includes its end [default: only if the entry is `Fondue`]
    #[arg(long, value_name = "RULE", value_parser = ["inclusive", "exclusive"])]
    slice_end: Option<String>,
    #[command(flatten)]
    pub machine: MachineArguments,
    #[command(flatten)]
    pub inspect: InspectArguments,
    #[command(flatten)]
    pub messages: MessageArguments,
}

#[derive(Args)]
#[command(next_help_heading = "Target and linking")]
pub struct MachineArguments {
    /// x86_64-linux, x86_64-linux-musl, x86_64-macos, or a full triple [default: this system]
    #[arg(long)]
    pub target: Option<String>,
    /// The processor: generic, native, x86-64-v2, x86-64-v3, or a model such as skylake
    #[arg(short = 'm', long, value_name = "MODEL", default_value = "generic")]
    cpu: String,
    /// Features to add or remove, such as +avx2,-bmi2
    #[arg(short = 'f', long, value_name = "FEATURES", value_delimiter = ',', allow_hyphen_values = true)]
    cpu_features: Vec<String>,
    /// Link a program that is not position-independent
    #[arg(long)]
    pub no_pic: bool,
    /// Link with a library
    #[arg(short = 'l', value_name = "NAME")]
    pub libraries: Vec<OsString>,
    /// Look for libraries in this folder too
    #[arg(short = 'L', value_name = "FOLDER", value_hint = ValueHint::DirPath)]
    pub library_folders: Vec<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Looking inside")]
pub struct InspectArguments {
    /// Print the program after these passes, or `all`; PASS:2 is a pass's second run. Builds only with -o
    #[arg(long, value_name = "PASS", value_delimiter = ',')]
    pub dump_ir: Vec<String>,
    /// Like --dump-ir, but print the control-flow graphs for Graphviz
    #[arg(long, value_name = "PASS", value_delimiter = ',')]
    pub dump_cfg: Vec<String>,
    /// How to print the dumps
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    pub ir_format: IrFormat,
    /// Run these optimization passes, in this order, instead of the level's
    #[arg(long, value_name = "PASS", value_delimiter = ',')]
    passes: Option<Vec<String>>,
    /// Leave out an optimization pass
    #[arg(long, value_name = "PASS", value_delimiter = ',')]
    skip_pass: Vec<String>,
    /// Have a shell command do a pass: it reads the program as JSON, and prints the result
    #[arg(long, value_name = "PASS=COMMAND")]
    pub replace_pass: Vec<String>,
    /// How long each such command may take [default: 10, and more for a large program]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u32).range(1..))]
    pub replace_timeout: Option<u32>,
    /// Check the program after every pass
    #[arg(long)]
    verify: bool,
    /// Report the time that each pass takes
    #[arg(long)]
    pub time_passes: bool,
    /// Report what was optimized, by source line
    #[arg(long)]
    remarks: bool,
    /// Print the tokens
    #[arg(short = 't', long)]
    pub trace_lexer: bool,
    /// Print the syntax tree
    #[arg(short = 'p', long)]
    pub print_ast: bool,
    /// Print the optimized IR
    #[arg(short = 's', long)]
    pub print_ir: bool,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Messages")]
pub struct MessageArguments {
    /// Show no warnings
    #[arg(short = 'w')]
    no_warnings: bool,
    /// -Werror makes warnings errors, and -Werror=all those about likely slips too; all warnings are on
    #[arg(short = 'W', value_name = "error", value_parser = ["error", "error=all", "all", "extra"], hide_possible_values = true)]
    warnings: Vec<String>,
    /// When to colour messages
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    #[arg(num_args = 0..=1, default_missing_value = "always")]
    pub color: Color,
    /// Messages for people, for editors or for tools
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub error_format: ErrorFormat,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    Exe,
    Obj,
    Asm,
    C,
    #[value(name = "c++")]
    Cpp,
    Header,
    Llvm,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Language {
    Monicelli,
    Cheese,
    Ir,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum IrFormat {
    Text,
    Json,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Color {
    #[default]
    Auto,
    Always,
    Never,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum ErrorFormat {
    #[default]
    Human,
    Short,
    Json,
}

impl CommandLine {
    pub fn messages(&self) -> Option<&MessageArguments> {
        match &self.command {
            None => Some(&self.build.compile.messages),
            Some(Command::Run(run)) => Some(&run.compile.messages),
            Some(Command::Explore(explore)) => Some(&explore.compile.messages),
            Some(Command::Fmt(format)) => Some(&format.messages),
            Some(Command::Lsp { .. } | Command::Completions { .. } | Command::Man) => None,
        }
    }
}

impl BuildArguments {
    pub fn emit(&self) -> Emit {
        let flags = [(self.only_compile, Emit::Obj), (self.assembly, Emit::Asm), (self.cpp, Emit::Cpp)];
        self.emit.or(flags.into_iter().find_map(|(is_set, emit)| is_set.then_some(emit))).unwrap_or(Emit::Exe)
    }
}

impl CompileArguments {
    pub fn options(&self) -> Result<Options, Stop> {
        let inspect = &self.inspect;
        let named = |names: &Vec<String>| names.iter().filter(|name| !name.is_empty()).cloned().collect();
        let here = || std::env::current_dir().map_or(".".into(), |path| path.to_string_lossy().into_owned());
        Ok(Options {
            level: match self.level.as_deref() {
                None if self.debug => Level::O0,
                Some("0") => Level::O0,
                Some("1") => Level::O1,
                _ => Level::O2,
            },
            target: machine::target(self.machine.target.as_deref())?,
            features: machine::features(&self.machine.cpu, &self.machine.cpu_features)?,
            narrow_necchi: self.necchi_bits.as_deref() == Some("32"),
            slice_includes_end: self.slice_end.as_ref().map(|rule| rule == "inclusive"),
            debug_directory: self.debug.then(here),
            passes: inspect.passes.as_ref().map(named),
            skipped_passes: named(&inspect.skip_pass),
            has_library_folders: !self.machine.library_folders.is_empty(),
            verify: inspect.verify || !inspect.replace_pass.is_empty(),
            remarks: inspect.remarks,
            ..Options::default()
        })
    }
}

impl MessageArguments {
    pub fn warnings(&self) -> Warnings {
        let has = |word: &str| self.warnings.iter().any(|given| given == word);
        match () {
            _ if self.no_warnings => Warnings::Hide,
            _ if has("error=all") => Warnings::AllAsErrors,
            _ if has("error") => Warnings::AsErrors,
            _ => Warnings::Show,
        }
    }
}
