//! Comparisons with the programs `foma` and `hfst`, which `.ci/checks/foma.sh` installs and runs.

use crate::expressions::Generator;
use crate::oracle::{Relation, relation, words};
use crate::script::Memory;
use fastrand::Rng;
use semorph_core::automaton::{Machine, Symbol};
use semorph_core::grammar::Session;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

/// No expression names the last two.
const UNIVERSE: [&str; 6] = ["a", "b", "c", "+N", "y", "z"];
/// foma prints no more results than this for a word.
const FOMA_LIMIT: usize = 100;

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
fn foma(folder: &Path, seconds: &str, commands: &[String]) -> Option<Vec<String>> {
    std::fs::write(folder.join("script"), commands.join("\necho NEXT\n") + "\n").unwrap();
    let ran =
        Command::new("timeout").args([seconds, "foma", "-q", "-f", "script"]).current_dir(folder).output().unwrap();
    assert_ne!(ran.status.code(), Some(127), "foma is not installed");
    ran.status.success().then_some(())?;
    let outputs: Vec<String> = String::from_utf8_lossy(&ran.stdout).split("NEXT\n").map(String::from).collect();
    assert_eq!(outputs.len(), commands.len(), "{commands:?}: {ran:?}");
    Some(outputs)
}

fn lines(text: &str) -> BTreeSet<&str> {
    text.lines().collect()
}

/// Compares the two networks: path by path, or if they align their sides differently, on all short words.
fn compare_networks(folder: &Path, regex: &str) -> Result<(), String> {
    foma(folder, "60", &[regex.into(), "write att theirs.att".into()]).ok_or("foma fails")?;
    let mut memory = Memory::with(&[("theirs.att", &std::fs::read_to_string(folder.join("theirs.att")).unwrap())]);
    let mut session = Session::default();
    memory.run(&mut session, &format!("regex y z ;\n{regex}"))?;
    let ours = session.top().unwrap().clone();
    if memory.run(&mut session, "read att theirs.att\ntest equivalent")?.starts_with('1') {
        return Ok(());
    }
    let (machines, symbols) = ([&ours, session.top().unwrap()], session.grammar().symbols());
    let universe = UNIVERSE.map(|name| symbols.get(name).unwrap());
    let [ours, theirs] = match machines.map(|machine| rewritings(machine, &universe[..5])) {
        [Some(ours), Some(theirs)] => [ours, theirs],
        _ => machines.map(|machine| relation(machine, &universe, (2, 3))),
    };
    let spell = |word: &[_]| word.iter().map(|&symbol| symbols.name(symbol)).collect::<String>();
    match ours.symmetric_difference(&theirs).next() {
        None => Ok(()),
        Some(pair) => Err(format!("{}:{} is ours: {}", spell(&pair.0), spell(&pair.1), ours.contains(pair))),
    }
}

/// What becomes of each word of up to four symbols, unless there are too many results to list.
fn rewritings(machine: &Machine, universe: &[Symbol]) -> Option<Relation> {
    let mut pairs = Relation::new();
    for word in words(universe, 4) {
        let outputs = machine.apply_down(&word).ok().filter(|outputs| outputs.len() < 1000)?;
        outputs.iter().flatten().all(|&symbol| symbol != Symbol::UNKNOWN).then_some(())?;
        pairs.extend(outputs.into_iter().map(|output| (word.clone(), output)));
    }
    Some(pairs)
}

/// Compares what `apply` prints, and returns for how many lookups.
fn compare_lookups(folder: &Path, regex: &str, words: &[String]) -> Result<usize, String> {
    let (mut memory, mut session) = (Memory::default(), Session::default());
    let (mut commands, mut ours) = (vec![regex.to_string()], vec![memory.run(&mut session, regex)?]);
    for command in words.iter().flat_map(|word| [format!("apply down {word}"), format!("apply up {word}")]) {
        // foma cuts long lists short, and results with `?` can be spelled in several ways.
        let is_plain =
            |output: &String| output.lines().count() < FOMA_LIMIT && !output.replace("???\n", "").contains('?');
        if let Some(output) = memory.run(&mut session, &command).ok().filter(is_plain) {
            ours.push(output);
            commands.push(command);
        }
    }
    // foma's search can get lost in ε-cycles.
    let theirs = foma(folder, "1", &commands).unwrap_or_default();
    let results = commands.iter().zip(&ours).zip(&theirs).skip(1);
    results.filter(|(_, theirs)| theirs.lines().count() < FOMA_LIMIT).try_fold(0, |count, ((command, ours), theirs)| {
        let (ours, theirs) = (lines(ours), lines(theirs));
        if ours == theirs { Ok(count + 1) } else { Err(format!("{command}: {ours:?} here, {theirs:?} in foma")) }
    })
}

#[test]
#[ignore = "needs foma"]
fn random_expressions_mean_what_they_mean_in_foma() {
    let count = std::env::var("FOMA_EXPRESSIONS").map_or(500, |count| count.parse().unwrap());
    let folder = scratch("random-expressions");
    let (mut differences, mut lookups, mut seen) = (0, 0, BTreeSet::new());
    let mut generator = Generator(Rng::with_seed(500));
    while seen.len() < count {
        let expression = generator.expression();
        let words: Vec<String> = (0..6).map(|_| generator.word()).collect();
        // foma crashes on some empty networks, and its AT&T text loses the symbols that are on no arc.
        // One more path, which no word takes, mends both.
        let regex = format!("regex [{expression}] | mark a b c \"+N\" ;");
        if !seen.insert(expression) {
            continue;
        }
        match compare_networks(&folder, &regex).and_then(|()| compare_lookups(&folder, &regex, &words)) {
            Ok(agreed) => lookups += agreed,
            Err(difference) => {
                println!("{regex}\n    {difference}");
                differences += 1;
            }
        }
    }
    let rules = seen.iter().filter(|expression| ["->", "@>"].iter().any(|arrow| expression.contains(arrow))).count();
    println!("{count} expressions, {rules} with replace rules: {differences} differ, {lookups} lookups agree");
    assert!(differences == 0 && rules > count / 3 && lookups > 8 * count);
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
            foma(&folder, "60", &["read att foma.att".into(), format!("down {word}")]).unwrap()[1].trim_end(),
            expected
        );
        let found = shell(&folder, "hfst-txt2fst hfst.att > net.hfst && hfst-lookup -q net.hfst < word");
        let output = found.split('\t').nth(1).filter(|output| !output.ends_with("+?"));
        assert_eq!(output.unwrap_or("???"), expected, "{expression} in HFST");
    }
}
