//! The ways to change a control-flow graph that several passes need.

mod blocks;
mod builder;
mod dead_code;
mod duplicate;
mod inline;
mod promote;
mod rewrite;
mod rounds;
mod slots;
mod substitution;
mod switch;
mod symbols;

pub use blocks::{add_preheaders, empty_the_entry, keep_only_edge, remove_unreachable_blocks, retain_params};
pub use builder::Builder;
pub use dead_code::remove_dead_code;
pub use duplicate::{copy_block, copy_blocks, copy_round, duplicating};
pub use inline::inline_calls;
pub use promote::promote_variables;
pub use rewrite::{Rewrite, rewrite};
pub use rounds::Rounds;
pub use slots::move_to_slots;
pub use substitution::Substitution;
pub use switch::{ENTRIES_PER_CASE, SwitchBuilder, extent, suits_jump_table, switch_of};
pub use symbols::{Symbols, map_callees};
