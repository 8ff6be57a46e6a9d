//! Statements and routines. Every loop and recursion is bounded, and every variable is set before use.

use super::{Generator, Kind, Routine, TYPES, Variable, kind_of};

/// Statements on the prelude's variables.
#[rustfmt::skip]
const EFFECTS: &[&str] = &[
    "WriteLn(<I>, ' ', <I>:<w>, ' ', <B>)", "WriteLn(<R>:<w>:3, <T>:<w>, <C>, <E>)", "WriteLn(<i>, <r>)",
    "head := head^.next", "obj.Add(smallint(<I>))", "alias1 := Copy(dyn)", "dyn := alias1",
    "SetLength(dyn, 4 + <w>)", "Insert(longint(<I>), dyn, <w>)", "Include(bag, <i> and 63)", "Exclude(bag, <w>)",
    "mat[?] := mat[?]", "str1 := Copy(str1 + <T>, 2, 400)", "Str(<i>:<w>, s255)", "Str(<r>:0:2, long)",
    "with recs[?] do begin count := longint(<I>); note := note + <C>; tag := <T> end",
    "with head^, content do begin key := flags + <w>; parts[?] := byte(<I>) end",
    "FillChar(vec, SizeOf(vec), byte(<I>))", "Move(vec[-2], vec[0], 12)", "sm := <i> mod 6", "u64 := u64 shr 1 + u32",
];

/// Statements on a variable `@` of some kind.
#[rustfmt::skip]
const UPDATES: &[(Kind, &str)] = &[
    (Kind::Integer, "if @ < 100 then Inc(@)"), (Kind::Integer, "if @ > 20 then Dec(@, <w>)"),
    (Kind::Integer, "if @ < 100 then @ := @ + <w>"), (Kind::Integer, "@ := @ div 2"),
    (Kind::Real, "@ := @ * 0.5 + <x>"), (Kind::Boolean, "@ := not @"),
    (Kind::Text, "@ := @ + <C>"), (Kind::Text, "if Length(@) < 300 then @ := @ + <T> + <T>"),
    (Kind::Text, "if Length(@) < 300 then @ := @ + IntToStr(<I>) + @"), (Kind::Text, "@ := <C> + @"),
    (Kind::Text, "Delete(@, <w>, <w>)"), (Kind::Text, "Insert('xyz', @, <w>)"),
    (Kind::Text, "if Length(@) > 2 then @[2] := <C>"), (Kind::Text, "if @ <> '' then @[1] := @[Length(@)]"),
    (Kind::Text, "if Length(@) > 3 then SetLength(@, 3)"),
];

/// What the statements of one routine share.
#[derive(Default)]
struct Body {
    /// The variables that its loops count with.
    counters: Vec<String>,
    is_in_loop: bool,
}

impl Generator {
    pub(super) fn routine_case(&mut self) -> String {
        self.block(2, "", "Show")
    }

    /// Local variables, routines nested so deep, and statements between `first` and `last`.
    fn block(&mut self, nesting: usize, first: &str, last: &str) -> String {
        let (locals, routines) = (self.locals.len(), self.routines.len());
        let (mut text, mut statements) = (String::from("var\n"), vec![first.to_owned()]);
        for _ in 0..2 + self.below(4) {
            let (name, ty) = (self.new_name('v'), self.pick(TYPES).0);
            text += &format!("  {name}: {ty};\n");
            statements.push(format!("{name} := {}", self.value_for(ty, 1)));
            self.locals.push(Variable { name, ty, is_writable: true });
        }
        for _ in 0..self.below(nesting * 2 + 1).min(3) {
            text += &self.routine(nesting - 1);
        }
        let mut body = Body::default();
        for _ in 0..2 + nesting * 3 {
            statements.push(self.statement(&mut body, 1 + nesting.min(1)));
        }
        for local in self.locals[locals..].iter().filter(|_| !self.is_in_function) {
            if !matches!(kind_of(local.ty), Kind::Set | Kind::Item) {
                statements.push(format!("WriteLn({})", local.name));
            }
        }
        statements.push(self.expand(last, 1));
        for counter in body.counters {
            text += &format!("var {counter}: longint;\n");
        }
        self.locals.truncate(locals);
        self.routines.truncate(routines);
        format!("{text}begin\n  {}\nend;\n", statements.join(";\n  "))
    }

