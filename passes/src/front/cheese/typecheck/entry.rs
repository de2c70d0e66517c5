//! The start of the program, and what only the entry may do.

use mcc_ir::core::{Builtin, StatementKind};

use super::*;

impl Checker<'_, '_> {
    /// Adds the function that sets the globals, runs the entry and deals with its result.
    pub(super) fn start_program(&mut self) {
        for (global, value) in &self.syntax.globals {
            let name = self.syntax.variables[*global].name;
            self.is_flattening = expression::is_deep([value]);
            self.assign(Use { name, variable: Some(*global) }, value);
        }
        let Some(entry) = self.syntax.entry else { return };
        let recipe = &self.syntax.recipes[entry];
        let position = self.position(recipe.name);
        let call = core::Call { callee: function_of(entry), args: Vec::new(), position };
        let mut status = core::Expr::zero(core::Type::I32, position);
        match recipe.results.as_deref() {
            Some([Some(Type::Parmesan)]) => {
                let result = core::Expr::call(call, core::Type::I64);
                status = result.then(core::StepKind::Convert, core::Type::I32, position);
            }
            Some([Some(Type::Mozzarella)]) => self.report_text(core::Expr::call(call, core::Type::String)),
            _ => self.emit(StatementKind::Call(Vec::new(), call), position),
        }
        self.emit(StatementKind::Return(vec![status]), position);
        let function = core::Function {
            name: "main".into(),
            params: Vec::new(),
            results: vec![core::Type::I32],
            locals: std::mem::take(&mut self.locals),
            body: Some(std::mem::take(&mut self.statements)),
            public: true,
            position,
            span: recipe.name,
        };
        self.program.entry = Some(self.program.functions.alloc(function));
    }

    fn report_text(&mut self, text: core::Expr) {
        let position = text.position;
        let report = |text| {
            let call = core::Call::builtin(Builtin::Report, vec![text], position);
            core::Statement { kind: StatementKind::Call(Vec::new(), call), position }
        };
        let Some(gave_text) = self.gave_text else { return self.statements.push(report(text)) };
        let text = core::Expr::variable(self.temporary("farewell", text), core::Type::String, position);
        let condition = core::Expr::variable(gave_text, core::Type::Bool, position);
        let arm = core::Arm { condition, body: vec![report(text)] };
        self.emit(StatementKind::If(vec![arm], Vec::new()), position);
    }

    /// Leaves a recipe that has results without giving any. From the entry they are zero.
    pub(super) fn return_nothing(&mut self, id: RecipeId, span: Span, label: &str) {
        if self.syntax.entry != Some(id) {
            return self.report(self.missing_value(id, span, label));
        }
        let position = self.position(span);
        let results = self.syntax.recipes[id].results.iter().flatten();
        let zeros = results.map(|&ty| core::Expr::zero(core_type_or_any(ty), position)).collect();
        self.return_values(id, zeros, false, position);
    }

    /// An empty string from the entry makes an empty line and no string makes none, so a flag tells them apart.
    pub(super) fn return_values(
        &mut self,
        id: RecipeId,
        mut values: Vec<core::Expr>,
        given: bool,
        position: Position,
    ) {
        if self.syntax.entry == Some(id)
            && self.syntax.recipes[id].results == Some(vec![Some(Type::Mozzarella)])
        {
            let globals = &mut self.program.globals;
            let new_flag =
                || Place::Global(globals.alloc(core::Variable::temporary("gave_text", core::Type::Bool)));
            let flag = *self.gave_text.get_or_insert_with(new_flag);
            values = values.into_iter().map(|value| self.settled(value)).collect();
            let given = core::Expr::new(core::Operand::Integer(given.into()), core::Type::Bool, position);
            self.emit(StatementKind::Assign(flag, given), position);
        }
        self.emit(StatementKind::Return(values), position);
    }
}
