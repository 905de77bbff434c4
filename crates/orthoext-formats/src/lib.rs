//! Reading and writing the documents of orthoext.
