//! What every route needs from HTTP: who is calling, what they sent, and how to answer.

mod failure;
mod guard;
mod input;
mod output;

pub use failure::{Failure, Reply};
pub use guard::{Caller, guard, judges_only};
pub use input::{Body, Form, Path, Query, line_of_name, line_of_text, spool};
pub use output::{Wanted, bytes, png_address, stream_file, texts};
