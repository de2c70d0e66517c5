//! JSON to machine code. The form holds only the bodies of functions; the rest comes from a module of mcc's.

use la_arena::Arena;
use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::cfg::{GlobalId, Label, Linkage, block_name, label_text};
use crate::cheese::continues_name;
use crate::forms::read::{self, Fields, Read, require};
use crate::source::Position;
use crate::table::{Table, id, index};
use crate::text::parse_label;
use crate::x86::*;

/// Keeps sums of offsets far from overflowing.
const LARGEST_FRAME_OFFSET: u32 = 1 << 28;

/// The functions that the JSON has, each with its number. They are in `form`, and take the place of `before`'s.
pub fn read(value: &Value, before: &Module, form: Form) -> Read<Vec<(usize, Function)>> {
    let symbols = Symbols {
        module: before,
        operations: Op::all().map(|(op, width)| (mnemonic(op, width), (op, width))).collect(),
        functions: before.functions.iter().enumerate().map(|(n, it)| (format!("@{}", it.name), n)).collect(),
        globals: before.globals.iter().map(|(id, it)| (format!("@{}", it.name), id)).collect(),
    };
    let mut is_read = vec![false; before.functions.len()];
    read::form(value, "mcc-machine", |fields| {
        fields.objects("functions", |fields| {
            let number = fields.get("name", |name| symbols.function(name))?;
            let function = before.functions[number].clone();
            require(
                function.linkage != Linkage::Import && !std::mem::replace(&mut is_read[number], true),
                || format!("`@{}` is an import, or has been given already", function.name),
            )?;
            Ok((number, Reader::new(&symbols, function, form).function(fields)?))
        })
    })
}

struct Symbols<'a> {
    module: &'a Module,
    operations: FxHashMap<String, (Op, Width)>,
    functions: FxHashMap<String, usize>,
    globals: FxHashMap<String, GlobalId>,
}

impl Symbols<'_> {
    fn function(&self, name: &Value) -> Read<usize> {
        self.functions.get(read::string(name)?).copied().ok_or_else(|| read::expected("a function", name))
    }
}

struct Reader<'a> {
    symbols: &'a Symbols<'a>,
    function: Function,
    form: Form,
    blocks: FxHashMap<String, Block>,
    is_listed: Table<BlockData, bool>,
    registers: FxHashMap<&'a str, Reg>,
    constants: FxHashMap<(Class, Operand), Reg>,
    slots: FxHashMap<String, SlotId>,
    spills: FxHashMap<usize, SlotId>,
}

/// A name after its sigil.
fn label(value: &Value, sigil: &str, unnamed: &str) -> Read<Label> {
    let is_label = |name: &&str| !name.is_empty() && name.chars().all(|it| it == '.' || continues_name(it));
    let name = read::string(value)?.strip_prefix(sigil).filter(is_label);
    name.map(|name| parse_label(name, unnamed))
        .ok_or_else(|| read::expected(&format!("a name such as `{sigil}x.1`"), value))
}

fn share(value: &Value, most: f32) -> Read<f32> {
    Some(read::float(value)? as f32)
        .filter(|it| (0.0..=most).contains(it))
        .ok_or_else(|| read::expected(&format!("0 to {most:e}"), value))
}

