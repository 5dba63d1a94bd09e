//! Tests of the whole product. They are one program, so that they are linked once and can run side by side.

mod alphabets;
mod citizen;
mod corpus;
mod engines;
mod escaping;
mod explain;
mod files;
mod generated;
mod labels;
mod language;
mod lexers;
mod limits;
mod lookaround;
mod matchers;
mod methods;
mod patterns;
mod properties;
mod protocols;
mod random_labels;
