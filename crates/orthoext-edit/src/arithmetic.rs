//! Logarithms and powers that have the same bits on every platform.
//!
//! Those of `std` do not, and the last bit of a price decides between choices that are equally good.

pub(crate) use libm::log as ln;

pub(crate) fn power(base: f64, exponent: u32) -> f64 {
    let mut product = 1.0;
    for _ in 0..exponent {
        product *= base;
    }
    product
}

/// The greatest power of ten that is no greater than this length.
pub(crate) fn decade(length: f64) -> f64 {
    libm::exp10(libm::log10(length).floor())
}
