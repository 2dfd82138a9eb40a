//! Numbers and messages as the page words them.

use hyperapart::model::{Factor, Lattice};

pub fn has_curves(factors: &[Factor], variables: &[String]) -> bool {
    factors.iter().any(|factor| factor.polynomial.degree_in(variables) > 1)
}

/// What the members of a lattice are called. Only those of linear factors are flats.
pub fn place_noun(lattice: &Lattice) -> &'static str {
    if has_curves(&lattice.factors, &lattice.variables) { "intersection" } else { "flat" }
}

/// "1 term", "1,204 terms".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

pub fn size(bytes: usize) -> String {
    let tenths = |unit: usize| (bytes + unit / 20) / (unit / 10);
    match bytes {
        0..1000 => counted(bytes, "byte"),
        1000..999_950 => format!("{}.{} kB", tenths(1000) / 10, tenths(1000) % 10),
        _ => format!("{}.{} MB", tenths(1_000_000) / 10, tenths(1_000_000) % 10),
    }
}

/// "a", "a and b", "a, b and c".
pub fn list(items: impl IntoIterator<Item = String>) -> String {
    match &items.into_iter().collect::<Vec<_>>()[..] {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} and {last}", most.join(", ")),
    }
}

pub fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().map(|initial| initial.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

/// The engine's messages start in lower case and have no full stop.
pub fn sentence(message: &str) -> String {
    // A first word that may be a variable, such as `x` or `s12`, must keep its case.
    let first = message.split([' ', ',', ':', ';']).next().unwrap_or_default();
    let is_word = first == "a" || (first.len() > 1 && first.bytes().all(|byte| byte.is_ascii_lowercase()));
    let mut sentence = message.to_owned();
    if let Some(initial) = sentence.get_mut(..1).filter(|_| is_word) {
        initial.make_ascii_uppercase();
    }
    if !sentence.ends_with(['.', '?']) {
        sentence.push('.');
    }
    sentence
}

#[cfg(test)]
mod tests {
    use super::{counted, list, sentence, size};

    #[test]
    fn a_list_reads_as_english() {
        assert_eq!(list(["a", "b", "c"].map(str::to_owned)), "a, b and c");
    }

    #[test]
    fn numbers_are_worded() {
        assert_eq!([counted(1, "term"), counted(30_085, "term")], ["1 term", "30,085 terms"]);
        assert_eq!(
            [size(999), size(1050), size(999_999), size(2_409_369)],
            ["999 bytes", "1.1 kB", "1.0 MB", "2.4 MB"]
        );
    }

    #[test]
    fn a_variable_keeps_its_case() {
        assert_eq!(sentence("this bracket is open"), "This bracket is open.");
        assert_eq!(sentence("s12 is fixed."), "s12 is fixed.");
    }
}
