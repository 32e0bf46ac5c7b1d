//! JSON and YAML as one tree, whose numbers keep their text and whose values know their line.
//!
//! The tree is JSON text that is known to be well formed, and a node is a slice of it, so a large
//! file takes no more memory than its text. YAML is rewritten as JSON, line for line.

mod brackets;
mod echo;
mod json;
pub(crate) mod node;
pub(crate) mod stream;
pub(crate) mod tree;
mod yaml;
