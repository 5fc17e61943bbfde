//! The calculus, the grammar language and the formats, through the public API.

mod algebra;
mod budgets;
mod expressions;
mod foma;
mod formats;
mod forms;
mod language;
mod oracle;
mod papers;
mod random;
mod rules;
mod script;
mod session;
mod templates;
