//! What an orthoext engine is asked and what it answers.
