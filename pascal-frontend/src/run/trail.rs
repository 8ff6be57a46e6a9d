//! The calls that an exception has come through, which `exceptions` notes as it ends them.

use std::rc::Rc;

use super::charge::Charge;
use super::fault::Activation;

/// A list that is shared with its earlier states, so that raising again costs only the new calls.
#[derive(Clone, Default)]
pub(super) struct Trail(Option<Rc<Link>>);

struct Link {
    calls: Vec<Activation>,
    inner: Trail,
    _charge: Charge,
}

impl Trail {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Adds calls further out, the innermost of them first.
    pub(super) fn extend(&mut self, calls: Vec<Activation>) {
        if !calls.is_empty() {
            let _charge = Charge::new(size_of_val(&calls[..]) as u64);
            self.0 = Some(Rc::new(Link { calls, inner: std::mem::take(self), _charge }));
        }
    }

    /// Every call, the innermost first.
    pub(super) fn calls(&self) -> Vec<Activation> {
        let links: Vec<_> =
            std::iter::successors(self.0.as_ref(), |it| it.inner.0.as_ref()).collect();
        links.iter().rev().flat_map(|link| &link.calls).copied().collect()
    }
}

/// The default would recurse once for each link.
impl Drop for Trail {
    fn drop(&mut self) {
        while let Some(mut link) = self.0.take().and_then(Rc::into_inner) {
            self.0 = link.inner.0.take();
        }
    }
}
