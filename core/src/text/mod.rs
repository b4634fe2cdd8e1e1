//! Lists, words, polynomials and matrices as text. Nothing here reads or writes a file.
//!
//! The readers are built in layers, so that a form which works in one works in all. Text is cut
//! into *lines*, which lose their comments. Lines are cut into *rows* of cells. A *table* is rows
//! under an optional header. A cell is then an integer or a *symbol*.
//!
//! What could mean two things is an error. What is valid but may be a slip gives a note, which the
//! reader returns in a [`Parsed`].

mod cells;
pub(crate) mod document;
mod entries;
mod export;
mod expression;
mod header;
mod lines;
mod list;
mod matrix;
mod names;
mod number;
mod parsed;
mod pieces;
mod polynomials;
pub(crate) mod positions;
mod ratios;
mod rows;
pub(crate) mod symbol;
mod table;
mod variables;
mod word;

pub use export::{Format, export, export_notes};
pub use header::check_column_order;
pub use list::{Entry, parse_list, read_exponents, read_list};
pub use matrix::{parse_matrix, parse_transposed};
pub use parsed::Parsed;
pub use polynomials::{parse_element, parse_polynomial, parse_polynomial_over, parse_polynomials};
pub use positions::parse_positions;
pub use ratios::RatioReader;
pub use word::{Word, WordReader};
#[doc(hidden)]
pub use {entries::read_exponent_matrix, polynomials::Relations};

pub use crate::arithmetic::polynomial::to_text as polynomial;
