//! Explains command lines that are habits from other compilers.
//!
//! One-letter flags may be joined, so some of the C compiler's options would otherwise pass for
//! something quite different: `-no-pie` for `-n -o -pie`, and `-shared` for `-s -h`.

use crate::error::did_you_mean;

/// The beginnings of the C compiler's options, and what to do instead.
const C_OPTIONS: [(&str, &str); 7] = [
    ("-no-pie -fno-pic -fno-PIC -fno-pie -fno-PIE", "use `--no-pic`"),
    ("-fpic -fPIC -fpie -fPIE -pie", "its code is always position-independent"),
    ("-march= -mcpu= -mtune=", "use `--cpu=`"),
    ("-g0 -g1 -g2 -g3 -ggdb -gdwarf", "use `-g`"),
    ("-Wno-", "`-w` hides warnings"),
    ("-shared", "make an object with `-c`, and pass that to `cc -shared`"),
    (
        "-coverage -static -pthread -pipe -pedantic -rdynamic -nostd -nostart -nodefault -std= -fsanitize -flto -Wl, -I -D",
        "to pass it to the C compiler, put it in `CC`, after the compiler's name",
    ),
];

/// The beginnings of other tools' options that would be read as flags, `-o` and the name of a file.
const WORDS_WITH_O: [&str; 7] = ["no", "soname", "source", "color", "compil", "config", "posix"];

/// Why this word is wrong, if it is an option of the C compiler's.
pub fn c_option(word: &str) -> Option<String> {
    let (_, advice) =
        C_OPTIONS.iter().find(|(starts, _)| starts.split(' ').any(|start| word.starts_with(start)))?;
    Some(format!("mcc has no option `{}`; {advice}", word.escape_debug()))
}

/// Why this word is wrong, if it would be read as joined letters and is hardly meant so.
pub fn joined_letters(word: &str, long_options: &[&str]) -> Option<String> {
    let letters = word.strip_prefix('-').filter(|letters| !letters.starts_with('-'))?;
    let name = letters.split('=').next().unwrap_or_default();
    if long_options.contains(&name) && !matches!(name, "help" | "version") {
        return Some(format!("`{}` takes two dashes: `-{0}`", word.escape_debug()));
    }
    // `v` or `h` would ignore the rest of the word.
    let rest = letters.trim_start_matches(['c', 'S', '+', 'n', 'g', 't', 'p', 's', 'w']);
    let is_ignored =
        rest.len() > 1 && rest.starts_with(['v', 'V', 'h']) && !matches!(letters, "help" | "version" | "vv");
    let is_word =
        name != "no" && !name.contains(['.', '/']) && WORDS_WITH_O.iter().any(|it| name.starts_with(it));
    (is_ignored || is_word).then(|| format!("mcc has no option `{}`", word.escape_debug()))
}

/// Why there is no input of this name, if it was meant as one of the commands.
pub fn command_as_input(name: &str, commands: &[&str]) -> Option<String> {
    if commands.contains(&name) {
        return Some(format!("the command `{name}` must come first, before any option or file"));
    }
    let habit = match name {
        "build" | "compile" | "make" => Some("to build, give just the files: `mcc x.mc -o x`"),
        "check" => Some("`mcc -n x.mc` only checks a program"),
        "format" => Some("did you mean `fmt`?"),
        _ => None,
    };
    if let Some(advice) = habit {
        return Some(format!("mcc has no command `{name}`; {advice}"));
    }
    let advice = did_you_mean(name, commands.iter().copied());
    (!advice.is_empty())
        .then(|| format!("there is no command or file called `{}`{advice}", name.escape_debug()))
}
