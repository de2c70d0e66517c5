//! Keeps README.md and the pages in docs/ true: their commands are run, their listings are made again,
//! and their links are followed. `UPDATE_EXPECT=1 cargo test --test docs` rewrites the listings.
//!
//! The words after a block's opening fence say what is done with it:
//!
//! | Fence | The block is |
//! |---|---|
//! | `console` | `$ command` lines, each followed by all that it prints, and by `[exit status N]` if it fails |
//! | `sh` | commands that must succeed. Those of cargo, git, npm and `.ci/run` are left to `.ci/run` |
//! | `LANGUAGE file=NAME` | written to that file, for the commands below it |
//! | `LANGUAGE from=PATH` | a copy of that file of the repository |
//! | `rust append=PATH`, `rust before=WORD in=PATH` | a change to mcc itself; see `course.rs` |
//! | `… needs=TOOL` | run only by the ignored tests |
//!
//! Each page has one shell, in a scratch copy of docs/ and examples/. A lesson starts in docs/course.

mod course;
mod grader;
mod links;
mod page;
mod shell;
#[path = "../support/mod.rs"]
mod support;

use std::sync::Mutex;

use page::Page;
use rayon::prelude::*;

/// Two tests may want to rewrite one page.
static PAGES: Mutex<()> = Mutex::new(());

fn check_pages(with_tools: bool) {
    let _only_user = PAGES.lock();
    let mut pages = Page::all();
    pages.retain(|page| !page.path.ends_with(course::NEW_PASS_LESSON));
    pages.retain(|page| !with_tools || page.blocks().any(|block| block.setting("needs").is_some()));
    let check = |page: &Page| page.accept(shell::run(page, support::MCC.as_ref(), with_tools)?);
    let faults: Vec<String> = pages.par_iter().filter_map(|page| check(page).err()).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn commands_work_and_listings_are_current() {
    check_pages(false);
}

#[test]
#[ignore = "needs Python and the other tools that the pages name"]
fn so_do_those_that_need_other_tools() {
    check_pages(true);
}

#[test]
fn a_wrong_page_is_caught() {
    let run = |text: &str| shell::run(&Page::new("x.md", text), support::MCC.as_ref(), false);
    let program = "```monicelli file=x.mc\nLei ha clacsonato 6 per 7 a posterdati\n```\n";
    let stale = format!("{program}```console\n$ mcc run --interpret \\\n  x.mc\n41\n```\n");
    assert_eq!(run(&stale).unwrap(), stale.replace("41", "42"));
    for (page, fault) in [
        ("```sh\nmcc --no-such-flag | cat\n```\n", "failed"),
        ("```console\n$ mcc absent.mc\n```\n", "failed"),
        ("```console\n$ true\n[exit status 1]\n```\n", "no longer fails"),
        ("```console\n$ true\nsomething\n```\n", "no longer prints"),
        ("```sh\ncargo test --test absent\n```\n", "no such test"),
        ("```text\n$ mcc x.mc\n```\n", "would not be run"),
        ("```bash\nmcc x.mc\n```\n", "would not be run"),
    ] {
        assert!(run(page).unwrap_err().contains(fault), "{page}");
    }
}
