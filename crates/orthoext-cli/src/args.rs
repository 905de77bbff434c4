//! The arguments.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use orthoext_job::{FORMAT_NAMES, Kind};

use crate::quantities::{bends, length, seconds};

const EXAMPLES: &str = "\
Examples:
  orthoext solve drawing.json -o answer.svg
  orthoext edit system.drawio --add-node Cache --add-edge API Cache --in-place
  orthoext check drawing.json answer.json
  orthoext convert system.graphml -o system.drawio
  orthoext explain drawing.json -o page.html

Formats:
  documents  node-link JSON, GraphML, GML, draw.io, BPMN, ELK JSON, DOT, React Flow
  editable   .drawio.svg and .drawio.png: pictures with the diagram in them
  pictures   SVG, PNG, TikZ, Ipe

Exit codes:
  0  optimal or feasible; or valid
  1  infeasible; or a fault was found
  2  bad input or usage
  3  unknown: stopped with no drawing and no proof";

const SOLVE_EXAMPLES: &str = "\
Examples:
  orthoext solve drawing.json > answer.json
  orthoext solve drawing.json --max-bends-per-edge 1 -o answer.svg
  orthoext solve system.drawio --add-node Cache --add-edge API Cache -o system.drawio
  orthoext solve system.graphml --redraw Database --allow-crossings -o system.graphml";

const EDIT_EXAMPLES: &str = "\
Examples:
  orthoext edit system.drawio --add-node Cache --add-edge API Cache --in-place
  orthoext edit order.drawio --insert 'Check stock' Order Ship --in-place
  orthoext edit system.graphml --reroute-faulty -o tidy.graphml
  orthoext edit graph.gv --flow right -o graph.svg";

const LIST_EXAMPLES: &str = "\
Examples:
  orthoext list system.drawio
  orthoext list system.drawio --page 2 --json";

const CHECK_EXAMPLES: &str = "\
Examples:
  orthoext check drawing.json
  orthoext check before.drawio after.drawio --spacing 10";

const CONVERT_EXAMPLES: &str = "\
Examples:
  orthoext convert system.graphml -o system.drawio
  orthoext convert system.drawio --page 2 -o system.png
  orthoext convert graph.elk.json --to json";

const EXPLAIN_EXAMPLES: &str = "\
Examples:
  orthoext explain drawing.json -o page.html
  orthoext explain drawing.json --stage distances --port 2 -o figure.tex
  orthoext explain drawing.json -o sectors.gr";

/// Extend an orthogonal drawing with the fewest bends, move nothing, and prove the minimum.
#[derive(Parser)]
#[command(name = "orthoext", version, after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// Show each stage and its time
    #[arg(short, long, global = true, display_order = 100)]
    pub(crate) verbose: bool,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Draw whatever has no geometry with the fewest bends
    #[command(after_help = SOLVE_EXAMPLES)]
    Solve(Solve),
    /// Draw whatever has no geometry as the diagram's author would
    #[command(after_help = EDIT_EXAMPLES)]
    Edit(Edit),
    /// List the pages, groups, nodes and edges, under the names that edits accept
    #[command(after_help = LIST_EXAMPLES)]
    List(List),
    /// Validate a drawing, or an answer against its instance, and count bends
    #[command(after_help = CHECK_EXAMPLES)]
    Check(Check),
    /// Change the format, or make a picture, without solving
    #[command(after_help = CONVERT_EXAMPLES)]
    Convert(Convert),
    /// Show each stage of the algorithm on this input
    #[command(after_help = EXPLAIN_EXAMPLES)]
    Explain(Explain),
    /// Print the JSON Schema of the document
    Schema,
    /// Print the completions for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

#[derive(Args)]
pub(crate) struct Solve {
    /// The drawing; - is standard input
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) destination: Destination,
    #[command(flatten)]
    pub(crate) edits: Edits,
    #[command(flatten)]
    pub(crate) rules: Rules,
    #[command(flatten)]
    pub(crate) effort: Effort,
}

#[derive(Args)]
pub(crate) struct Edit {
    /// The diagram; - is standard input
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) destination: Destination,
    /// After this long, stop improving the drawing
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds, allow_negative_numbers = true)]
    pub(crate) time_limit: f64,
    #[command(flatten)]
    pub(crate) edits: Edits,
    #[command(flatten)]
    pub(crate) style: Style,
}

