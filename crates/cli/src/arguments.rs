//! The commands and their options. The comments here are the text of `--help`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use hyperapart::{Form, Format, Method, Options, ReadOptions, Split};
use serde::{Deserialize, Serialize};

use crate::shard::Shard;

const OVERVIEW: &str = "\
Examples:
  hyperapart decompose -e '(13y - 6x)/((y - 3x)(x + y)(x - 2y))'
  hyperapart decompose kira.m --abbreviate -o short.m
  hyperapart flats --forms 'x, y, x - y' --degree 2

Exit status:
  0  done, degree 0 included
  1  the answer is no: the decomposition asked for does not exist, or the sum is not equal
  2  bad input or usage
  3  a limit was reached, of size or of time
  4  a bug in hyperapart; no result is given";

const DECOMPOSE_EXAMPLES: &str = "\
Examples:
  hyperapart decompose -e '\\frac{x + 2y}{xy(x + y)}' --format latex
  hyperapart decompose -e '1/(x*y*(x + y))' --form independent
  hyperapart decompose -e '(x + 4)/((x - 1)^2*(x - a))' --in x
  hyperapart decompose fire.tables --set mb=1 --jobs 8 --timeout 60 -o short.tables
  parallel hyperapart decompose kira.m --shard {}/4 -o part{} ::: 1 2 3 4; hyperapart merge part?";

const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  source <(hyperapart completions bash)     in ~/.bashrc
  source <(hyperapart completions zsh)      in ~/.zshrc, after compinit
  hyperapart completions fish > ~/.config/fish/completions/hyperapart.fish";

/// Exact, optimal partial fraction decompositions of rational functions in several variables.
#[derive(Parser)]
#[command(name = "hyperapart", version, max_term_width = 110, after_help = OVERVIEW)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Decompose a function, or every entry of a table
    #[command(after_help = DECOMPOSE_EXAMPLES)]
    Decompose(Box<Decompose>),
    /// Put the shards of a table together
    Merge(Merge),
    /// Write a function as one fraction in lowest terms, with its denominator factored
    Reduce(Reduce),
    /// List where a function's linear poles meet (its flats), and the primary decomposition of I(L,d)
    Flats(Flats),
    /// Say whether a sum equals a function, and which of its poles are spurious
    Verify(Verify),
    /// Describe all the decompositions of one degree
    Space(Space),
    /// Print a function of a known family, as input for the other commands
    Example(Example),
    /// Print a script that completes these commands in a shell
    #[command(after_help = COMPLETIONS_EXAMPLES)]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Source {
    /// A file in any dialect, which may be packed with gzip; standard input if it is - or left out
    pub file: Option<PathBuf>,
    /// The input itself, in place of a file
    #[arg(short, long, conflicts_with = "file", allow_hyphen_values = true)]
    pub expression: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// Fix a variable, as in s12=1 or u=-s-t; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// Names that are variables whatever they look like: xy, s for every s[1,2], Log for every Log[x]
    #[arg(long, value_name = "NAMES")]
    symbols: Vec<String>,
    /// The language of the input [default: judged by its text and by the file's extension]
    #[arg(long, value_parser = dialects(), ignore_case = true)]
    dialect: Option<Format>,
    #[command(flatten)]
    field: Coefficients,
    /// Put back a variable that was set to 1, by dimensional analysis
    #[arg(long, value_name = "NAME")]
    restore: Option<String>,
    /// The dimension of the function, where the restored variable has 1; not needed with --set
    #[arg(long, value_name = "K", requires = "restore", allow_negative_numbers = true)]
    dimension: Option<i32>,
    /// The dimensions of variables other than 1, as in 'eps=0, s=2'
    #[arg(long, value_name = "NAME=W", requires = "restore")]
    weights: Vec<String>,
}

#[derive(Args)]
#[group(skip)]
pub struct Coefficients {
    /// Algebraic numbers for the coefficients: I, sqrt(5), or a minimal polynomial such as w^2+w+1
    #[arg(long, value_name = "NUMBERS")]
    adjoin: Vec<String>,
    /// Names that are coefficients and not variables, so that x + a*y is a linear form
    #[arg(long, value_name = "NAMES")]
    parameters: Vec<String>,
    /// Work modulo a prime below 2^63
    #[arg(long, value_name = "P", allow_negative_numbers = true)]
    modulus: Option<String>,
}

