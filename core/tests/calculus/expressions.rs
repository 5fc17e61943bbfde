//! Random expressions without registers, which steer clear of the faults in foma 0.10.

use fastrand::Rng;

pub struct Generator(pub Rng);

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

    fn rule(&mut self) -> String {
        let arrow = self.pick(&["->", "->", "->", "(->)", "@->", "@->", "@>"]);
        let inserts = !arrow.starts_with('@') && self.0.u8(..5) == 0;
        let first = if inserts { format!("[..] {arrow} {}", self.symbol()) } else { self.replacement(arrow) };
        // foma drops an insertion after a replacement that is longer than its match.
        let second =
            if inserts { format!("{} {arrow} {}", self.target(), self.symbol()) } else { self.replacement(arrow) };
        let rule = match self.0.u8(..6) {
            0 => format!("{first} , {second} {}", self.condition()),
            1 => format!("{first} {} ,, {second} {}", self.condition(), self.condition()),
            _ => format!("{first} {}", self.condition()),
        };
        // foma's contexts on the lower side do not see a match that `...` surrounds.
        let on_upper_side = |rule: String, separator| rule.replace(separator, "||");
        let rule =
            if rule.contains("...") { ["//", "\\\\", "\\/"].into_iter().fold(rule, on_upper_side) } else { rule };
        // foma forgets the symbols of an optional rule that are only ever copied.
        if arrow == "(->)" { format!("{rule} ,, mark (->) a | b | c | \"+N\"") } else { rule }
    }

    fn replacement(&mut self, arrow: &str) -> String {
        match self.0.u8(..8) {
            0 => format!("{} {arrow} {} ... {}", self.target(), self.symbol(), self.symbol()),
            _ => format!("{} {arrow} {}", self.target(), self.output()),
        }
    }

    fn condition(&mut self) -> String {
        match self.pick(&["", "", "||", "||", "||", "||", "//", "\\\\", "\\/"]) {
            "" => String::new(),
            separator => format!("{separator} {}", self.contexts()),
        }
    }

    /// In `=>`, foma lets `?` match `.#.`, so the two are not drawn together.
    fn restriction(&mut self) -> String {
        let rule = format!("{} => {}", self.target(), self.contexts());
        if rule.contains(['?', '\\', '~', '$']) { rule.replace(".#.", "c") } else { rule }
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

    pub fn expression(&mut self) -> String {
        match self.0.u8(..20) {
            0..=4 => self.language(3),
            5..=9 => self.transducer(2),
            10 | 11 => self.restriction(),
            12 => format!("{} .o. {}", self.rule(), self.rule()),
            _ => self.rule(),
        }
    }

    pub fn word(&mut self) -> String {
        (0..self.0.usize(1..7)).map(|_| self.pick(&["a", "a", "a", "b", "b", "c", "+N", "z"])).collect()
    }
}
