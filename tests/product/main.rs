//! Tests of the product from outside: the library's public face, the program, and a real terminal.

mod browser;
mod exports;
mod instructor;
mod language;
mod lessons;
mod manual;
mod program;
mod support;
mod syllabus;
#[cfg(unix)]
mod terminal;
mod worked;
