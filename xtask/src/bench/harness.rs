//! What every area measures with: the programs, a scratch folder and a stopwatch.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use hound::{SampleFormat, WavSpec, WavWriter};
use tempfile::{NamedTempFile, TempDir};

use crate::peers;

pub struct Bench {
    /// Whether to run only enough to prove that the benchmark works.
    pub quick: bool,
    pub binary: PathBuf,
    pub scratch: TempDir,
}

impl Bench {
    /// An empty folder of this area's own.
    pub fn dir(&self) -> &Path {
        self.scratch.path()
    }

    pub fn baowen(&self) -> Command {
        self.in_scratch(Command::new(&self.binary))
    }

    pub fn peer(&self, name: &str) -> Command {
        self.in_scratch(peers::program(name))
    }

    pub fn python(&self) -> Command {
        self.in_scratch(peers::python())
    }

    /// Measures a call of baowen that must succeed.
    pub fn call(&self, arguments: &[&str]) -> Result<Run> {
        measure(self.baowen().args(arguments))?.succeeded()
    }

    /// All of the cases, or only the first in a quick run.
    pub fn some<T>(&self, cases: impl IntoIterator<Item = T>) -> impl Iterator<Item = T> {
        cases.into_iter().take(if self.quick { 1 } else { usize::MAX })
    }

    pub fn write_wav(
        &self,
        name: &str,
        sample_rate: u32,
        mut samples: impl Iterator<Item = i16>,
    ) -> Result<()> {
        let sample_format = SampleFormat::Int;
        let spec = WavSpec { channels: 1, sample_rate, bits_per_sample: 16, sample_format };
        let mut writer = WavWriter::create(self.dir().join(name), spec)?;
        samples.try_for_each(|sample| writer.write_sample(sample))?;
        Ok(writer.finalize()?)
    }

    fn in_scratch(&self, mut command: Command) -> Command {
        command.current_dir(self.dir());
        command
    }
}

pub struct Run {
    pub stdout: String,
    pub stderr: String,
    pub success: bool,
    pub wall_secs: f64,
    pub cpu_secs: f64,
    pub peak_mb: f64,
}

impl Run {
    pub fn succeeded(self) -> Result<Self> {
        ensure!(self.success, "{}", self.stderr);
        Ok(self)
    }

    /// Its wall time and CPU time in seconds, and its peak memory in MB, as a table shows them.
    pub fn cost(&self) -> [String; 3] {
        let [wall, cpu] = [self.wall_secs, self.cpu_secs].map(|secs| format!("{secs:.2}"));
        [wall, cpu, format!("{:.0}", self.peak_mb)]
    }
}

/// Runs a program under GNU `time`, with nothing on its standard input.
pub fn measure(command: &mut Command) -> Result<Run> {
    let report = NamedTempFile::new()?;
    let mut timed = Command::new("time");
    timed.args(["--quiet", "--format=%U %S %M", "--output"]).arg(report.path());
    timed.arg(command.get_program()).args(command.get_args()).stdin(Stdio::null());
    timed.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
    timed.current_dir(command.get_current_dir().unwrap_or(Path::new(".")));
    let start = Instant::now();
    let output = timed.output().context("GNU time is needed")?;
    let wall_secs = start.elapsed().as_secs_f64();
    ensure!(output.status.code() != Some(127), "{:?} is not installed", command.get_program());
    let report = fs::read_to_string(report.path())?;
    let figures = report.split_whitespace().map(str::parse).collect::<Result<Vec<f64>, _>>()?;
    let [user_secs, system_secs, peak_kib] = figures[..] else {
        anyhow::bail!("time said {report}")
    };
    Ok(Run {
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        success: output.status.success(),
        wall_secs,
        cpu_secs: user_secs + system_secs,
        peak_mb: peak_kib * 1024.0 / 1e6,
    })
}

/// Runs a program `count` times, and gives the runs, the fastest first.
pub fn repeat(count: usize, command: &mut Command) -> Result<Vec<Run>> {
    let mut runs = (0..count).map(|_| measure(command)).collect::<Result<Vec<_>>>()?;
    runs.sort_by(|a, b| a.wall_secs.total_cmp(&b.wall_secs));
    Ok(runs)
}
