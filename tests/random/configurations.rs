//! The options under which a program is tried.

use fastrand::Rng;
use mcc_passes::options::{Avx2, Features, Language, Level, Options, Target};
use mcc_passes::pipeline::{PASSES, Stage, plan};

/// Every level, `-O2` with both widths of Necchi, and a random order of passes. All else is left to chance.
pub fn random(language: Language, rng: &mut Rng) -> Vec<Options> {
    let narrow = rng.bool();
    let levels = [(Level::O0, narrow), (Level::O1, !narrow), (Level::O2, false), (Level::O2, true)];
    let mut all: Vec<Options> = levels.map(|(level, narrow)| varied(language, level, narrow, rng)).into();
    all.push(shuffled(language, varied(language, Level::O2, rng.bool(), rng), rng));
    all
}

/// `-O2` with both widths of Necchi, and the passes on lanes among others in a random order.
pub fn for_lanes(rng: &mut Rng) -> Vec<Options> {
    let [wide, narrow, other] =
        [false, true, rng.bool()].map(|narrow| varied(Language::Monicelli, Level::O2, narrow, rng));
    let mut mixed = shuffled(Language::Monicelli, other, rng);
    let (names, mut place) = (mixed.passes.get_or_insert_default(), 0);
    names.retain(|name| name != "lower-division");
    for name in ["outline-rounds", "exact-floats", "mask-branches", "widen"] {
        place = rng.usize(place..=names.len());
        names.insert(place, name.to_string());
        place += 1;
    }
    vec![wide, narrow, mixed]
}

pub fn at_level(level: Level) -> Options {
    Options { level, verify: true, ..Options::default() }
}

/// The extensions that this processor can run.
pub fn host_features() -> Features {
    Features {
        avx: is_x86_feature_detected!("avx"),
        bmi2: is_x86_feature_detected!("bmi2"),
        avx2: if is_x86_feature_detected!("avx2") { Avx2::Present } else { Avx2::Ask },
    }
}

fn varied(language: Language, level: Level, narrow: bool, rng: &mut Rng) -> Options {
    let (host, wanted) = (host_features(), rng.u8(..));
    let is_portable = rng.u32(..4) == 0 || !cfg!(target_env = "gnu");
    Options {
        narrow_necchi: narrow && language == Language::Monicelli,
        whole_program: rng.u32(..3) > 0,
        debug_directory: (rng.u32(..if level == Level::O0 { 2 } else { 8 }) == 0).then(|| "/".to_string()),
        features: Features {
            avx: host.avx && wanted % 3 == 0,
            bmi2: host.bmi2 && wanted % 2 == 0,
            avx2: if wanted % 6 == 0 { host.avx2 } else { Avx2::Ask },
        },
        target: if is_portable { Target::LinuxPortable } else { Target::LinuxGnu },
        ..at_level(level)
    }
}

fn shuffled(language: Language, mut options: Options, rng: &mut Rng) -> Options {
    let movable = PASSES.iter().filter(|pass| matches!(pass.stage, Stage::Optimize | Stage::Prepare));
    let mut names: Vec<&str> = movable.map(|pass| pass.name).collect();
    rng.shuffle(&mut names);
    names.truncate(rng.usize(..=names.len()));
    options.passes = Some(Vec::new());
    // A pass is left out where mcc would refuse it.
    for name in names {
        options.passes.get_or_insert_default().push(name.to_string());
        if plan(language, &options).is_err() {
            options.passes.get_or_insert_default().pop();
        }
    }
    options
}

/// The command-line flags that mean the same.
pub fn flags(options: &Options) -> String {
    let Features { avx, bmi2, avx2 } = options.features;
    let optional = [
        (options.narrow_necchi, "--necchi-bits=32"),
        (!options.whole_program, "-c"),
        (options.debug_directory.is_some(), "-g"),
        (options.target == Target::LinuxPortable, "--target=x86_64-linux-musl"),
        (avx2 == Avx2::Present, "--cpu=haswell"),
        (avx && bmi2, "--cpu-features=+avx,+bmi2"),
        (avx && !bmi2, "--cpu-features=+avx"),
        (!avx && bmi2, "--cpu-features=+bmi2"),
    ];
    let mut flags = vec![format!("--verify -{:?}", options.level)];
    flags.extend(optional.iter().filter(|(applies, _)| *applies).map(|(_, flag)| flag.to_string()));
    flags.extend(options.passes.as_ref().map(|names| format!("--passes={}", names.join(","))));
    flags.join(" ")
}
