//! Receiving by mode. Whoever turns audio into text or pictures does it here, and gets the same
//! kind of answer from every receiver: what was heard, when, how surely, and why not.
//!
//! ```
//! use baowen_receive::{Mode, Options, receive};
//!
//! let audio = baowen_cw::encode("中文", &Default::default())?;
//! let reception = receive(audio, &[Mode::Cw], &Options::default())?;
//! assert!(reception.error.is_none() && reception.heard[0].is_sure);
//! assert_eq!(reception.heard[0].text.as_deref(), Some("中文"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod listener;
mod mode;
mod receiver;
mod reception;

pub use listener::{Listener, receive};
pub use mode::{Mode, Options};
pub use receiver::read_transcript;
pub use reception::{Error, Heard, Reception, rounded};
