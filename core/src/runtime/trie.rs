//! A trie over glyph strings, for inputs that no key can be made of: vowel marks, Latin letters.

use super::network::Glyph;
use std::ops::Range;

#[derive(Clone, Copy)]
struct Node {
    glyph: Glyph,
    child_count: u16,
    first_child: u32,
    /// The values whose strings end here.
    first_value: u32,
    value_count: u32,
}

pub(crate) struct Trie {
    nodes: Vec<Node>,
    values: Vec<u32>,
}

impl Trie {
    /// A trie of the values `0..count`.
    pub fn new<'a>(count: usize, text: impl Fn(u32) -> &'a [Glyph]) -> Trie {
        let mut values: Vec<u32> = (0..count as u32).collect();
        values.sort_by_key(|&value| text(value));
        let node = |glyph, span: &Range<usize>| Node {
            glyph,
            child_count: 0,
            first_child: 0,
            first_value: span.start as u32,
            value_count: 0,
        };
        let mut nodes = vec![node(0, &(0..count))];
        let mut pending = vec![(0, 0..count, 0)];
        while let Some((parent, span, depth)) = pending.pop() {
            let first_child = nodes.len();
            let glyph_of = |value: &u32| text(*value).get(depth).copied();
            let mut start = span.start;
            for group in values[span].chunk_by(|a, b| glyph_of(a) == glyph_of(b)) {
                let span = start..start + group.len();
                start = span.end;
                match glyph_of(&group[0]) {
                    None => nodes[parent].value_count = group.len() as u32,
                    Some(glyph) => {
                        nodes.push(node(glyph, &span));
                        pending.push((nodes.len() - 1, span, depth + 1));
                    }
                }
            }
            nodes[parent].first_child = first_child as u32;
            nodes[parent].child_count = (nodes.len() - first_child) as u16;
        }
        nodes.shrink_to_fit();
        Trie { nodes, values }
    }

    /// Follows every string that `step` can follow from `start`, and reports the values on the way.
    /// `step` pushes the cursors that a glyph leads to.
    pub fn walk<C: Copy>(&self, start: C, step: impl Fn(C, Glyph, &mut Vec<C>), mut found: impl FnMut(&[u32], C)) {
        let (mut pending, mut next) = (vec![(0, start)], Vec::new());
        while let Some((node, cursor)) = pending.pop() {
            let Node { first_child, child_count, first_value, value_count, .. } = self.nodes[node as usize];
            if value_count > 0 {
                found(&self.values[first_value as usize..][..value_count as usize], cursor);
            }
            for child in first_child..first_child + u32::from(child_count) {
                step(cursor, self.nodes[child as usize].glyph, &mut next);
                pending.extend(next.drain(..).map(|cursor| (child, cursor)));
            }
        }
    }
}
