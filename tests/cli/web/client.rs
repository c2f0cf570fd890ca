//! A server in a sandbox, and those who call it.

use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};
use ureq::Agent;
use ureq::http::{HeaderMap, Request};

use crate::common::{Sandbox, binary};

pub struct Server {
    process: Child,
    /// Such as `http://127.0.0.1:7373`.
    pub origin: String,
    pub token: Option<String>,
    /// What `--json` printed.
    pub printed: Value,
}

impl Server {
    pub fn start(dir: &Sandbox, flags: &[&str]) -> Self {
        let mut process = Command::new(binary())
            .args(["serve", "--lang=en", "--json", "--no-open", "--port=0", "--data"])
            .arg(dir.path("data"))
            .args(flags)
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut printed =
            serde_json::Deserializer::from_reader(process.stdout.take().unwrap()).into_iter();
        let printed: Value = printed.next().unwrap().unwrap();
        let (origin, rest) = printed["url"].as_str().unwrap().rsplit_once('/').unwrap();
        let (origin, token) = (origin.into(), rest.strip_prefix("#token=").map(Into::into));
        Self { process, origin, token, printed }
    }

    pub fn guest(&self) -> Client {
        let agent = Agent::config_builder().http_status_as_error(false).proxy(None).build().into();
        Client { agent, origin: self.origin.clone(), headers: Vec::new() }
    }

    pub fn judge(&self) -> Client {
        self.guest()
            .with("authorization", &format!("Bearer {}", self.token.as_deref().unwrap_or("")))
    }

    /// The same number is the same pupil, on the same device.
    pub fn pupil(&self, number: usize) -> Client {
        let secret = format!("{number:032x}");
        self.guest().with("baowen-pupil", &secret).with("baowen-device", &secret)
    }
}

/// Kills it outright: no test lets it shut down in good order.
impl Drop for Server {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

pub struct Client {
    agent: Agent,
    origin: String,
    headers: Vec<(&'static str, String)>,
}

pub struct Answer {
    pub status: u16,
    pub headers: HeaderMap,
    pub bytes: Vec<u8>,
}

impl Answer {
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes).into_owned()
    }

    #[track_caller]
    pub fn ok(self) -> Vec<u8> {
        assert!(self.status < 300, "{} {}", self.status, self.text());
        self.bytes
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_slice(&self.ok()).unwrap()
    }

    /// Checks the status and the message's id, and gives its wording.
    #[track_caller]
    pub fn refused(self, status: u16, id: &str) -> String {
        let body: Value = serde_json::from_slice(&self.bytes).unwrap_or_default();
        assert_eq!((self.status, body["id"].as_str()), (status, Some(id)), "{}", self.text());
        body["error"].as_str().unwrap().into()
    }
}

impl Client {
    pub fn with(mut self, name: &'static str, value: &str) -> Self {
        self.headers.push((name, value.into()));
        self
    }

    pub fn try_send(
        &self,
        method: &str,
        path: &str,
        mime: &str,
        body: &[u8],
    ) -> Result<Answer, ureq::Error> {
        let mut request = Request::builder().method(method).uri(format!("{}{path}", self.origin));
        for (name, value) in &self.headers {
            request = request.header(*name, value);
        }
        let response = match method {
            "POST" => self.agent.run(request.header("content-type", mime).body(body).unwrap())?,
            _ => self.agent.run(request.body(()).unwrap())?,
        };
        let (head, body) = response.into_parts();
        let bytes = body.into_with_config().limit(u64::MAX).read_to_vec()?;
        Ok(Answer { status: head.status.as_u16(), headers: head.headers, bytes })
    }

    pub fn send(&self, method: &str, path: &str, body: &[u8]) -> Answer {
        self.try_send(method, path, "application/json", body).unwrap()
    }

    pub fn get(&self, path: &str) -> Answer {
        self.send("GET", path, b"")
    }

    pub fn post(&self, path: &str, body: Value) -> Answer {
        self.send("POST", path, body.to_string().as_bytes())
    }

    /// Each part is a field, a file's name or nothing, and the content.
    pub fn form(&self, path: &str, parts: &[(&str, &str, &[u8])]) -> Answer {
        let mut body = Vec::new();
        for (field, file, content) in parts {
            let head = format!(
                "--edge0f9a\r\nContent-Disposition: form-data; name=\"{field}\"; filename=\"{file}\"\r\n\r\n"
            );
            body.extend([head.as_bytes(), content, b"\r\n"].concat());
        }
        body.extend(b"--edge0f9a--\r\n");
        self.try_send("POST", path, "multipart/form-data; boundary=edge0f9a", &body).unwrap()
    }
}

pub const SENT: &str = "急需饮用水五十箱";
pub const SEED: &str = "8675309123456789";

/// A class exam's routes.
pub struct Class {
    pub judge: String,
    pub join: String,
}

impl Class {
    /// A CP16 exam of [`SENT`], with these settings changed.
    pub fn open(server: &Server, settings: Value) -> Self {
        let mut order = json!({ "recipe": { "kind": "cp16", "messages": SENT, "seed": SEED }, "own_audio": true });
        order.as_object_mut().unwrap().extend(settings.as_object().unwrap().clone());
        let made = server.judge().post("/api/classes", order).json();
        let code = made["code"].as_str().unwrap();
        Self { judge: format!("/api/classes/{code}"), join: format!("/api/join/{code}") }
    }

    pub fn advance(&self, server: &Server, phase: &str) {
        server.judge().post(&format!("{}/phase", self.judge), json!({ "phase": phase })).ok();
    }

    pub fn enter(&self, pupil: &Client, name: &str) -> Answer {
        pupil.post(&self.join, json!({ "name": name }))
    }

    pub fn hand_in(&self, pupil: &Client, text: &str) -> Answer {
        pupil.post(&format!("{}/copy", self.join), json!({ "text": text }))
    }

    pub fn board(&self, server: &Server) -> Vec<Value> {
        server.judge().get(&format!("{}/board", self.judge)).json()["pupils"]
            .as_array()
            .unwrap()
            .clone()
    }
}
