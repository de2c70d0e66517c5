//! One function on its way to text: its lines, its scopes and its variables.

use mcc_ir::core::*;
use mcc_ir::listing::commas;
use mcc_ir::table::Table;

use super::fragment::Fragment;
use super::names::Names;
use super::{Dialect, Unit};

pub(super) struct Writer<'a> {
    pub unit: &'a Unit<'a>,
    pub id: FunctionId,
    pub function: &'a Function,
    pub names: &'a mut Names,
    pub locals: Table<Variable, String>,
    is_read: Table<Variable, bool>,
    pub out: String,
    pub depth: usize,
    /// Operands that wait for the ones to their right, the oldest first.
    pub waiting: Vec<Fragment>,
    /// How many of those are in temporaries already, and the effects of the others.
    pub saved: usize,
    pub waiting_effects: Effects,
    /// Where nesting is too deep for braces: the declarations, which go before all the jumps.
    pub hoisted: Option<String>,
    /// For each loop that is made of jumps, the number of its labels and whether a `break` needs one.
    pub loops: Vec<Option<(usize, bool)>>,
    pub labels: usize,
    /// The parameters as C declares them.
    params: Vec<String>,
}

impl<'a> Writer<'a> {
    pub fn new(unit: &'a Unit, id: FunctionId, names: &'a mut Names) -> Writer<'a> {
        let function = &unit.program.functions[id];
        let (mut is_read, mut is_written) =
            (Table::new(&function.locals, false), Table::new(&function.locals, false));
        let mark = |marks: &mut Table<Variable, bool>, place: &Place| {
            if let Place::Local(local) = *place {
                marks[local] = true;
            }
        };
        for_each_statement(function.statements(), &mut |statement| {
            statement.targets().iter().for_each(|place| mark(&mut is_written, place));
            statement.for_each_expr(&mut |expr| {
                if let Operand::Variable(place) = &expr.first {
                    mark(&mut is_read, place);
                }
            });
        });
        let mut locals = Table::new(&function.locals, String::new());
        let declare = |&param: &VariableId| {
            let Variable { name, ty, .. } = &function.locals[param];
            locals[param] = names.fresh_local(name);
            match (ty, unit.dialect) {
                (Type::String, Dialect::Cpp) if !is_written[param] => {
                    format!("const std::string &{}", locals[param])
                }
                _ => unit.declaration(*ty, &locals[param]),
            }
        };
        let params = function.params.iter().map(declare).collect();
        Writer {
            unit,
            id,
            function,
            names,
            locals,
            is_read,
            out: String::new(),
            depth: 1,
            waiting: Vec::new(),
            saved: 0,
            waiting_effects: Effects::NONE,
            hoisted: None,
            loops: Vec::new(),
            labels: 0,
            params,
        }
    }

    /// All of the function that stands before its body.
    pub fn head(&self) -> String {
        let head = self.head_named(&self.unit.functions[self.id]);
        if self.unit.is_static(self.id) { format!("static {head}") } else { head }
    }

    fn head_named(&self, name: &str) -> String {
        let (unit, id) = (self.unit, self.id);
        let declarator = format!("{name}({})", unit.parameter_list(self.params.clone()));
        match self.function.results[..] {
            _ if unit.program.entry == Some(id) => format!("int {declarator}"),
            [] => format!("void {declarator}"),
            [result] => unit.declaration(result, &declarator),
            _ => format!("{} {declarator}", unit.structs[id]),
        }
    }

    /// The head and the body of a function that only calls this one.
    pub fn stand_in(&mut self) -> (String, String) {
        let name = self.names.fresh_in_file(&format!("exported_{}", self.function.name));
        let arguments = commas(self.function.params.iter().map(|&param| self.locals[param].clone()));
        let keyword = if self.function.results.is_empty() { "" } else { "return " };
        (self.head_named(&name), format!("{keyword}{}({arguments});", self.unit.functions[self.id]))
    }

    pub fn definition(&mut self, body: &Block) -> String {
        if self.unit.program.entry == Some(self.id) {
            self.unit.unused_functions().into_iter().for_each(|name| self.line(format!("(void){name};")));
        }
        self.function.params.iter().for_each(|&param| self.excuse_if_unused(param));
        self.statements(body);
        let mut returns = self.function.results.is_empty();
        for_each_statement(body, &mut |statement| {
            returns |= matches!(statement.kind, StatementKind::Return(_))
        });
        if !returns {
            // It is never reached, but gcc wants to see one.
            let position = self.function.position;
            let zeros = self.function.results.iter().map(|&ty| Expr::zero(ty, position)).collect();
            self.statement(&Statement { kind: StatementKind::Return(zeros), position });
        }
        format!("{} {{\n{}}}\n", self.head(), self.out)
    }

    pub fn finish(self) {
        self.names.close_scope(0);
    }

    pub fn line(&mut self, text: impl AsRef<str>) {
        self.out.extend(std::iter::repeat_n("    ", self.depth).chain([text.as_ref(), "\n"]));
    }

    /// What `write` writes, which is kept out of the function for now.
    pub fn aside<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> (String, T) {
        let start = self.out.len();
        let result = write(self);
        (self.out.split_off(start), result)
    }

    /// Declares a variable with its value, and gives its name. `declare` puts the type before a name.
    pub fn define(&mut self, wish: &str, declare: impl Fn(&str) -> String, value: &str) -> String {
        let name = self.names.fresh_local(wish);
        if let Some(hoisted) = &mut self.hoisted {
            let zero = if self.unit.dialect == Dialect::C { "{0}" } else { "{}" };
            hoisted.extend(std::iter::repeat_n("    ", self.depth));
            *hoisted += &format!("{} = {zero};\n", declare(&name));
            self.line(format!("{name} = {value};"));
        } else {
            self.line(format!("{} = {value};", declare(&name)));
        }
        name
    }

    pub fn excuse_if_unused(&mut self, local: VariableId) {
        if !self.is_read[local] {
            self.line(format!("(void){};", self.locals[local]));
        }
    }

    pub fn place(&self, place: Place) -> Fragment {
        let ty = self.unit.program.variable(self.function, place).ty;
        match place {
            Place::Local(id) => Fragment::name(&self.locals[id], ty),
            Place::Global(id) => {
                Fragment { effects: Effects::READS_GLOBALS, ..Fragment::name(&self.unit.globals[id], ty) }
            }
        }
    }
}
