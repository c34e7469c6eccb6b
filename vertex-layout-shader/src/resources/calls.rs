//! Finds the variables that each entry point of a naga module uses.
//!
//! WGSL calls this static use: a variable counts if it is named in the entry point, or in any
//! function that the entry point may call. naga's validator finds the same, but it would reject
//! shaders that only need another release of naga, and it is slow in a debug build.

use std::collections::BTreeSet;

use naga::{Expression, Function, GlobalVariable, Handle, Statement};

pub(crate) type VariableSet = BTreeSet<Handle<GlobalVariable>>;

/// What a function names directly.
struct DirectUses {
    variables: Vec<Handle<GlobalVariable>>,
    callees: Vec<Handle<Function>>,
}

/// One set for each entry point, in their order.
pub(crate) fn variables_of_entry_points(module: &naga::Module) -> Vec<VariableSet> {
    let functions = module.functions.iter();
    let functions: Vec<_> = functions.map(|(_, each)| DirectUses::of(each)).collect();
    let of_entry_point = |entry: &naga::EntryPoint| {
        let own = DirectUses::of(&entry.function);
        let mut variables = BTreeSet::new();
        let mut visited = BTreeSet::new();
        let mut pending = vec![&own];
        while let Some(uses) = pending.pop() {
            variables.extend(&uses.variables);
            let new_callees = uses
                .callees
                .iter()
                .filter(|&&callee| visited.insert(callee));
            pending.extend(new_callees.filter_map(|callee| functions.get(callee.index())));
        }
        variables
    };
    module.entry_points.iter().map(of_entry_point).collect()
}

impl DirectUses {
    fn of(function: &Function) -> Self {
        let variables =
            function
                .expressions
                .iter()
                .filter_map(|(_, expression)| match expression {
                    Expression::GlobalVariable(variable) => Some(*variable),
                    _ => None,
                });

        let mut callees = Vec::new();
        let mut blocks = vec![&function.body];
        while let Some(block) = blocks.pop() {
            for statement in block {
                match statement {
                    Statement::Call { function, .. } => callees.push(*function),
                    Statement::Block(inner) => blocks.push(inner),
                    Statement::If { accept, reject, .. } => blocks.extend([accept, reject]),
                    Statement::Loop {
                        body, continuing, ..
                    } => blocks.extend([body, continuing]),
                    Statement::Switch { cases, .. } => {
                        blocks.extend(cases.iter().map(|case| &case.body))
                    }
                    _ => {}
                }
            }
        }
        Self {
            variables: variables.collect(),
            callees,
        }
    }
}
