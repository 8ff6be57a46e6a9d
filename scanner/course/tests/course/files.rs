//! JFLAP files, DOT graphs and tables, in the forms that people save and type.

use retract_course::{Automaton, Reader};

use crate::{course, witness};

const JFLAP_4: &str = r#"<?xml version="1.0"?><structure><type>fa</type>
<state id="1"><x>1</x><y>1</y><final /></state><state id="0"><initial /></state>
<transition><from>0</from><to>1</to><read>a</read></transition></structure>"#;

const JFLAP_8: &str = r#"<?xml version="1.0"?><structure type="editor_panel">
<structure type="transition_graph"><structure mode="Default mode" type="fsa">
<structure type="start_state"><state><name>in</name><id>4</id></state></structure>
<structure type="state_set"><state><name>in</name><id>4</id></state>
<state><name>out</name><id>7</id></state></structure>
<structure type="final_states"><state><name>out</name><id>7</id></state></structure>
<structure type="transition_set">
<fsa_trans><input>a</input><from><name>in</name><id>4</id></from><to><id>7</id></to></fsa_trans>
<fsa_trans><input/><from><id>7</id></from><to><id>4</id></to></fsa_trans></structure></structure>
<state_point_map><state_point><state>4</state></state_point></state_point_map></structure></structure>"#;

/// A file as JFLAP 7 saves it, with one transition.
fn jflap(label: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?><!--Created with JFLAP 7.1.--><structure>&#13;\n<type>fa</type>\
         <automaton><state id=\"0\" name=\"from\"><label>x</label><initial/></state>&#13;\n\
         <state id=\"1\" name=\"to\"><final/></state>\
         <transition><from>0</from><to>1</to><controlx>3</controlx>{label}</transition>\
         <note><text>a note</text><x>1</x><y>1</y></note></automaton></structure>"
    )
}

fn read(text: &str) -> Automaton {
    Reader::default().automaton(text).unwrap_or_else(|problem| panic!("{text}\n{problem:?}"))
}

fn names(automaton: &Automaton) -> Vec<&str> {
    automaton.states().iter().map(|state| &*state.name).collect()
}

fn warnings(automaton: &Automaton) -> Vec<&str> {
    automaton.warnings().iter().map(|warning| warning.code).collect()
}

#[test]
fn each_version_of_jflap_is_read() {
    for (text, lex, states) in [(JFLAP_4, "a", ["q1", "q0"]), (JFLAP_8, "a+", ["in", "out"])] {
        assert_eq!((witness(&read(text), lex), names(&read(text))), (None, states.to_vec()));
    }
    let labels =
        [("", "ε"), ("λ", "ε"), ("aba", "aba"), ("[0-3]", "[0-3]"), ("&lt;", "<"), (",", ",")];
    for (label, lex) in labels {
        let automaton = read(&jflap(&format!("<read>{label}</read>")));
        assert_eq!((witness(&automaton, lex), warnings(&automaton)), (None, vec![]), "{label}");
    }
    assert_eq!(names(&read(&jflap("<read>ab</read>"))), ["from", "to", "from·a"]);
}

#[test]
fn a_list_on_a_jflap_transition_is_a_choice_unless_the_comma_is_a_symbol() {
    let text = jflap("<read>0,1</read>");
    assert_eq!((witness(&read(&text), "0|1"), warnings(&read(&text))), (None, vec!["jflap-list"]));
    assert_eq!(witness(&course(Some(r"01\,")).automaton(&text).unwrap(), "0,1"), None);
}

#[test]
fn another_kind_of_jflap_file_is_refused_by_name() {
    let kinds = [
        ("pda", "pushdown"),
        ("turing", "Turing"),
        ("grammar", "grammar"),
        ("mealy", "Mealy"),
        ("odd", "odd"),
    ];
    for (kind, name) in kinds {
        let text = JFLAP_4.replace(">fa<", &format!(">{kind}<"));
        assert!(Reader::default().automaton(&text).unwrap_err().message.contains(name));
    }
}

