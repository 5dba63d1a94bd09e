//! An oracle that shares nothing with the product: the automaton, run directly.

use std::collections::BTreeSet;

use super::corpus::Case;
use super::random::Random;

impl Case {
    fn close(&self, mut states: BTreeSet<usize>) -> BTreeSet<usize> {
        while let Some((_, _, to)) = self
            .edges
            .iter()
            .find(|(from, on, to)| on.is_empty() && states.contains(from) && !states.contains(to))
        {
            states.insert(*to);
        }
        states
    }

    fn step(&self, states: &BTreeSet<usize>, symbol: char) -> BTreeSet<usize> {
        self.close(
            self.edges
                .iter()
                .filter(|(from, on, _)| states.contains(from) && on.contains(symbol))
                .map(|edge| edge.2)
                .collect(),
        )
    }

    fn start(&self) -> BTreeSet<usize> {
        self.close(self.starts.iter().copied().collect())
    }

    /// The length in bytes of the longest accepted prefix, and the first of `finals` that accepts it.
    pub fn longest_match(&self, word: &str) -> Option<(usize, usize)> {
        let accepting =
            |states: &BTreeSet<usize>| self.finals.iter().position(|state| states.contains(state));
        let mut states = self.start();
        let mut longest = accepting(&states).map(|index| (0, index));
        for (at, symbol) in word.char_indices() {
            states = self.step(&states, symbol);
            if states.is_empty() {
                break;
            }
            longest = accepting(&states)
                .map(|index| (at + symbol.len_utf8(), index))
                .or(longest);
        }
        longest
    }

    pub fn longest_prefix(&self, word: &str) -> Option<usize> {
        self.longest_match(word).map(|(len, _)| len)
    }

    /// Whether `word` begins some accepted word.
    pub fn is_viable(&self, word: &str) -> bool {
        let mut states = word
            .chars()
            .fold(self.start(), |states, symbol| self.step(&states, symbol));
        while let Some((_, _, to)) = self
            .edges
            .iter()
            .find(|(from, _, to)| states.contains(from) && !states.contains(to))
        {
            states.insert(*to);
        }
        self.finals.iter().any(|state| states.contains(state))
    }

    pub fn accepts(&self, word: &str) -> bool {
        self.longest_prefix(word) == Some(word.len())
    }

    /// Words that tend to be accepted or nearly so: the prefixes of random walks, and those with a slip.
    pub fn words(&self) -> BTreeSet<String> {
        let mut symbols: Vec<char> = self
            .edges
            .iter()
            .flat_map(|(_, on, _)| on.chars())
            .chain(['~'])
            .collect();
        symbols.sort_unstable();
        symbols.dedup();
        let (mut random, mut words) = (Random(7), BTreeSet::from([String::new()]));
        for _ in 0..12 {
            let (mut states, mut word) = (self.start(), String::new());
            for _ in 0..10 {
                let slip = random.pick(&symbols);
                words.extend([format!("{word}{slip}"), format!("{slip}{word}")]);
                let possible: Vec<_> = symbols
                    .iter()
                    .copied()
                    .filter(|&it| !self.step(&states, it).is_empty())
                    .collect();
                if possible.is_empty() {
                    break;
                }
                let symbol = random.pick(&possible);
                states = self.step(&states, symbol);
                word.push(symbol);
                words.insert(word.clone());
            }
        }
        words
    }
}
