//! Comparisons with the programs `foma` and `hfst`, which `.ci/checks/foma.sh` installs and runs.

use crate::oracle::relation;
use crate::script::Memory;
use fastrand::Rng;
use semorph_core::grammar::Session;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

const SYMBOLS: &[&str] = &["a", "b", "c", "+N"];
/// No expression names these.
const FOREIGN: &[&str] = &["y", "z"];
/// foma prints no more results than this for a word.
const FOMA_LIMIT: usize = 100;

struct Generator(Rng);

impl Generator {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.0.usize(..choices.len())]
    }

    fn symbol(&mut self) -> &'static str {
        self.pick(&["a", "a", "a", "b", "b", "c", "\"+N\""])
    }

    /// An operand, in brackets or left to precedence.
    fn grouped(&mut self, text: String) -> String {
        if self.0.u8(..4) == 0 { text } else { format!("[{text}]") }
    }

    fn language(&mut self, depth: u32) -> String {
        if depth == 0 {
            return match self.0.u8(..12) {
                0 => self.pick(&["0", "{ab}", "{ba}", "%+N"]).into(),
                1 => "?".into(),
                2 => format!("\\{}", self.symbol()),
                _ => self.symbol().into(),
            };
        }
        let (a, b) = (self.language(depth - 1), self.0.u32(..depth));
        let (a, b) = (self.grouped(a), self.language(b));
        match self.0.u8(..12) {
            0..=2 => format!("{a} {}", self.grouped(b)),
            3..=6 => format!("{a} {} {}", self.pick(&["|", "|", "|", "&", "-", "-"]), self.grouped(b)),
            7 => format!("{}[{a}]", self.pick(&["~", "$", "~$"])),
            8 => format!("({a}) {b}"),
            9 if depth == 1 => format!("[{a}]/[{b}]"),
            _ => format!("[{a}]{}", self.pick(&["*", "+", "^2", "^{1,2}", "^<3", "^>1", ".r"])),
        }
    }

    /// Not empty, and without the empty string.
    fn target(&mut self) -> String {
        let (a, b, c) = (self.symbol(), self.symbol(), self.symbol());
        match self.0.u8(..10) {
            0..=2 => a.into(),
            3 => format!("{a} {b}"),
            4 => format!("{a} | {b} {c}"),
            5 => format!("{a}+"),
            6 => format!("{a} {b}* ({c})"),
            7 => format!("\\{a}"),
            8 => format!("{a} ?"),
            _ => format!("[{}] {a} | {b}", self.language(1)),
        }
    }

    fn output(&mut self) -> String {
        let (a, b) = (self.symbol(), self.symbol());
        match self.0.u8(..8) {
            0 => "0".into(),
            1 => format!("{a} {b}"),
            2 => format!("{a} | {b}"),
            3 => format!("({a})"),
            _ => a.into(),
        }
    }

    fn contexts(&mut self) -> String {
        let side = |this: &mut Self| match this.0.u8(..6) {
            0 | 1 => String::new(),
            2 => format!("[{}]", this.language(1)),
            _ => this.language(0),
        };
        let context = |this: &mut Self| {
            let edges = ["", "", "", "", ".#.", "[.#. | c]"];
            format!("{} {} _ {} {}", this.pick(&edges), side(this), side(this), this.pick(&edges))
        };
        (0..1 + self.0.u8(..4) / 3).map(|_| context(self)).collect::<Vec<_>>().join(" , ")
    }

    fn replacement(&mut self, arrow: &str) -> String {
        match self.0.u8(..8) {
            0 if !arrow.starts_with('@') => format!("[..] {arrow} {}", self.symbol()),
            1 => format!("{} {arrow} {} ... {}", self.target(), self.symbol(), self.symbol()),
            _ => format!("{} {arrow} {}", self.target(), self.output()),
        }
    }

    fn rule(&mut self) -> String {
        let arrow = self.pick(&["->", "->", "->", "(->)", "@->", "@->", "@>"]);
        let group = |this: &mut Self| {
            let count = 1 + this.0.u8(..4) / 3;
            let replacements = (0..count).map(|_| this.replacement(arrow)).collect::<Vec<_>>().join(" , ");
            match this.pick(&["", "", "||", "||", "||", "||", "//", "\\\\", "\\/"]) {
                "" => replacements,
                separator => format!("{replacements} {separator} {}", this.contexts()),
            }
        };
        (0..1 + self.0.u8(..5) / 4).map(|_| group(self)).collect::<Vec<_>>().join(" ,, ")
    }

    /// foma lets a `?` before `=>` match `.#.`, so the two are not drawn together.
    fn restriction(&mut self) -> String {
        let (centre, contexts) = (self.target(), self.contexts());
        format!(
            "{centre} => {}",
            if centre.contains(['?', '\\', '~', '$']) { contexts.replace(".#.", "c") } else { contexts }
        )
    }

    fn transducer(&mut self, depth: u32) -> String {
        if depth == 0 {
            let sides = ["a", "b", "c", "\"+N\"", "0", "?"];
            return match self.0.u8(..4) {
                0 => format!("[[{}] .x. [{}]]", self.language(1), self.language(1)),
                1 => format!("[{}]", self.language(1)),
                _ => format!("{}:{}", self.pick(&sides), self.pick(&sides)),
            };
        }
        let (a, b) = (self.transducer(depth - 1), self.transducer(depth - 1));
        match self.0.u8(..9) {
            0..=3 => format!("{} {} {}", self.grouped(a), self.pick(&["", "|"]), self.grouped(b)),
            // foma's `?:c .o. c:?` lacks the pairs of equal symbols, so `?` is kept from both ends at once.
            5 if b.contains([':', '.']) => format!("[[a | b | c]* .o. [{a}] .o. [{b}]]"),
            5 => format!("{} .o. {}", self.grouped(a), self.grouped(b)),
            4 => format!("[{a}] .o. [{}]", self.rule()),
            _ => format!("[{a}]{}", self.pick(&["*", "+", "^2", ".i", ".i", ".u", ".l", ".r"])),
        }
    }

    fn expression(&mut self) -> String {
        match self.0.u8(..20) {
            0..=4 => self.language(3),
            5..=9 => self.transducer(2),
            10 | 11 => self.restriction(),
            12 => format!("{} .o. {}", self.rule(), self.rule()),
            _ => self.rule(),
        }
    }

    fn word(&mut self) -> String {
        (0..self.0.usize(1..7)).map(|_| self.pick(&["a", "a", "a", "b", "b", "c", "+N", "z"])).collect()
    }
}

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

