//! Random functions that use the variables, call each other, and hide variables behind locals.

use fastrand::Rng;

use crate::variables::Variable;

const HELPERS: usize = 6;

/// A vertex stage may call only the first half of the helpers, which use nothing that is writable.
pub(crate) fn random(rng: &mut Rng, variables: &[Variable]) -> String {
    let mut source = String::new();
    let mut function = |head: &str, callees: usize, is_for_vertices: bool, tail: &str| {
        let mut body = Body {
            rng,
            variables,
            callees,
            is_for_vertices,
            hidden: Vec::new(),
        };
        let mut head = head.to_owned();
        if head.contains('$') {
            head = head.replace('$', &body.hide());
        }
        source += &format!("{head} {{ {} {tail} }}\n", body.block(2));
    };
    for index in 0..HELPERS {
        function(
            &format!("fn helper{index}($: i32)"),
            index,
            index < HELPERS / 2,
            "",
        );
    }
    function(
        "@vertex fn vs_main() -> @builtin(position) vec4f",
        HELPERS / 2,
        true,
        "return vec4f();",
    );
    function(
        "@fragment fn fs_main() -> @location(0) vec4f",
        HELPERS,
        false,
        "return vec4f();",
    );
    function(
        "@compute @workgroup_size(1) fn cs_main()",
        HELPERS,
        false,
        "",
    );
    source
}

struct Body<'a> {
    rng: &'a mut Rng,
    variables: &'a [Variable],
    /// The number of helpers that it may call.
    callees: usize,
    is_for_vertices: bool,
    /// The variables whose names mean a local here.
    hidden: Vec<String>,
}

impl Body<'_> {
    /// The name for a new local, which is that of a variable if any is still visible.
    fn hide(&mut self) -> String {
        let names = self.variables.iter().map(|each| each.name.clone());
        let visible: Vec<_> = names.filter(|name| !self.hidden.contains(name)).collect();
        let name = self
            .rng
            .choice(visible)
            .unwrap_or_else(|| format!("local{}", self.hidden.len()));
        self.hidden.push(name.clone());
        name
    }

    fn block(&mut self, depth: usize) -> String {
        let outer = self.hidden.len();
        let statements = (0..self.rng.usize(1..4))
            .map(|_| self.statement(depth))
            .collect();
        self.hidden.truncate(outer);
        statements
    }

    fn statement(&mut self, depth: usize) -> String {
        let choices = if depth == 0 { 6 } else { 11 };
        match self.rng.u8(..choices) {
            0 | 1 => format!("_ = {};\n", self.expression()),
            2 if self.callees > 0 => format!("helper{}(1);\n", self.rng.usize(..self.callees)),
            // The value is still in the scope of the variable that the local then hides.
            2 | 3 => {
                let value = self.expression();
                let value = if value.contains(['(', '.']) {
                    value
                } else {
                    "1".into()
                };
                let name = self.hide();
                format!("let {name} = {value}; _ = {name};\n")
            }
            4 => format!("var {0} = vec2f(); {0}.x = 1.0;\n", self.hide()),
            5 => format!("const {0} = 2; _ = {0};\n", self.hide()),
            6 => format!("{{ {} }}\n", self.block(depth - 1)),
            7 => format!(
                "if true {{ {} }} else {{ {} }}\n",
                self.block(depth - 1),
                self.block(depth - 1)
            ),
            8 => {
                let counter = self.hide();
                let body = self.block(depth - 1);
                self.hidden.pop();
                format!("for (var {counter} = 0; {counter} < 2; {counter}++) {{ {body} }}\n")
            }
            9 => format!(
                "switch 1 {{ case 0 {{ {} }} default {{ {} }} }}\n",
                self.block(depth - 1),
                self.block(depth - 1)
            ),
            _ => format!(
                "loop {{ continuing {{ {} break if true; }} }}\n",
                self.block(depth - 1)
            ),
        }
    }

    /// Uses a variable, or else the local that hides it.
    fn expression(&mut self) -> String {
        let variable = self.rng.choice(self.variables).unwrap();
        if self.hidden.contains(&variable.name) {
            variable.name.clone()
        } else if self.is_for_vertices && variable.is_writable() {
            "0".into()
        } else {
            variable.usage()
        }
    }
}
