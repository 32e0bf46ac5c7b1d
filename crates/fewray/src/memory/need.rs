//! The memory that each structure takes.

/// Peak bytes per visibility edge of the graph alone.
const GRAPH_BYTES_PER_EDGE: u64 = 64;
/// Peak bytes per visibility edge of the decomposition with the cell methods' indexes.
const CELLS_BYTES_PER_EDGE: u64 = 250;
/// Peak bytes per visibility edge of the decomposition with the output-sensitive indexes.
const OUTPUT_SENSITIVE_BYTES_PER_EDGE: u64 = 1800;
/// Peak bytes per visibility edge of the decomposition with the list of changes.
const CHANGES_BYTES_PER_EDGE: u64 = 8000;
/// Peak bytes per stored cell of the cell method's answer to a single reading, with its polylines.
const BYTES_PER_SHARE: u64 = 1200;
/// Peak bytes per arc of a direct query.
const BYTES_PER_ARC: u64 = 120;

/// What is to be built, mostly from the visibility edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    Graph,
    Decomposition,
    Cells,
    OutputSensitive,
    Changes,
    /// A direct answer. It counts arcs in place of visibility edges.
    Arcs,
    /// The cell method's answer to a single reading, which can outgrow its index.
    Shares {
        cells: usize,
        edges: usize,
    },
}

impl Need {
    pub(crate) fn bytes_per_edge(self) -> u64 {
        match self {
            Self::Graph => GRAPH_BYTES_PER_EDGE,
            Self::Arcs => BYTES_PER_ARC,
            Self::Decomposition | Self::Cells => CELLS_BYTES_PER_EDGE,
            Self::OutputSensitive => OUTPUT_SENSITIVE_BYTES_PER_EDGE,
            Self::Changes => CHANGES_BYTES_PER_EDGE,
            Self::Shares { cells, edges } => {
                CELLS_BYTES_PER_EDGE + BYTES_PER_SHARE * cells as u64 / edges as u64
            }
        }
    }
}
