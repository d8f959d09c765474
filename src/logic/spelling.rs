//! Which of some known names a misspelt one was meant to be.

/// The candidate that `typed` is most likely a slip for, if any is close.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let typed = typed.to_lowercase();
    let length = typed.chars().count();
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let is_abbreviation =
            length >= 3 && (candidate.starts_with(&typed) || typed.starts_with(&candidate));
        let distance = strsim::osa_distance(&typed, &candidate);
        // After a single slip, the start of a longer word is likeliest.
        let rank = if length >= 3 && candidate.starts_with(&typed) {
            (distance.min(2), 0)
        } else {
            (distance, 1)
        };
        (is_abbreviation || distance <= length.div_ceil(3).min(3)).then_some((rank, distance))
    };
    let close =
        candidates.into_iter().filter(|_| length < 100).filter_map(|c| Some((distance(c)?, c)));
    close.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

/// A sentence that offers the nearest candidate. `spell` writes it as it is to be typed.
pub fn did_you_mean_as<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    spell: impl FnOnce(&str) -> String,
) -> Option<String> {
    let near = nearest(typed, candidates)?;
    Some(format!("Did you mean `{}`?", spell(near)))
}

/// A sentence that offers the nearest candidate, or `otherwise` if none is close.
pub fn did_you_mean<'a>(
    typed: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    did_you_mean_as(typed, candidates, str::to_owned).unwrap_or_else(|| otherwise.to_owned())
}

/// What `typed` is a misspelling of, among names that each have a meaning. It is stricter than
/// [`nearest`], for names of which a near one may mean something else: `HS` is no slip for `DS`.
pub fn misspelt<'a, T: PartialEq>(
    typed: &str,
    names: impl IntoIterator<Item = (&'a str, T)>,
) -> Option<T> {
    let slips = match typed.chars().count() {
        4..=7 => 1,
        8..=60 => 2,
        _ => return None,
    };
    let mut close = Vec::new();
    for (name, meaning) in names {
        let distance = strsim::osa_distance(typed, name);
        if distance <= slips && name.len() >= 4 && name.chars().next() == typed.chars().next() {
            close.push((distance, meaning));
        }
    }
    close.sort_by_key(|(distance, _)| *distance);
    let mut close = close.into_iter();
    let (least, meaning) = close.next()?;
    let is_tied = close.any(|(distance, other)| distance == least && other != meaning);
    if is_tied { None } else { Some(meaning) }
}