const GRAPHS: [&str; 6] = [
    "digraph { node [shape=doublecircle]; q; node [shape=circle]; s [shape=point]; s -> p; p -> q [label=a]; q -> q [label=\"a,b\"] }",
    "// mine\nstrict digraph G { rankdir=LR\n\"\" [shape=none]\n\"\"->p\nq[peripheries=2]\np->q[label=a]\nq->q[label=\"a | b\"]}",
    "digraph { start -> 1; 1 [label=p]; 2 [label=<<b>q</b>> shape=doublecircle] 1 -> 2 [label=a] 2:n -> 2:s [label=\"a\\nb\"] }",
    "digraph { x [style=invis]; y [style=invis]; x -> p; q -> y; edge [label=a]; {p q} -> q; /* loop */ q -> q [label=b] }",
    "digraph { i [label=\"\"]; i -> p [label=start]; subgraph z { node [shape=doublecircle] q } p -> q [label=a]; q -> q [label=\"a , b, &epsilon;\"] }",
    "digraph { p [root=true]; q [shape=doublecircle]; q -> p [label=a dir=back]; q -> q [label=\"[ab]\"]; p -> q [style=invis] }",
];

#[test]
fn dot_is_read_as_courses_write_it() {
    for text in GRAPHS {
        let automaton = read(text);
        let mut states = names(&automaton);
        states.sort_unstable();
        assert_eq!((witness(&automaton, "a[ab]*"), states), (None, vec!["p", "q"]), "{text}");
        assert!(automaton.warnings().is_empty(), "{text}");
    }
    let guessed = read("digraph { B [shape=doublecircle]; A -> B; B -> B [label=ab] }");
    assert_eq!(witness(&guessed, "(ab)*"), None);
    assert_eq!(warnings(&guessed), ["no-label", "long-label", "no-start"]);
}

const TABLES: [&str; 20] = [
    "a b\n->p {p,q} -\n*q - p",
    "Homework 3 - question 2\n\nstate  a  b\n-> p  p, q  ∅\n * q  {}  {p}\n\nI hope that this is right",
    "Q | a  b\n--+-----\n→p | p,q -\nq* | - p",
    "State  Input a  Input b\n>p  {q, p}  -\n*q  -  p",
    "\u{feff}sep=,\r\n\"Present\nstate\",a,b,\r\n->p,\"p,q\",,\r\n,,,\r\n*q,,p,\r\n",
    "a,b\n->p,{p,q},-\n*q,-,p",
    ";;a;b\n'->;p;p,q;\n*;q;;p",
    "δ\ta\tb\tε\r→p\tp q\t\t\r*q\t\tp\t",
    "\t\ta\tb\n->p\t\tp,q\t-\n*q\t-\tp",
    "b,a,state\n,\"p,q\",->p\np,,*q",
    "state,start,accepting,a,b,notes\np,yes,no,p q,,first\nq,no,yes,,p,last",
    "start: p\nfinal: {q}\n  a b\np p,q -\nq - p",
    "Present state,Next state,\n,a,b\n->p,p|q,\n*q,,p",
    "```\n| State | a | b |\n|---|---|---|\n| → p | p, q | – |\n| \\*q | – | **p** |\n```",
    "+---+---+---+\n|   | a | b |\n+---+---+---+\n|->p|p,q| - |\n| *q| - | p |\n+---+---+---+",
    "\\begin{tabular}{c|cc}\n & $a$ & $b$ \\\\ \\hline\n$\\to p$ & $\\{p, q\\}$ & $\\emptyset$ \\\\\n$*q$ & & $p$\n\\end{tabular}",
    "    state  a      b    accepts\n  → p      {p,q}  -\n    q      -      {p}  yes",
    "state,\"δ(q,a)\",\"δ(q,b)\"\np (start),p q,none\nq (final),none,p",
    "a b\n*q - p\n->p [p,q] -",
    "# comment\na b\n->p p,q -\n<-q - p",
];

