//! The Hasse diagram of the lattice of flats, with the least flat at the bottom.
//!
//! A rank that is too wide for the picture folds into one node for each size, so the diagram never
//! needs more than the width it is given.

use std::collections::{BTreeMap, BTreeSet};

use glam::{DVec2, dvec2};
use hyperapart::model::{Flat, Lattice};

use super::{Dash, Ink, Scene, Shape, Style, Target, Text};
use crate::wording::{counted, place_noun};

const NAME_SIZE: f64 = 15.0;
const GAP: f64 = 13.0;
/// Room on the left for the numbers of the ranks.
const GUTTER: f64 = 26.0;
/// A flat of more factors is named by their number.
const MAX_NAMED: usize = 7;

/// What degree d asks of the numerator on one flat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    pub needed: u32,
    pub found: u32,
}

impl Condition {
    /// `width` is n − d, the number of factors allowed under a term. A flat no larger asks nothing.
    pub fn of(flat: &Flat, width: u32) -> Option<Self> {
        Some(Self {
            needed: flat.size.checked_sub(width).filter(|&needed| needed > 0)?,
            found: flat.vanishing_order?,
        })
    }

    pub fn holds(self) -> bool {
        self.found >= self.needed
    }
}

pub struct Hasse<'a> {
    pub lattice: &'a Lattice,
    pub witness: Option<&'a [usize]>,
    /// n − d, if the conditions of a degree are shown.
    pub allowed: Option<u32>,
    /// The width to keep to, and the height to fill if there is that much.
    pub room: DVec2,
}

/// One flat, or all flats of one rank and size.
struct Node {
    members: Vec<usize>,
    target: Target,
    lines: Vec<Text>,
    size: DVec2,
    centre: DVec2,
}

impl Node {
    fn new(members: Vec<usize>, target: Target, lines: Vec<Text>) -> Self {
        let width = lines.iter().map(|line| line.extent(NAME_SIZE).x).fold(14.0, f64::max);
        Self {
            members,
            target,
            size: dvec2(width + 14.0, 12.0 + 16.0 * lines.len() as f64),
            lines,
            centre: DVec2::ZERO,
        }
    }
}

fn span(nodes: &[Node]) -> f64 {
    nodes.iter().map(|node| node.size.x + GAP).sum()
}

