//! What a file must tell the C compiler, for the few programs that need it.

use mcc_ir::core::*;

const NO_FUSED_MULTIPLY: &str = "\
// A product is rounded before it is added to anything.
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__GNUC__) && defined(__FP_FAST_FMA)
#pragma GCC optimize(\"fp-contract=off\")
#endif
";

const ENDLESS_RECURSION: &str = "\
// A function here may have no way out but through a call to itself.
#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 12)
#pragma GCC diagnostic ignored \"-Winfinite-recursion\"
#endif
";

/// A file with a `main` says so there, of each such function.
const UNUSED_FUNCTIONS: &str = "\
// A function here may be neither exported nor called.
#if defined(__GNUC__)
#pragma GCC diagnostic ignored \"-Wunused-function\"
#endif
";

pub fn needed_by(program: &Program) -> String {
    let (mut multiplies_floats, mut always_recurses) = (false, false);
    let is_float_product =
        |step: &Step| step.ty.is_float() && matches!(step.kind, StepKind::Arithmetic(Operator::Mul, _));
    for (id, function) in program.functions.iter() {
        let body = function.statements();
        let mut recurses = false;
        for_each_statement(body, &mut |statement| {
            statement.for_each_expr(&mut |expr| multiplies_floats |= expr.steps.iter().any(is_float_product));
            recurses |= calls(statement, id);
        });
        always_recurses |= recurses && ways_out(body, id) == WaysOut::default();
    }
    let hides_some = program.entry.is_none() && program.functions.values().any(|function| !function.public);
    let needed = [
        (multiplies_floats, NO_FUSED_MULTIPLY),
        (always_recurses, ENDLESS_RECURSION),
        (hides_some, UNUSED_FUNCTIONS),
    ];
    super::join(needed.iter().filter(|(is_needed, _)| *is_needed).map(|(_, text)| text.to_string()).collect())
}

fn calls(statement: &Statement, function: FunctionId) -> bool {
    let mut found = false;
    statement.for_each_call(&mut |call| found |= call.callee == Callee::Function(function));
    found
}

#[derive(Default, PartialEq)]
struct WaysOut {
    by_its_end: bool,
    by_return: bool,
}

/// How control surely can leave a block without a call to `function`.
fn ways_out(block: &[Statement], function: FunctionId) -> WaysOut {
    let mut ways = WaysOut { by_its_end: true, by_return: false };
    for statement in block {
        if !ways.by_its_end || calls(statement, function) {
            return WaysOut { by_its_end: false, ..ways };
        }
        let inner: Vec<_> = statement.blocks().map(|inner| ways_out(inner, function)).collect();
        // The compiler sees which way a constant condition goes.
        let mut varies = !matches!(statement.kind, StatementKind::If(..));
        statement.for_each_expr(&mut |expr| {
            varies |= matches!(expr.first, Operand::Variable(_) | Operand::Call(_))
        });
        ways.by_return |= varies && inner.iter().any(|inner| inner.by_return);
        ways.by_return |= matches!(statement.kind, StatementKind::Return(_));
        ways.by_its_end = match &statement.kind {
            StatementKind::Return(_) | StatementKind::Fail(_) => false,
            StatementKind::Loop(body, None) if !breaks(body) => false,
            _ if !varies => inner.iter().all(|inner| inner.by_its_end),
            _ => inner.is_empty() || inner.iter().any(|inner| inner.by_its_end),
        };
    }
    ways
}
