//! The command line, and its help.

mod critical;
mod form;
mod groups;
mod probability;
mod readings;
mod robot;
mod sight;
mod track;
mod values;
#[cfg(feature = "view")]
mod view;

use clap::{Parser, Subcommand};

pub(crate) use critical::{ChangesArgs, Changing, CompassArgs, SumArgs};
pub(crate) use form::FormArgs;
pub(crate) use groups::{
    ExactArgs, FileArgs, MapArgs, OutputArgs, PairArgs, QueryArgs, SearchArgs,
};
pub(crate) use probability::{DensityArgs, ProfileArgs};
pub(crate) use sight::{PathArgs, PlaceArgs, SeesArgs};
pub(crate) use track::TrackArgs;
use values::operand;
pub(crate) use values::{heading, point};
#[cfg(feature = "view")]
pub(crate) use view::ViewArgs;

/// Where can a robot be, given a map and one, two or a few distance readings?
#[derive(Debug, Parser)]
#[command(
    name = "fewray",
    bin_name = "fewray",
    version,
    after_help = "\
Examples:
  fewray single plan.wkt 1.5 -o poses.svg     draw every pose that reads 1.5
  fewray antipodal plan.wkt 1.2 2.3 --json    ... that reads 1.2 ahead and 2.3 behind
  fewray locate office.yaml scan.csv          find the robot from a few noisy readings
  fewray track office.yaml drive.csv          follow it as it moves
  fewray help single                          the options of a command

Exit status: 0 for an answer, an empty one too; 1 for bad input; 2 for bad usage."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Find every pose that gives one reading
    #[command(after_help = "\
Examples:
  fewray single plan.wkt 1.5 -o poses.svg
  fewray single plan.wkt 3/2 --tolerance 0.01 -o positions.geojson
  fewray single plan.wkt 1.5 --samples 1000 -o particles.csv
  fewray single plan.wkt 1.5 --heading 90deg --json
  fewray single plan.wkt --batch readings.txt

Output files: .json, .geojson, .svg, .png, .obj; with --heading, .wkt in place of .obj")]
    Single {
        #[command(flatten)]
        query: QueryArgs,
        /// The reading, in the map's units: a decimal, a fraction or a root such as sqrt(2), taken exactly
        #[arg(value_name = "D", allow_hyphen_values = true, value_parser = operand)]
        #[arg(required_unless_present = "batch", conflicts_with = "batch")]
        reading: Option<String>,
        #[command(flatten)]
        compass: CompassArgs,
    },

    /// Find every pose that gives two readings in opposite directions
    #[command(after_help = "\
Examples:
  fewray antipodal plan.wkt 1.2 2.3 -o poses.svg
  fewray antipodal plan.wkt 1.2 --sum 'sqrt(13)'
  sensor | fewray antipodal plan.wkt --batch -

Output files: .json, .geojson, .svg, .png, .obj; with --heading, .wkt in place of .obj")]
    #[command(mut_arg("d2", |d2| d2.required_unless_present("sum")))]
    Antipodal {
        #[command(flatten)]
        query: QueryArgs,
        #[command(flatten)]
        pair: PairArgs,
        #[command(flatten)]
        sum: SumArgs,
        #[command(flatten)]
        compass: CompassArgs,
    },

    /// Find the positions that give two antipodal pairs, at any angle to each other
    #[command(after_help = "\
Example:
  fewray cross plan.wkt 1.2 2.3 0.8 3.1 -o positions.svg

Output files: .json, .geojson, .svg, .png")]
    #[command(mut_arg("exact", |flag| flag.hide(true)))]
    #[command(mut_arg("samples", |it| it.hide(true)), mut_arg("seed", |it| it.hide(true)))]
    Cross {
        #[command(flatten)]
        query: QueryArgs,
        #[command(flatten)]
        first: PairArgs,
        /// The reading along a second heading
        #[arg(allow_hyphen_values = true, value_parser = operand)]
        #[arg(required_unless_present = "batch")]
        d3: Option<String>,
        /// The reading against that heading
        #[arg(allow_hyphen_values = true, value_parser = operand)]
        #[arg(required_unless_present = "batch")]
        d4: Option<String>,
    },

    /// Find how likely a reading is, and the area from which it can be read
    #[command(after_help = "Example:\n  fewray density plan.wkt 1.5 --json\n\nOutput files: .json")]
    Density(DensityArgs),

    /// Give those, and the size of the answer, over a range of readings
    #[command(after_help = "\
Examples:
  fewray profile plan.wkt -o profile.svg
  fewray profile plan.wkt --from 1 --to 4 --steps 31 --columns density -o density.csv

Output files: .json, .csv, .svg, .png, .pdf")]
    Profile(ProfileArgs),

    /// Find the robot from a few noisy readings
    #[command(after_help = "\
Examples:
  fewray locate office.yaml scan.csv -o candidates.svg
  fewray locate plan.wkt scan.csv --error 0.02 --outliers 0 --json
  ros2 topic echo --once --full-length /scan | fewray locate office.yaml - --beams 12 --best 1

