//! `--target`, `--cpu` and `--cpu-features`.

use mcc_passes::options::{Avx2, Features, Target};

use crate::error::{Stop, did_you_mean};

pub fn target(name: Option<&str>) -> Result<Target, Stop> {
    let Some(name) = name else {
        return Ok(if cfg!(target_os = "macos") { Target::MacOs } else { this_linux() });
    };
    let parts: Vec<&str> = name.split('-').collect();
    let is_mac = |part: &&str| part.starts_with("darwin") || part.starts_with("macos");
    match parts[..] {
        ["x86_64" | "amd64", .., "linux"] => Ok(this_linux()),
        ["x86_64" | "amd64", .., "linux", "gnu"] => Ok(Target::LinuxGnu),
        ["x86_64" | "amd64", .., "linux", "musl"] => Ok(Target::LinuxPortable),
        ["x86_64" | "amd64", ..] if parts.last().is_some_and(is_mac) => Ok(Target::MacOs),
        _ => Err(Stop::Usage(format!(
            "mcc has no target `{name}`: it has `x86_64-linux`, `x86_64-linux-musl` and `x86_64-macos`, and \
             `--emit=c` writes C for any other"
        ))),
    }
}

/// Only glibc's streams are read and written directly, so any sign of another C library counts.
fn this_linux() -> Target {
    let links_with_musl = std::env::var_os("CC").is_some_and(|cc| cc.to_string_lossy().contains("musl"));
    if cfg!(target_env = "gnu") && !links_with_musl { Target::LinuxGnu } else { Target::LinuxPortable }
}

/// Processor models under LLVM's names, by what mcc can use of them.
const MODELS: [(Features, &str); 4] = [
    (Features { avx: false, bmi2: false, avx2: Avx2::Ask }, "generic x86-64 x86-64-v2"),
    (
        Features { avx: false, bmi2: false, avx2: Avx2::Absent },
        "nocona core2 penryn nehalem corei7 westmere atom bonnell silvermont goldmont goldmont-plus tremont k8 \
         opteron athlon64 amdfam10 barcelona btver1",
    ),
    (
        Features { avx: true, bmi2: false, avx2: Avx2::Absent },
        "sandybridge ivybridge corei7-avx core-avx-i btver2 bdver1 bdver2 bdver3",
    ),
    (
        Features { avx: true, bmi2: true, avx2: Avx2::Present },
        "x86-64-v3 x86-64-v4 haswell core-avx2 broadwell skylake skylake-avx512 cascadelake cooperlake cannonlake \
         icelake-client icelake-server tigerlake rocketlake alderlake raptorlake meteorlake arrowlake lunarlake \
         sapphirerapids emeraldrapids graniterapids bdver4 znver1 znver2 znver3 znver4 znver5",
    ),
];

/// What AVX builds on, what builds on it, and what builds on AVX2.
const BELOW_AVX: &str = "sse3 ssse3 sse4.1 sse4.2";
const ABOVE_AVX: &str = "fma f16c";
const ABOVE_AVX2: &str = "avx512f avx512bw avx512cd avx512dq avx512vl";
/// These make no difference to the code, but a command line for the reference compiler may have them.
const OTHER_FEATURES: &str =
    "sse sse2 sse4a mmx cmov cx8 cx16 fxsr sahf popcnt lzcnt bmi movbe adx aes pclmul sha rdrnd rdseed xsave";

