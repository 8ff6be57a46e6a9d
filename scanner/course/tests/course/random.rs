//! Random expressions and automata, checked against their definitions on all short words.

use std::collections::BTreeSet;

use fastrand::Rng;
use retract_course::{Automaton, Notation, Question, Reader, compare};

use crate::course;

const LENGTH: usize = 5;

type Language = BTreeSet<String>;

/// All short words over {a,b}, the shortest first.
fn words() -> Vec<String> {
    let word =
        |length, bits: usize| (0..length).rev().map(|at| ['a', 'b'][bits >> at & 1]).collect();
    (0..=LENGTH).flat_map(|length| (0..1 << length).map(move |bits| word(length, bits))).collect()
}

fn language(automaton: &Automaton) -> Language {
    words().into_iter().filter(|word| automaton.accepts(word)).collect()
}

/// An expression with its short words.
fn expression(random: &mut Rng, depth: usize) -> (String, Language) {
    if depth == 0 {
        let leaves =
            [("a", &["a"][..]), ("b", &["b"]), ("Σ", &["a", "b"]), ("λ", &[""]), ("∅", &[])];
        let (text, members) = leaves[random.usize(..leaves.len())];
        return (text.to_owned(), members.iter().map(|&word| word.to_owned()).collect());
    }
    let [(r, left), (s, right)] = [(); 2].map(|()| expression(random, depth - 1));
    let joined = |first: &Language, second: &Language| -> Language {
        let all = first.iter().flat_map(|u| second.iter().map(move |v| format!("{u}{v}")));
        all.filter(|word| word.len() <= LENGTH).collect()
    };
    let once_more = |star: Language, _| &star | &joined(&star, &left);
    match random.usize(..9) {
        0 | 1 => (format!("({r}+{s})"), &left | &right),
        2 | 3 => (format!("({r}{s})"), joined(&left, &right)),
        4 => (format!("{r}*"), (0..LENGTH).fold(Language::from([String::new()]), once_more)),
        5 => (format!("{r}^2"), joined(&left, &left)),
        6 => (format!("(¬{r})"), &Language::from_iter(words()) - &left),
        7 => (format!("({r}∩{s})"), &left & &right),
        _ => (format!("({r}∖{s})"), &left - &right),
    }
}

fn nfa(random: &mut Rng) -> Automaton {
    let count = random.usize(1..6);
    let mut table = "a b ε\n".to_owned();
    for state in 0..count {
        let start = if state == 0 || random.u8(..8) == 0 { "->" } else { "" };
        table += &format!("{start}{}q{state}", if random.u8(..3) == 0 { "*" } else { "" });
        for odds in [3, 3, 9] {
            let targets = (0..count).filter(|_| random.u8(..odds) == 0).map(|to| format!("q{to}"));
            table += &format!(" {{{}}}", Vec::from_iter(targets).join(","));
        }
        table.push('\n');
    }
    Reader::default().automaton(&table).unwrap()
}

fn are_equal(first: &Automaton, second: &Automaton) -> bool {
    compare(first, second, &Default::default()).unwrap().is_none()
}

#[test]
fn an_expression_has_the_words_that_its_operators_define() {
    let (mut random, reader) = (Rng::with_seed(1), course(Some("ab")));
    for _ in 0..150 {
        let (text, members) = expression(&mut random, 3);
        let automaton = reader.expression(&text).unwrap();
        assert_eq!(language(&automaton), members, "{text}");
        if let Some(spec) = reader.specification(&text).unwrap() {
            assert!(
                are_equal(
                    &automaton,
                    &reader.of_dfa(&spec.compile().unwrap().minimal, 0, "", false)
                ),
                "{text}"
            );
        }
    }
}

#[test]
fn the_witness_is_the_first_wrong_word_and_the_share_counts_the_right_ones() {
    let mut random = Rng::with_seed(2);
    for _ in 0..100 {
        let (key, answer) = (nfa(&mut random), nfa(&mut random));
        let mut wrong = words();
        wrong.retain(|word| key.accepts(word) != answer.accepts(word));
        let mut question = Question::new(key.clone(), &Reader::default());
        question.max_length = LENGTH as u8;
        let mark = question.mark(&answer).unwrap();
        let found = mark.difference.filter(|it| it.word.len() <= LENGTH);
        let expected = wrong.first().map(|word| (word.clone(), key.accepts(word)));
        assert_eq!(found.map(|it| (it.word, it.first_accepts)), expected);
        assert_eq!(mark.share, Some((words().len() - wrong.len()) as f64 / words().len() as f64));
    }
}

#[test]
fn every_form_of_an_automaton_has_its_words() {
    let (mut random, limits) = (Rng::with_seed(3), Default::default());
    for _ in 0..60 {
        let automaton = nfa(&mut random);
        let dfa = automaton.determinised(&limits).unwrap();
        let mut forms = vec![dfa.to_automaton(true), dfa.minimal().to_automaton(false)];
        for reader in [Notation::Lex, Notation::Course].map(Reader::new) {
            let text = automaton.eliminate(&[], reader.notation, &limits).unwrap().expression;
            forms.push(reader.expression(&text).unwrap());
        }
        for file in [automaton.to_jflap(), automaton.picture().to_dot()] {
            forms.push(Reader::default().automaton(&file).unwrap());
        }
        assert!(forms.iter().all(|form| are_equal(form, &automaton)), "{automaton:?}");
        let rest = &Language::from_iter(words()) - &language(&automaton);
        assert_eq!(language(&dfa.complement().to_automaton(true)), rest);
    }
}

#[test]
fn the_table_of_pairs_tells_apart_just_the_states_that_are_not_merged() {
    let mut random = Rng::with_seed(4);
    for _ in 0..100 {
        let dfa = nfa(&mut random).determinised(&Default::default()).unwrap();
        let groups = dfa.minimal().states;
        let accepts = |from: usize, word: &str| {
            let step = |at: usize, symbol| dfa.states[at].next[usize::from(symbol == 'b')];
            dfa.states[word.chars().fold(from, step)].is_accepting
        };
        for (p, row) in dfa.distinguishing_words().unwrap().iter().enumerate() {
            for (q, word) in row.iter().enumerate() {
                let merged =
                    groups.iter().any(|it| it.members.contains(&p) && it.members.contains(&q));
                assert_eq!(word.is_none(), merged);
                assert!(word.iter().all(|word| accepts(p, word) != accepts(q, word)));
            }
        }
    }
}