#[derive(Args)]
pub(crate) struct List {
    /// The diagram; - is standard input
    pub(crate) file: PathBuf,
    /// Print JSON
    #[arg(long)]
    pub(crate) json: bool,
    /// The page of a draw.io or BPMN file, by name or number [default: the first]
    #[arg(long, allow_hyphen_values = true, value_parser = name)]
    pub(crate) page: Option<String>,
}

#[derive(Args)]
pub(crate) struct Output {
    /// Write here instead of to standard output; the extension picks the format
    #[arg(short = 'o', long = "output", value_name = "OUT")]
    pub(crate) path: Option<PathBuf>,
    #[arg(long, value_name = "FORMAT", value_parser = Kind::named, help = format!("The output's format, whatever its extension: {FORMAT_NAMES}"))]
    pub(crate) to: Option<Kind>,
}

#[derive(Args)]
pub(crate) struct Destination {
    #[command(flatten)]
    pub(crate) output: Output,
    /// Replace the file, in one step and only on success
    #[arg(long, conflicts_with = "path")]
    pub(crate) in_place: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Style (read from the diagram unless it is given)")]
pub(crate) struct Style {
    /// The direction in which edges lead
    #[arg(long)]
    pub(crate) flow: Option<Flow>,
    /// Whether edges with a common end may run together
    #[arg(long, default_value = "auto")]
    pub(crate) trunks: Trunks,
    /// How many bends it is worth to avoid a crossing
    #[arg(long, value_name = "BENDS", value_parser = bends, allow_negative_numbers = true)]
    pub(crate) crossing_cost: Option<f64>,
    /// Keep new parts at least D from what they do not touch
    #[arg(long, value_name = "D", value_parser = length, allow_negative_numbers = true)]
    pub(crate) spacing: Option<f64>,
    /// Where a new box has no room, shift a part of the diagram
    #[arg(long)]
    pub(crate) make_room: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Flow {
    Right,
    Left,
    Down,
    Up,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Trunks {
    Auto,
    Yes,
    No,
}

#[derive(Args)]
#[command(allow_missing_positional = true)]
pub(crate) struct Check {
    /// What the answer must keep
    pub(crate) instance: Option<PathBuf>,
    /// The drawing or the answer; - is standard input
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) edits: Edits,
    #[command(flatten)]
    pub(crate) rules: Rules,
}

#[derive(Args)]
pub(crate) struct Convert {
    /// The drawing; - is standard input
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) output: Output,
    #[command(flatten)]
    pub(crate) edits: Edits,
}

#[derive(Args)]
pub(crate) struct Explain {
    /// The drawing; - is standard input
    pub(crate) file: PathBuf,
    /// .html is the page, .json the numbers; a picture is one stage; .gr and .td are the PACE formats
    #[arg(short, long, value_name = "OUT")]
    pub(crate) output: Option<PathBuf>,
    /// The stage for a picture. For .gr and .td: the sector graph, or the rows that the decomposition is of
    #[arg(long, default_value = "sectors")]
    pub(crate) stage: Stage,
    /// The face for a picture, .gr or .td, counted from 1
    #[arg(long, value_name = "N", default_value = "1")]
    pub(crate) face: NonZeroUsize,
    /// The port for the stage distances, counted from 1
    #[arg(long, value_name = "N", default_value = "1")]
    pub(crate) port: NonZeroUsize,
    #[command(flatten)]
    pub(crate) edits: Edits,
    #[command(flatten)]
    pub(crate) rules: Rules,
    #[command(flatten)]
    pub(crate) effort: Effort,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Stage {
    Ports,
    Pruning,
    Distances,
    Sectors,
    SectorGraph,
    Subsectors,
    Decomposition,
    Result,
}

#[derive(Args, Default)]
#[command(next_help_heading = "Edits (repeatable; a node is named by its id or by a unique label)")]
pub(crate) struct Edits {
    /// Add a missing node, like the usual box near it
    #[arg(long, value_name = "NAME", allow_hyphen_values = true, value_parser = name)]
    pub(crate) add_node: Vec<String>,
    /// Give an added node the size and style of a drawn one, or make it a kind that the format has
    #[arg(long, num_args = 2, value_names = ["NODE", "MODEL"], allow_hyphen_values = true, value_parser = name)]
    pub(crate) like: Vec<String>,
    /// Add a missing edge
    #[arg(long, num_args = 2, value_names = ["A", "B"], allow_hyphen_values = true, value_parser = name)]
    pub(crate) add_edge: Vec<String>,
    /// Put a new node into the edge from A to B
    #[arg(long, num_args = 3, value_names = ["NAME", "A", "B"], allow_hyphen_values = true, value_parser = name)]
    pub(crate) insert: Vec<String>,
    /// Remove a node and its edges
    #[arg(long, value_name = "NODE", allow_hyphen_values = true, value_parser = name)]
    pub(crate) remove_node: Vec<String>,
    /// Remove the edge from A to B
    #[arg(long, num_args = 2, value_names = ["A", "B"], allow_hyphen_values = true, value_parser = name)]
    pub(crate) remove_edge: Vec<String>,
    /// Give a text to the missing edge from A to B
    #[arg(long, num_args = 3, value_names = ["A", "B", "TEXT"], allow_hyphen_values = true, value_parser = name)]
    pub(crate) edge_label: Vec<String>,
    /// Draw the edges at a node anew; no node moves
    #[arg(long, value_name = "NODE", allow_hyphen_values = true, value_parser = name)]
    pub(crate) reroute: Vec<String>,
    /// Likewise the edges that slant or run through something
    #[arg(long)]
    pub(crate) reroute_faulty: bool,
    /// Likewise all edges
    #[arg(long)]
    pub(crate) reroute_all: bool,
    /// Erase a node and its edges, to draw them anew
    #[arg(long, value_name = "NODE", allow_hyphen_values = true, value_parser = name)]
    pub(crate) redraw: Vec<String>,
    /// Put a missing node into a group
    #[arg(long, num_args = 2, value_names = ["NODE", "GROUP"], allow_hyphen_values = true, value_parser = name)]
    pub(crate) inside: Vec<String>,
    /// The page of a draw.io or BPMN file, by name or number [default: the first]
    #[arg(long, allow_hyphen_values = true, value_parser = name, help_heading = None)]
    pub(crate) page: Option<String>,
}

/// The ids of draw.io may begin with a hyphen. What looks like a flag shows that a name was forgotten.
fn name(text: &str) -> Result<String, &'static str> {
    let is_long_flag = text.strip_prefix("--").is_some_and(|flag| {
        let flag = flag.split('=').next().unwrap_or(flag);
        flag.starts_with(|c: char| c.is_ascii_lowercase())
            && flag.chars().all(|c| c.is_ascii_lowercase() || c == '-')
    });
    if is_long_flag || ["-o", "-v", "-h"].contains(&text) {
        return Err("that is a flag; a name is missing before it");
    }
    Ok(text.to_owned())
}

#[derive(Args)]
#[command(next_help_heading = "Rules")]
pub(crate) struct Rules {
    /// Allow at most B bends in all
    #[arg(long, value_name = "B")]
    pub(crate) max_bends: Option<usize>,
    /// Allow at most D bends on each added edge
    #[arg(long, value_name = "D")]
    pub(crate) max_bends_per_edge: Option<usize>,
    /// Keep new parts at least D from what they do not touch [default: automatic for editors' formats, none for JSON]
    #[arg(long, value_name = "D", value_parser = length, allow_negative_numbers = true)]
    pub(crate) spacing: Option<f64>,
    /// Allow crossings: the fewest, and then the fewest bends
    #[arg(long)]
    pub(crate) allow_crossings: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Effort")]
pub(crate) struct Effort {
    /// Where the spacing or a new box has no room, insert the narrowest strips that help
    #[arg(long, help_heading = "Rules")]
    pub(crate) make_room: bool,
    /// The exact engine
    #[arg(long, default_value = "auto")]
    pub(crate) engine: Engine,
    /// After this long, return the best drawing so far
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds, allow_negative_numbers = true)]
    pub(crate) time_limit: f64,
    /// Likewise for memory, such as 500M or 4G
    #[arg(long, value_name = "SIZE", default_value = "4G", value_parser = orthoext_job::size_in_bytes)]
    pub(crate) memory_limit: u64,
    /// Run at most N threads at once [default: all cores]
    #[arg(long, value_name = "N")]
    pub(crate) threads: Option<NonZeroUsize>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Engine {
    /// Both at once
    Auto,
    /// The paper's dynamic program over sectors
    Dp,
    /// Clause learning over directions and orders
    Search,
}
