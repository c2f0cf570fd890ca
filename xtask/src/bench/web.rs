//! A whole class hands in at the same moment.

use std::process::{Child, Stdio};
use std::sync::Barrier;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};
use ureq::Agent;

use super::harness::Bench;
use super::page::{Page, row};

const CHARACTERS: usize = 200;

struct Server {
    process: Child,
    api: String,
    token: String,
}

impl Server {
    fn start(bench: &Bench) -> Result<Self> {
        let arguments = ["serve", "--lan", "--json", "--no-open", "--port=0", "--data=data"];
        let mut process =
            bench.baowen().args(arguments).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
        let stdout = process.stdout.take().context("no output")?;
        let printed: Value = serde_json::Deserializer::from_reader(stdout)
            .into_iter()
            .next()
            .context("no address")??;
        let (origin, token) = printed["url"]
            .as_str()
            .and_then(|url| url.split_once("#token="))
            .context("no token")?;
        Ok(Self { process, api: format!("{origin}api"), token: format!("Bearer {token}") })
    }

    fn judge(&self) -> Client<'_> {
        Client::new(self, "authorization", self.token.clone())
    }

    fn pupil(&self, number: usize) -> Client<'_> {
        Client::new(self, "baowen-pupil", format!("{number:032x}"))
    }

    /// Linux only.
    fn peak_mb(&self) -> Option<f64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.process.id())).ok()?;
        Some(
            status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0
                / 1e6,
        )
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        drop(self.process.kill().and_then(|()| self.process.wait()));
    }
}

struct Client<'a> {
    agent: Agent,
    api: &'a str,
    header: (&'static str, String),
}

impl<'a> Client<'a> {
    fn new(server: &'a Server, name: &'static str, value: String) -> Self {
        // No connection is kept, so each request's time includes making one.
        let config = Agent::config_builder()
            .proxy(None)
            .max_idle_connections(0)
            .max_idle_connections_per_host(0);
        let agent = config.input_buffer_size(1 << 14).output_buffer_size(1 << 14).build().into();
        Self { agent, api: &server.api, header: (name, value) }
    }

    fn get(&self, path: &str) -> Result<ureq::Body> {
        Ok(self
            .agent
            .get(format!("{}/{path}", self.api))
            .header(self.header.0, &self.header.1)
            .call()?
            .into_body())
    }

    fn post(&self, path: &str, body: &[u8]) -> Result<Value> {
        let request =
            self.agent.post(format!("{}/{path}", self.api)).header(self.header.0, &self.header.1);
        Ok(request.content_type("application/json").send(body)?.body_mut().read_json()?)
    }

    fn post_json(&self, path: &str, body: Value) -> Result<Value> {
        self.post(path, body.to_string().as_bytes())
    }
}

struct Round {
    waits_ms: Vec<f64>,
    kept: usize,
    peak_mb: Option<f64>,
}

