//! A list for each of many keys, all in one allocation.

pub struct Lists<T> {
    items: Vec<T>,
    /// Key `k` has `items[starts[k]..starts[k + 1]]`.
    starts: Vec<u32>,
}

impl<T: Copy> Lists<T> {
    /// Groups the items by their keys, which are below `key_count`. Each list keeps its order.
    pub fn group(key_count: usize, pairs: &[(u32, T)]) -> Lists<T> {
        let mut starts = vec![0u32; key_count + 1];
        for &(key, _) in pairs {
            starts[key as usize] += 1;
        }
        for key in 1..=key_count {
            starts[key] += starts[key - 1];
        }
        let mut items: Vec<T> = pairs.iter().map(|&(_, item)| item).collect();
        for &(key, item) in pairs.iter().rev() {
            starts[key as usize] -= 1;
            items[starts[key as usize] as usize] = item;
        }
        Lists { items, starts }
    }

    pub fn get(&self, key: usize) -> &[T] {
        &self.items[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}
