//! What was released keeps working. testdata/released/README.md says how a release is pinned.

mod answers;
mod flags;
mod routes;
mod snapshot;
mod stored;
mod tables;
