//! The server as its page and a stranger meet it. Each test starts its own.

mod client;
mod guards;
mod routes;
