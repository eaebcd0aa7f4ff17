//! Lists of points, as a scene.

use super::plot::framed;
use super::scene::{Key, Mark, Pen, Scene, Shape, Spot};
use crate::algebra::poly::Ring;
use crate::algebra::solve::plot::{Window, spot};
use crate::algebra::tower::Scalar;
use crate::notation::say;
use itertools::Itertools;

/// A single list of so few points gets a mark for each.
const FEW: usize = 50;
/// Points that are closer than one part in so many of the window are drawn once.
const RESOLUTION: f64 = 400.0;

/// Each list may have a name.
pub fn scene<'a>(
    plane: &Ring,
    window: &Window,
    lists: impl ExactSizeIterator<Item = (Option<String>, &'a Vec<[Scalar; 2]>)>,
    is_joined: bool,
) -> Scene {
    let mut scene = framed(plane, window);
    let is_single = lists.len() == 1;
    let cell = |spot: &Spot| spot.map(|share| (share * RESOLUTION) as u32);
    for (k, (name, places)) in lists.enumerate() {
        let pen = Pen::Colour(k);
        let spots = places.iter().map(|place| spot(place, window)).collect_vec();
        let inside = spots.iter().flatten().copied();
        if is_joined {
            let runs = spots.split(Option::is_none).filter(|run| !run.is_empty());
            let path = |run: &[Option<Spot>]| {
                run.iter().flatten().copied().dedup_by(|a, b| cell(a) == cell(b)).chain(run[run.len() - 1]).collect()
            };
            scene.shapes.extend(runs.map(|run| Shape::Path(path(run), pen)));
        } else {
            scene.shapes.extend(inside.clone().unique_by(cell).map(|spot| Shape::Path(vec![spot; 2], pen)));
        }
        if is_single && places.len() <= FEW {
            scene.shapes.extend(inside.clone().map(|spot| Shape::Mark(spot, Mark::Disc)));
        }
        let count = if places.len() == 1 { "1 point".into() } else { format!("{} points", places.len()) };
        let outside = Some(places.len() - inside.count()).filter(|&outside| outside > 0);
        let outside = outside.map(|outside| format!(", {outside} outside the window")).unwrap_or_default();
        let key = if is_single && places.len() <= FEW && !is_joined { Key::Mark(Mark::Disc) } else { Key::Path(pen) };
        scene.legend.push((key, say!("{}{}{}", name.map(|name| name + ": ").unwrap_or_default(), count, outside)));
    }
    scene
}
