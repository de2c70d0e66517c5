//! mcc within a build: what it makes of `CC`, of signals, and of other compilers' habits.

use crate::answer;

#[test]
fn cc_may_be_mcc_itself() {
    let folder = answer();
    folder.shell("mkdir bin && ln -s $MCC bin/mcc && ln -s $MCC bin/other").succeeds();
    for cc in ["mcc", "$MCC", "'mcc -O2'", "other", "'env mcc'"] {
        assert_eq!(
            folder.shell(&format!("PATH=$PWD/bin:$PATH CC={cc} $MCC run x.mc")).succeeds(),
            "42\n",
            "{cc}"
        );
    }
    folder.shell("ln -s $MCC bin/cc && PATH=$PWD/bin:$PATH $MCC x.mc").exits(1, &["`cc` is mcc itself"]);
}

#[test]
fn cc_has_a_shells_quotes() {
    let folder = answer();
    folder.write("my tools/cc.sh", "echo \"$1\" >said; shift; exec cc \"$@\"");
    let run = r#"CC="sh 'my tools/cc.sh' \"two words\"" $MCC run x.mc"#;
    assert_eq!(folder.shell(run).succeeds(), "42\n");
    assert_eq!(folder.read("said"), "two words\n");
    folder.shell(r#"CC="cc 'open" $MCC x.mc"#).exits(1, &["quote in `CC`"]);
}

#[test]
#[cfg(target_os = "linux")]
fn the_link_ends_whatever_is_done_to_sigchld() {
    for setting in ["--block-signal=CHLD", "--ignore-signal=CHLD", "--block-signal"] {
        assert_eq!(answer().shell(&format!("env {setting} $MCC run x.mc")).succeeds(), "42\n", "{setting}");
    }
}

#[test]
fn a_word_is_not_taken_for_joined_letters() {
    let folder = answer();
    for (word, advice) in [
        ("-coverage", "`CC`"),
        ("-c++", "`--c++`"),
        ("-emit=c", "`--emit=c`"),
        ("-output", "`--output`"),
        ("-verify", "`--verify`"),
        ("-verbose", "no option `-verbose`"),
        ("-soname", "no option `-soname`"),
        ("-nocpp", "no option `-nocpp`"),
    ] {
        folder.mcc(&[word, "x.mc"]).exits(2, &[advice]);
    }
    assert_eq!(folder.names(), ["x.mc"]);
    folder
        .shell("$MCC -cO1 -gw x.mc -oone && $MCC -co two x.mc && $MCC -cothree.o x.mc && $MCC -coout x.mc")
        .succeeds();
    assert_eq!(folder.names(), ["one", "out", "three.o", "two", "x.mc"]);
}

#[test]
fn commands_of_other_tools_get_a_hint() {
    let folder = answer();
    folder.mcc(&["check", "x.mc"]).exits(2, &["`mcc -n x.mc`"]);
    folder.write("build/kept", "");
    folder.mcc(&["build", "x.mc"]).exits(2, &["`mcc x.mc -o x`"]);
}

#[test]
fn a_wrong_command_line_is_reported_in_the_format_it_asks_for() {
    for line in ["--error-format=json --boh x.mc", "run -O7 --error-format json", "-fPIC --error-format=json"]
    {
        let ran = answer().mcc(&line.split(' ').collect::<Vec<_>>());
        ran.exits(2, &[]);
        let message: serde_json::Value = serde_json::from_str(&ran.stderr).unwrap();
        assert_eq!(message["severity"], "error", "{line}");
    }
}

#[test]
fn only_werror_all_fails_on_a_likely_slip() {
    let folder = answer();
    folder.write("x.mc", "Lei ha clacsonato 1 diviso 0 a posterdati");
    folder.mcc(&["-n", "-Werror", "x.mc"]).exits(0, &["warning:"]);
    folder.mcc(&["-n", "-Werror=all", "x.mc"]).exits(1, &["error:", "`-Werror=all`"]);
}