impl<'a> Reader<'a> {
    fn new(symbols: &'a Symbols<'a>, mut function: Function, form: Form) -> Reader<'a> {
        if form == Form::Ssa {
            (function.blocks, function.virtuals, function.jump_tables) =
                (Arena::new(), Vec::new(), Vec::new());
        }
        function.order.clear();
        let slots = |is_spill| function.slots.iter().filter(move |(_, slot)| slot.is_spill == is_spill);
        Reader {
            blocks: function.blocks.iter().map(|(id, block)| (block_name(&block.label), id)).collect(),
            is_listed: Table::default(),
            registers: FxHashMap::default(),
            constants: FxHashMap::default(),
            slots: slots(false).map(|(id, slot)| (label_text("&", &slot.label), id)).collect(),
            spills: slots(true).map(|(id, _)| (index(id), id)).collect(),
            symbols,
            function,
            form,
        }
    }

    fn function(mut self, fields: &mut Fields<'a>) -> Read<Function> {
        fields.ignore(&["lanes", "floats", "tables"]);
        if self.form == Form::Ssa {
            fields.list("floats", |name| self.virtual_register(name, Class::Float))?;
            self.function.jump_tables = fields.list("tables", |table| read::list(table, read::integer))?;
        }
        fields.list("blocks", |block| self.declare_block(&block["label"]))?;
        let mut order = self.function.order.clone().into_iter();
        let mut frequency = 1.0;
        fields.objects("blocks", |fields| {
            let block = order.next().expect("each has been declared");
            self.block(fields, block, frequency).map(|()| frequency = self.function[block].frequency)
        })?;
        require(!self.function.order.is_empty(), || "it has no blocks".into())?;
        let graph = self.function.flow_graph();
        for (block, data) in self.function.blocks.iter().filter(|_| self.form < Form::Framed) {
            require(self.is_listed[block], || format!("the block `{}` is missing", block_name(&data.label)))?;
            require(graph.is_reachable(block), || format!("nothing leads to `{}`", block_name(&data.label)))?;
        }
        Ok(self.function)
    }

    fn declare_block(&mut self, name: &Value) -> Read<()> {
        let label = label(name, "", "b")?;
        let (name, function) = (block_name(&label), &mut self.function);
        require(self.form < Form::Framed || self.blocks.contains_key(&name), || {
            "once there is a frame, no block may be added".into()
        })?;
        function.next_block_number =
            function.next_block_number.max(label.number.map_or(0, |number| number + 1));
        let new = || function.blocks.alloc(BlockData { label, ..BlockData::default() });
        let block = *self.blocks.entry(name).or_insert_with(new);
        require(!std::mem::replace(&mut self.is_listed[block], true), || {
            "an earlier block has this label".into()
        })?;
        function.order.push(block);
        Ok(())
    }

    /// A new block is taken to run as often as the one before it.
    fn block(&mut self, fields: &mut Fields<'a>, block: Block, frequency_before: f32) -> Read<()> {
        fields.ignore(&["label"]);
        let params = fields.list("params", |param| self.reg(param))?;
        let insts = fields.objects("instructions", |inst| self.inst(inst))?;
        let edges = fields.objects("edges", |edge| {
            let find = |name| {
                self.blocks.get(read::string(name)?).copied().ok_or_else(|| read::expected("a block", name))
            };
            let target = edge.get("target", find)?;
            Ok((
                target,
                edge.list("args", |arg| self.reg(arg))?,
                edge.optional("chance", |it| share(it, 1.0))?,
            ))
        })?;
        let (data, even) = (&mut self.function[block], 1.0 / edges.len() as f32);
        let edge = |(target, args, chance): (_, _, Option<f32>)| Edge {
            target,
            args,
            chance: chance.unwrap_or(even),
        };
        (data.params, data.insts, data.edges) = (params, insts, edges.into_iter().map(edge).collect());
        data.cold = fields.flag("cold")?;
        let frequency = fields.optional("frequency", |it| share(it, f32::MAX))?;
        // Before `order-blocks` there are none.
        if self.form > Form::Ssa {
            data.frequency =
                frequency.unwrap_or(if data.frequency > 0.0 { data.frequency } else { frequency_before });
        }
        data.alignment = fields.optional("align", read::integer)?.unwrap_or(0);
        require(matches!(data.alignment, 0 | 16 | 32 | 64), || "`align` is 16, 32 or 64".into())
    }

    fn inst(&mut self, fields: &mut Fields<'a>) -> Read<Inst> {
        let symbols = self.symbols;
        let find = |op| {
            symbols
                .operations
                .get(read::string(op)?)
                .copied()
                .ok_or_else(|| read::expected("an operation", op))
        };
        let (op, width) = fields.get("op", find)?;
        let op = match op {
            Op::Call(..) => {
                let callee = fields.get("callee", |name| symbols.function(name))?;
                Op::Call(id(callee), symbols.module.functions[callee].clobbers)
            }
            Op::GrowStack(_) => Op::GrowStack(fields.get("bytes", offset)?),
            Op::Jump if let Some(callee) = fields.optional("callee", |name| symbols.function(name))? => {
                Op::TailCall(id(callee))
            }
            Op::Jump
                if let Some(table) = fields.optional("table", |it| self.table(read::integer(it)?))? =>
            {
                Op::JumpTable(table)
            }
            op => op,
        };
        fields.ignore(&["tied", "fixed_dests", "fixed_args", "memory_arg", "clobbers"]);
        let line = fields.optional("line", read::integer)?;
        let position =
            line.map_or(Position::NONE, |line| Position { line, column: 1, ..self.function.position });
        let dests = fields.list("dests", |dest| self.reg(dest))?;
        Ok(Inst::new(op, width, dests, fields.list("args", |arg| self.operand(arg))?, position))
    }

    fn table(&self, number: u32) -> Read<u32> {
        require((number as usize) < self.function.jump_tables.len(), || {
            format!("there is no table {number}")
        })?;
        Ok(number)
    }

    fn virtual_register(&mut self, name: &'a Value, class: Class) -> Read<Reg> {
        let label = label(name, "%", "")?;
        Ok(*self
            .registers
            .entry(read::string(name)?)
            .or_insert_with(|| self.function.add_virtual(class, label)))
    }

    fn reg(&mut self, value: &'a Value) -> Read<Reg> {
        let wanted = if self.form == Form::Ssa {
            r#"a register, such as `"%x"` or `{"int": 5}`"#
        } else {
            "a register"
        };
        self.operand(value)?.as_reg().ok_or_else(|| read::expected(wanted, value))
    }

    fn operand(&mut self, value: &'a Value) -> Read<Operand> {
        match value {
            Value::Object(_) => read::object(value, |fields| self.compound(fields)),
            Value::String(word) if word.parse::<i64>().is_err() => Ok(match self.base(value)? {
                Base::Reg(reg) => Operand::Reg(reg),
                base => Operand::AddressOf(base),
            }),
            _ => read::integer(value).map(Operand::Imm),
        }
    }

    fn compound(&mut self, fields: &mut Fields<'a>) -> Read<Operand> {
        for (key, class) in [("int", Class::Integer), ("float", Class::Float)] {
            if let Some(constant) = fields.optional(key, |value| self.operand(value))? {
                return self.constant(class, constant).map(Operand::Reg);
            }
        }
        if let Some(number) = fields.optional("spill", read::integer)? {
            let may_be = self.form == Form::Allocated || self.spills.contains_key(&number);
            require(may_be, || "only `regalloc` makes spill slots".into())?;
            return Ok(Operand::slot(
                *self.spills.entry(number).or_insert_with(|| self.function.add_spill_slot()),
            ));
        }
        let base = fields.optional("base", |base| self.base(base))?.unwrap_or(Base::None);
        let is_import =
            matches!(base, Base::Global(id) if self.symbols.module.globals[id].linkage == Linkage::Import);
        require(!is_import, || "the address of an import must first be in a register".into())?;
        let index = fields.optional("index", |index| self.reg(index))?;
        let scale = fields.optional("scale", read::integer)?.unwrap_or(1);
        let read_offset = if matches!(base, Base::Reg(_) | Base::None) { read::integer } else { offset };
        Ok(Operand::Mem(Address {
            base,
            index,
            scale,
            offset: fields.optional("offset", read_offset)?.unwrap_or(0),
        }))
    }

    fn constant(&mut self, class: Class, constant: Operand) -> Read<Reg> {
        require(self.form == Form::Ssa, || "a constant must now be moved to a real register".into())?;
        let is_constant =
            matches!((constant, class), (Operand::Imm(_), _) | (Operand::AddressOf(_), Class::Integer));
        require(is_constant, || "a constant is an integer, a float's bits, or an address".into())?;
        Ok(*self
            .constants
            .entry((class, constant))
            .or_insert_with(|| self.function.add_constant(class, constant)))
    }

    fn base(&mut self, value: &'a Value) -> Read<Base> {
        let Some(word) = value.as_str() else { return self.reg(value).map(Base::Reg) };
        let (is_virtual, physical) = (word.starts_with('%'), Reg::named(word));
        if is_virtual || physical.is_some() {
            let kind = if self.form == Form::Ssa { "a virtual register" } else { "a real register" };
            require(is_virtual == (self.form == Form::Ssa), || {
                format!("expected {kind}, found {}", read::quoted(word))
            })?;
            return physical.map_or_else(|| self.virtual_register(value, Class::Integer), Ok).map(Base::Reg);
        }
        Ok(match word {
            "incoming" => Base::Incoming,
            "outgoing" => Base::Outgoing,
            _ if let Some(&slot) = self.slots.get(word) => Base::Slot(slot),
            _ if let Some(&global) = self.symbols.globals.get(word) => Base::Global(global),
            _ if word.strip_prefix('@') == Some(&self.function.name) => Base::FunctionStart,
            _ if let Some(Ok(number)) = word.strip_prefix("table").map(str::parse) => {
                Base::JumpTable(self.table(number)?)
            }
            _ => return Err(read::expected("a register, a global or a slot", value)),
        })
    }
}

fn offset(value: &Value) -> Read<i32> {
    let offset =
        Some(read::integer::<i32>(value)?).filter(|offset| offset.unsigned_abs() <= LARGEST_FRAME_OFFSET);
    offset.ok_or_else(|| read::expected("a smaller number", value))
}
