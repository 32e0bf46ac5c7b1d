//! The handles of a map's parts.

use fewray_exact::internal::id_type;

id_type! {
    /// One of a map's edges, directed so that free space is on its left.
    pub struct EdgeId;
}

id_type! {
    /// A wedge of free space at a vertex. Corner `i` is where edge `i` starts.
    pub struct CornerId;
}
