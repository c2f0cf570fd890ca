//! `baowen serve`, driven over HTTP. The page itself is tested in web/browser.

mod class;
pub mod client;
mod durability;
mod guards;
mod tools;
