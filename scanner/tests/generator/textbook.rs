//! The textbook's worked examples.

use pretty_assertions::assert_eq;
use retract_scanner::automata::{
    Construction, Positions, direct_construction, minimisation_rounds, minimise,
};
use retract_scanner::regex::Limits;
use retract_scanner::spec::Spec;

use crate::support::{parse, rules, scan};

const COURSE_NOTES: &str = "AUXILIARY DEFINITIONS
Letter = A | B | ... | Z
Digit  = 0 | 1 | ... | 9

TRANSLATION RULES
BEGIN                    {return 1}
END                      {return 2}
IF                       {return 3}
THEN                     {return 4}
ELSE                     {return 5}
letter(letter | digit)*  {LEXVAL := INSTALL(); return 6}
digit+                   {LEXVAL := INSTALL(); return 7}
<                        {LEXVAL := 1; return 8}
<=                       {LEXVAL := 2; return 8}
=                        {LEXVAL := 3; return 8}
<>                       {LEXVAL := 4; return 8}
>                        {LEXVAL := 5; return 8}
>=                       {LEXVAL := 6; return 8}
";

fn expression(text: &str) -> Spec {
    Spec::of_expression(text, &Limits::default()).unwrap()
}

fn direct(spec: &Spec) -> (Positions, Construction) {
    let tree = Positions::new(&spec.compile().unwrap().rules, &spec.limits).unwrap();
    let construction = direct_construction(&tree, &spec.limits).unwrap();
    (tree, construction)
}

fn followpos(text: &str) -> Vec<Vec<u32>> {
    let (tree, _) = direct(&expression(text));
    tree.positions().map(|position| tree.followpos(position).to_vec()).collect()
}

#[test]
fn both_constructions_have_the_known_sizes_and_minimise_to_the_same_dfa() {
    let keywords = ["END", "FOR", "GOSUB", "GOTO", "IF", "LET", "REM", "RETURN"];
    let basic = [&keywords[..], &["[A-Z][0-9]?", "[-+][0-9][0-9]*"]].concat();
    let cases = [
        (expression("(a|b)*bba|c+"), 6, 6),
        (expression("(b|ε)(a|b)*abb"), 5, 4),
        (expression("(a|b)*a"), 2, 2),
        (expression("(a|ε)bc*"), 3, 3),
        (expression("10|(0|11)0*1"), 4, 4),
        (expression("01(((10)*|111)*|0)*1"), 5, 4),
        (expression("((0|1)(0|1))*|((0|1)(0|1)(0|1))*"), 6, 6),
        (rules(&["a*b", "c+"]), 4, 4),
        (rules(&["a", "abb", "a*b+"]), 6, 6),
        (parse(COURSE_NOTES), 26, 26),
        (rules(&basic), 30, 30),
    ];
    for (spec, direct_states, minimal_states) in cases {
        let (minimal, dfa) = (spec.compile().unwrap().minimal, direct(&spec).1.dfa);
        let counts = (dfa.state_count(), minimal.state_count());
        assert_eq!(counts, (direct_states, minimal_states), "{}", spec.source);
        assert_eq!(minimise(&dfa), minimal, "{}", spec.source);
        assert_eq!(minimisation_rounds(&dfa).last().unwrap().groups.len(), minimal_states);
    }
}

#[test]
fn followpos_sets() {
    let expected: [&[u32]; 7] = [&[1, 2, 3], &[1, 2, 3], &[4], &[5], &[7], &[6, 7], &[]];
    assert_eq!(followpos("(a|b)*bba|c+"), expected);
    let expected: [&[u32]; 4] = [&[1, 2, 3], &[1, 2, 3], &[4], &[]];
    assert_eq!(followpos("(a|b)*a"), expected);
}

#[test]
fn states_of_the_direct_construction_are_sets_of_positions() {
    assert_eq!(direct(&expression("(a|b)*bba|c+")).1.sets[0], [1, 2, 3, 6]);
    assert_eq!(direct(&expression("(a|ε)bc*")).1.sets, [vec![1, 2], vec![2], vec![3, 4]]);
}

#[test]
fn the_subset_construction_has_the_books_sets() {
    assert_eq!(expression("(a|b)*a").compile().unwrap().subset.dfa.state_count(), 3);
    let expected: [&[u32]; 5] = [
        &[0, 1, 2, 4, 7],
        &[1, 2, 3, 4, 6, 7, 8],
        &[1, 2, 4, 5, 6, 7],
        &[1, 2, 4, 5, 6, 7, 9],
        &[1, 2, 4, 5, 6, 7, 10],
    ];
    assert_eq!(expression("(a|b)*abb").compile().unwrap().subset.sets, expected);
}

#[test]
fn each_round_of_minimisation_has_its_distinguishing_string() {
    let dfa = direct(&expression("(b|ε)(a|b)*abb")).1.dfa;
    let rounds = minimisation_rounds(&dfa).map(|r| (r.groups.len(), r.splits[0].string.clone()));
    assert_eq!(Vec::from_iter(rounds), [(2, vec![]), (3, b"b".to_vec()), (4, b"bb".to_vec())]);
}

#[test]
fn the_longest_match_wins_and_then_the_first_rule() {
    let spec = rules(&["a", "abb", "a*b+"]);
    assert_eq!(scan(&spec, "aba"), "3:ab 1:a");
    assert_eq!(scan(&spec, "abb"), "2:abb");
    assert_eq!(scan(&spec, "aa"), "1:a 1:a");
}

#[test]
fn a_specification_from_course_notes_runs() {
    for ellipsis in ["...", "…", ". ."] {
        let spec = parse(&COURSE_NOTES.replace("...", ellipsis));
        assert_eq!(scan(&spec, "THE<A<>THEN=42"), "6:THE 8:< 6:A 11:<> 4:THEN 10:= 7:42");
        assert_eq!(spec.rules[5].action.returns.as_deref(), Some("6"));
    }
}
