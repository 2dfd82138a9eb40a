//! A program that uses every public item of release 0.1.0, with its types spelt out. Never change it to suit the engine.

#![allow(deprecated, reason = "a released name may become an alias")]

use std::cell::Cell;
use std::fmt::{Debug, Display};
use std::ops::{ControlFlow, Range};

use hyperapart::report::{self, Action, Factor, Kind, Power, Term};
use hyperapart::{
    Arrangement, Control, Document, Error, ErrorClass, Form, Format, Function, LatticeOptions, Location,
    Method, Options, Progress, ReadOptions, Space, Span, Stage, Writer, decode, families,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

type Outcome = Result<(), Error>;

const THREE_LINES: &str = "(x+2*y)*z/(x*y*(x+y)*z)";

fn function(text: &str) -> Result<Function, Error> {
    Function::parse(text, &Control::default())
}

/// Compiles only if each struct is plain data, and has these fields with these types.
macro_rules! plain_data {
    ($($name:ty { $($field:ident: $type:ty),* $(,)? })*) => {$({
        let mut value = round_trip(<$name>::default());
        $(value.$field = <$type>::default();)*
        round_trip(value);
    })*};
}

fn round_trip<T: Clone + Debug + Eq + Send + Sync + Serialize + DeserializeOwned>(value: T) -> T {
    let read: T = serde_json::from_str(&serde_json::to_string(&value).unwrap()).unwrap();
    assert_eq!(read, value);
    read
}

fn spellings<T: Copy + Debug + Eq + Serialize + DeserializeOwned>(variants: &[T], words: &str) {
    let read = |word| serde_json::from_value(serde_json::json!(word)).unwrap();
    assert_eq!(variants, words.split(' ').map(read).collect::<Vec<T>>());
}

#[test]
fn structs_keep_their_fields() {
    type Indices = Vec<usize>;
    type Texts = Vec<String>;
    type Text = Option<String>;
    plain_data! {
        Options { form: Form, in_variable: Text, method: Method, degree: Option<u64>, strict: bool, shortest: bool,
            factors: Text, never_together: Texts, denominators: Text }
        ReadOptions { set: Texts, symbols: Text, restore: Text, dimension: Option<i32>, weights: Texts }
        LatticeOptions { degree: Option<u32>, max_flats: usize }
        Factor { polynomial: String, multiplicity: u32 }
        Power { factor: usize, power: u32 }
        Term { numerator: String, denominator: Vec<Power> }
        report::Function { variables: Texts, numerator: String, omitted_monomials: usize, factors: Vec<Factor>,
            cancelled: Vec<Factor> }
        report::Witness { factors: Indices, vanishing_order: u32, at_infinity: bool }
        report::Check { modulus: String, points: u32, summary: String }
        report::Decomposition { name: Text, form: Kind, variables: Texts, factors: Vec<Factor>, cancelled: Vec<Factor>,
            degree: u32, witness: Option<report::Witness>, terms: Vec<Term>, dependent: bool, reason: String,
            check: report::Check, notes: Texts }
        report::PartitionType { partition: Indices, count: u64, size: usize, rank: usize, covers: Indices,
            flats: Option<Vec<Vec<Indices>>> }
        report::Polytope { variables: Texts, homogenising_variable: String, vertices: Vec<Texts>, facets: Texts,
            facet_vertices: Vec<Indices>, triangulation: Vec<Indices>, volume: String, adjoint: Text, numerator: Text,
            canonical_form: String, projective_form: String, triangulated_form: String, notes: Texts }
        report::Flat { factors: Indices, size: u32, rank: usize, covers: Indices, mobius: Option<i64>, equations: Texts,
            point: Texts, directions: Vec<Texts>, vanishing_order: Option<u32>, pole_order: Option<i64>,
            needed_order: Option<u32> }
        report::Component { flat: usize, power: u32, redundant: bool }
        report::Criterion { greatest_degree: Option<u32>, witness: Option<usize>, holds: Option<bool>, certain_bits: u32 }
        report::Lattice { variables: Texts, factors: Vec<Factor>, flats: Vec<report::Flat>,
            flats_at_infinity: Vec<report::Flat>, complete: bool, components: Option<Vec<report::Component>>,
            central: bool, generic: bool, characteristic_polynomial: Text, regions: Option<u64>,
            bounded_regions: Option<u64>, rank: usize, unique_degree: Option<u32>,
            criterion: Option<report::Criterion>, notes: Texts }
        report::Space { degree: u32, variables: Texts, factors: Vec<Factor>, dimension: String, ideal_dimension: String,
            origin: Vec<Term>, reducible: Indices, relations: Option<Vec<Vec<Term>>>, notes: Texts }
        report::Point { terms: Vec<Term>, reducible: Indices }
        report::Dimensions { ideal: String, space: String }
        report::Step { action: Action, path: Indices, factor: usize, flat: Indices, pole: Vec<Power>,
            fraction: Option<Term>, terms: Vec<Term> }
        report::SpuriousPole { factor: usize, power: u32, true_order: u32, terms: Indices }
        report::Verification { equal: bool, variables: Texts, factors: Vec<Factor>, terms: Vec<Term>, spans: Vec<Span>,
            spurious: Vec<report::SpuriousPole>, reducible: Indices, degree: Option<u32>, difference: Option<Term> }
    }
    assert_eq!((report::FORMAT, report::Function::NOT_EXPANDED), (1_u32, u32::MAX as usize));
}

#[test]
fn enums_keep_their_variants_and_spellings() {
    use {Action::*, ErrorClass::*, Format::*, Kind::*, Stage::*};
    spellings(&[hyperapart::Form::Optimal, hyperapart::Form::Independent], "optimal independent");
    spellings(&[Method::Auto, Method::Residues, Method::Groebner], "auto residues groebner");
    spellings(
        &[Optimal, Independent, OneVariable, LowerBound, Constrained],
        "optimal independent one-variable lower-bound constrained",
    );
    spellings(&[Restrict, Decompose, Lift, Subtract], "restrict decompose lift subtract");
    spellings(
        &[Impossible, BadInput, Limit, Stopped, Internal],
        "impossible bad-input limit stopped internal",
    );
    spellings(
        &[Reading, Reducing, Decomposing, Shortening, Flats, Checking],
        "reading reducing decomposing shortening flats checking",
    );
    let formats = [Text, Json, Latex, Mathematica, Form, Maple, Sympy, Singular, Macaulay2];
    spellings(&formats, "text json latex mathematica form maple sympy singular macaulay2");
    assert!(formats.iter().all(|format| Format::ALL.contains(format)));
    assert_eq!((Latex.name(), Latex.extension(), Latex.to_string().as_str()), ("latex", "tex", "LaTeX"));
    assert_eq!((Format::default(), Reading.to_string().as_str()), (Text, "reading"));
}

#[test]
fn handles_keep_their_traits() {
    fn shared<T: Clone + Debug + Send + Sync + 'static>() {}
    fn error<T: std::error::Error + Display>() {}
    fn document<T: Debug + Send + Sync>() {}
    let _ = (shared::<Function>, shared::<Arrangement>, shared::<Space>, shared::<Location>, shared::<Error>);
    let _ = (error::<Error>, document::<Document>);
    assert!(format!("{:?}", Control::default()).starts_with("Control"));
}

#[test]
fn a_function_is_reduced_decomposed_and_verified() -> Outcome {
    let (control, function) = (Control::default(), function(THREE_LINES)?);
    let reduced: report::Function = function.expanded(&control)?.report(usize::MAX);
    assert_eq!((reduced.numerator.as_str(), reduced.cancelled[0].polynomial.as_str()), ("x + 2*y", "z"));
    assert!(function.verify(&reduced.render(Format::Text)?, &control)?.equal);

    let result: report::Decomposition = function.decompose(&Options::default(), &control)?;
    assert_eq!((result.form, result.degree, result.terms.len()), (Kind::Optimal, 1, 2));
    assert_eq!(result.witness.as_ref().map(|witness| witness.factors.clone()), Some(vec![0, 1, 2]));
    for sum in [Term::render_sum(&result.terms, &result.factors)?, result.render(Format::Mathematica, true)?]
    {
        let verdict: report::Verification = function.verify(&sum, &control)?;
        assert!(verdict.equal && verdict.spurious.is_empty(), "{sum}");
    }
    let steps: Vec<report::Step> = function.steps(100, &control)?;
    assert_eq!(steps[0].action, Action::Restrict);
    Ok(())
}

#[test]
fn a_report_that_a_program_fills_in_is_rendered() -> Outcome {
    let (mut factor, mut power, mut term) = (Factor::default(), Power::default(), Term::default());
    (factor.polynomial, power.power) = ("x - 1".into(), 2);
    (term.numerator, term.denominator) = ("3/2*y".into(), vec![power]);
    let sum = Term::render_sum(&[term], &[factor])?;
    assert!(function("3*y/(2*(x-1)^2)")?.verify(&sum, &Control::default())?.equal, "{sum}");
    Ok(())
}

#[test]
fn an_arrangement_has_its_matroid_and_its_space() -> Outcome {
    let control = Control::default();
    let forms = Arrangement::parse("x, y, x - y, 2*x", &control)?;
    assert_eq!(forms.factor_indices(), [0_usize, 1, 2, 0]);
    let lattice: report::Lattice = forms.lattice(&LatticeOptions::default(), &control)?;
    assert_eq!((lattice.flats.len(), lattice.regions), (5, Some(6)));

    let function = function(THREE_LINES)?;
    let lines: Arrangement = function.arrangement()?;
    assert_eq!(lines.rank(&[0, 1, 2], &control)?, 2_usize);
    assert_eq!(lines.closure(&[0, 1], &control)?, vec![0_usize, 1, 2]);
    assert_eq!(lines.circuits(&control)?, vec![vec![0_usize, 1, 2]]);
    let dimensions: report::Dimensions = lines.dimensions(1_u32, 1_u32, &control)?;
    assert_eq!((dimensions.ideal.as_str(), dimensions.space.as_str()), ("2", "1"));
    let criterion = function.lattice(&LatticeOptions::default(), &control)?.criterion;
    assert_eq!(criterion.and_then(|criterion| criterion.greatest_degree), Some(1));

    let space: Space = function.space(Some(1_u32), &control)?;
    let (description, point): (report::Space, report::Point) =
        (space.report(), space.at(&["1/2"], &control)?);
    assert_eq!(space.at(&[String::from("1/2")], &control)?, point);
    assert!(function.verify(&Term::render_sum(&point.terms, &description.factors)?, &control)?.equal);
    Ok(())
}

#[test]
fn a_table_is_read_and_written_whole_or_in_pieces() -> Outcome {
    const TABLE: &str = "{F[1] -> 2/(x^2-1)*F[0]}";
    let (control, reading) = (Control::default(), ReadOptions::default());
    let table = Document::read(decode(TABLE.as_bytes().to_vec())?, &reading, &control)?;
    assert_eq!(Document::read_static(TABLE, &reading, &control)?.text(), TABLE);
    assert_eq!((table.len(), table.is_empty(), table.is_table()), (1_usize, false, true));
    let notes: &[String] = table.notes();
    assert_eq!((table.format(), notes.len()), (Format::Mathematica, 1));
    let (name, integral): (Option<String>, Option<&str>) = (table.name(0), table.integral(0));
    assert!(name.is_some_and(|name| name.contains("F[1]")) && integral == Some("F[0]"));

    let result: report::Decomposition = table.decompose(0, &Options::default(), &control)?;
    let written: String = table.write(&[Some(result.clone())], Format::Mathematica, false)?;
    let reread = Document::read(written.as_str(), &reading, &control)?;
    assert!(reread.verify(0, &table.function(0, &control)?, &control)?.equal);
    let writers: [Writer<'_>; 2] =
        [Writer::new(&table, Format::Mathematica, false), Writer::like_input(&table, false)];
    for mut writer in writers {
        assert!(format!("{writer:?}").starts_with("Writer"));
        let entry: String = writer.push(Some(&result))?;
        let (head, tail): (String, String) = writer.finish()?;
        assert_eq!(head + &entry + &tail, written);
    }
    Ok(())
}

#[test]
fn errors_have_a_class_and_a_place_and_work_can_be_stopped() {
    const TEXT: &str = "1/(x+*y)";
    let error: Error = function(TEXT).unwrap_err();
    let (span, _hint): (Span, Option<String>) = (round_trip(error.span().unwrap()), error.hint());
    assert_eq!((error.class(), span.start, span.end), (ErrorClass::BadInput, 5_u32, 6_u32));
    let Location { line, column, excerpt, marked, .. } = Location::of(span, TEXT);
    let place: (usize, usize, String, Range<usize>) = (line, column, excerpt, marked);
    assert_eq!(place, (1, 6, TEXT.into(), 5..6));

    let seen = Cell::new(None::<(Stage, usize, usize)>);
    let control = Control::new(|progress: Progress| {
        seen.set(Some((round_trip(progress).stage, progress.done, progress.total)));
        ControlFlow::Break(())
    });
    let stopped = function(THREE_LINES).unwrap().decompose(&Options::default(), &control);
    assert_eq!(stopped.unwrap_err().class(), ErrorClass::Stopped);
    assert!(seen.get().is_some());
}

#[test]
fn the_families_give_text_and_reports() -> Outcome {
    let control = Control::default();
    let texts: [String; 3] = [
        families::braid(4_usize)?,
        families::parke_taylor(&[1_usize, 2, 3])?,
        families::wavefunction("1-2", &control)?,
    ];
    for (text, factors) in texts.iter().zip([6, 3, 3]) {
        assert_eq!(function(text)?.report(0).factors.len(), factors, "{text}");
    }
    let types: Vec<report::PartitionType> = families::braid_types(4_usize, &control)?;
    assert_eq!(types.iter().map(|partition| partition.count).sum::<u64>(), 15);
    let triangle: report::Polytope = families::polytope_from_vertices("(0,0), (1,0), (0,1)", &control)?;
    let rectangle: report::Polytope = families::polytope_from_facets("x, y, 1-x, 2-y", &control)?;
    assert_eq!((triangle.facets.len(), rectangle.vertices.len()), (3, 4));
    Ok(())
}

#[test]
fn the_released_npm_calls_run_on_this_engine() {
    let reply =
        released_programs::library::call(&format!(r#"{{"decompose": ["{THREE_LINES}", {{}}, {{}}]}}"#));
    let reply: serde_json::Value = serde_json::from_str(&reply).unwrap();
    assert_eq!(reply["Ok"]["results"][0]["degree"], 1);
}
