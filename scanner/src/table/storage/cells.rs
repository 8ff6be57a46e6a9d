//! The arrays in which the other files of `storage` keep their tables. Each is a `static` of
//! generated code or is made at run time, and has cells of one, two or four bytes.

use std::ops::Deref;
use std::sync::Arc;

/// A slice that is compiled in or was made at run time. Either way a clone is cheap.
#[derive(Clone, Debug)]
pub(crate) enum Array<T: 'static> {
    Static(&'static [T]),
    Shared(Arc<[T]>),
}

impl<T> Deref for Array<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        match self {
            Self::Static(items) => items,
            Self::Shared(items) => items,
        }
    }
}

impl<T> FromIterator<T> for Array<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::Shared(items.into_iter().collect())
    }
}

/// An array of numbers, which take one, two or four bytes each.
#[derive(Clone, Debug)]
pub struct Cells(pub(crate) Width);

#[derive(Clone, Debug)]
pub(crate) enum Width {
    U8(Array<u8>),
    U16(Array<u16>),
    U32(Array<u32>),
}

impl Cells {
    /// The number at `index`, if the array is that long.
    #[inline(always)]
    pub fn get(&self, index: usize) -> Option<usize> {
        match &self.0 {
            Width::U8(cells) => cells.get(index).map(|&cell| usize::from(cell)),
            Width::U16(cells) => cells.get(index).map(|&cell| usize::from(cell)),
            Width::U32(cells) => cells.get(index).map(|&cell| cell as usize),
        }
    }

    /// The numbers in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = usize> {
        let length = match &self.0 {
            Width::U8(cells) => cells.len(),
            Width::U16(cells) => cells.len(),
            Width::U32(cells) => cells.len(),
        };
        (0..length).map(|index| self.at(index))
    }

    /// The memory that the numbers take.
    pub fn size_in_bytes(&self) -> usize {
        match &self.0 {
            Width::U8(cells) => size_of_val(&**cells),
            Width::U16(cells) => size_of_val(&**cells),
            Width::U32(cells) => size_of_val(&**cells),
        }
    }

    #[inline(always)]
    pub(crate) fn at(&self, index: usize) -> usize {
        self.get(index).expect("a table leads only to its own cells")
    }
}

/// A width of cell for which the drivers have a quick loop.
pub(crate) trait Cell: Copy + Into<usize> + 'static {
    /// The cells, if they have this width.
    fn all(cells: &Cells) -> Option<&[Self]>;
}

impl Cell for u8 {
    #[inline(always)]
    fn all(cells: &Cells) -> Option<&[u8]> {
        if let Width::U8(cells) = &cells.0 { Some(cells) } else { None }
    }
}

impl Cell for u16 {
    #[inline(always)]
    fn all(cells: &Cells) -> Option<&[u16]> {
        if let Width::U16(cells) = &cells.0 { Some(cells) } else { None }
    }
}

/// Two bytes each if all fit, and otherwise four.
impl FromIterator<usize> for Cells {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        let wide: Vec<u32> = numbers.into_iter().map(|number| number as u32).collect();
        if wide.iter().any(|&cell| cell > u32::from(u16::MAX)) {
            return Self(Width::U32(Array::Shared(wide.into())));
        }
        Self(Width::U16(wide.into_iter().map(|cell| cell as u16).collect()))
    }
}
