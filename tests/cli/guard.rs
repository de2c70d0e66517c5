//! A program that mcc builds whole loses nothing silently.

use crate::support::{Folder, Status};
use crate::{ENDLESS, answer};

#[test]
fn a_stack_overflow_is_a_run_time_error() {
    let folder = Folder::with(&[("x.mc", ENDLESS)]);
    for run in
        ["ulimit -s 256; exec ./x", "exec ./x", "exec $MCC run -w x.mc", "exec $MCC run -w --interpret x.mc"]
    {
        let ran = folder.shell(&format!("$MCC -w x.mc -o x; {run}"));
        assert_eq!((ran.status, ran.text().as_str()), (Status::ABORT, "1\n"), "{run}");
        assert_eq!(ran.stderr, "stack overflow: the recursion is too deep\n", "{run}");
    }
}

#[test]
fn another_fault_keeps_its_signal_and_the_output() {
    let text = "blinda la supercazzola Necchi puts con p conte Mascetti o scherziamo?
        Lei ha clacsonato voglio p, conte Mascetti 1 a posterdati brematurata la supercazzola puts con p o scherziamo?";
    let ran = Folder::with(&[("x.mc", text)]).mcc(&["run", "x.mc"]);
    assert_eq!((ran.status, ran.text().as_str(), ran.stderr.as_str()), (Status::Signal(11), "1\n", ""));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported_however_the_program_ends() {
    let folder = answer();
    let exit = "blinda la supercazzola exit con n Necchi o scherziamo?
        Lei ha clacsonato 1 a posterdati brematurata la supercazzola exit con 0 o scherziamo?";
    folder.write("exit.mc", exit);
    folder.write("x.cl", "recipe main() { Parmesan n = 0; curdle { serve(\"a long enough line\"); n = n + 1; taste n == 4096 { drain; } } }");
    for arguments in ["x.mc", "-O0 x.mc", "exit.mc", "x.cl", "--interpret x.mc"] {
        folder.shell(&format!("$MCC run {arguments} >/dev/full")).exits(1, &["cannot write"]);
    }
    folder.write("quiet.mc", "Lei ha clacsonato vaffanzum 3!");
    assert_eq!(folder.shell("$MCC run quiet.mc >&-; echo $?").succeeds(), "3\n");
}

#[test]
fn an_object_installs_no_handler() {
    let folder = Folder::with(&[("x.mc", ENDLESS)]);
    let ran = folder.shell("$MCC -w -c x.mc && cc x.mc.o -o x && exec ./x");
    assert_eq!(ran.status, Status::Signal(11));
}
