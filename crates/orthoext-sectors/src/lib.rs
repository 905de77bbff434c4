//! Bend distances, sectors and subsectors of a face of an orthogonal drawing.
