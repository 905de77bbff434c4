//! Pictures of orthoext drawings.
