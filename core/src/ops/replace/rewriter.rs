//! The states of a replace rule. It writes as it reads, and guesses right contexts.

use super::classes::{Class, Classes, Label, Recognizers};
use super::contexts::{Contexts, Guesses, History, Lookahead};
use super::{Arrow, Centre};
use crate::automaton::{Interner, Machine, StateId};
use crate::ops::OpError;
use crate::ops::error::Meter;
use crate::ops::graph::Graph;
use smallvec::SmallVec;

/// A [`Centre`] over classes.
pub(super) struct Rule<'a> {
    centre: &'a Centre,
    matcher: Recognizers,
    matcher_start: u32,
    rewrites: Vec<Vec<(Label, u32)>>,
}

impl<'a> Rule<'a> {
    pub fn new(centre: &'a Centre, classes: &Classes) -> Rule<'a> {
        let mut matcher = Recognizers::default();
        let matcher_start = matcher.add(&centre.matches, classes);
        Rule { centre, matcher, matcher_start, rewrites: classes.arcs(&centre.rewrites) }
    }

    fn watch(&self, index: u32, condition: Lookahead) -> Watch {
        Watch { rule: index, state: self.matcher_start, condition, is_rival: false, has_right_of_way: false }
    }

    fn is_directed(&self) -> bool {
        matches!(self.centre.arrow, Arrow::Longest | Arrow::Shortest)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    /// Between two symbols, where one insertion may come.
    Gap,
    /// After the insertion, or after deciding against one.
    Ready,
    /// In a replacement, whose right context will have to meet `condition`.
    Inside { rule: u32, state: u32, condition: Lookahead },
}

/// A match under way that the run has passed over. If it completes, its right context must not follow.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Watch {
    rule: u32,
    state: u32,
    condition: Lookahead,
    /// It began with the current replacement, and counts only if it is longer (or shorter, for `@>`).
    is_rival: bool,
    /// Its own directed rule has replaced something else, so no later replacement excuses it.
    has_right_of_way: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Situation {
    place: Place,
    history: History,
    guesses: Guesses,
    watches: SmallVec<[Watch; 2]>,
}

pub(super) struct Rewriter<'a> {
    rules: &'a [Rule<'a>],
    classes: &'a Classes,
    contexts: Contexts,
    /// For each class, the rules that must not be passed over and whose matches can start with it.
    watched_from: Vec<Vec<u32>>,
    situations: Interner<Situation>,
    labels: Interner<Label>,
    /// The arcs of the situation that is being visited.
    arcs: Vec<(u32, u32)>,
}

