//! Prints the TypeScript types of the npm package. `cargo xtask package` writes them to `npm/types.ts`.

use std::collections::BTreeMap;

use hyperapart::{FieldOptions, LatticeOptions, Options, ReadOptions, report};
use hyperapart_wasm::Failure;
use hyperapart_wasm::library::{CallProgress, Results, Style, TableResults};
use ts_rs::{Config, TS, TypeVisitor};

const HEADER: &str = "\
// The engine's options and reports, generated from its Rust types. Polynomials and large numbers are strings, such as
// `3/2*x^2*y - z`. Indices start at 0 and point into the `factors` of the same report.
";

/// The declaration of each type that has been visited, and of all that it names.
struct Declarations {
    config: Config,
    by_name: BTreeMap<String, String>,
}

impl Declarations {
    fn declare<T: TS + 'static + ?Sized>(&mut self, declaration: String) {
        let documented = format!("{}export {declaration}\n", T::docs().unwrap_or_default());
        if self.by_name.insert(T::ident(&self.config), documented).is_none() {
            T::visit_dependencies(self);
        }
    }

    /// A type in which any field may be left out.
    fn visit_options<T: TS + 'static>(&mut self) {
        self.declare::<T>(format!("type {} = Partial<{}>;", T::ident(&self.config), T::inline(&self.config)));
    }
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // The others are built in, as numbers and lists are.
        if T::output_path().is_some() {
            self.declare::<T>(T::decl(&self.config));
        }
    }
}

fn main() {
    let mut all = Declarations { config: Config::new().with_large_int("number"), by_name: BTreeMap::new() };
    all.visit_options::<Options>();
    all.visit_options::<ReadOptions>();
    all.visit_options::<LatticeOptions>();
    all.visit_options::<FieldOptions>();
    all.visit::<Style>();
    all.visit::<Results>();
    all.visit::<TableResults>();
    all.visit::<Failure>();
    all.visit::<CallProgress>();
    all.visit::<report::Lattice>();
    all.visit::<report::Verification>();
    all.visit::<report::Space>();
    all.visit::<report::Point>();
    all.visit::<report::Polytope>();
    println!("{HEADER}\n{}", Vec::from_iter(all.by_name.into_values()).join("\n"));
}
