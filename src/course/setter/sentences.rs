//! English sentences to translate. Each pattern has just one reading.

use super::Setter;
use crate::course::question::{Key, Kind, Question, Spec};
use crate::report::Error;

/// Three statements that go together, each with its letter and its denial.
const SCENES: [[(&str, &str, &str); 3]; 6] = [
    [
        ("r", "it rains", "it does not rain"),
        ("c", "it is cold", "it is not cold"),
        ("m", "the match takes place", "the match does not take place"),
    ],
    [
        ("d", "the door is open", "the door is not open"),
        ("a", "the alarm rings", "the alarm does not ring"),
        ("l", "the light is on", "the light is not on"),
    ],
    [
        ("c", "the code compiles", "the code does not compile"),
        ("p", "the tests pass", "the tests do not pass"),
        ("r", "the release is ready", "the release is not ready"),
    ],
    [
        ("b", "the bus is late", "the bus is not late"),
        ("w", "we walk", "we do not walk"),
        ("s", "it snows", "it does not snow"),
    ],
    [
        ("o", "the shop is open", "the shop is not open"),
        ("h", "it is a holiday", "it is not a holiday"),
        ("q", "the street is quiet", "the street is not quiet"),
    ],
    [
        ("w", "the wind blows", "the wind does not blow"),
        ("h", "the tide is high", "the tide is not high"),
        ("s", "the ferry sails", "the ferry does not sail"),
    ],
];

/// For each level, sentences about `A`, `B` and `C`, with their formulas.
const PATTERNS: [&[(&str, &str)]; 3] = [
    &[
        ("A, and B.", "A & B"),
        ("A, but B.", "A & B"),
        ("A or B, or both.", "A | B"),
        ("if A, then B.", "A -> B"),
        ("A if B.", "B -> A"),
        ("A if and only if B.", "A <-> B"),
    ],
    &[
        ("A only if B.", "A -> B"),
        ("unless A, B.", "~A -> B"),
        ("A, provided that B.", "B -> A"),
        ("although A, B.", "A & B"),
        ("either A or B, but not both.", "(A | B) & ~(A & B)"),
        ("it is not true both that A and that B.", "~(A & B)"),
        ("if A and B, then C.", "A & B -> C"),
        ("if A, then B or C, or both.", "A -> B | C"),
    ],
    &[
        ("if A, then B only if C.", "A -> (B -> C)"),
        ("unless A, it is true both that B and that C.", "~A -> B & C"),
        ("if A, then B, and otherwise C.", "(A -> B) & (~A -> C)"),
        ("A only if it is true neither that B nor that C.", "A -> ~B & ~C"),
        ("A if B, but B only if C.", "(B -> A) & (B -> C)"),
        ("if it is not true both that A and that B, then C.", "~(A & B) -> C"),
        ("provided that A, B if and only if C.", "A -> (B <-> C)"),
    ],
];

impl Setter<'_, '_> {
    pub(super) fn translate(&mut self) -> Result<Question, Error> {
        let patterns = self.level.pick(PATTERNS);
        let (sentence, key) = patterns[self.below(patterns.len())];
        let mut scene = SCENES[self.below(SCENES.len())];
        self.shuffle(&mut scene);
        // One denial is enough, and none of the three is denied half of the time.
        let denied = self.below(6);
        let mut phrases = Vec::new();
        let mut literals = Vec::new();
        for (index, (letter, plain, denial)) in scene.into_iter().enumerate() {
            phrases.push(if index == denied { denial } else { plain }.to_owned());
            literals.push(if index == denied { format!("~{letter}") } else { letter.to_owned() });
        }
        let used = &scene[..if key.contains('C') { 3 } else { 2 }];
        let mut text = super::instance(sentence, &phrases);
        text[..1].make_ascii_uppercase();
        let spec = Spec {
            kind: Kind::Translate,
            text: Some(text),
            words: Some(used.iter().map(|word| (word.0.to_owned(), word.1.to_owned())).collect()),
            key: Some(Key::Text(super::instance(key, &literals))),
            ..Spec::default()
        };
        Question::new(&spec, self.cx)
    }
}
