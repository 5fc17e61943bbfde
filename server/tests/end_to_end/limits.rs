//! Large, slow and broken requests.

use crate::support::{GRAPE, Reply, Server, head, toy};
use serde_json::json;
use std::io::{Read, Write};
use std::net::TcpStream;

#[test]
fn size_limits_are_shown_and_kept() {
    let mut command = toy("serve", &["--max-body-bytes", "200", "--max-word-chars", "4"]);
    command.env("SEMORPH_MAX_WORDS", "2");
    let server = Server::start(command);
    let limits = server.get("/info").json()["limits"].take();
    assert_eq!([&limits["max_body_bytes"], &limits["max_word_chars"], &limits["max_words"]], [200, 4, 2]);

    assert_eq!(server.post("/analyze", json!({"word": GRAPE})).status, 200);
    assert_eq!(server.post("/analyze", json!({"text": "κτβ, κτβ!"})).status, 200);
    server.post("/analyze", json!({"word": "δθνβν"})).assert_problem(413, "word_too_long", "word: at most 4");
    server.post("/generate", json!({"root": "δθνβν"})).assert_problem(413, "word_too_long", "root: at most 4");
    server.post("/analyze", json!({"words": ["", "", ""]})).assert_problem(413, "too_many_words", "words: at most 2");
    server.post("/analyze", json!({"text": "κτβ κτβ κτβ"})).assert_problem(413, "too_many_words", "text: at most 2");
    // The client is still sending when it is refused, and must get its answer all the same.
    server.send("POST /analyze", "", " ".repeat(20_000_000)).assert_problem(413, "body_too_large", "200 bytes");
    let chunked = format!(
        "POST /analyze HTTP/1.1\r\nconnection: close\r\ntransfer-encoding: chunked\r\n\r\nff\r\n{:255}\r\n0\r\n\r\n",
        ""
    );
    Reply::read(server.open(chunked)).assert_problem(413, "body_too_large", "200 bytes");
}

#[test]
fn a_spent_search_budget_is_told() {
    let answer =
        Server::toy(&["--search-budget", "1"]).post("/analyze", json!({"word": "kitab", "guess": "never"})).json();
    assert_eq!(answer["truncated"], true);
}

#[test]
fn a_full_service_refuses_work_and_stays_healthy() {
    let server = Server::toy(&["--max-in-flight", "1"]);
    let body = json!({"word": GRAPE}).to_string();
    let mut slow = server.open(head("POST /analyze", "", body.len()));
    server.await_in_flight(1);
    let refused = server.send("POST /analyze", "", &body);
    refused.assert_problem(503, "overloaded", "limit");
    assert_eq!(refused.header("retry-after"), Some("1"));
    assert_eq!(server.get("/health").status, 200);
    slow.write_all(body.as_bytes()).unwrap();
    assert_eq!(Reply::read(slow).status, 200);
    assert_eq!(server.send("POST /analyze", "", &body).status, 200);
}

#[test]
fn slow_headers_and_bodies_get_408() {
    let server = Server::toy(&["--header-timeout", "0.2", "--body-timeout", "0.2"]);
    Reply::read(server.open("POST /analyze HTTP/1.1\r\nhost")).assert_problem(408, "request_timeout", "headers");
    Reply::read(server.open(head("POST /analyze", "", 10) + "{")).assert_problem(408, "request_timeout", "body");
}

#[test]
fn an_idle_connection_is_closed_without_a_word() {
    let mut said = Vec::new();
    Server::toy(&["--idle-timeout", "0.2"]).open("").read_to_end(&mut said).unwrap();
    assert_eq!(said, b"");
}

#[test]
fn broken_http_gets_a_problem_document() {
    let server = Server::toy(&[]);
    Reply::read(server.open("hello\r\n\r\n")).assert_problem(400, "malformed_request", "not HTTP");
    let header = format!("cookie: {}\r\n", "a".repeat(200_000));
    server.send("GET /health", &header, "").assert_problem(431, "headers_too_large", "65536 bytes");
}

/// Asks for far more than the sockets can buffer, and reads none of it.
fn open_unread(server: &Server) -> TcpStream {
    let body = json!({"text": ",".repeat(1_000_000)}).to_string();
    server.open(head("POST /analyze", "", body.len()) + &body)
}

#[test]
fn unread_answers_hold_no_thread_and_end_when_their_clients_leave() {
    let server = Server::toy(&["--threads", "1", "--send-timeout", "600"]);
    let clients = [open_unread(&server), open_unread(&server)];
    server.await_in_flight(2);
    assert_eq!(server.post("/analyze", json!({"words": [GRAPE]})).status, 200);
    drop(clients);
    server.await_in_flight(0);
}

#[test]
fn a_client_that_stops_reading_loses_its_place() {
    let mut server = Server::toy(&["--send-timeout", "0.2"]);
    let _client = open_unread(&server);
    assert_eq!(server.log_line("request")["route"], "/analyze");
    server.await_in_flight(0);
}
