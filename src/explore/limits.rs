//! What keeps the page small, however large the program is. The page says what was left out.

/// For the listings of all passes together.
const LISTING_BYTES: usize = 8 << 20;
/// For the graphs of all passes together.
const BLOCKS: usize = 50_000;
const SHORT_SOURCE_BYTES: usize = 16 << 10;
pub const SOURCE_BYTES: usize = 256 << 10;
pub const CHARACTERS_IN_A_LINE: usize = 1_000;
pub const CHARACTERS_IN_A_NAME: usize = 120;
/// These two are for each pass.
pub const FUNCTIONS: usize = 40;
pub const REMARKS: usize = 40;
pub const BLOCKS_IN_A_GRAPH: usize = 150;
pub const EDGES_IN_A_GRAPH: usize = 300;
pub const PLACES_IN_A_CHART: usize = 64;
/// Blocks times spill slots: a chart follows every slot through every block.
pub const WORK_FOR_A_CHART: usize = 1_000_000;

/// What one pass may put on the page.
pub struct Budget {
    pub listing_bytes: usize,
    pub blocks: usize,
}

impl Budget {
    /// Most passes leave most of a short program alone, and what stays the same is kept once. So it gets more.
    pub fn for_each_of(passes: usize, source_bytes: usize) -> Budget {
        let listing_bytes = LISTING_BYTES / passes * if source_bytes <= SHORT_SOURCE_BYTES { 2 } else { 1 };
        Budget { listing_bytes, blocks: BLOCKS / passes }
    }
}

/// The most that any one may have, if the small get all they want and the large share the rest.
pub fn fair_share(wants: impl IntoIterator<Item = usize>, mut budget: usize) -> usize {
    let mut wants: Vec<usize> = wants.into_iter().collect();
    wants.sort_unstable();
    for (served, &want) in wants.iter().enumerate() {
        let share = budget / (wants.len() - served);
        if want > share {
            return share;
        }
        budget -= want;
    }
    usize::MAX
}

/// For a name or a remark.
pub fn clip(text: &str) -> String {
    clip_to(text, CHARACTERS_IN_A_NAME)
}

pub fn clip_to(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_large_share_what_the_small_leave() {
        assert_eq!(fair_share([1000, 10, 500, 30], 240), 100);
        assert_eq!(fair_share([10, 30], 40), usize::MAX);
    }

    #[test]
    fn clips_between_characters() {
        assert_eq!(clip_to("più", 3), "più");
        assert_eq!(clip_to("èèè", 2), "èè…");
    }
}
