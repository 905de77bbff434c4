//! Tree decompositions of petgraph graphs: heuristics, exact widths, nice form and validation.