impl Hasse<'_> {
    pub fn scene(&self) -> Scene {
        let mut ranks = self.ranks();
        let height = self.arrange(&mut ranks);
        let mut scene = Scene::new(dvec2(self.room.x, height));
        self.draw_edges(&mut scene, &ranks);
        for (rank, nodes) in ranks.iter().enumerate() {
            if let Some(first) = nodes.first() {
                scene.write(dvec2(12.0, first.centre.y), Text::symbols(rank), 13.0, Ink::Muted, None);
            }
            nodes.iter().for_each(|node| self.draw_node(&mut scene, node));
        }
        scene.write(dvec2(20.0, height - 14.0), Text::words("rank"), 13.0, Ink::Muted, None);
        let title = Text::words(format!("Lattice of {}s", place_noun(self.lattice)));
        let centre = dvec2(self.room.x - 8.0 - title.extent(14.0).x / 2.0, height - 14.0);
        scene.write(centre, title, 14.0, Ink::Muted, None);
        scene
    }

    fn single(&self, index: usize, terse: bool) -> Node {
        let factors = &self.lattice.flats[index].factors;
        let name = |(position, &factor): (usize, &usize)| {
            let text = if terse { Text::symbols(factor + 1) } else { Text::factor(factor) };
            let gap = if position > 0 && terse { " " } else { "" };
            Text::symbols(gap).then(text.inked(Ink::Factor(factor)))
        };
        let text = match factors.len() {
            0 => Text::symbols("∅"),
            count if count > MAX_NAMED => Text::words(format!("{count} factors")),
            _ => factors.iter().enumerate().map(name).fold(Text::default(), Text::then),
        };
        Node::new(vec![index], Target::Flat(factors.clone()), vec![text])
    }

    fn folded(&self, rank: usize, members: &[usize]) -> Vec<Node> {
        let mut by_size: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
        members
            .iter()
            .for_each(|&index| by_size.entry(self.lattice.flats[index].size).or_default().push(index));
        let node = |(size, members): (u32, Vec<usize>)| {
            let count = counted(members.len(), place_noun(self.lattice));
            let lines = vec![Text::words(count), Text::words(format!("size {size}")).inked(Ink::Muted)];
            Node::new(members, Target::Group { rank, size }, lines)
        };
        by_size.into_iter().map(node).collect()
    }

    fn ranks(&self) -> Vec<Vec<Node>> {
        let top = self.lattice.flats.iter().map(|flat| flat.rank + 1).max().unwrap_or(0);
        let mut members = vec![Vec::new(); top];
        self.lattice.flats.iter().enumerate().for_each(|(index, flat)| members[flat.rank].push(index));
        let row = |members: &[usize], terse: bool| {
            let nodes = members.iter().take(64).map(|&index| self.single(index, terse)).collect::<Vec<_>>();
            (nodes.len() == members.len() && span(&nodes) <= self.room.x - GUTTER).then_some(nodes)
        };
        let terse =
            members.iter().any(|members| row(members, false).is_none() && row(members, true).is_some());
        members
            .iter()
            .enumerate()
            .map(|(rank, members)| row(members, terse).unwrap_or_else(|| self.folded(rank, members)))
            .collect()
    }

    /// Gives every node its place, and returns the height of the diagram.
    fn arrange(&self, ranks: &mut [Vec<Node>]) -> f64 {
        let width = self.room.x - GUTTER;
        let mut across = vec![0.0; self.lattice.flats.len()];
        let mut line = 0.0;
        for nodes in ranks.iter_mut() {
            // A flat stands over the middle of those it covers, which saves most crossings.
            let middle = |node: &Node| {
                let covers = &self.lattice.flats[node.members[0]].covers;
                covers.iter().filter_map(|&below| across.get(below)).sum::<f64>() / covers.len().max(1) as f64
            };
            if nodes.iter().all(|node| matches!(node.target, Target::Flat(_))) {
                nodes.sort_by(|a, b| middle(a).total_cmp(&middle(b)));
            }
            let widest = nodes.iter().map(|node| node.size.x + GAP).fold(1.0, f64::max);
            let lines = if span(nodes) <= width {
                1
            } else {
                nodes.len().div_ceil(((width / widest) as usize).max(1))
            };
            let per_line = nodes.len().div_ceil(lines).max(1);
            for row in nodes.chunks_mut(per_line) {
                let slack = ((width - span(row)) / row.len() as f64).min(70.0);
                let mut left = GUTTER + (width - span(row) - slack * row.len() as f64) / 2.0;
                for node in row {
                    node.centre = dvec2(left + (node.size.x + GAP + slack) / 2.0, line);
                    left += node.size.x + GAP + slack;
                    node.members.iter().for_each(|&member| across[member] = node.centre.x);
                }
                line += 0.85;
            }
            line += 0.15;
        }
        let folded = ranks.iter().flatten().any(|node| node.lines.len() > 1);
        let least = 58.0 + 20.0 * f64::from(folded) + 24.0 * f64::from(self.allowed.is_some());
        let spacing = ((self.room.y - 90.0) / (line - 1.0f64).max(1.0)).clamp(least, 130.0);
        let height = (line - 1.0).max(0.0) * spacing + 90.0;
        ranks.iter_mut().flatten().for_each(|node| node.centre.y = height - 38.0 - node.centre.y * spacing);
        height
    }

    fn draw_edges(&self, scene: &mut Scene, ranks: &[Vec<Node>]) {
        let nodes: Vec<&Node> = ranks.iter().flatten().collect();
        let owners: BTreeMap<usize, usize> = (0..)
            .zip(&nodes)
            .flat_map(|(owner, node)| node.members.iter().map(move |&member| (member, owner)))
            .collect();
        let covers = |(&member, &upper): (&usize, &usize)| {
            self.lattice.flats[member]
                .covers
                .iter()
                .filter_map(|below| owners.get(below))
                .map(move |&lower| (upper, lower))
        };
        let edges: BTreeSet<(usize, usize)> = owners.iter().flat_map(covers).collect();
        let style = Style::stroke(Ink::Muted, 1.0).faded(if edges.len() > 60 { 0.22 } else { 0.38 });
        for (upper, lower) in edges.into_iter().map(|(upper, lower)| (nodes[upper], nodes[lower])) {
            let ends = vec![
                upper.centre + dvec2(0.0, upper.size.y / 2.0),
                lower.centre - dvec2(0.0, lower.size.y / 2.0),
            ];
            scene.draw(Shape::Path(ends), style, None);
        }
    }

    fn draw_node(&self, scene: &mut Scene, node: &Node) {
        let flats = || node.members.iter().map(|&index| &self.lattice.flats[index]);
        let (centre, target) = (node.centre, Some(&node.target));
        let witness = flats().any(|flat| Some(&flat.factors[..]) == self.witness);
        // Flats of one size need the same order, so the least that is found decides.
        let condition = self.allowed.and_then(|width| {
            flats().filter_map(|flat| Condition::of(flat, width)).min_by_key(|condition| condition.found)
        });
        let outline = match condition {
            Some(condition) if condition.holds() => Style::stroke(Ink::Good, 2.0),
            Some(_) => Style::stroke(Ink::Bad, 2.0).dashed(Dash::Dashed),
            None => Style::stroke(Ink::Muted, 1.0),
        };
        if node.members.len() > 1 {
            scene.draw(
                Shape::Card { centre: centre + dvec2(-3.0, 3.0), size: node.size },
                Style::stroke(Ink::Muted, 1.0).filled(Ink::Paper),
                target,
            );
        }
        scene.draw(Shape::Card { centre, size: node.size }, outline.filled(Ink::Paper), target);
        for (position, line) in node.lines.iter().enumerate() {
            let offset = 16.0 * (position as f64 - (node.lines.len() - 1) as f64 / 2.0);
            scene.write(centre + dvec2(0.0, offset - 1.0), line.clone(), NAME_SIZE, Ink::Text, target);
        }
        if let Some(order) = flats().filter_map(|flat| flat.pole_order).max() {
            let corner = centre + (node.size / 2.0 + dvec2(0.0, 1.0)) * dvec2(1.0, -1.0);
            let (disc, ink) = if witness {
                (Style::fill(Ink::Text), Ink::Paper)
            } else {
                (Style::stroke(Ink::Muted, 1.0).filled(Ink::Paper), Ink::Text)
            };
            scene.draw(Shape::Circle { centre: corner, radius: 8.5 }, disc, target);
            scene.write(corner, Text::symbols(order), 12.0, ink, target);
        }
        if witness {
            scene.write_over(
                centre - dvec2(5.0, node.size.y / 2.0 + 15.0),
                Text::words("witness"),
                13.0,
                Ink::Text,
                target,
            );
        }
        if let Some(condition) = condition {
            let (sign, ink) = if condition.holds() { ("≥", Ink::Good) } else { ("<", Ink::Bad) };
            let text = Text::symbols(format!("{} {sign} {}", condition.found, condition.needed));
            scene.write_over(centre + dvec2(0.0, node.size.y / 2.0 + 12.0), text, 14.0, ink, target);
        }
        scene.handle(&node.target, centre);
    }
}