fn shell(folder: &Path, command: &str) -> String {
    let output = Command::new("sh").args(["-c", command]).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{command}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// What each command prints in foma; none if foma crashes or hangs.
fn foma(folder: &Path, commands: &[String]) -> Option<Vec<String>> {
    std::fs::write(folder.join("script"), commands.join("\necho NEXT\n") + "\n").unwrap();
    let ran = Command::new("timeout").args(["10", "foma", "-q", "-f", "script"]).current_dir(folder).output().unwrap();
    assert_ne!(ran.status.code(), Some(127), "foma is not installed");
    ran.status.success().then_some(())?;
    let outputs: Vec<String> = String::from_utf8_lossy(&ran.stdout).split("NEXT\n").map(String::from).collect();
    assert_eq!(outputs.len(), commands.len(), "{commands:?}: {ran:?}");
    Some(outputs)
}

fn lines(text: &str) -> BTreeSet<&str> {
    text.lines().collect()
}

/// How many lookups agreed, or the first difference; none if foma crashes or hangs.
fn compare(folder: &Path, expression: &str, words: &[String]) -> Result<Option<usize>, String> {
    let (mut memory, mut session) = (Memory::default(), Session::default());
    let mut commands = vec![format!("regex {expression} ;")];
    let mut ours = vec![memory.run(&mut session, &format!("regex y z ;\n{}", commands[0]))?];
    for command in words.iter().flat_map(|word| [format!("apply down {word}"), format!("apply up {word}")]) {
        // Endless results can hang foma, and those with `?` can be spelled in several ways.
        // The comparison of the relations covers both.
        match memory.run(&mut session, &command) {
            Ok(output) if output.lines().count() < FOMA_LIMIT && !output.replace("???\n", "").contains('?') => {
                ours.push(output);
                commands.push(command);
            }
            Err(error) if !error.contains("without end") && !error.contains("steps") => return Err(error),
            _ => {}
        }
    }
    // foma's AT&T text loses the symbols that are on no arc, so a marked path names them all.
    let marked = format!("regex [{expression}] | mark a b c \"+N\" ;");
    commands.push(format!("{marked}\nwrite att theirs.att"));
    let Some(theirs) = foma(folder, &commands) else {
        return Ok(None);
    };
    let mut lookups = 0;
    for ((command, ours), theirs) in commands.iter().zip(&ours).zip(&theirs).skip(1) {
        if theirs.lines().count() < FOMA_LIMIT {
            if lines(ours) != lines(theirs) {
                return Err(format!("{command}: {:?} here, {:?} in foma", lines(ours), lines(theirs)));
            }
            lookups += 1;
        }
    }

    memory.files.insert("theirs.att".into(), std::fs::read_to_string(folder.join("theirs.att")).unwrap());
    memory.run(&mut session, &marked)?;
    let ours = session.top().unwrap().clone();
    if memory.run(&mut session, "read att theirs.att\ntest equivalent")?.starts_with('1') {
        return Ok(Some(lookups));
    }
    // The same relation may be aligned in another way, so it is enumerated.
    let symbols = session.grammar().symbols();
    let universe: Vec<_> = SYMBOLS.iter().chain(FOREIGN).map(|name| symbols.get(name).unwrap()).collect();
    let lengths = if expression.contains(':') || expression.contains(".x.") { (2, 3) } else { (4, 6) };
    let [ours, theirs] = [&ours, session.top().unwrap()].map(|machine| relation(machine, &universe, lengths));
    let spell = |word: &[_]| word.iter().map(|&symbol| symbols.name(symbol)).collect::<String>();
    match ours.symmetric_difference(&theirs).next() {
        None => Ok(Some(lookups)),
        Some(pair) => Err(format!("{}:{} is ours: {}", spell(&pair.0), spell(&pair.1), ours.contains(pair))),
    }
}

#[test]
#[ignore = "needs foma"]
fn random_expressions_mean_what_they_mean_in_foma() {
    let count = std::env::var("FOMA_EXPRESSIONS").map_or(500, |count| count.parse().unwrap());
    let folder = scratch("random-expressions");
    let (mut differences, mut lookups, mut seen) = (Vec::new(), 0, BTreeSet::new());
    let mut generator = Generator(Rng::with_seed(500));
    let mut crashes = 0;
    while seen.len() < count + crashes {
        let expression = generator.expression();
        let words: Vec<String> = (0..12).map(|_| generator.word()).collect();
        assert!(crashes < count / 20, "foma keeps crashing");
        if seen.insert(expression.clone()) {
            match compare(&folder, &expression, &words) {
                Ok(Some(agreed)) => lookups += agreed,
                Ok(None) => {
                    println!("foma fails on {expression}");
                    crashes += 1;
                }
                Err(difference) => differences.push(format!("{expression}\n    {difference}")),
            }
        }
    }
    assert!(differences.is_empty(), "{} differ:\n{}", differences.len(), differences.join("\n"));
    let rules = seen.iter().filter(|expression| ["->", "@>"].iter().any(|arrow| expression.contains(arrow))).count();
    println!("{count} expressions, {rules} with replace rules, agree as relations and in {lookups} lookups");
    assert!(rules > count / 3 && lookups > 18 * count);
}

#[test]
#[ignore = "needs foma and hfst"]
fn expanded_networks_load_in_foma_and_hfst() {
    let folder = scratch("written-networks");
    for (expression, word, expected) in [
        ("splicerel({r$m} | {pqd}, {hit□a□e□} | {mi□□a□})", "mi□□a□+r$m", "mir$am"),
        ("circumfix({säusel}, □ \"+Inf\":n | 0:{ge} □ \"+Part\":t)", "säusel+Part", "gesäuselt"),
        ("a -> b || _ .#.", "zaza", "zazb"),
        ("{a b} .o. \" \" -> %_", "a b", "a_b"),
        ("\\a", "z", "z"),
        ("\\a", "a", "???"),
    ] {
        let mut memory = Memory::default();
        let script = format!("regex {expression} ;\nwrite att foma.att\nwrite hfst-att hfst.att\ndown {word}");
        assert_eq!(memory.run(&mut Session::default(), &script).unwrap().trim_end(), expected);
        memory.files.insert("word".into(), format!("{word}\n"));
        memory.files.iter().for_each(|(name, text)| std::fs::write(folder.join(name), text).unwrap());
        assert_eq!(
            foma(&folder, &["read att foma.att".into(), format!("down {word}")]).unwrap()[1].trim_end(),
            expected
        );
        let found = shell(&folder, "hfst-txt2fst hfst.att > net.hfst && hfst-lookup -q net.hfst < word");
        let output = found.split('\t').nth(1).filter(|output| !output.ends_with("+?"));
        assert_eq!(output.unwrap_or("???"), expected, "{expression} in HFST");
    }
}
