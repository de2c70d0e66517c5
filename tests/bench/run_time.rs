//! Times each kernel, built by `mcc -O2`, beside its twin in C or C++, built by gcc and clang with `-O2`.
//!
//! The least CPU time of each program counts, and all must print the same.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::chart::Panel;
use crate::measure::{Task, find_peer, least_costs, succeed};
use crate::{MCC, Result, Settings, input, print_heading, print_row};

/// With these, C's integers wrap and its floats round as the kernel's do.
const TWIN_FLAGS: [&str; 4] = ["-w", "-fwrapv", "-ffp-contract=off", "-DNECCHI_BITS=64"];
/// Each peer, under the names that it may have. Its driver takes C++ too, given the library.
const PEERS: [&[&str]; 2] = [&["gcc"], &["clang-19", "clang"]];
/// Each table's title, and the folder and extension of its programs.
const SETS: [(&str, &str, &str); 3] = [
    ("everyday programs", "everyday", "mc"),
    ("Monicelli kernels", "bench", "mc"),
    ("cheese-lang kernels", "bench", "cl"),
];
/// The flags for mcc and for its peers. Only the everyday programs are timed in more than the first way.
const WAYS: [[&str; 2]; 3] =
    [["-O2", "-O2"], ["-O2", "-O3 -march=native -fno-math-errno"], ["-O2 --cpu-features=-avx2", "-O2"]];
const OTHER_WAYS: [&str; 2] = ["peers at -O3 -march=native", "mcc without AVX2"];
/// In a mean, no ratio counts as less than this, or one loop that has vanished would hide all the others.
const LEAST_RATIO: f64 = 0.1;

pub struct Kernel {
    pub name: String,
    set: &'static str,
    source: PathBuf,
    twin: PathBuf,
}

pub fn kernels(examples: &Path) -> Result<Vec<Kernel>> {
    let mut kernels = Vec::new();
    for (set, folder, extension) in SETS {
        for entry in fs::read_dir(examples.join(folder))? {
            let source = entry?.path();
            if source.extension().is_none_or(|found| found != extension) {
                continue;
            }
            let name = source.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            let twin =
                ["c", "cpp"].map(|kind| source.with_extension(kind)).into_iter().find(|twin| twin.exists());
            let twin = twin.ok_or_else(|| format!("the kernel `{name}` has no twin in C or C++"))?;
            kernels.push(Kernel { name, set, source, twin });
        }
    }
    kernels.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(kernels)
}

/// Prints a table for each set, and gives its ratios.
pub fn report(kernels: &[Kernel], settings: &Settings, folder: &Path) -> Result<Vec<Panel>> {
    let mut panels = Vec::new();
    for (set, ..) in SETS {
        let is_wanted = |kernel: &&Kernel| kernel.set == set && settings.wants("run", &kernel.name);
        let chosen: Vec<&Kernel> = kernels.iter().filter(is_wanted).collect();
        if chosen.is_empty() {
            continue;
        }
        println!("## Run time: {set}\n");
        let peers: Vec<&str> = PEERS.into_iter().filter_map(find_peer).collect();
        let title = format!("Run time of {set}: mcc -O2 over the faster of {} -O2", peers.join(" -O2 and "));
        let ways = if set == SETS[0].0 { &WAYS[..] } else { &WAYS[..1] };
        let mut ratios = vec![Vec::new(); ways.len()];
        print_heading(
            &[&["Kernel", "mcc"][..], &peers, &["mcc / the faster"], &OTHER_WAYS[..ways.len() - 1]].concat(),
        );
        for kernel in chosen {
            let mut row = vec![kernel.name.clone()];
            for (place, way) in ways.iter().enumerate() {
                let seconds = time(kernel, &peers, *way, settings, folder)
                    .map_err(|error| format!("{}: {error}", kernel.name))?;
                let ratio = seconds[1..].iter().copied().reduce(f64::min).map(|best| seconds[0] / best);
                row.extend(seconds.iter().filter(|_| place == 0).map(|seconds| format!("{seconds:.3} s")));
                row.push(ratio.map_or("-".to_string(), |ratio| format!("{ratio:.2}")));
                ratios[place].extend(ratio.map(|ratio| (kernel.name.clone(), ratio)));
            }
            print_row(&row);
        }
        println!();
        print_summary("Geometric mean", ratios[0].clone());
        for (ratios, way) in ratios[1..].iter().zip(OTHER_WAYS) {
            print_summary(&format!("With {way}: geometric mean"), ratios.clone());
        }
        panels.push(Panel { title, bars: ratios.swap_remove(0) });
    }
    Ok(panels)
}

/// The seconds that mcc's program takes, and then each peer's.
fn time(
    kernel: &Kernel,
    peers: &[&str],
    [own_flags, peer_flags]: [&str; 2],
    settings: &Settings,
    folder: &Path,
) -> Result<Vec<f64>> {
    let input = folder.join("input");
    fs::write(&input, input::described_in(&fs::read_to_string(&kernel.source)?)?)?;
    let output_of = |compiler: &str| folder.join(format!("{compiler}.out"));
    let program = folder.join("mcc");
    succeed(Command::new(MCC).args(own_flags.split(' ')).arg(&kernel.source).arg("-o").arg(&program))?;
    let mut tasks = vec![Task::new(&Command::new(program), &input, &output_of("mcc"))];
    let library = if kernel.twin.extension().is_some_and(|kind| kind == "cpp") { "-lstdc++" } else { "-lm" };
    for peer in peers {
        let program = folder.join(peer);
        succeed(
            Command::new(peer)
                .args(peer_flags.split(' '))
                .args(TWIN_FLAGS)
                .arg(&kernel.twin)
                .arg(library)
                .arg("-o")
                .arg(&program),
        )?;
        tasks.push(Task::new(&Command::new(program), &input, &output_of(peer)));
    }
    let costs = least_costs(&tasks, settings.runs.into())?;
    let printed = fs::read(output_of("mcc"))?;
    for peer in peers {
        if fs::read(output_of(peer))? != printed {
            return Err(format!("mcc's program and {peer}'s print different things").into());
        }
    }
    Ok(costs.iter().map(|cost| cost.cpu_seconds).collect())
}

fn print_summary(opening: &str, mut ratios: Vec<(String, f64)>) {
    ratios.sort_by(|a, b| a.1.total_cmp(&b.1));
    let Some((slowest, worst)) = ratios.last() else { return };
    let count = ratios.len();
    let mean =
        (ratios.iter().map(|(_, ratio)| ratio.max(LEAST_RATIO).ln()).sum::<f64>() / count as f64).exp();
    let median = ratios[(count - 1) / 2].1.midpoint(ratios[count / 2].1);
    println!("{opening} {mean:.2}, median {median:.2}, worst {worst:.2} ({slowest}).\n");
}
