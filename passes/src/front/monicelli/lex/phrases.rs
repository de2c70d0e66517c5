//! The words of a file, and the phrases that they can make.

use mcc_ir::monicelli::{Kind, Name, Names};
use mcc_ir::table::index;
use rustc_hash::FxHashMap;

use crate::front::monicelli::{number_words, spelling, vocabulary};

/// Gives each word a number, which all its spellings share.
#[derive(Default)]
pub struct Words<'a> {
    pub names: Names,
    as_typed: FxHashMap<&'a str, Name>,
    standard: FxHashMap<String, Name>,
}

impl<'a> Words<'a> {
    pub fn name(&mut self, typed: &'a str) -> Name {
        if let Some(&name) = self.as_typed.get(typed) {
            return name;
        }
        let number = spelling::apostrophe_as_accent(typed).filter(|word| number_words::value(word).is_some());
        let word = number.unwrap_or_else(|| spelling::standard(typed));
        let name = *self.standard.entry(word).or_insert_with_key(|word| self.names.alloc(word.clone()));
        self.as_typed.insert(typed, name);
        name
    }
}

/// The keyword phrases as a tree, with a word on each edge.
pub struct Phrases {
    edges: FxHashMap<(usize, Name), usize>,
    pub nodes: Vec<Node>,
    /// The phrases' words are numbered first, so any later word is in none of them.
    word_count: usize,
}

#[derive(Clone, Copy, Default)]
pub struct Node {
    /// The phrase that ends here.
    pub kind: Option<Kind>,
    /// Whether a longer phrase begins like this.
    pub goes_on: bool,
}

impl Phrases {
    pub const ROOT: usize = 0;

    pub fn new(words: &mut Words) -> Phrases {
        let (mut edges, mut nodes) = (FxHashMap::default(), vec![Node::default()]);
        vocabulary::each_phrase(|kind, phrase| {
            let mut node = Phrases::ROOT;
            for word in phrase {
                nodes[node].goes_on = true;
                node = *edges.entry((node, words.name(word))).or_insert_with(|| {
                    nodes.push(Node::default());
                    nodes.len() - 1
                });
            }
            nodes[node].kind = Some(kind);
        });
        Phrases { edges, nodes, word_count: words.names.len() }
    }

    pub fn follow(&self, node: usize, word: Name) -> Option<usize> {
        if index(word) < self.word_count { self.edges.get(&(node, word)).copied() } else { None }
    }
}
