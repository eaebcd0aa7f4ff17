//! Defining and calling functions of the user's own.

use super::commas::Place;
use super::evaluator::Frame;
use super::{Change, Evaluator, builtins};
use crate::event::Event;
use crate::syntax::ast::{Argument, Definition, ExprKind};
use crate::syntax::{Diagnostic, Result, Span};
use crate::value::Value;
use crate::value::function::Function;
use itertools::Itertools;
use std::sync::Arc;

const DEEPEST_CALL: usize = 2000;

impl Evaluator<'_> {
    pub(super) fn define(&mut self, definition: &Arc<Definition>) -> Result<Change> {
        let name = &definition.name;
        self.check_bindable(name, Some(self.statement.quote()))?;
        if builtins::was_in_first_release(&name.text) {
            return Err(Diagnostic::new(format!(
                "`{}` is a built-in function, and cannot be defined again",
                name.text
            ))
            .help("choose another name; an equation belongs inside the brackets of `solve` or `ideal`")
            .at(&name.span));
        } else if builtins::find(&name.text).is_some() {
            self.note(format!("this defines a function `{}`, which hides the built-in one", name.text))?;
        }
        let function = Value::from(Function(definition.clone()));
        let value = Some(&function).filter(|_| !self.is_in_loop);
        self.emit(Event::Result { name: Some(&definition.form()), value, conditions: &[] })?;
        Ok(Change::Bind { bindings: vec![(name.text.clone(), function)], draws: 0 })
    }

    /// The one that a name stands for.
    pub(super) fn own_function(&self, name: &str) -> Option<Arc<Definition>> {
        let local = self.local(name);
        let Function(definition) = local.or_else(|| Some(&self.scope.names.get(name)?.value))?.get()?;
        (local.is_some() || self.splits(name).is_empty()).then(|| definition.clone())
    }

    pub(super) fn call_own(
        &mut self,
        definition: Arc<Definition>,
        arguments: &[Argument],
        call: &Span,
    ) -> Result<Value> {
        let form = || format!("the form is `{}`", definition.form());
        let name = &definition.name.text;
        let is_named =
            |argument: &&Argument| argument.key.is_some() || matches!(argument.value.kind, ExprKind::Equation(..));
        if let Some(Argument { key, value }) = arguments.iter().find(is_named) {
            return Err(Diagnostic::new(format!("`{name}` takes only values, in the order of its parameters"))
                .help(form())
                .at(&key.as_ref().unwrap_or(value).span.to(&value.span)));
        }
        self.check_commas(&arguments.iter().map(|argument| &argument.value).collect_vec(), Place::List)?;
        let wanted = definition.parameters.len();
        if arguments.len() != wanted {
            let noun = if wanted == 1 { "argument" } else { "arguments" };
            let message = format!("`{name}` takes {wanted} {noun}, but is given {}", arguments.len());
            return Err(Diagnostic::new(message).help(form()));
        }
        let mut values = Vec::new();
        for Argument { value, .. } in arguments {
            values.push(match value.as_name().and_then(|name| self.own_function(name)) {
                Some(function) => Function(function).into(),
                None => self.nested(|this| this.eval(value))?,
            });
        }
        self.enter(definition, values, call)
    }

    /// A function's name without brackets is its value at the variables, if its parameters are all variables.
    pub(super) fn at_variables(&mut self, definition: Arc<Definition>, name: &Span) -> Result<Value> {
        let variable = |name: &str| self.variables().and_then(|all| Some(all.value(all.find(name)?).into()));
        let values: Option<Vec<Value>> =
            definition.parameters.iter().map(|parameter| variable(&parameter.text)).collect();
        match values.filter(|values| !values.is_empty()) {
            Some(values) => self.enter(definition, values, name),
            None => {
                Err(Diagnostic::new(format!("`{}` is a function, and needs its arguments in brackets", name.quote()))
                    .help(format!("the form is `{}`", definition.form())))
            }
        }
    }

    /// The body sees its parameters and the scope, but no local name of the caller's.
    fn enter(&mut self, definition: Arc<Definition>, values: Vec<Value>, call: &Span) -> Result<Value> {
        let stack = std::ptr::from_ref(&values).addr();
        let (depth, stack_start) = self.frame.as_ref().map_or((1, stack), |outer| (outer.depth + 1, outer.stack_start));
        if depth > DEEPEST_CALL || stack.abs_diff(stack_start) > self.cx.stack_for_calls() {
            return Err(Diagnostic::new(format!("this recursion is too deep: {} calls have not ended", depth - 1))
                .help(
                    "let it end, as in `p(n) = if(n == 0, 1, x*p(n - 1))`; a `for` loop can take any number of steps",
                ));
        }
        let parameters = definition.parameters.iter().map(|parameter| parameter.text.clone());
        let locals = std::mem::replace(&mut self.locals, parameters.zip(values).collect());
        let frame = self.frame.replace(Frame { definition: definition.clone(), depth, stack_start });
        let outcome = self.element(&definition.body);
        self.frame = frame;
        self.locals = locals;
        outcome.map_err(|error| if depth == 1 { error.within(call, "in this call") } else { error })
    }
}
