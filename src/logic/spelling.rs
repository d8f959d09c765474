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