#[cfg(test)]
mod tests {
    use glam::{DVec2, dvec2};
    use hyperapart::model::Lattice;
    use hyperapart::{Control, Function, LatticeOptions, families};

    use super::Hasse;
    use crate::scene::{Dash, Scene, Shape, Target};

    fn lattice(text: &str) -> Lattice {
        let control = Control::default();
        Function::parse(text, &control).unwrap().flats(&LatticeOptions::default(), &control).unwrap()
    }

    fn scene(lattice: &Lattice, allowed: Option<u32>, width: f64) -> Scene {
        Hasse { lattice, witness: None, allowed, room: dvec2(width, 0.0) }.scene()
    }

    #[test]
    fn only_a_flat_that_falls_short_is_dashed() {
        let lattice = lattice("(x + y)/(x*y*(x - 1))");
        let scene = scene(&lattice, Some(1), 600.0);
        for flat in &lattice.flats {
            let dashed = scene
                .marks_of(&Target::Flat(flat.factors.clone()))
                .any(|mark| mark.style.dash == Dash::Dashed);
            assert_eq!(dashed, flat.point == [1.into(), 0.into()] && flat.rank == 2, "{flat:?}");
        }
    }

    #[test]
    fn the_star_fits_a_phone_and_loses_no_flat() {
        let lattice = lattice(&families::wavefunction("1-4, 2-4, 3-4", &Control::default()).unwrap());
        for width in [330.0, 640.0] {
            let scene = scene(&lattice, None, width);
            let members = |target: &Target| match target {
                Target::Group { rank, size } => {
                    lattice.flats.iter().filter(|flat| (flat.rank, flat.size) == (*rank, *size)).count()
                }
                _ => 1,
            };
            assert_eq!(scene.handles.iter().map(|handle| members(&handle.target)).sum::<usize>(), 464);
            let card = |target: &Target| {
                scene
                    .marks_of(target)
                    .filter_map(|mark| {
                        if let Shape::Card { centre, size } = mark.shape {
                            Some((centre, size))
                        } else {
                            None
                        }
                    })
                    .last()
            };
            let cards: Vec<(DVec2, DVec2)> =
                scene.handles.iter().filter_map(|handle| card(&handle.target)).collect();
            for (position, &(centre, size)) in cards.iter().enumerate() {
                assert!(centre.min(scene.size - centre).cmpge(size / 2.0).all());
                assert!(
                    cards[..position]
                        .iter()
                        .all(|&(other, extent)| (centre - other).abs().cmpge((size + extent) / 2.0).any())
                );
            }
        }
    }
}
