//! Tests of the product from outside: the library's public face, the program, and a real terminal.

mod language;
mod manual;
mod program;
mod support;
mod syllabus;
#[cfg(unix)]
mod terminal;
mod worked;
