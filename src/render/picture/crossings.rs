//! Fewer crossings between the rows of a graph, by exchanging neighbours in a row.

/// For each place, those that it is joined to in the row above, and in the row below.
pub(super) type Neighbours = [[Vec<usize>; 2]];

const PASSES: usize = 12;

/// Exchanges neighbours while that removes crossings. Every other pass also takes the exchanges
/// that change nothing, which gets it off a plateau.
pub(super) fn reduce(rows: &mut [Vec<usize>], neighbours: &Neighbours) {
    let mut position = vec![0; neighbours.len()];
    for row in rows.iter() {
        row.iter().enumerate().for_each(|(at, &place)| position[place] = at);
    }
    for pass in 0..PASSES {
        for row in rows.iter_mut() {
            for at in 1..row.len() {
                let (left, right) = (row[at - 1], row[at]);
                let before = crossings(left, right, neighbours, &position);
                let after = crossings(right, left, neighbours, &position);
                if after < before || (after == before && before > 0 && pass % 2 == 0) {
                    row.swap(at - 1, at);
                    position.swap(left, right);
                }
            }
        }
    }
}

/// How often the edges of `left` cross those of `right`, if they stand in this order.
fn crossings(left: usize, right: usize, neighbours: &Neighbours, position: &[usize]) -> usize {
    let mut count = 0;
    for (of_left, of_right) in neighbours[left].iter().zip(&neighbours[right]) {
        for &a in of_left {
            count += of_right.iter().filter(|&&b| position[a] > position[b]).count();
        }
    }
    count
}