Output files: .json, .geojson, .svg, .png")]
    Locate {
        #[command(flatten)]
        map: MapArgs,
        #[command(flatten)]
        search: SearchArgs,
        #[command(flatten)]
        output: OutputArgs,
    },

    /// Follow a moving robot from odometry and a few beams
    #[command(after_help = "\
Examples:
  fewray track office.yaml drive.csv --range-max 4 -o path.svg
  fewray track office.yaml rosbag2_folder --beams 8 --start 1,2,90deg -o path.tum
  robot | fewray track plan.wkt - --rig rig.yaml --json

Output files: .json, .csv, .tum, .geojson, .svg, .png")]
    Track {
        #[command(flatten)]
        map: MapArgs,
        #[command(flatten)]
        drive: Box<TrackArgs>,
        #[command(flatten)]
        output: OutputArgs,
    },

    /// Print the readings ahead and behind at a pose
    #[command(after_help = "\
Examples:
  fewray measure plan.wkt 2 1.5 90deg
  fewray measure plan.wkt -2 1.5 -3,4 --json

Output files: .json")]
    Measure {
        #[command(flatten)]
        map: MapArgs,
        /// The sensor's x
        #[arg(allow_hyphen_values = true, value_parser = operand)]
        x: String,
        /// The sensor's y
        #[arg(allow_hyphen_values = true, value_parser = operand)]
        y: String,
        /// Counter-clockwise from +x: radians (1.57), degrees (90deg) or an exact direction (3,4)
        #[arg(allow_hyphen_values = true, value_parser = operand)]
        heading: String,
        #[command(flatten)]
        output: OutputArgs,
        #[command(flatten)]
        form: ExactArgs,
    },

    /// Find what a point sees
    #[command(after_help = "\
Examples:
  fewray sees plan.wkt 2 1.5 -o seen.svg
  fewray sees plan.wkt --range 4 --batch points.csv

Output files: .json, .geojson, .svg, .png")]
    Sees(SeesArgs),

    /// Find a shortest path between two points
    #[command(after_help = "\
Examples:
  fewray path plan.wkt 2 1.5 9 6 -o path.svg
  fewray path plan.wkt --batch pairs.csv

Output files: .json, .geojson, .svg, .png")]
    Path(PathArgs),

    /// Count a map's vertices, holes, rooms, visibility edges and cells
    #[command(after_help = "Example:\n  fewray info office.yaml --json\n\nOutput files: .json")]
    Info {
        #[command(flatten)]
        map: MapArgs,
        #[command(flatten)]
        output: OutputArgs,
        #[command(flatten)]
        form: ExactArgs,
    },

    /// Find the pairs of vertices that see each other
    #[command(after_help = "\
Example:
  fewray visibility plan.wkt -o graph.svg

Output files: .json, .geojson, .svg, .png")]
    Visibility {
        #[command(flatten)]
        map: MapArgs,
        #[command(flatten)]
        output: OutputArgs,
    },

    /// Cut a map into its trapezoids at one heading
    #[command(after_help = "\
Example:
  fewray decomposition plan.wkt 60deg -o trapezoids.svg

Output files: .json, .svg, .png")]
    Decomposition {
        #[command(flatten)]
        map: MapArgs,
        /// Counter-clockwise from +x: radians (1.57), degrees (90deg) or an exact direction (3,4)
        #[arg(allow_hyphen_values = true, value_parser = operand, default_value = "90deg")]
        heading: String,
        #[command(flatten)]
        output: OutputArgs,
    },

    /// List the readings at which an answer changes its structure, or draw one change
    #[command(after_help = "\
Examples:
  fewray changes plan.wkt --exact --json
  fewray changes plan.wkt --of antipodal --draw 3 -o change.svg

Output files: .json; with --draw also .svg, .png, .pdf")]
    Changes(ChangesArgs),

    /// Write a map in another format, or draw it
    #[command(after_help = "\
Examples:
  fewray convert office.yaml --simplify 0.1 --min-area 0.05 -o office.wkt
  fewray convert drawn.geojson --repair -o drawn.svg

Output files: .wkt, .geojson, .svg, .png. Without -o it prints WKT.")]
    Convert {
        #[command(flatten)]
        map: MapArgs,
        #[command(flatten)]
        output: FileArgs,
    },

    /// See and handle the answers in a browser
    #[command(after_help = "\
Examples:
  fewray view
  fewray view plan.dxf --layers WALLS
  fewray view office.yaml --port 8000 --no-open

The first line of standard output is the page's address. Only this machine can reach it.")]
    #[cfg(feature = "view")]
    View(ViewArgs),

    /// Regenerate the paper's figures and experiments, with a page that shows them
    #[command(after_help = "Example:\n  fewray reproduce -o paper")]
    #[cfg(feature = "reproduce")]
    Reproduce {
        /// The folder to write into; it is made if need be
        #[arg(short, long, value_name = "FOLDER")]
        output: std::path::PathBuf,
        /// Time polygons of 8, 16, 32, ... vertices, up to N
        #[arg(long, value_name = "N", default_value_t = 1024)]
        #[arg(value_parser = clap::value_parser!(u16).range(16..=4096))]
        up_to: u16,
    },

    /// Print a script that completes these commands in a shell
    #[command(after_help = "Example:\n  source <(fewray completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}
