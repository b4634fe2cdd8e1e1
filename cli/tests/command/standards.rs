//! Deployed codes, against the words of reedsolo and galois.

use serde_json::Value;

use crate::succeed;

fn symbols(list: &Value) -> Vec<String> {
    list.as_array().unwrap().iter().map(Value::to_string).collect()
}

/// The symbols of the one word that a command prints. Small fields print them with no spaces.
fn printed(arguments: &str, word: &[String]) -> Vec<String> {
    let line = succeed(arguments, &word.join(" "));
    match line.trim().contains(' ') {
        true => line.split_whitespace().map(String::from).collect(),
        false => line.trim().chars().map(String::from).collect(),
    }
}

#[test]
fn stored_words_encode_and_decode() {
    let stored: Value =
        serde_json::from_str(include_str!("../../../tests/vectors/standards.json")).unwrap();
    for case in stored["cases"].as_array().unwrap() {
        let (flags, t) = (case["flags"].as_str().unwrap(), case["t"].as_u64().unwrap() as usize);
        let (message, codeword) = (symbols(&case["message"]), symbols(&case["codeword"]));
        assert_eq!(printed(&format!("encode {flags}"), &message), codeword, "{flags}");
        for errors in [t, t / 2, 0] {
            let mut word = codeword.clone();
            for symbol in word.iter_mut().step_by(2).take(errors) {
                *symbol = if symbol == "0" { "1" } else { "0" }.into();
            }
            word[codeword.len() - 2 * (t - errors)..].fill("?".into());
            assert_eq!(printed(&format!("decode {flags}"), &word), codeword, "{flags}");
            assert_eq!(printed(&format!("decode {flags} --message"), &word), message, "{flags}");
        }
    }
}