pub fn features(cpu: &str, changes: &[String]) -> Result<Features, Stop> {
    let has = |list: &str, name: &str| list.split(' ').any(|known| known == name);
    let mut features = match MODELS.iter().find(|(_, names)| has(names, cpu)) {
        Some(&(features, _)) => features,
        None if cpu == "native" => native(),
        None => {
            let advice =
                did_you_mean(cpu, MODELS.iter().flat_map(|(_, names)| names.split(' ')).chain(["native"]));
            return Err(Stop::Usage(format!("there is no processor model called `{cpu}`{advice}")));
        }
    };
    for change in changes.iter().filter(|change| !change.is_empty()) {
        let (name, is_on) = (change.strip_prefix(['+', '-']).unwrap_or(change), !change.starts_with('-'));
        match name {
            "bmi2" => features.bmi2 = is_on,
            _ if is_on && (name == "avx2" || has(ABOVE_AVX2, name)) => {
                (features.avx, features.avx2) = (true, Avx2::Present)
            }
            "avx2" => features.avx2 = Avx2::Absent,
            _ if !is_on && (name == "avx" || has(BELOW_AVX, name)) => {
                (features.avx, features.avx2) = (false, Avx2::Absent)
            }
            _ if name == "avx" || has(ABOVE_AVX, name) => features.avx |= is_on,
            _ if has(BELOW_AVX, name) || has(ABOVE_AVX2, name) => {}
            _ if has(OTHER_FEATURES, name) => {}
            _ => {
                let known = ["avx avx2 bmi2", BELOW_AVX, ABOVE_AVX, ABOVE_AVX2, OTHER_FEATURES]
                    .map(|list| list.split(' '));
                let advice = did_you_mean(name, known.into_iter().flatten());
                return Err(Stop::Usage(format!("there is no processor feature called `{name}`{advice}")));
            }
        }
    }
    Ok(features)
}

#[cfg(target_arch = "x86_64")]
fn native() -> Features {
    let avx2 = if is_x86_feature_detected!("avx2") { Avx2::Present } else { Avx2::Absent };
    Features { avx: is_x86_feature_detected!("avx"), bmi2: is_x86_feature_detected!("bmi2"), avx2 }
}

#[cfg(not(target_arch = "x86_64"))]
fn native() -> Features {
    Features::default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn features_apply_in_order_after_the_model() {
        let of = |cpu, changes: &str| {
            let features = features(cpu, &changes.split(',').map(String::from).collect::<Vec<_>>()).unwrap();
            (features.avx, features.bmi2)
        };
        assert_eq!(of("generic", ""), (false, false));
        assert_eq!(of("x86-64-v2", "+avx2"), (true, false));
        assert_eq!(of("x86-64-v3", "-avx2,-bmi2"), (true, false));
        assert_eq!(of("skylake", "-sse4.1"), (false, true));
        assert_eq!(of("generic", "+bmi2,-bmi2,avx"), (true, false));
    }

    #[test]
    fn only_a_default_build_asks_for_avx2() {
        let of = |cpu, changes: &str| {
            features(cpu, &changes.split(',').map(String::from).collect::<Vec<_>>()).unwrap().avx2
        };
        assert_eq!([of("generic", ""), of("x86-64-v2", "+avx,-avx512f")], [Avx2::Ask; 2]);
        assert_eq!(
            [of("haswell", ""), of("nehalem", "+avx2"), of("generic", "+avx512f")],
            [Avx2::Present; 3]
        );
        assert_eq!(
            [of("sandybridge", ""), of("generic", "-avx2"), of("znver3", "-sse4.1")],
            [Avx2::Absent; 3]
        );
    }

    #[test]
    fn triples_name_targets() {
        let of = |name| target(Some(name)).ok();
        assert_eq!(of("x86_64-pc-linux-gnu"), Some(Target::LinuxGnu));
        assert_eq!(of("x86_64-alpine-linux-musl"), Some(Target::LinuxPortable));
        assert_eq!(of("x86_64-apple-macosx11.0.0"), Some(Target::MacOs));
        assert_eq!(of("x86_64-apple-darwin"), Some(Target::MacOs));
        for other in ["aarch64-apple-darwin", "x86_64-linux-gnux32", "x86_64-pc-windows-gnu", "x86_64", ""] {
            assert_eq!(of(other), None, "{other}");
        }
    }
}