    fn routine(&mut self, nesting: usize) -> String {
        let (outer, was_in_function) = (self.locals.clone(), self.is_in_function);
        let result = (was_in_function || self.below(2) == 0).then(|| self.pick(TYPES).0);
        self.is_in_function = result.is_some();
        self.locals.iter_mut().for_each(|local| local.is_writable &= result.is_none());
        let mut routine = Routine { name: self.new_name('p'), parameters: Vec::new(), result };
        let (mut heading, mut names) = (Vec::new(), Vec::new());
        for _ in 0..1 + self.below(3) {
            // A `const` parameter is undefined once its argument changes, which only a procedure can cause.
            let mode = self.pick(&["", if result.is_some() { "const " } else { "var " }]);
            let (name, ty) = (self.new_name('a'), self.pick(TYPES).0);
            heading.push(format!("{mode}{name}: {ty}"));
            names.push(name.clone());
            routine.parameters.push((mode, ty));
            self.locals.push(Variable { name, ty, is_writable: mode != "const " });
        }
        let (name, heading) = (&routine.name, heading.join("; "));
        let text = if let Some(ty) = result {
            let first = format!("Result := {}", self.value_for(ty, 2));
            self.locals.push(Variable { name: "Result".into(), ty, is_writable: true });
            format!("function {name}({heading}): {ty};\n{}", self.block(0, &first, ""))
        } else {
            let again = format!(
                "if state mod 4 > 0 then begin Dec(state); {name}({}) end",
                names.join(", ")
            );
            format!("procedure {name}({heading});\n{}", self.block(nesting, "", &again))
        };
        (self.locals, self.is_in_function) = (outer, was_in_function);
        self.routines.push(routine);
        text
    }

    fn statements(&mut self, body: &mut Body, depth: usize) -> String {
        let statements: Vec<_> =
            (0..1 + self.below(3)).map(|_| self.statement(body, depth)).collect();
        format!("begin {} end", statements.join(";\n    "))
    }

    fn statement(&mut self, body: &mut Body, depth: usize) -> String {
        if depth == 0 || self.below(2) == 0 {
            return self.simple_statement(body);
        }
        let template = match self.below(10) {
            0..4 => return self.repetition(body, depth - 1),
            4 => "if <b> then {}",
            5 | 6 => "if <b> then {} else {}",
            7 => self.pick(&[
                "case <i> mod 8 of 0, 2: {}; -3..-1, 5..6: {} else {} end",
                "case <e> of red: {}; green..cyan: {} end",
                "case <c> of 'a'..'z': {}; '0'..'9', ' ': {} end",
            ]),
            8 => "try {} finally Inc(state, 0) end",
            _ => "try {}; if <b> then raise EAbort.Create('') except on EAbort do {} end",
        };
        let template = self.expand(template, 2);
        let mut parts = template.split("{}");
        let first = parts.next().unwrap_or_default().to_owned();
        parts.fold(first, |text, part| text + &self.statements(body, depth - 1) + part)
    }

    fn repetition(&mut self, body: &mut Body, depth: usize) -> String {
        let template = self.pick(&[
            "for @ := 0 to <w> div 3 do {}",
            "for @ := <i> mod 3 to <i> mod 5 do {}",
            "for @ := 3 downto <i> and 3 do {}",
            "for @ in [1, 4..6] do {}",
            "begin @ := 0; while (@ < 4) and <b> do begin Inc(@); {} end end",
            "begin @ := 4; repeat @ := @ - 1; {} until (@ <= 0) or <b> end",
        ]);
        let name = self.new_name('k');
        let text = self.expand(template, 1).replace('@', &name);
        body.counters.push(name.clone());
        self.locals.push(Variable { name, ty: "longint", is_writable: false });
        let was_in_loop = std::mem::replace(&mut body.is_in_loop, true);
        let statements = self.statements(body, depth);
        body.is_in_loop = was_in_loop;
        self.locals.pop();
        text.replace("{}", &statements)
    }

    fn simple_statement(&mut self, body: &Body) -> String {
        let procedures: Vec<_> =
            self.routines.iter().filter(|one| one.result.is_none()).cloned().collect();
        match self.below(24) {
            0 | 1 if body.is_in_loop => {
                let jump = self.pick(&["if <b> then Break", "if <b> then Continue"]);
                return self.expand(jump, 1);
            }
            2 if self.is_in_function => return self.expand("if <b> then Exit", 1),
            3..7 if !self.is_in_function && !procedures.is_empty() => {
                let procedure = self.pick(&procedures);
                return self.call(&procedure, 1);
            }
            7..12 if !self.is_in_function => {
                let effect = self.pick(EFFECTS);
                return self.expand(effect, 2);
            }
            12..17 => {
                let (kind, update) = self.pick(UPDATES);
                if let Some((place, _)) = self.place(true, |ty| kind_of(ty) == kind) {
                    return self.expand(update, 1).replace('@', &place);
                }
            }
            _ => {}
        }
        let (place, ty) = self.place(true, |_| true).expect("each block has a variable");
        format!("{place} := {}", self.value_for(ty, 2))
    }
}
