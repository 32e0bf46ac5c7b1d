# Shortcuts. Building and testing Fewray needs only cargo.

# List the recipes.
default:
    @just --list

# Draw the poses that read 1.5 in the example flat.
run:
    cargo run --release -- single fixtures/apartment.wkt 1.5 -o poses.svg

# Run the tests that need only Rust.
test:
    cargo test --workspace

# Feed the file readers this many times more damaged files than the tests do.
fuzz factor="100":
    FEWRAY_FUZZ={{ factor }} cargo test --workspace --tests mutations::

# Check formatting and lints.
lint:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets -- -D warnings

# Run all that must pass for a change to land; needs the reference data.
ci:
    .ci/run

# Compare the binary with brute force on every reference map; needs numpy and shapely.
compare:
    cargo build --release
    .ci/compare python3 target/release/fewray all

# Build the Python package's wheel, and lint and test it.
python:
    .ci/python python3

# Install from the packages and from git, and build the README's snippets against the packages.
package:
    .ci/package

# Regenerate the paper's figures and experiments.
reproduce folder="reproduction":
    cargo run --release -- reproduce -o {{ folder }}

# Print the tables of docs/performance.md.
scoreboard:
    cargo bench -p fewray --bench scoreboard --bench memory

# Run the criterion benchmarks of one layer, such as `just bench rtd`.
bench layer:
    cargo bench -p fewray-{{ layer }}
