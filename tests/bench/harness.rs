//! `cargo bench`: how fast mcc's programs run beside gcc's and clang's, and how fast mcc compiles
//! beside tcc. It prints Markdown tables and draws a chart.

mod chart;
#[path = "../editor/client.rs"]
mod client;
mod compile_time;
mod input;
mod keystrokes;
mod measure;
mod run_time;
mod shapes;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

const MCC: &str = env!("CARGO_BIN_EXE_mcc");

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Times mcc's programs beside gcc's and clang's, and mcc itself beside tcc
#[derive(Parser)]
#[command(bin_name = "cargo bench --")]
struct Settings {
    /// Kernels and shapes to measure, `hello`, or the groups `run` and `compile` [default: all]
    names: Vec<String>,
    /// How often to run each kernel; a compilation, being short, is run three times as often
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u16).range(1..))]
    runs: u16,
    /// Where to draw the chart
    #[arg(long, value_name = "FILE", default_value = concat!(env!("CARGO_TARGET_TMPDIR"), "/benchmark.svg"))]
    chart: PathBuf,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

impl Settings {
    fn wants(&self, group: &str, name: &str) -> bool {
        self.names.is_empty() || self.names.iter().any(|wanted| wanted == group || wanted == name)
    }
}

fn main() -> ExitCode {
    match measure::serve().unwrap_or_else(|| benchmark(&Settings::parse())) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn benchmark(settings: &Settings) -> Result<()> {
    let kernels = run_time::kernels(&Path::new(env!("CARGO_MANIFEST_DIR")).join("examples"))?;
    let mut known = vec!["run", "compile", "lsp", shapes::HELLO.name];
    known.extend(kernels.iter().map(|kernel| kernel.name.as_str()));
    known.extend(shapes::SHAPES.iter().map(|shape| shape.name));
    if let Some(name) = settings.names.iter().find(|name| !known.contains(&name.as_str())) {
        return Err(format!("there is no benchmark called `{name}`; there are {}", known.join(", ")).into());
    }
    let folder = tempfile::tempdir()?;
    let mut panels = run_time::report(&kernels, settings, folder.path())?;
    panels.extend(compile_time::report(settings, folder.path())?);
    if settings.wants("lsp", "lsp") {
        keystrokes::report(folder.path())?;
    }
    panels.retain(|panel| !panel.bars.is_empty());
    if !panels.is_empty() {
        let shown = settings.chart.display();
        std::fs::write(&settings.chart, chart::draw(&panels))
            .map_err(|error| format!("cannot write `{shown}`: {error}"))?;
        eprintln!("The chart is in {shown}");
    }
    Ok(())
}

/// Starts a Markdown table whose first column is names, and whose others are figures.
fn print_heading(columns: &[impl AsRef<str>]) {
    print_row(columns);
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

fn print_row(cells: &[impl AsRef<str>]) {
    println!("| {} |", cells.iter().map(AsRef::as_ref).collect::<Vec<_>>().join(" | "));
}
