//! Seeded random input (SplitMix64).

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// From `min` to `max` of the characters in `symbols`.
    pub fn text(&mut self, symbols: &str, min: usize, max: usize) -> String {
        let symbols: Vec<char> = symbols.chars().collect();
        (0..min + self.below(max - min + 1))
            .map(|_| self.pick(&symbols))
            .collect()
    }
}
