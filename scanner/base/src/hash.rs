//! The hash function for keywords. The generator builds a table with it, and a scanner looks names up.

/// For each length, the bits that so many bytes take in two little-endian words.
const MASKS: &[[u64; 2]; 17] = &{
    let mut masks = [[0; 2]; 17];
    let mut length = 1;
    while length <= 16 {
        let mask = u128::MAX >> (128 - 8 * length);
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

/// How a word is turned into a slot. A word is its first 16 bytes, with zeros after its end.
#[derive(Clone, Copy)]
pub struct Hash {
    /// Whether bit 5 of each byte is set first, so that letter case does not count.
    pub caseless: bool,
    /// Whether some keyword has 8 bytes or more. If not, only 8 are compared.
    pub long: bool,
    /// Whether some keywords differ only after their first 8 bytes.
    pub mixes_halves: bool,
    /// An odd number with which no two keywords collide.
    pub multiplier: u64,
}

impl Hash {
    /// The bucket of a word, and its slot before displacement.
    #[inline(always)]
    #[must_use]
    pub fn place(self, [low, high]: [u64; 2], buckets: usize, slots: usize) -> (usize, usize) {
        let key = if self.mixes_halves { low ^ high.wrapping_mul(self.multiplier) } else { low };
        let product = u128::from(key.wrapping_mul(self.multiplier)) * slots as u128;
        (((u128::from(product as u64) * buckets as u128) >> 64) as usize, (product >> 64) as usize)
    }

    /// The word of the first `length` bytes.
    #[inline(always)]
    #[must_use]
    pub fn word(self, bytes: &[u8; 16], length: usize) -> [u64; 2] {
        let fold = if self.caseless { u64::from_le_bytes([0x20; 8]) } else { 0 };
        let ([low, high], [low_mask, high_mask]) = (halves(bytes), MASKS[length.min(16)]);
        [(low | fold) & low_mask, if self.long { (high | fold) & high_mask } else { 0 }]
    }
}

/// The bytes as two little-endian words.
#[inline(always)]
#[must_use]
pub fn halves(bytes: &[u8; 16]) -> [u64; 2] {
    let whole = u128::from_le_bytes(*bytes);
    [whole as u64, (whole >> 64) as u64]
}
