//! The sector dynamic program for bend-minimal extension of orthogonal drawings.
