//! Guesses what a misspelt word was meant to be.

/// The last of the closest candidates, if it is close enough to be a typing error. Case does not
/// count.
pub(super) fn closest<'a>(word: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let letters = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    let word = letters(word);
    let scored = candidates
        .iter()
        .rev()
        .map(|&candidate| (distance(&word, &letters(candidate)), candidate));
    let (edits, best) = scored.min_by_key(|&(edits, _)| edits)?;
    (edits <= word.len().div_ceil(3)).then_some(best)
}

/// The fewest insertions, deletions and replacements that turn `a` into `b`.
fn distance(a: &[char], b: &[char]) -> usize {
    // `row[j]` is the distance from the letters of `a` so far to the first `j` letters of `b`.
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, a_letter) in a.iter().enumerate() {
        let mut next_row = vec![i + 1];
        for (j, b_letter) in b.iter().enumerate() {
            let replaced = if a_letter == b_letter {
                row[j]
            } else {
                row[j] + 1
            };
            let inserted = next_row[j] + 1;
            let deleted = row[j + 1] + 1;
            next_row.push(replaced.min(inserted).min(deleted));
        }
        row = next_row;
    }
    row[b.len()]
}