fn round(bench: &Bench, pupils: usize, with_decoding: bool) -> Result<Round> {
    let server = Server::start(bench)?;
    let judge = server.judge();
    let made = judge
        .post_json("classes", json!({ "recipe": { "kind": "cp16", "length": CHARACTERS } }))?;
    let code = made["code"].as_str().context("no code")?;
    let (class, join) = (format!("classes/{code}"), format!("join/{code}"));
    let exam: Value = judge.get(&class)?.read_json()?;
    let sent = exam["text"].as_str().context("no text")?;
    let audio =
        judge.get(&format!("{class}/audio"))?.with_config().limit(u64::MAX).read_to_vec()?;
    for number in 0..pupils {
        server.pupil(number).post_json(&join, json!({ "name": format!("pupil {number}") }))?;
    }
    judge.post_json(&format!("{class}/phase"), json!({ "phase": "running" }))?;

    let (start, is_over) = (Barrier::new(pupils + 1), AtomicBool::new(false));
    let hand_in = |number: usize| {
        let slip = |(index, character)| if index % 11 == number % 11 { '错' } else { character };
        let copy =
            json!({ "text": sent.chars().enumerate().map(slip).collect::<String>() }).to_string();
        let pupil = server.pupil(number);
        start.wait();
        let began = Instant::now();
        pupil
            .post(&format!("{join}/copy"), copy.as_bytes())
            .map(|_| 1000.0 * began.elapsed().as_secs_f64())
    };
    let keep_doing = |request: &(dyn Fn() -> Result<()> + Sync)| {
        while !is_over.load(Ordering::Relaxed) {
            request()?;
        }
        anyhow::Ok(())
    };
    let watch =
        || judge.get(&format!("{class}/board")).map(|_| thread::sleep(Duration::from_millis(50)));
    let decode = || judge.post("decode/cp16", &audio).map(drop);
    let waits_ms = thread::scope(|scope| {
        let sends: Vec<_> =
            (0..pupils).map(|number| scope.spawn(move || hand_in(number))).collect();
        let mut others = vec![scope.spawn(|| keep_doing(&watch))];
        others.extend(with_decoding.then(|| scope.spawn(|| keep_doing(&decode))));
        thread::sleep(Duration::from_millis(300));
        start.wait();
        let waits_ms: Vec<_> =
            sends.into_iter().map(|send| send.join().expect("no panic")).collect();
        is_over.store(true, Ordering::Relaxed);
        others.into_iter().try_for_each(|other| other.join().expect("no panic"))?;
        waits_ms.into_iter().collect::<Result<Vec<_>>>()
    })?;
    let peak_mb = server.peak_mb();

    drop(server);
    let board: Value = Server::start(bench)?.judge().get(&format!("{class}/board"))?.read_json()?;
    let marked = board["pupils"].as_array().context("no pupils")?.iter();
    Ok(Round {
        waits_ms,
        kept: marked.filter(|pupil| pupil["score"].as_u64() > Some(0)).count(),
        peak_mb,
    })
}

pub fn run(bench: &Bench) -> Result<Page> {
    let rounds = if bench.quick { 1 } else { 5 };
    let cases = [
        ("20 pupils", 20, false, ""),
        ("200 pupils", 200, false, "none lost; 99% within 200 ms"),
        ("200 pupils, during a decode", 200, true, ""),
    ];
    let mut rows = Vec::new();
    for (name, pupils, with_decoding, target) in
        cases.into_iter().take(if bench.quick { 2 } else { 3 })
    {
        let done =
            (0..rounds).map(|_| round(bench, pupils, with_decoding)).collect::<Result<Vec<_>>>()?;
        let mut waits_ms: Vec<_> = done.iter().flat_map(|round| round.waits_ms.clone()).collect();
        waits_ms.sort_by(f64::total_cmp);
        let within = |percent: usize| {
            format!("{:.0} ms", waits_ms[(percent * waits_ms.len()).div_ceil(100) - 1])
        };
        let lost = waits_ms.len() - done.iter().map(|round| round.kept).sum::<usize>();
        ensure!(lost == 0, "{name}: {lost} copies were lost");
        let peak_mb = done.iter().filter_map(|round| round.peak_mb).reduce(f64::max);
        let memory = peak_mb.map_or("not measured".into(), |mb| format!("{mb:.0} MB"));
        let lost = format!("{lost} of {}", waits_ms.len());
        rows.push(row![name, lost, within(50), within(99), within(100), memory, target]);
    }
    let mut page = Page::new("A class hands in at once");
    page.text(format!(
        "Each pupil is a thread on the server's own machine. All are released together, connect, and \
         hand in a copy of {CHARACTERS} characters; the time runs until the receipt is read, which the \
         server sends after the copy is flushed to disk. Meanwhile the judge's ranking is fetched up to 20 \
         times a second, and in the last case the judge decodes the exam's audio over and over. The server \
         is then killed and started again, and the marked copies are counted. Each case pools {rounds} rounds. \
         Wi-Fi is not measured."
    ));
    page.table(
        &["case", "lost", "median", "99%", "slowest", "server's peak memory", "target"],
        rows,
    );
    Ok(page)
}
