//! Numbered pieces of text that are spelled once and then copied many times.

/// Copying this many bytes and taking some back is a few machine instructions, where a copy of
/// varying length is a call to `memcpy`.
const CHUNK: usize = 32;

pub struct Words {
    /// The words, and then a chunk of padding.
    text: Vec<u8>,
    /// Where each word starts, and where the last one ends.
    edges: Vec<usize>,
}

impl Default for Words {
    fn default() -> Self {
        Self {
            text: vec![0; CHUNK],
            edges: vec![0],
        }
    }
}

impl Words {
    pub fn of<T>(items: impl Iterator<Item = T>, spell: impl Fn(T, &mut Vec<u8>)) -> Self {
        let mut words = Self::default();
        words.extend(items, spell);
        words
    }

    /// Starts again with other words, in the same memory.
    pub fn replace<T>(&mut self, items: impl Iterator<Item = T>, spell: impl Fn(T, &mut Vec<u8>)) {
        self.edges.truncate(1);
        self.extend(items, spell);
    }

    /// Makes sure that there are `count` words such as `t1`, `t2`, …
    pub fn count_to(&mut self, count: usize, letter: u8) {
        self.extend(self.edges.len()..=count, |number, text| {
            text.push(letter);
            text.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
        });
    }

    /// Appends a word to `out`.
    #[inline(always)]
    pub fn copy(&self, index: usize, out: &mut Vec<u8>) {
        let (start, end) = (self.edges[index], self.edges[index + 1]);
        if end - start > CHUNK {
            return out.extend_from_slice(&self.text[start..end]);
        }
        let length = out.len() + end - start;
        out.extend_from_slice(&self.text[start..start + CHUNK]);
        out.truncate(length);
    }

    fn extend<T>(&mut self, items: impl Iterator<Item = T>, spell: impl Fn(T, &mut Vec<u8>)) {
        self.text.truncate(self.edges[self.edges.len() - 1]);
        for item in items {
            spell(item, &mut self.text);
            self.edges.push(self.text.len());
        }
        self.text.extend_from_slice(&[0; CHUNK]);
    }
}
