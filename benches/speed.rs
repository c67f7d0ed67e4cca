//! Speed, as ratios to other programs in one run: `cargo bench`, or `cargo bench -- NAME...`.
//!
//! A row whose peer is not installed is skipped. Memory is read from `/proc`, so it needs Linux.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const PROGRAM: &str = env!("CARGO_BIN_EXE_stepfactor");

/// What a command prints, and the seconds that it takes; or nothing if it fails.
fn timed(command: &[&str], input: &str) -> Option<(String, f64)> {
    let start = Instant::now();
    let mut child = Command::new(command[0])
        .args(&command[1..])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .ok()?;
    let mut stdin = child.stdin.take()?;
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        child.wait_with_output().ok()
    })?;
    output
        .status
        .success()
        .then(|| (String::from_utf8_lossy(&output.stdout).into(), start.elapsed().as_secs_f64()))
}

fn median(count: usize, mut measure: impl FnMut() -> Option<f64>) -> Option<f64> {
    let mut times = (0..count).map(|_| measure()).collect::<Option<Vec<_>>>()?;
    times.sort_by(f64::total_cmp);
    Some(times[count / 2])
}

fn ratio(name: &str, peer: &str, ours: f64, theirs: f64) {
    println!("{name:12} {ours:9.4} s   {peer} {theirs:.4} s   ratio {:.2}", ours / theirs);
}

/// The most memory that a line takes, in MB.
fn peak_memory(line: &str) -> Option<f64> {
    let mut child = Command::new(PROGRAM).arg(line).stdout(Stdio::null()).spawn().ok()?;
    let mut peak = None;
    while child.try_wait().ok()?.is_none() {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let kilobytes = status
            .lines()
            .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<f64>().ok());
        peak = kilobytes.or(peak);
        std::thread::sleep(Duration::from_millis(20));
    }
    Some(peak? / 1000.0)
}

fn start_up() -> Option<()> {
    let time = |command: &[&str]| median(501, || Some(timed(command, "")?.1));
    ratio("start-up", "factor 1357", time(&[PROGRAM, "rho", "1357"])?, time(&["factor", "1357"])?);
    Some(())
}

fn memory() -> Option<()> {
    for format in ["text", "json", "brief"] {
        let peak = peak_memory(&format!("fermat 3 * (2^61 - 1) steps=10^8 format={format}"))?;
        println!("{:12} {peak:9.1} MB  10^8 steps as {format}", "memory");
    }
    Some(())
}

fn rho() -> Option<()> {
    let n = "13090697986362792343";
    let call = format!(
        "import time, sympy; t = time.perf_counter(); sympy.ntheory.pollard_rho({n}); print(time.perf_counter() - t)"
    );
    let theirs = median(5, || timed(&["python3", "-c", &call], "")?.0.trim().parse().ok())?;
    ratio("rho", "sympy's call", median(21, || Some(timed(&[PROGRAM, "rho", n, "x0=2"], "")?.1))?, theirs);
    Some(())
}

fn main() {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let row = |name: &str, measure: &dyn Fn() -> Option<()>| {
        if (wanted.is_empty() || wanted.iter().any(|own| own == name)) && measure().is_none() {
            println!("{name:12} skipped: its peer is missing, or a run failed");
        }
    };
    row("start-up", &start_up);
    row("rho", &rho);
    row("memory", &memory);
}
