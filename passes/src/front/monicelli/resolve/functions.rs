//! Picks the declaration that each function's name stands for: its definition, or else its first prototype.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::listing::commas;
use mcc_ir::monicelli::{Function, FunctionId, Syntax, Type};
use mcc_ir::source::Source;
use mcc_ir::table::{Table, ids};

use crate::front::messages::{self, quote};
use crate::shared::Front;

/// Marks all the other declarations as redundant, and reports those that clash.
pub fn by_name(syntax: &mut Syntax, front: &mut Front) -> Table<String, Option<FunctionId>> {
    let mut named = Table::new(&syntax.names, None);
    let mut main = None;
    let functions = &mut syntax.functions;
    for later in ids(functions) {
        let chosen = functions[later].name.map_or(&mut main, |name| &mut named[name]);
        let earlier = *chosen.get_or_insert(later);
        if earlier == later {
            continue;
        }
        if let Some(error) = clash(&functions[earlier], &functions[later], front.source) {
            messages::report(front, error);
        }
        if functions[earlier].body.is_none() && functions[later].body.is_some() {
            *chosen = Some(later);
            functions[earlier].is_redundant = true;
        } else {
            functions[later].is_redundant = true;
        }
    }
    named
}

fn clash(earlier: &Function, later: &Function, source: &Source) -> Option<Diagnostic> {
    let name = quote(source, later.span);
    if earlier.body.is_some() && later.body.is_some() {
        let message = match later.name {
            Some(_) => format!("the function {name} is defined twice"),
            None => format!("a program has only one {name}"),
        };
        let error = Diagnostic::error(later.span, message).label("defined again here");
        return Some(error.related(earlier.span, "first defined here"));
    }
    let agree = earlier.result == later.result && param_types(earlier).eq(param_types(later));
    let is_unknown = [earlier.result, later.result].contains(&Some(Type::Unknown));
    (!agree && !is_unknown).then(|| {
        Diagnostic::error(later.span, format!("the two signatures of {name} disagree"))
            .label(format!("here it {}", signature(later)))
            .related(earlier.span, format!("here it {}", signature(earlier)))
    })
}

fn param_types(function: &Function) -> impl Iterator<Item = Type> {
    function.params.iter().map(|&(_, ty)| ty)
}

fn signature(function: &Function) -> String {
    const MOST_SHOWN: usize = 24;
    let params = match function.params.len() {
        0 => "nothing".to_string(),
        1..=MOST_SHOWN => commas(param_types(function)),
        count => messages::counted(count, "argument"),
    };
    let result = function.result.map_or("nothing".to_string(), |ty| ty.to_string());
    format!("takes {params} and returns {result}")
}