impl Coefficients {
    pub fn apply(&self, options: &mut ReadOptions) {
        options.adjoin = joined(&self.adjoin);
        options.parameters = joined(&self.parameters);
        options.modulus.clone_from(&self.modulus);
    }
}

fn joined(lists: &[String]) -> Option<String> {
    (!lists.is_empty()).then(|| lists.join(", "))
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.set.clone_from(&self.set);
        options.symbols = joined(&self.symbols);
        self.field.apply(&mut options);
        options.restore.clone_from(&self.restore);
        options.dialect = self.dialect;
        options.dimension = self.dimension;
        options.weights.clone_from(&self.weights);
        options
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum FormName {
    /// As few factors under each term as possible, and no spurious pole
    Optimal,
    /// The factors under each term are independent; powers may pass the input's
    Independent,
}

#[derive(Clone, Copy, ValueEnum)]
enum SplitName {
    Complex,
    Real,
}

#[derive(Clone, Copy, ValueEnum)]
enum MethodName {
    /// Residues for linear factors, Gröbner bases for the rest
    Auto,
    /// The residue recursion; linear factors only
    Residues,
    /// Ideal membership by Gröbner bases
    Groebner,
}

#[derive(Args)]
#[command(next_help_heading = "Decomposition")]
pub struct Decomposing {
    /// The shape of the denominators
    #[arg(long, value_enum, default_value = "optimal")]
    form: FormName,
    /// Decompose in this variable alone; the others are parameters. With 1/z, the terms are r/(1 - p/z)^k
    #[arg(long = "in", value_name = "VARIABLE")]
    in_variable: Option<String>,
    /// The algorithm
    #[arg(long, value_enum, default_value = "auto")]
    method: MethodName,
    /// Ask for at least this degree: each term has D factors fewer than the function, or status 1 says no
    #[arg(long, value_name = "D", value_parser = saturating_count)]
    degree: Option<u64>,
    /// Let no term have a greater total degree, numerator less denominator, than the function
    #[arg(long)]
    strict: bool,
    /// Search, within a fixed budget, for a shorter answer of the same degree
    #[arg(long)]
    shortest: bool,
    /// One fixed, ordered list of factors, as in 'x, y, x+y'
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    factors: Option<String>,
    /// Factors that may not all stand under one term, as in 'x, x+y'; may be repeated
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    never_together: Vec<String>,
    /// Products, one of which each term's denominator must divide, as in 'x*y, x*(x+y)'
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    denominators: Option<String>,
    /// Write the shortest text of equal value: as typed, factored or decomposed, and never longer than the input
    #[arg(long, conflicts_with_all = ["degree", "strict", "never_together", "denominators"])]
    compact: bool,
    /// Enlarge the field until the factors are linear, or with real until they are linear or quadratic
    #[arg(long, value_enum, value_name = "OVER", num_args = 0..=1, default_missing_value = "complex")]
    split: Option<SplitName>,
    /// Round the numbers of the checked result to N significant digits
    #[arg(long, value_name = "N")]
    digits: Option<u32>,
}

impl Decomposing {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.form = match self.form {
            FormName::Optimal => Form::Optimal,
            FormName::Independent => Form::Independent,
        };
        options.method = match self.method {
            MethodName::Auto => Method::Auto,
            MethodName::Residues => Method::Residues,
            MethodName::Groebner => Method::Groebner,
        };
        options.in_variable.clone_from(&self.in_variable);
        options.degree = self.degree;
        options.strict = self.strict;
        options.shortest = self.shortest;
        options.compact = self.compact;
        options.split = self.split.map(|split| match split {
            SplitName::Complex => Split::Complex,
            SplitName::Real => Split::Real,
        });
        options.digits = self.digits;
        options.factors.clone_from(&self.factors);
        options.never_together.clone_from(&self.never_together);
        options.denominators.clone_from(&self.denominators);
        options
    }
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Delivery {
    /// Write to this file, which appears whole or not at all; packed with gzip if it ends in .gz
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Show no notes, sizes or progress; errors are still shown
    #[arg(short, long)]
    pub quiet: bool,
}

#[derive(Args)]
pub struct Decompose {
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub decomposing: Decomposing,
    #[command(flatten)]
    pub reading: Reading,
    /// The language of the output; same is that of the input [default: text, and for a table same]
    #[arg(long, value_parser = formats(), ignore_case = true, help_heading = "Output")]
    pub format: Option<Language>,
    /// Name the inverses of the factors q1, q2, …, and take out common factors; with --compact, name what is repeated
    #[arg(long, help_heading = "Output")]
    pub abbreviate: bool,
    /// Write a worked solution with all its arithmetic, as text or LaTeX
    #[arg(long, conflicts_with_all = ["abbreviate", "shard"], help_heading = "Output")]
    pub steps: bool,
    #[command(flatten)]
    pub delivery: Delivery,
    /// How many entries to work on at once [default: one for each core]
    #[arg(short, long, value_name = "N", help_heading = "Running")]
    pub jobs: Option<NonZeroUsize>,
    /// Do only part I of N, counted from 1, and write it for `hyperapart merge`
    #[arg(long, value_name = "I/N", help_heading = "Running")]
    pub shard: Option<Shard>,
    /// Give up on an entry after this long, and keep it as it was
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Running")]
    pub timeout: Option<Duration>,
    /// Show the seconds spent in each stage, summed over the entries
    #[arg(long, help_heading = "Running")]
    pub timings: bool,
}

#[derive(Args)]
pub struct Merge {
    /// The files of all the shards, in any order
    #[arg(required = true, value_name = "SHARD")]
    pub shards: Vec<PathBuf>,
    /// The language of the output [default: the one that the shards were asked for]
    #[arg(long, value_parser = formats(), ignore_case = true, help_heading = "Output")]
    pub format: Option<Language>,
    /// Abbreviate, even if the shards were not asked to
    #[arg(long, help_heading = "Output")]
    pub abbreviate: bool,
    #[command(flatten)]
    pub delivery: Delivery,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ReportFormat {
    Text,
    Json,
}

/// The options of every command that prints a report.
#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct Reporting {
    /// The language of the output
    #[arg(long, value_enum, default_value = "text")]
    pub format: ReportFormat,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    #[command(flatten)]
    pub delivery: Delivery,
}

/// The one function that a report is about.
#[derive(Args)]
pub struct OneFunction {
    #[command(flatten)]
    pub source: Source,
    /// Which entry of a table to take, counted from 1
    #[arg(long, value_name = "N")]
    pub entry: Option<NonZeroUsize>,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Args)]
