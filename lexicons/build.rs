//! Embeds every folder here that has a `language.conf`, so a new language needs no change to Rust.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, error::Error, fs, io};

fn children(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn embed(folder: &Path, prefix: &str, code: &mut String) -> Result<(), Box<dyn Error>> {
    for path in children(folder)? {
        let name = format!("{prefix}{}", path.file_name().unwrap_or_default().to_string_lossy());
        if path.is_dir() {
            embed(&path, &format!("{name}/"), code)?;
        } else if [".conf", ".xfst", ".tsv"].iter().any(|ending| name.ends_with(ending)) {
            writeln!(code, "({name:?}, include_str!({path:?})),")?;
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut code = String::from("&[");
    for folder in children(Path::new(&env::var("CARGO_MANIFEST_DIR")?))? {
        if folder.join("language.conf").is_file() {
            code.push_str("&[");
            embed(&folder, "", &mut code)?;
            code.push_str("],");
        }
    }
    code.push(']');
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("folders.rs"), code)?)
}
