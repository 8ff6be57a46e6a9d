//! Flattens the syntax tree into a list of nodes of one shape. `retract parse` prints that list as
//! text, JSON or a picture.

mod objects;

use super::*;
use crate::Sources;
use crate::checked::{Direction, Mode};

/// A node of [`Program::outline`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutlineNode {
    /// How many nodes enclose it.
    pub depth: usize,
    /// What it is to its parent, such as `condition`. Empty if its place says so.
    pub role: &'static str,
    /// What it is, such as `while`.
    pub kind: &'static str,
    /// The name, constant or operators in it. Empty if it has none.
    pub text: String,
    /// Where it is written.
    pub span: Span,
}

impl Program {
    /// Every node, each before its children.
    pub fn outline(&self, sources: &Sources) -> Vec<OutlineNode> {
        let mut writer = Writer { sources, nodes: Vec::new(), depth: 0 };
        writer.program(self);
        writer.nodes
    }
}

struct Writer<'a> {
    sources: &'a Sources,
    nodes: Vec<OutlineNode>,
    depth: usize,
}

type Word = &'static str;

impl Writer<'_> {
    fn node(
        &mut self,
        role: Word,
        kind: Word,
        text: impl Into<String>,
        span: Span,
        children: impl FnOnce(&mut Self),
    ) {
        self.nodes.push(OutlineNode { depth: self.depth, role, kind, text: text.into(), span });
        self.depth += 1;
        children(self);
        self.depth -= 1;
    }

    fn spell(&self, span: Span) -> String {
        retract_scanner::decode(self.sources.text(span)).into_owned()
    }

    fn names<'n>(&mut self, role: Word, names: impl IntoIterator<Item = &'n Name>) {
        for name in names {
            self.node(role, "name", self.spell(name.span), name.span, |_| {});
        }
    }

    fn block(&mut self, block: &Block) {
        self.declarations(&block.declarations);
        let span = block.begin.to(block.end);
        self.node("body", "compound", "", span, |w| w.statements("", &block.body));
    }

    fn declarations(&mut self, all: &[Declaration]) {
        all.iter().for_each(|declaration| self.declaration(declaration));
    }

    fn declaration(&mut self, &Declaration { ref kind, span }: &Declaration) {
        match kind {
            DeclarationKind::Labels(names) => {
                self.node("", "labels", "", span, |w| w.names("", names))
            }
            DeclarationKind::Constants(constants) => self.constants(constants),
            DeclarationKind::Types(types) => self.definitions(types),
            DeclarationKind::Variables(groups) => groups.iter().for_each(|one| self.variables(one)),
            DeclarationKind::Routine(routine) => self.routine("", routine, span),
            DeclarationKind::Property(property) => self.property(property, false, span),
            DeclarationKind::Exports(exports) => self.exports(exports, span),
        }
    }

    fn constants(&mut self, constants: &[Constant]) {
        for Constant { name, ty, value, directives } in constants {
            let (text, span) = (self.spell(name.span), name.span.to(value.span));
            self.node("", "constant", text, span, |w| {
                ty.iter().for_each(|ty| w.ty("type", ty));
                w.expression("value", value);
                w.directives(directives);
            });
        }
    }

    fn definitions(&mut self, types: &[(Name, Type)]) {
        for (name, ty) in types {
            self.node("", "type", self.spell(name.span), name.span.to(ty.span), |w| {
                w.ty("", ty);
                w.directives(&ty.directives);
            });
        }
    }

    fn variables(&mut self, Variables { names, ty, initial, directives }: &Variables) {
        self.group("variables", "", names, ty, initial.as_ref(), directives);
    }

    fn group(
        &mut self,
        kind: Word,
        text: Word,
        names: &[Name],
        ty: &Type,
        value: Option<&Expression>,
        directives: &[Directive],
    ) {
        let span = names[0].span.to(value.map_or(ty.span, |value| value.span));
        self.node("", kind, text, span, |w| {
            w.names("", names);
            w.ty("type", ty);
            w.expressions("value", value);
            w.directives(directives);
        });
    }

    fn signature(&mut self, signature: &Signature) {
        self.parameters(&signature.parameters);
        signature.result.iter().for_each(|ty| self.ty("result", ty));
        self.directives(&signature.directives);
    }

    fn parameters(&mut self, all: &[Parameters]) {
        for Parameters { mode, names, ty, default, directives } in all {
            let mode = match mode {
                Mode::Value => "",
                Mode::Const => "const",
                Mode::Var => "var",
            };
            self.group("parameters", mode, names, ty, default.as_ref(), directives);
        }
    }

    fn ty(&mut self, role: Word, ty: &Type) {
        let kind = match ty.kind {
            TypeKind::Named(name) => return self.names(role, [&name]),
            TypeKind::Enumeration(_) => "enumeration",
            TypeKind::Subrange(..) => "subrange",
            TypeKind::ShortString(_) | TypeKind::String { .. } => "string-type",
            TypeKind::Array(..) => "array",
            TypeKind::Conformant(..) => "conformant-array",
            TypeKind::Record(_) => "record",
            TypeKind::Set(_) => "set-type",
            TypeKind::File(_) => "file",
            TypeKind::Pointer(_) => "pointer",
            TypeKind::Routine(_) => "routine-type",
            TypeKind::Omitted => return,
            TypeKind::Constant(ref value) => return self.expression(role, value),
            TypeKind::Qualified(ref base, name) => {
                let text = self.spell(name.span);
                return self.node(role, "qualified", text, ty.span, |w| w.ty("", base));
            }
            TypeKind::Structure(ref structure) => objects::kind_of(structure),
            TypeKind::ClassOf(_) => "class-of",
            TypeKind::Generic(..) => "generic",
            TypeKind::Specialized(..) => "specialization",
            TypeKind::Distinct(..) => "distinct",
            TypeKind::UntypedFile => "file",
            TypeKind::ArrayOfConst => "array-of-const",
        };
        self.node(role, kind, if ty.packed { "packed" } else { "" }, ty.span, |w| match &ty.kind {
            TypeKind::Named(_)
            | TypeKind::String { .. }
            | TypeKind::Omitted
            | TypeKind::Constant(_)
            | TypeKind::Qualified(..)
            | TypeKind::UntypedFile
            | TypeKind::ArrayOfConst => {}
            TypeKind::Structure(structure) => w.structure(structure, ty.span),
            TypeKind::Generic(parameters, body) => {
                w.type_parameters(parameters);
                w.ty("", body);
            }
            TypeKind::Specialized(generic, arguments) => {
                w.ty("generic", generic);
                arguments.iter().for_each(|argument| w.ty("", argument));
            }
            TypeKind::Distinct(base, code_page) => {
                w.ty("", base);
                w.expressions("code-page", code_page.as_deref());
            }
            TypeKind::Enumeration(values) => {
                for (name, value) in values {
                    let text = w.spell(name.span);
                    w.node("", "name", text, name.span, |w| w.expressions("value", value));
                }
            }
            TypeKind::Subrange(low, high) => w.expressions("", [&**low, high]),
            TypeKind::ShortString(capacity) => w.expression("capacity", capacity),
            TypeKind::Array(indexes, element) => {
                indexes.iter().for_each(|index| w.ty("index", index));
                w.ty("of", element);
            }
            TypeKind::Conformant(bounds, element) => {
                for Bounds { low, high, index } in bounds {
                    w.node("index", "bounds", "", low.span.to(index.span), |w| {
                        w.names("", [low, high]);
                        w.names("type", [index]);
                    });
                }
                w.ty("of", element);
            }
            TypeKind::Record(fields) => w.fields(fields),
            TypeKind::Set(element) | TypeKind::File(element) | TypeKind::ClassOf(element) => {
                w.ty("of", element)
            }
            TypeKind::Pointer(target) => w.ty("to", target),
            TypeKind::Routine(signature) => w.signature(signature),
        });
    }

    fn fields(&mut self, list: &FieldList) {
        for Fields { names, ty, directives } in &list.fixed {
            self.group("fields", "", names, ty, None, directives);
        }
        list.variant_part.iter().for_each(|part| self.variant_part(part));
    }

    fn variant_part(&mut self, part: &VariantPart) {
        self.node("", "variant-part", "", part.span, |w| {
            w.names("tag", &part.tag);
            w.ty("type", &part.tag_type);
            for variant in &part.variants {
                w.node("", "variant", "", variant.span, |w| {
                    w.ranges("label", &variant.labels);
                    w.fields(&variant.fields);
                });
            }
        });
    }

    fn statements(&mut self, role: Word, statements: &[Statement]) {
        for statement in statements.iter().filter(|s| !matches!(s.kind, StatementKind::Empty)) {
            self.statement(role, statement);
        }
    }

    fn statement(&mut self, role: Word, statement: &Statement) {
        use StatementKind::*;
        let (kind, text) = match &statement.kind {
            Empty => ("empty", String::new()),
            Labelled(label, _) => ("labelled", self.spell(label.span)),
            Assign(_, op, _) => ("assign", format!("{}=", op.map_or(":", Operator::spelling))),
            Call(call) if matches!(call.kind, ExpressionKind::Call(..)) => {
                return self.expression(role, call);
            }
            Call(_) => ("call", String::new()),
            Goto(label) => ("goto", self.spell(label.span)),
            Compound(_) => ("compound", String::new()),
            If(..) => ("if", String::new()),
            Case(..) => ("case", String::new()),
            While(..) => ("while", String::new()),
            Repeat(..) => ("repeat", String::new()),
            For(..) | ForIn(..) | ForPlace(..) => ("for", String::new()),
            With(..) => ("with", String::new()),
            TryExcept(..) | TryFinally(..) => ("try", String::new()),
            Raise(..) => ("raise", String::new()),
            Asm => ("asm", self.spell(statement.span)),
            Declaration(_) | ForVar(..) => ("declaration", String::new()),
        };
        self.node(role, kind, text, statement.span, |w| match &statement.kind {
            Empty | Goto(_) | Asm => {}
            TryExcept(body, except) => {
                w.statements("", body);
                w.except(except);
            }
            TryFinally(body, last) => {
                w.statements("", body);
                w.statements("finally", last);
            }
            Raise(exception, place) => {
                w.expressions("", exception.as_deref());
                w.expressions("at", place);
            }
            ForPlace(place, body) => {
                w.expression("variable", place);
                w.statement("do", body);
            }
            Declaration(declaration) => w.declaration(declaration),
            ForVar(variables, body) => {
                w.variables(variables);
                w.statement("do", body);
            }
            Labelled(_, body) => w.statement("", body),
            Assign(target, _, value) => w.expressions("", [&**target, value]),
            Call(callee) => w.expression("callee", callee),
            Compound(body) => w.statements("", body),
            If(branches, otherwise) => {
                for (condition, body) in branches {
                    w.expression("condition", condition);
                    w.statement("then", body);
                }
                otherwise.iter().for_each(|body| w.statement("else", body));
            }
            Case(selector, arms, otherwise) => {
                w.expression("selector", selector);
                for CaseArm { labels, body } in arms {
                    w.node("", "arm", "", labels[0].span().to(body.span), |w| {
                        w.ranges("label", labels);
                        w.statement("do", body);
                    });
                }
                otherwise.iter().for_each(|body| w.statements("else", body));
            }
            While(condition, body) => {
                w.expression("condition", condition);
                w.statement("do", body);
            }
            Repeat(body, condition) => {
                w.statements("", body);
                w.expression("until", condition);
            }
            For(variable, limits, direction, body) => {
                w.names("variable", [variable]);
                w.expression("from", &limits[0]);
                w.expression(if *direction == Direction::Up { "to" } else { "downto" }, &limits[1]);
                w.statement("do", body);
            }
            ForIn(variable, collection, body) => {
                w.names("variable", [variable]);
                w.expression("in", collection);
                w.statement("do", body);
            }
            With(records, body) => {
                w.expressions("", records);
                w.statement("do", body);
            }
        });
    }

    fn ranges(&mut self, role: Word, ranges: &[Range]) {
        for range @ Range { first, last } in ranges {
            match last {
                None => self.expression(role, first),
                Some(last) => {
                    self.node(role, "range", "", range.span(), |w| {
                        w.expressions("", [first, last])
                    });
                }
            }
        }
    }

    fn expressions<'e>(&mut self, role: Word, all: impl IntoIterator<Item = &'e Expression>) {
        for expression in all {
            self.expression(role, expression);
        }
    }

    fn expression(&mut self, role: Word, expression: &Expression) {
        use ExpressionKind::*;
        let span = expression.span;
        let (kind, text) = match &expression.kind {
            Integer(_) => ("integer", self.spell(span)),
            Real(_) => ("real", self.spell(span)),
            String(_) => ("string", self.spell(span)),
            Name(_) => ("name", self.spell(span)),
            Field(_, field) => ("field", self.spell(field.span)),
            Unary(operator, _) => ("unary", operator.spelling().into()),
            Chain(_, steps) => {
                let operators: Vec<_> = steps.iter().map(|step| step.operator.spelling()).collect();
                ("operation", operators.join(" "))
            }
            Parenthesised(inner) => return self.expression(role, inner),
            Nil => ("nil", "".into()),
            Index(..) => ("index", "".into()),
            Target(_) => ("dereference", "".into()),
            Call(..) => ("call", "".into()),
            Set(_) => ("set", "".into()),
            List(_) => ("array-value", "".into()),
            Record(_) => ("record-value", "".into()),
            Inherited(name) => {
                ("inherited", name.map(|name| self.spell(name.span)).unwrap_or_default())
            }
            Specialized(..) => ("specialization", "".into()),
            Slice(..) => ("slice", "".into()),
            Routine(routine) => return self.routine(role, routine, span),
            Type(ty) => return self.ty(role, ty),
        };
        self.node(role, kind, text, span, |w| match &expression.kind {
            Integer(_) | Real(_) | String(_) | Name(_) | Nil | Parenthesised(_) => {}
            Inherited(_) | Routine(_) | Type(_) => {}
            Specialized(generic, arguments) => {
                w.expression("generic", generic);
                arguments.iter().for_each(|argument| w.ty("", argument));
            }
            Slice(array, bounds) => {
                w.expression("array", array);
                w.expressions("", &**bounds);
            }
            Field(inner, _) | Unary(_, inner) | Target(inner) => w.expression("", inner),
            Chain(first, steps) => {
                w.expression("", first);
                w.expressions("", steps.iter().map(|step| &step.operand));
            }
            Index(array, indexes) => {
                w.expression("array", array);
                w.expressions("", indexes);
            }
            Call(callee, arguments) => {
                w.expression("callee", callee);
                for argument in arguments {
                    w.argument(argument);
                }
            }
            Set(members) => w.ranges("", members),
            List(values) => w.expressions("", values),
            Record(fields) => {
                for (name, value) in fields {
                    let text = w.spell(name.span);
                    w.node("", "field-value", text, name.span.to(value.span), |w| {
                        w.expression("", value);
                    });
                }
            }
        });
    }

    fn argument(&mut self, Argument { value, format }: &Argument) {
        let Some(last) = format.last() else { return self.expression("", value) };
        self.node("", "formatted", "", value.span.to(last.span), |w| {
            w.expression("", value);
            w.expression("width", &format[0]);
            w.expressions("decimals", format.get(1));
        });
    }
}
