//! The types that DWARF gives variables and results.

use gimli::write::{AttributeValue, Expression, Unit, UnitEntryId};
use gimli::{DwAt, DwTag};
use mcc_ir::cfg;
use mcc_ir::core::{Type, string_layout};
use rustc_hash::FxHashMap;

pub struct Types {
    scalars: FxHashMap<cfg::Type, UnitEntryId>,
    others: FxHashMap<Type, UnitEntryId>,
    /// gdb can find a string's text. lldb cannot, and is shown the word.
    shows_text: bool,
}

pub fn add(
    unit: &mut Unit,
    parent: UnitEntryId,
    tag: DwTag,
    attributes: Vec<(DwAt, AttributeValue)>,
) -> UnitEntryId {
    let entry = unit.add(parent, tag);
    attributes.into_iter().for_each(|(name, value)| unit.get_mut(entry).set(name, value));
    entry
}

impl Types {
    pub fn new(shows_text: bool) -> Types {
        Types { scalars: FxHashMap::default(), others: FxHashMap::default(), shows_text }
    }

    pub fn of(&mut self, ty: Type, unit: &mut Unit) -> AttributeValue {
        let entry = match (self.others.get(&ty), ty) {
            (Some(&entry), _) => entry,
            (_, Type::Pointer(target)) => {
                let target = (gimli::DW_AT_type, self.scalar(target, unit));
                let size = (gimli::DW_AT_byte_size, AttributeValue::Udata(8));
                add(unit, unit.root(), gimli::DW_TAG_pointer_type, vec![size, target])
            }
            (_, Type::String) if self.shows_text => self.add_string(unit),
            _ => return self.scalar(ty.lowered(), unit),
        };
        self.others.insert(ty, entry);
        AttributeValue::UnitRef(entry)
    }

    pub fn scalar(&mut self, ty: cfg::Type, unit: &mut Unit) -> AttributeValue {
        let (name, encoding) = match ty {
            cfg::Type::Bool => ("bool", gimli::DW_ATE_boolean),
            cfg::Type::I8 | cfg::Type::Void => ("signed char", gimli::DW_ATE_signed_char),
            cfg::Type::I32 => ("int32_t", gimli::DW_ATE_signed),
            cfg::Type::I64 => ("int64_t", gimli::DW_ATE_signed),
            cfg::Type::F32 => ("float", gimli::DW_ATE_float),
            cfg::Type::F64 => ("double", gimli::DW_ATE_float),
            _ => unreachable!("no variable holds a vector"),
        };
        let attributes = vec![
            (gimli::DW_AT_name, AttributeValue::String(name.into())),
            (gimli::DW_AT_byte_size, AttributeValue::Udata(ty.bytes().into())),
            (gimli::DW_AT_encoding, AttributeValue::Encoding(encoding)),
        ];
        let entry = self.scalars.entry(ty);
        AttributeValue::UnitRef(
            *entry.or_insert_with(|| add(unit, unit.root(), gimli::DW_TAG_base_type, attributes)),
        )
    }

    /// An array of characters, whose place and length the debugger works out from the word.
    fn add_string(&mut self, unit: &mut Unit) -> UnitEntryId {
        let text = by_size(
            |short| short.op_plus_uconst(1),
            |long| long.op_plus_uconst(string_layout::TEXT_OFFSET as u64 - 1),
        );
        let length = by_size(
            |short| {
                short.op_deref_size(1);
                short.op_constu(3);
                short.op(gimli::DW_OP_shr);
            },
            |long| {
                long.op_plus_uconst(string_layout::LENGTH_OFFSET as u64 - 1);
                long.op_deref();
            },
        );
        let attributes =
            vec![(gimli::DW_AT_type, self.scalar(cfg::Type::I8, unit)), (gimli::DW_AT_data_location, text)];
        let array = add(unit, unit.root(), gimli::DW_TAG_array_type, attributes);
        add(unit, array, gimli::DW_TAG_subrange_type, vec![(gimli::DW_AT_count, length)]);
        array
    }
}

/// Goes on from the variable's address if its string is short, and from its word if that is long.
fn by_size(short: impl Fn(&mut Expression), long: impl Fn(&mut Expression)) -> AttributeValue {
    let mut code = Expression::new();
    code.op(gimli::DW_OP_push_object_address);
    code.op(gimli::DW_OP_dup);
    code.op_deref_size(1);
    code.op_constu(1);
    code.op(gimli::DW_OP_and);
    let if_long = code.op_bra();
    short(&mut code);
    let to_end = code.op_skip();
    code.set_target(if_long, code.next_index());
    code.op_deref();
    long(&mut code);
    code.set_target(to_end, code.next_index());
    code.op(gimli::DW_OP_nop);
    AttributeValue::Exprloc(code)
}
