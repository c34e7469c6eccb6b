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
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.iter().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.iter().enumerate() {
            let best = (diagonal + usize::from(x != y))
                .min(row[j] + 1)
                .min(row[j + 1] + 1);
            diagonal = std::mem::replace(&mut row[j + 1], best);
        }
    }
    row[b.len()]
}
