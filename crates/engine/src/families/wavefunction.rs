//! The flat-space wavefunction of a graph, as a sum over its complete tubings (section 6.2).
//!
//! A tube is a connected subgraph. Its form adds the energies X of its vertices and the energy Y of
//! each end of another edge at one of them. Inside a tube with edges, the largest tubes are the parts
//! that are left when one edge is cut; so the sum is a recursion over the edge that is cut first.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::at_most;
use crate::control::Control;
use crate::error::{Fault, Result};
use crate::syntax::quoted;

const MAX_EDGES: usize = 12;
const MAX_TUBINGS: usize = 10_000;

#[derive(Debug, thiserror::Error)]
enum GraphFault {
    #[error("the graph has no edge")]
    Empty,
    #[error("`{0}` is not an edge")]
    Edge(String),
    #[error("the graph is not connected: no path leads from vertex {0} to vertex {1}")]
    Disconnected(u32, u32),
}

impl Fault for GraphFault {
    fn hint(&self) -> Option<String> {
        Some("number the vertices, and give the edges of one connected graph like this: 1-4, 2-4, 3-4".into())
    }
}

/// The wavefunction of the connected graph with `edges` such as `1-4, 2-4, 3-4`, times 2Y for each
/// edge as in Example 6.1 of the paper. Cycles, parallel edges and loops at one vertex are allowed.
///
/// Vertex 4 has the variable `X4`, and edge 1-4 has `Y14`. Parallel edges are `Y14a`, `Y14b`, …; with
/// a vertex past 9 the name is `Y1v12`.
///
/// # Errors
///
/// If the text is no connected graph, or it has more than 12 edges or 10,000 complete tubings.
pub fn wavefunction(edges: &str, control: &Control) -> Result<String> {
    let graph = Graph::read(edges)?;
    let all = (1 << graph.edges.len()) - 1;
    if let [first, second, ..] = graph.parts(all)[..] {
        let least = |part| graph.vertices(part).first().copied().unwrap_or_default();
        return Err(GraphFault::Disconnected(least(first), least(second)).into());
    }
    let mut known = FxHashMap::default();
    let sum = graph.tubings(all, &mut known, control)?;
    let vertex = |&vertex: &u32| graph.form(&BTreeSet::from([vertex]), 0);
    let vertices: Vec<String> = graph.vertices(all).iter().map(vertex).collect();
    let (scale, energies) = (1 << graph.edges.len(), graph.names.join("*"));
    Ok(format!("{scale}*{energies}/({})\n{}", vertices.join("*"), sum.text))
}

/// A set of edges, one bit for each.
type Edges = u32;

struct Graph {
    edges: Vec<[u32; 2]>,
    names: Vec<String>,
}

/// The sum over the complete tubings of one tube, without the forms of single vertices.
#[derive(Clone)]
struct Tubings {
    count: usize,
    /// It starts with `/`, to follow what it multiplies.
    text: String,
}

impl Graph {
    fn read(text: &str) -> Result<Graph> {
        let mut edges = Vec::new();
        for entry in text.split([',', ';', '\n']).map(str::trim).filter(|entry| !entry.is_empty()) {
            let ends = entry
                .split_once(['-', '–'])
                .and_then(|(a, b)| a.trim().parse().ok().zip(b.trim().parse().ok()));
            let (a, b): (u32, u32) = ends.ok_or_else(|| GraphFault::Edge(quoted(entry)))?;
            edges.push([a.min(b), a.max(b)]);
            at_most(MAX_EDGES, "edges", edges.len())?;
        }
        if edges.is_empty() {
            return Err(GraphFault::Empty.into());
        }
        let name = |(place, &[a, b]): (usize, &[u32; 2])| {
            let copies = |edges: &[[u32; 2]]| edges.iter().filter(|edge| **edge == [a, b]).count();
            let letter = (copies(&edges) > 1).then(|| char::from(b'a' + copies(&edges[..place]) as u8));
            format!("Y{a}{}{b}{}", if b > 9 { "v" } else { "" }, String::from_iter(letter))
        };
        Ok(Graph { names: edges.iter().enumerate().map(name).collect(), edges })
    }

    fn members(&self, set: Edges) -> impl Iterator<Item = usize> + use<> {
        (0..self.edges.len()).filter(move |edge| set >> edge & 1 == 1)
    }

    fn vertices(&self, set: Edges) -> BTreeSet<u32> {
        self.members(set).flat_map(|edge| self.edges[edge]).collect()
    }

    /// The connected parts of a set of edges.
    fn parts(&self, set: Edges) -> Vec<Edges> {
        let mut parts: Vec<Edges> = Vec::new();
        for edge in self.members(set) {
            let touches =
                |part: &mut Edges| self.edges[edge].iter().any(|end| self.vertices(*part).contains(end));
            let joined = parts.extract_if(.., touches).fold(1 << edge, |joined, part| joined | part);
            parts.push(joined);
        }
        parts
    }

    /// The form of the tube with these `vertices` and `inner` edges, in brackets.
    fn form(&self, vertices: &BTreeSet<u32>, inner: Edges) -> String {
        let crossing = self.members(!inner).filter_map(|edge| {
            match self.edges[edge].iter().filter(|end| vertices.contains(end)).count() {
                0 => None,
                1 => Some(self.names[edge].clone()),
                _ => Some(format!("2*{}", self.names[edge])),
            }
        });
        let energies: Vec<String> =
            vertices.iter().map(|vertex| format!("X{vertex}")).chain(crossing).collect();
        format!("({})", energies.join(" + "))
    }

    /// The depth of the recursion is the number of edges.
    fn tubings(
        &self,
        tube: Edges,
        known: &mut FxHashMap<Edges, Tubings>,
        control: &Control,
    ) -> Result<Tubings> {
        if let Some(tubings) = known.get(&tube) {
            return Ok(tubings.clone());
        }
        let mut count = 0;
        let mut summands = Vec::new();
        for cut in self.members(tube) {
            let parts =
                self.parts(tube & !(1 << cut)).into_iter().map(|part| self.tubings(part, known, control));
            let parts = parts.collect::<Result<Vec<_>>>()?;
            count += parts.iter().map(|part| part.count).product::<usize>();
            at_most(MAX_TUBINGS, "complete tubings", count)?;
            summands.push(parts.into_iter().map(|part| part.text).collect::<Vec<_>>().concat());
        }
        let mut text = format!("/{}", self.form(&self.vertices(tube), tube));
        if summands.len() > 1 {
            text = format!("{text}*(1{})", summands.join(" + 1"));
        }
        control.work(text.len())?;
        Ok(known.entry(tube).or_insert(Tubings { count, text }).clone())
    }
}
