//! Values and lists that are made as they are read.

use std::sync::Arc;

/// Something costly that is made only if the output format has a use for it.
pub type Lazy<T> = Arc<dyn Fn() -> T + Send + Sync>;

/// A list whose items are made as they are written, so that a long one is never held whole.
pub struct Stream<T> {
    len: usize,
    start: Box<dyn Fn() -> Box<dyn Iterator<Item = T>> + Send + Sync>,
}

impl<T: 'static> Stream<T> {
    pub fn new<I: Iterator<Item = T> + 'static>(
        len: usize,
        start: impl Fn() -> I + Send + Sync + 'static,
    ) -> Self {
        Self { len, start: Box::new(move || Box::new(start())) }
    }

    pub fn indexed(len: usize, item: impl Fn(usize) -> T + Send + Sync + 'static) -> Self {
        let item = Arc::new(item);
        Self::new(len, move || {
            let item = item.clone();
            (0..len).map(move |index| item(index))
        })
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn iter(&self) -> impl Iterator<Item = T> + use<T> {
        (self.start)()
    }
}

impl<T: Clone + Send + Sync + 'static> FromIterator<T> for Stream<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let items: Vec<T> = items.into_iter().collect();
        Self::indexed(items.len(), move |index| items[index].clone())
    }
}
