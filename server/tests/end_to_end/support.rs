use serde_json::Value;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, ChildStderr, Command, Stdio};
use std::time::Duration;
use tempfile::NamedTempFile;

pub const TOY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../core/tests/toy");
/// "grape", which has just one reading.
pub const GRAPE: &str = "θνβ";
/// A lexicon that adds the verb δβς.
pub const LEXICON: &str = "semorph-lexicon\t1\txx\nδ̱β̱ς\tδβς\tsimple\tVERB\t-\t4 agent=-\tstick, \"glue\"\n";
/// Only so that a hang fails instead of lasting for ever.
const PATIENCE: Duration = Duration::from_secs(120);

pub fn semorph(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_semorph"));
    command.args(args).env_clear().env("SEMORPH_CACHE_DIR", concat!(env!("CARGO_TARGET_TMPDIR"), "/cache"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// A subcommand with only the toy language.
pub fn toy(subcommand: &str, args: &[&str]) -> Command {
    semorph(&[&[subcommand, "--language", TOY, "--lang", "xx"], args].concat())
}

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn run(mut command: Command, input: impl AsRef<[u8]>) -> Ran {
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// The output of a command that must succeed.
#[track_caller]
pub fn output(command: Command, input: impl AsRef<[u8]>) -> String {
    let ran = run(command, input);
    assert_eq!(ran.status, 0, "{}", ran.stderr);
    ran.stdout
}

pub fn file(content: impl AsRef<[u8]>) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    file
}

pub fn path(file: &NamedTempFile) -> &str {
    file.path().to_str().unwrap()
}

pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

pub struct Server {
    pub child: Child,
    pub address: String,
    log: BufReader<ChildStderr>,
}

impl Server {
    pub fn toy(args: &[&str]) -> Server {
        Server::start(toy("serve", args))
    }

    /// Returns once the service is ready.
    pub fn start(mut command: Command) -> Server {
        let mut child = command.env("SEMORPH_LISTEN", "127.0.0.1:0").spawn().unwrap();
        let mut server = Server { log: BufReader::new(child.stderr.take().unwrap()), child, address: String::new() };
        server.address = server.log_line("listening")["address"].as_str().unwrap().into();
        server.log_line("ready");
        server
    }

    /// The log's next line with this message.
    pub fn log_line(&mut self, message: &str) -> Value {
        let mut lines =
            (&mut self.log).lines().map(Result::unwrap).map(|line| serde_json::from_str::<Value>(&line).expect(&line));
        lines.find(|line| line["message"] == message).expect("the log ended")
    }

    /// Opens a connection and sends these bytes.
    pub fn open(&self, bytes: impl AsRef<[u8]>) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream.write_all(bytes.as_ref()).unwrap();
        stream
    }

    /// `headers` are whole lines.
    pub fn send(&self, method_and_path: &str, headers: &str, body: impl AsRef<[u8]>) -> Reply {
        Reply::read(self.open([head(method_and_path, headers, body.as_ref().len()).as_bytes(), body.as_ref()].concat()))
    }

    pub fn get(&self, path: &str) -> Reply {
        self.send(&format!("GET {path}"), "", "")
    }

    pub fn post(&self, path: &str, body: Value) -> Reply {
        self.send(&format!("POST {path}"), "", body.to_string())
    }

    /// Polls the metrics until so many requests are open.
    pub fn await_in_flight(&self, count: usize) {
        let pause = Duration::from_millis(10);
        for _ in 0..PATIENCE.as_millis() / pause.as_millis() {
            if self.get("/metrics").text().contains(&format!("\nsemorph_requests_in_flight {count}\n")) {
                return;
            }
            std::thread::sleep(pause);
        }
        panic!("there never were {count} requests in flight");
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

pub fn head(method_and_path: &str, headers: &str, length: usize) -> String {
    format!(
        "{method_and_path} HTTP/1.1\r\nhost: test\r\nconnection: close\r\ncontent-length: {length}\r\n{headers}\r\n"
    )
}

pub struct Reply {
    pub status: u16,
    head: String,
    pub body: Vec<u8>,
}

impl Reply {
    pub fn read(stream: TcpStream) -> Reply {
        let (mut stream, mut head) = (BufReader::new(stream), String::new());
        while stream.read_line(&mut head).unwrap() > 2 {}
        let mut reply = Reply { status: head[9..12].parse().unwrap(), head, body: Vec::new() };
        if reply.header("transfer-encoding") != Some("chunked") {
            stream.read_to_end(&mut reply.body).unwrap();
            return reply;
        }
        loop {
            let mut line = String::new();
            stream.read_line(&mut line).unwrap();
            let length = u64::from_str_radix(line.trim(), 16).unwrap();
            if (&mut stream).take(length).read_to_end(&mut reply.body).unwrap() == 0 {
                return reply;
            }
            stream.read_line(&mut line).unwrap();
        }
    }

    pub fn header(&self, name: &str) -> Option<&str> {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
    }

    pub fn text(&self) -> &str {
        std::str::from_utf8(&self.body).unwrap()
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        assert_eq!((self.status, self.header("content-type")), (200, Some("application/json")), "{}", self.text());
        serde_json::from_slice(&self.body).unwrap()
    }

    #[track_caller]
    pub fn assert_problem(&self, status: u16, code: &str, detail: &str) {
        assert_eq!(
            (self.status, self.header("content-type")),
            (status, Some("application/problem+json")),
            "{}",
            self.text()
        );
        let problem: Value = serde_json::from_slice(&self.body).unwrap();
        assert_eq!(
            (problem["status"].as_u64(), problem["code"].as_str()),
            (Some(status.into()), Some(code)),
            "{problem}"
        );
        assert!(problem["detail"].as_str().unwrap().contains(detail), "{problem}");
    }
}
