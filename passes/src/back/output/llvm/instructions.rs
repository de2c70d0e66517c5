//! One instruction in LLVM's words. Each function here writes any steps that lead up to the last, and
//! returns that.

use mcc_ir::cfg::{BinaryOp, Condition, FunctionId, Linkage, Op, Type, UnaryOp, Value};
use mcc_ir::listing::commas;

use super::blocks::Writer;
use super::{
    constant, extension, fixed_parameter_count, function_symbol, parameter_list, result_type, type_name,
};

impl Writer<'_> {
    pub fn instruction(&mut self, value: Value) {
        let data = &self.function[value];
        let ty = type_name(data.ty);
        let last = match data.op {
            Op::Unary(op, a) => self.unary(op, a, data.ty),
            Op::Binary(op, a, b) => self.binary(op, a, b),
            Op::Compare(condition, a, b) => {
                let test = comparison(condition, self.function[a].ty);
                format!("{test} {}, {}", self.typed(a), self.operand(b))
            }
            Op::Select(condition, yes, no) => {
                format!("select {}", commas([condition, yes, no].map(|it| self.typed(it))))
            }
            Op::Get(variable) => format!("load {ty}, ptr {}", self.variables[variable]),
            Op::Set(variable, a) => format!("store {}, ptr {}", self.typed(a), self.variables[variable]),
            Op::Load(address) if data.ty == Type::Bool => {
                let pointer = self.pointer(address);
                format!("trunc i8 {} to i1", self.temporary(format_args!("load i8, {pointer}")))
            }
            Op::Load(address) => format!("load {ty}, {}, align 1", self.pointer(address)),
            Op::Store(address, a) if self.function[a].ty == Type::Bool => {
                let byte = self.temporary(format!("zext {} to i8", self.typed(a)));
                format!("store i8 {byte}, {}", self.pointer(address))
            }
            Op::Store(address, a) => format!("store {}, {}, align 1", self.typed(a), self.pointer(address)),
            Op::Call(callee, ref args) => self.call(callee, args),
            Op::Result(_, place) => format!("extractvalue {}, {place}", self.last_results),
            ref other => unreachable!("{other:?} is no instruction of a lowered module"),
        };
        self.line(if data.ty == Type::Void { last } else { format!("{} = {last}", self.values[value]) });
    }

    fn pointer(&mut self, address: Value) -> String {
        format!("ptr {}", self.temporary(format!("inttoptr {} to ptr", self.typed(address))))
    }

    fn unary(&mut self, op: UnaryOp, a: Value, to: Type) -> String {
        let (from, a) = (self.function[a].ty, self.typed(a));
        let name = match op {
            UnaryOp::Log2 => {
                self.intrinsics.insert("i64 @llvm.ctlz.i64(i64, i1)".to_string());
                let zeros = self.temporary(format_args!("call i64 @llvm.ctlz.i64({a}, i1 false)"));
                return format!("sub i64 63, {zeros}");
            }
            UnaryOp::Sqrt | UnaryOp::Abs => {
                let (ty, name) = (type_name(to), if op == UnaryOp::Sqrt { "sqrt" } else { "fabs" });
                let intrinsic = format!("{ty} @llvm.{name}.{}", to.name());
                self.intrinsics.insert(format!("{intrinsic}({ty})"));
                return format!("call {intrinsic}({a})");
            }
            // No processor has AVX2 as far as this output knows, so no function in lanes is ever called.
            UnaryOp::Cpuid | UnaryOp::Xgetbv => return "add i64 0, 0".into(),
            UnaryOp::Trunc
            | UnaryOp::Floor
            | UnaryOp::Single
            | UnaryOp::Lane
            | UnaryOp::Bits
            | UnaryOp::Ones
            | UnaryOp::Poll => unreachable!("the body of a function in lanes is not written"),
            UnaryOp::Bitcast => "bitcast",
            UnaryOp::ZeroExtend => "zext",
            UnaryOp::Convert => match (from, to) {
                (Type::F32, Type::F64) => "fpext",
                (Type::F64, Type::F32) => "fptrunc",
                (Type::F32 | Type::F64, _) => return self.float_to_integer(&a, from, to),
                (_, Type::F32 | Type::F64) => "sitofp",
                (Type::Bool, _) => "zext",
                _ if from.bytes() < to.bytes() => "sext",
                _ => "trunc",
            },
        };
        format!("{name} {a} to {}", type_name(to))
    }

    /// LLVM's conversion is undefined out of range, where ours gives the least integer.
    fn float_to_integer(&mut self, a: &str, from: Type, to: Type) -> String {
        let (ty, least) = (type_name(to), to.min());
        let bound = |number: f64| constant(from, from.encode_float(number));
        let above = self.temporary(format_args!("fcmp oge {a}, {}", bound(least as f64)));
        let below = self.temporary(format_args!("fcmp olt {a}, {}", bound(-(least as f64))));
        let fits = self.temporary(format_args!("and i1 {above}, {below}"));
        let converted = self.temporary(format_args!("fptosi {a} to {ty}"));
        format!("select i1 {fits}, {ty} {converted}, {ty} {least}")
    }

    fn binary(&mut self, op: BinaryOp, a: Value, b: Value) -> String {
        use BinaryOp::*;
        let ty = self.function[a].ty;
        let (left, right) = (self.typed(a), self.operand(b));
        match op {
            _ if ty.is_float() => format!("f{} {left}, {right}", op.name()),
            Add | Sub | Mul | And | Or | Xor | SDiv | SRem | UDiv | URem => {
                format!("{} {left}, {right}", op.name())
            }
            Shl => self.shift("shl", a, b),
            Shr => self.shift("ashr", a, b),
            UShr => self.shift("lshr", a, b),
            RotateRight => {
                let ty = type_name(ty);
                self.intrinsics.insert(format!("{ty} @llvm.fshr.{ty}({ty}, {ty}, {ty})"));
                format!("call {ty} @llvm.fshr.{ty}({left}, {left}, {ty} {right})")
            }
            MulHigh | UMulHigh | UDivHigh => self.double_width(op, a, b),
            Div | Rem => unreachable!("the run-time support has replaced every checked division"),
        }
    }

    /// LLVM's shifts are undefined for a count past the width, where ours wrap it.
    fn shift(&mut self, name: &str, a: Value, count: Value) -> String {
        let mask = i64::from(self.function[a].ty.bits()) - 1;
        let count = match self.function.as_constant(count) {
            Some(count) => (count & mask).to_string(),
            None => self.temporary(format!("and {}, {mask}", self.typed(count))),
        };
        format!("{name} {}, {count}", self.typed(a))
    }

    fn double_width(&mut self, op: BinaryOp, a: Value, b: Value) -> String {
        let width = self.function[a].ty.bits();
        let (wide, extend) =
            (format!("i{}", 2 * width), if op == BinaryOp::MulHigh { "sext" } else { "zext" });
        let [a, b] = [a, b].map(|it| self.temporary(format!("{extend} {} to {wide}", self.typed(it))));
        let result = if op == BinaryOp::UDivHigh {
            let raised = self.temporary(format_args!("shl {wide} {a}, {width}"));
            self.temporary(format_args!("udiv {wide} {raised}, {b}"))
        } else {
            let product = self.temporary(format_args!("mul {wide} {a}, {b}"));
            self.temporary(format_args!("lshr {wide} {product}, {width}"))
        };
        format!("trunc {wide} {result} to i{width}")
    }

    fn call(&mut self, callee: FunctionId, args: &[Value]) -> String {
        let callee = &self.module.functions[callee];
        let args = commas(args.iter().map(|&arg| {
            let ty = self.function[arg].ty;
            let widening = if callee.linkage == Linkage::Import { extension(ty) } else { "" };
            format!("{}{widening} {}", type_name(ty), self.operand(arg))
        }));
        let results = result_type(callee);
        let variadic = fixed_parameter_count(callee).map(|_| format!("({}) ", parameter_list(callee, false)));
        let name = function_symbol(callee, self.module, self.options);
        let call = format!("call {results} {}{name}({args})", variadic.unwrap_or_default());
        if callee.results.len() < 2 {
            return call;
        }
        self.last_results = format!("{results} {}", self.temporary(call));
        format!("extractvalue {}, 0", self.last_results)
    }
}

fn comparison(condition: Condition, ty: Type) -> String {
    let name = condition.name();
    match condition {
        Condition::Ne if ty.is_float() => "fcmp une".to_string(),
        _ if ty.is_float() => format!("fcmp o{name}"),
        Condition::Eq | Condition::Ne => format!("icmp {name}"),
        _ if condition.is_unsigned() => format!("icmp {name}"),
        _ => format!("icmp s{name}"),
    }
}
