//! The `mcc` program as a user meets it: its flags, messages and files, and the tools around it.

mod assembly;
mod debugger;
mod driver;
mod files;
mod flags;
mod guard;
mod hosts;
mod interop;
mod lanes;
mod libc;
mod library;
mod limits;
mod linking;
mod macos;
mod messages;
mod replace;
#[path = "../support/mod.rs"]
mod support;

use support::Folder;

/// Prints 42.
const ANSWER: &str = "Lei ha clacsonato\nvoglio n, Necchi come fosse 6\nn per 7 a posterdati\n";

/// A folder with [`ANSWER`] in `x.mc`.
fn answer() -> Folder {
    Folder::with(&[("x.mc", ANSWER)])
}

/// A folder with these files of `tests/cli/fixtures`.
fn fixtures(names: &[&str]) -> Folder {
    let folder = Folder::new();
    for name in names {
        folder.write(name, std::fs::read(support::repository("tests/cli/fixtures").join(name)).unwrap());
    }
    folder
}

/// What `fixtures/tour.mc` prints when it reads 3. It needs every kind of relocation.
const TOUR: &str = "3.750000\n24\n9\nx30\n";

/// Prints 1, and then runs out of stack.
const ENDLESS: &str = include_str!("../cases/run/endless-recursion.mc");