#[test]
fn tables_are_read_as_they_are_typed_and_saved() {
    for text in TABLES {
        let automaton = read(text);
        let mut states = names(&automaton);
        states.sort_unstable();
        assert_eq!((witness(&automaton, "a+(ba+)*"), states), (None, vec!["p", "q"]), "{text}");
        assert!(automaton.warnings().is_empty(), "{text}");
    }
}

#[test]
fn the_states_of_a_table_may_be_sets() {
    let dfa = read("a b\n->{p} {q,p} ∅\n*{p,q} {p, q} {p}\n∅ ∅ ∅");
    assert_eq!((witness(&dfa, "a+(ba+)*"), dfa.why_not_deterministic()), (None, None));
    assert_eq!(dfa.why_not_complete(dfa.alphabet()), None);
}

#[test]
fn a_fault_has_a_kind_and_a_place() {
    let cases = [
        ("a b\n->p q r\n*q q p", "unknown-state", "r"),
        ("  a  b\n->p  q\n*q     p", "table", "p"),
        ("x,a,b\n->p,p,q,p\n*q,q,p", "table", "p"),
        ("a b\n->p p p\n*p p p", "table", "p"),
        (",a,b,coin\n->p,p,p,p", "table", "coin"),
        (",a,b\n#NAME?,q,q\n*q,q,q", "table", "#NAME?"),
        ("a c\n->p p p", "stray-symbol", "c"),
        ("digraph { a -> b [label=a,b] }", "dot", "]"),
        ("digraph { a -> b [label=\"a] }", "unclosed", "\""),
        ("graph { a -- b }", "dot", "graph"),
        (&jflap("<read>c</read>"), "stray-symbol", "<read>c</read>"),
        (&JFLAP_4.replace("<to>1", "<to>2"), "unknown-state", "<to>2</to>"),
    ];
    for (text, code, place) in cases {
        let problem = course(Some("ab")).automaton(text).unwrap_err();
        assert_eq!((problem.code, &text[problem.span.unwrap()]), (code, place), "{text}");
    }
    for deep in [format!("digraph {}", "{".repeat(50_000)), "<structure>".repeat(50_000)] {
        assert!(Reader::default().automaton(&deep).unwrap_err().is_limit());
    }
}

#[test]
fn a_page_from_a_learning_platform_is_read_as_its_text() {
    let page = "<html><head><title>Online text</title></head><body><p>(a&nbsp;+ b)<sup>*</sup>a</p></body></html>";
    assert_eq!(witness(&course(None).answer_in_html(page).1.unwrap(), "[ab]*a"), None);
    let table =
        "<table>\n<tr>\n<td></td><td>a</td></tr><tr><td><p>-&gt;*p</p></td><td>p</td></tr></table>";
    assert_eq!(witness(&course(None).answer_in_html(table).1.unwrap(), "a*"), None);
}

#[test]
fn a_damaged_file_is_read_or_refused_with_a_place_in_it() {
    let mut random = fastrand::Rng::with_seed(1);
    let expressions = ["R = (a ∪ b)^{*}[ab]{2,3}\\cdot ¬ε²"];
    let texts = Vec::from_iter([&TABLES[..], &GRAPHS, &[JFLAP_4, JFLAP_8], &expressions].concat());
    let pieces = Vec::from_iter("\n\t ,;|&\"'{}[]()<>\\-*^$=:ε→é0aq\0".chars());
    for round in 0..4_000 {
        let mut text = Vec::from_iter(texts[round % texts.len()].chars());
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..=text.len());
            let end = (at + [0, 1, 1, 9, 999][random.usize(..5)]).min(text.len());
            text.splice(at..end, random.bool().then(|| pieces[random.usize(..pieces.len())]));
        }
        let text = String::from_iter(text);
        if let Some(span) = course(None).answer(&text).err().and_then(|problem| problem.span) {
            assert!(text.get(span).is_some(), "{text:?}");
        }
    }
}