pub struct Reduce {
    #[command(flatten)]
    pub chosen: OneFunction,
    /// The language of the output
    #[arg(long, value_parser = formats(), ignore_case = true, default_value = "text", help_heading = "Output")]
    pub format: Language,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Output")]
    pub timeout: Option<Duration>,
    #[command(flatten)]
    pub delivery: Delivery,
}

#[derive(Args)]
pub struct Flats {
    /// Linear forms, as in 'x, y, x-y', in place of a function
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["file", "expression", "entry", "set", "symbols", "dialect", "restore"])]
    pub forms: Option<String>,
    /// Also give the primary decomposition of I(L,D), the ideal of the products of D of the forms
    #[arg(long, value_name = "D")]
    pub degree: Option<u32>,
    /// The most flats to list [default: 25000]
    #[arg(long, value_name = "N")]
    pub max_flats: Option<usize>,
    #[command(flatten)]
    pub chosen: OneFunction,
    #[command(flatten)]
    pub reporting: Reporting,
}

#[derive(Args)]
pub struct Verify {
    /// A file with the function, or with a table; - for standard input
    pub function_file: PathBuf,
    /// A file with the sum, or with a table of sums; - for standard input
    pub sum_file: PathBuf,
    /// Fix a variable in both, as in s12=1; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<String>,
    /// Names that are variables whatever they look like
    #[arg(long, value_name = "NAMES")]
    pub symbols: Option<String>,
    /// The language of both files [default: judged by their texts and extensions]
    #[arg(long, value_parser = dialects(), ignore_case = true)]
    pub dialect: Option<Format>,
    #[command(flatten)]
    pub field: Coefficients,
    #[command(flatten)]
    pub reporting: Reporting,
}