impl<'a> Rewriter<'a> {
    pub fn new(rules: &'a [Rule<'a>], classes: &'a Classes, mut contexts: Contexts) -> Self {
        let start = Situation {
            place: Place::Gap,
            history: contexts.start(),
            guesses: Guesses::none(),
            watches: SmallVec::new(),
        };
        let starting_with = |class| {
            let watched = |rule: &Rule| {
                rule.centre.arrow != Arrow::Optional && rule.matcher.step(rule.matcher_start, class).is_some()
            };
            (0..).zip(rules).filter(|(_, rule)| watched(rule)).map(|(index, _)| index).collect()
        };
        Rewriter {
            rules,
            classes,
            contexts,
            watched_from: (0..classes.in_words().end).map(starting_with).collect(),
            situations: Interner::starting_with(start),
            labels: Interner::starting_with(Label::EPSILON),
            arcs: Vec::new(),
        }
    }

    pub fn build(mut self, mut meter: Meter) -> Result<Machine, OpError> {
        let mut graph = Graph::default();
        while let Some(situation) = self.situations.get(graph.arcs.len() as u32).cloned() {
            graph.finals.push(self.visit(&situation));
            let size = 1 + situation.watches.len();
            meter.spend(size * (1 + self.arcs.len()) + std::mem::take(&mut self.contexts.work))?;
            graph.arcs.push(std::mem::take(&mut self.arcs));
        }
        self.classes.machine(graph, &self.labels, &mut meter)
    }

    /// Adds the arcs of a situation and of those that it becomes without a move.
    /// Returns whether the word may end there.
    fn visit(&mut self, here: &Situation) -> bool {
        let rules = self.rules;
        match here.place {
            Place::Gap => {
                let ends_after_insertion = self.start_replacements(here, true);
                self.decline_insertions(here).is_some_and(|ready| self.visit(&ready)) || ends_after_insertion
            }
            Place::Ready => {
                self.start_replacements(here, false);
                for class in self.classes.in_words() {
                    self.copy(here, class);
                }
                self.contexts.may_end(&here.guesses)
            }
            Place::Inside { rule, state, condition } => {
                for &(label, state) in &rules[rule as usize].rewrites[state as usize] {
                    let mut next = self.moved(here.clone(), label, Place::Inside { rule, state, condition });
                    if rules[rule as usize].rewrites[state as usize].is_empty() {
                        next = next.and_then(|next| self.finish_replacement(next));
                    }
                    self.add_arc(label, next);
                }
                self.finish_replacement(here.clone()).is_some_and(|after| self.visit(&after))
            }
        }
    }

    fn decline_insertions(&mut self, here: &Situation) -> Option<Situation> {
        let mut ready = Situation { place: Place::Ready, ..here.clone() };
        for rule in self.rules.iter().filter(|rule| rule.centre.inserts && rule.centre.arrow != Arrow::Optional) {
            let condition = self.contexts.condition(here.history, rule.centre.group);
            self.contexts.ban(&mut ready.guesses, condition)?;
        }
        Some(ready)
    }

    fn start_replacements(&mut self, here: &Situation, insertions: bool) -> bool {
        let mut may_end = false;
        for (index, rule) in (0..).zip(self.rules).filter(|(_, rule)| rule.centre.inserts == insertions) {
            let condition = self.contexts.condition(here.history, rule.centre.group);
            if condition == Lookahead::NEVER {
                continue;
            }
            let place = Place::Inside { rule: index, state: rule.centre.rewrites.start().0, condition };
            let mut inside = Situation { place, ..here.clone() };
            // A replacement excuses the matches that it overlaps, unless they had the right of way.
            inside.watches.retain(|watch| {
                watch.has_right_of_way |= rule.is_directed() && watch.rule == index;
                watch.has_right_of_way
            });
            if rule.is_directed() && !insertions {
                inside.watches.push(Watch { is_rival: true, has_right_of_way: true, ..rule.watch(index, condition) });
            }
            may_end |= self.visit(&inside);
        }
        may_end
    }

    /// The situation after the current replacement, if it can end here.
    fn finish_replacement(&self, mut here: Situation) -> Option<Situation> {
        let Place::Inside { rule, state, condition } = here.place else {
            return None;
        };
        let centre = self.rules[rule as usize].centre;
        if !centre.rewrites.is_final(StateId(state)) {
            return None;
        }
        here.guesses.promise(condition)?;
        here.place = if centre.inserts { Place::Ready } else { Place::Gap };
        here.watches.retain(|watch| !std::mem::take(&mut watch.is_rival) || centre.arrow == Arrow::Longest);
        Some(here)
    }

    fn copy(&mut self, here: &Situation, class: Class) {
        let mut watching = here.clone();
        for &index in &self.watched_from[class as usize] {
            let rule = &self.rules[index as usize];
            let condition = self.contexts.condition(here.history, rule.centre.group);
            if condition != Lookahead::NEVER {
                watching.watches.push(rule.watch(index, condition));
            }
        }
        let next = self.moved(watching, Label::copying(class), Place::Gap);
        self.add_arc(Label::copying(class), next);
    }

    /// The situation after a move; none if the move proves a guess wrong.
    fn moved(&mut self, mut here: Situation, label: Label, place: Place) -> Option<Situation> {
        let rules = self.rules;
        for watch in here.watches.iter().filter(|watch| watch.is_rival && label.input.is_some()) {
            let rule = &rules[watch.rule as usize];
            if rule.centre.arrow == Arrow::Shortest && rule.matcher.is_final(watch.state) {
                self.contexts.ban(&mut here.guesses, watch.condition)?;
            }
        }
        let step = (label.input, self.classes.written(label));
        let mut guesses = self.contexts.check(&here.guesses, step)?;
        let mut watches = SmallVec::new();
        for mut watch in here.watches {
            let rule = &rules[watch.rule as usize];
            if let Some(class) = label.input {
                let Some(state) = rule.matcher.step(watch.state, class) else {
                    continue;
                };
                watch.state = state;
                if rule.matcher.is_final(state) && !watch.is_rival {
                    self.contexts.ban(&mut guesses, watch.condition)?;
                }
            }
            if rule.matcher.can_move(watch.state) {
                watches.push(watch);
            }
        }
        watches.sort_unstable();
        watches.dedup();
        Some(Situation { place, history: self.contexts.extend(here.history, step), guesses, watches })
    }

    fn add_arc(&mut self, label: Label, target: Option<Situation>) {
        if let Some(target) = target {
            self.arcs.push((self.labels.intern(label), self.situations.intern(target)));
        }
    }
}
