//! What operators and gateways rely on.

use crate::support::{GRAPE, Reply, Server, head, run, semorph, toy};
use serde_json::json;
use std::io::{Read, Write};

#[cfg(unix)]
#[test]
fn sigterm_fails_ready_and_finishes_open_requests() {
    let terminate = |server: &mut Server| {
        assert!(
            std::process::Command::new("sh")
                .args(["-c", &format!("kill {}", server.child.id())])
                .status()
                .unwrap()
                .success()
        );
        server.log_line("draining");
    };
    let mut draining = Server::toy(&["--drain-delay", "600"]);
    assert_eq!(run(semorph(&["probe", "--listen", &draining.address]), "").status, 0);
    terminate(&mut draining);
    draining.get("/ready").assert_problem(503, "draining", "shutting down");
    assert_eq!(run(semorph(&["probe", "--listen", &draining.address]), "").status, 1);
    assert_eq!(draining.post("/analyze", json!({"word": GRAPE})).status, 200);

    let mut closing = Server::toy(&["--drain-delay", "0", "--shutdown-timeout", "600"]);
    let body = json!({"word": GRAPE}).to_string();
    let (mut idle, mut open) = (closing.open(""), closing.open(head("POST /analyze", "", body.len())));
    closing.await_in_flight(1);
    terminate(&mut closing);
    assert_eq!(idle.read(&mut [0]).unwrap(), 0);
    open.write_all(body.as_bytes()).unwrap();
    assert_eq!(Reply::read(open).json()["word"], GRAPE);
    assert_eq!(closing.child.wait().unwrap().code(), Some(0));
}

#[test]
fn logs_and_metrics_have_the_request_and_not_its_text() {
    let mut server = Server::toy(&[]);
    let reply = server.send(
        "POST /analyze?secret",
        "x-request-id: trace-\"7\r\n",
        json!({"words": ["secret", "secret"]}).to_string(),
    );
    assert_eq!(reply.header("x-request-id"), Some("trace-\"7"));
    let line = server.log_line("request");
    assert_eq!(json!([line["request_id"], line["route"], line["status"]]), json!(["trace-\"7", "/analyze", 200]));

    let lost = server.send("SECRET /secret", "x-request-id: a secret\r\n", "");
    let lost_line = server.log_line("request");
    assert_eq!(lost_line["request_id"].as_str(), lost.header("x-request-id"));
    let metrics = server.get("/metrics");
    for expected in
        ["semorph_requests_total{route=\"/analyze\",status=\"200\"} 1", "semorph_words_total 2", "semorph_ready 1"]
    {
        assert!(metrics.text().lines().any(|line| line == expected), "{}", metrics.text());
    }
    assert!(!format!("{line}{lost_line}{}", metrics.text()).to_lowercase().contains("secret"));
}

#[test]
fn large_answers_are_compressed_on_request() {
    let server = Server::toy(&[]);
    let request = json!({"words": vec![GRAPE; 1000]});
    let reply = server.send("POST /analyze", "accept-encoding: gzip\r\n", request.to_string());
    assert_eq!(reply.header("content-encoding"), Some("gzip"));
    let unpacked = std::io::read_to_string(flate2::read::GzDecoder::new(&reply.body[..])).unwrap();
    assert_eq!(unpacked, server.post("/analyze", request).text());
}

#[test]
fn cors_is_off_unless_an_origin_is_named() {
    let allowed = |server: &Server, origin: &str| {
        let reply = server.send(
            "OPTIONS /analyze",
            &format!("origin: {origin}\r\naccess-control-request-method: POST\r\n"),
            "",
        );
        reply.header("access-control-allow-origin").map(String::from)
    };
    assert_eq!(allowed(&Server::toy(&[]), "https://app.example"), None);
    let server = Server::toy(&["--cors-origin", "https://app.example/"]);
    assert_eq!(allowed(&server, "https://app.example").as_deref(), Some("https://app.example"));
    assert_eq!(allowed(&server, "https://other.example"), None);
}

#[test]
fn every_route_moves_under_the_path_prefix() {
    let server = Server::toy(&["--path-prefix", "api/v1/"]);
    for path in ["/", "/page.js", "/health", "/ready", "/info", "/metrics", "/docs", "/docs/swagger-ui-bundle.js"] {
        assert_eq!([server.get(&format!("/api/v1{path}")).status, server.get(path).status], [200, 404], "{path}");
    }
    assert_eq!(server.post("/api/v1/analyze", json!({"word": GRAPE})).status, 200);
    assert_eq!(server.get("/api/v1").header("location"), Some("/api/v1/"));
    assert_eq!(server.get("/api/v1/openapi.json").json()["servers"], json!([{"url": "/api/v1"}]));
}

#[test]
fn info_describes_the_networks() {
    let info = Server::toy(&[]).get("/info").json();
    for count in ["lemmas", "roots", "patterns", "states", "arcs", "registers"] {
        assert!(info["networks"]["xx"][count].as_u64().unwrap() > 0, "{count}");
    }
    assert_eq!(info["features"]["xx"]["Tense"], json!(["Past", "Fut"]));
    assert_eq!(info["patterns"]["xx"]["simple"], "π̱θ̱λ");
}

#[test]
fn a_taken_port_and_a_bad_setting_stop_startup() {
    let server = Server::toy(&[]);
    let second = run(toy("serve", &["--listen", &server.address]), "");
    assert!(second.status == 1 && second.stderr.contains("cannot listen on"), "{second:?}");
    for setting in ["--path-prefix=/{x}", "--max-words=0", "--body-timeout=nan", "--cors-origin=example", "--lang=fr"] {
        assert_eq!(run(toy("serve", &["--listen", &server.address, setting]), "").status, 2, "{setting}");
    }
}

#[test]
fn the_production_page_lists_every_setting() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/production.md")).unwrap();
    let help = run(semorph(&["serve", "--help"]), "").stdout;
    let flags: Vec<&str> = help.lines().filter_map(|line| line.trim().strip_prefix("--")?.split(' ').next()).collect();
    assert!(flags.contains(&"listen"));
    for flag in flags {
        assert!(
            help.contains(&format!("SEMORPH_{}=", flag.to_uppercase().replace('-', "_"))),
            "--{flag} has no variable"
        );
        assert!(page.contains(&format!("`--{flag}`")), "--{flag} is not in the docs");
    }
}