#[derive(Args)]
pub struct Space {
    /// The degree [default: the greatest]
    #[arg(long, value_name = "D")]
    pub degree: Option<u32>,
    /// Give the decomposition at these coordinates, one for each relation, as in '1/2, -3'
    #[arg(long, value_name = "NUMBERS", value_delimiter = ',', allow_hyphen_values = true)]
    pub at: Option<Vec<String>>,
    #[command(flatten)]
    pub chosen: OneFunction,
    #[command(flatten)]
    pub reporting: Reporting,
}

#[derive(Args)]
pub struct Example {
    #[command(subcommand)]
    pub family: Family,
    /// The language of the output; JSON has all that is known of the example
    #[arg(long, value_enum, default_value = "text", global = true)]
    pub format: ReportFormat,
}

#[derive(Subcommand)]
pub enum Family {
    /// 1 over all the differences of R variables: the braid arrangement
    Braid {
        /// The number of variables
        r: usize,
        /// List the flats by the sizes of their blocks instead
        #[arg(long)]
        types: bool,
    },
    /// 1 over the seven lines of the Fano plane, modulo 2
    Fano,
    /// 1 over the 15 mirrors of the icosahedron, with sqrt(5)
    Icosahedral,
    /// 1 over the 12 lines of the Hesse arrangement, with a cube root of unity
    Hesse,
    /// The Parke–Taylor factor of a cyclic ordering
    ParkeTaylor {
        /// The numbers from 1 to r in some order, as in 1,3,2,4
        #[arg(required = true, value_delimiter = ',', value_parser = |text: &str| text.trim().parse::<usize>())]
        ordering: Vec<usize>,
    },
    /// The canonical form of a convex polytope, whose numerator is an adjoint
    #[command(group = clap::ArgGroup::new("shape").required(true))]
    Polytope {
        /// Its vertices, as in '(0,0), (1,0), (1,1), (0,2)'
        #[arg(long, value_name = "POINTS", group = "shape")]
        vertices: Option<String>,
        /// Forms that are positive inside it, as in 'x, y, 1-x-y'
        #[arg(long, value_name = "LIST", group = "shape", allow_hyphen_values = true)]
        facets: Option<String>,
        /// Write the form as a sum over a triangulation, which has spurious poles
        #[arg(long)]
        triangulated: bool,
        /// Write the form in homogeneous coordinates
        #[arg(long, conflicts_with = "triangulated")]
        projective: bool,
    },
    /// The flat-space wavefunction of a graph
    Wavefunction {
        /// The edges, as in '1-4, 2-4, 3-4'
        edges: String,
    },
}

/// What `--format` asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Language {
    /// That of the input.
    Same,
    #[serde(untagged)]
    Named(Format),
}

fn format_named(name: &str) -> Option<Format> {
    Format::ALL.iter().chain(Format::CODE).copied().find(|format| format.name().eq_ignore_ascii_case(name))
}

fn formats() -> impl TypedValueParser<Value = Language> {
    let names = Format::ALL.iter().chain(Format::CODE).map(|format| format.name()).chain(["same"]);
    PossibleValuesParser::new(names).map(|name| format_named(&name).map_or(Language::Same, Language::Named))
}

fn dialects() -> impl TypedValueParser<Value = Format> {
    let value = |format: &Format| match format {
        Format::Text => PossibleValue::new("plain").alias("text"),
        _ => PossibleValue::new(format.name()),
    };
    PossibleValuesParser::new(Format::DIALECTS.iter().map(value))
        .map(|name| format_named(&name).unwrap_or(Format::Text))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("give a positive number of seconds, such as 60 or 0.5")
}

/// A degree too great for any type is as impossible as any other that is too great.
fn saturating_count(text: &str) -> Result<u64, std::num::ParseIntError> {
    text.parse().or_else(|error: std::num::ParseIntError| match error.kind() {
        std::num::IntErrorKind::PosOverflow => Ok(u64::MAX),
        _ => Err(error),
    })
}
