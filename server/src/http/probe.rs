//! `semorph probe`: a health check for an image that has no other program.

use super::settings::Address;
use crate::failure::Failure;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, TcpStream, ToSocketAddrs};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(2);

pub fn probe(address: &Address) -> Result<(), Failure> {
    let failure =
        |cause: &dyn std::fmt::Display| Failure::about(format_args!("{} is not ready", address.listen), cause);
    let status_line = ask(address).map_err(|error| failure(&error))?;
    if status_line.split(' ').nth(1) == Some("200") { Ok(()) } else { Err(failure(&status_line.trim())) }
}

fn ask(address: &Address) -> io::Result<String> {
    let mut target = address.listen.to_socket_addrs()?.next().ok_or(io::ErrorKind::AddrNotAvailable)?;
    if target.ip().is_unspecified() {
        target.set_ip(if target.is_ipv4() { IpAddr::from(Ipv4Addr::LOCALHOST) } else { Ipv6Addr::LOCALHOST.into() });
    }
    let mut stream = TcpStream::connect_timeout(&target, PATIENCE)?;
    stream.set_read_timeout(Some(PATIENCE))?;
    stream.write_all(
        format!("GET {}/ready HTTP/1.1\r\nhost: {target}\r\nconnection: close\r\n\r\n", address.path_prefix).as_bytes(),
    )?;
    let mut status_line = String::new();
    BufReader::new(stream.take(1024)).read_line(&mut status_line)?;
    Ok(status_line)
}
