//! Reading drives from tables and bags. `fixtures/drives/make.py` wrote the fixtures.

mod bags;
mod damage;
mod live;
mod mutations;
mod rigs;
mod support;
mod tables;
