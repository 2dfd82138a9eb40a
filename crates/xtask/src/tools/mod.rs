//! Finding the tools that the tasks need, and installing those that are missing.

pub mod debian;
pub mod node;
pub mod programs;
pub mod rust;
