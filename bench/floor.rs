//! The floor of the benchmark: prints each input word's rows of a TSV file, from a hash table.

use std::collections::HashMap;
use std::io::{self, BufWriter, Write};

fn main() -> io::Result<()> {
    let rows = std::fs::read_to_string(std::env::args().nth(1).unwrap_or_default())?;
    let mut table: HashMap<&str, String> = HashMap::new();
    for row in rows.split_inclusive('\n') {
        table.entry(row.split('\t').next().unwrap_or_default()).or_default().push_str(row);
    }
    let words = io::read_to_string(io::stdin())?;
    let started = std::time::Instant::now();
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    for rows in words.lines().filter_map(|word| table.get(word)) {
        out.write_all(rows.as_bytes())?;
    }
    out.flush()?;
    // Loading takes far longer than the look-ups, so it times them itself.
    eprintln!("{}", started.elapsed().as_secs_f64());
    Ok(())
}
