//! Tests of the command. They are one program, so that they are linked once and can run side by side.

mod command;
mod formats;
mod manual;
mod page;
mod process;
mod split;
