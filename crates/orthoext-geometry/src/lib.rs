//! Exact rectilinear geometry on ranks: directions, slabs, faces and ports.
