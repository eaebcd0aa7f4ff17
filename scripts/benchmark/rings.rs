//! Strong bases, Milnor numbers and kernels, for gbsh and Singular.

use crate::jobs::Job;
use crate::systems::system;
use anyhow::Result;

pub fn job(kind: &str, n: usize) -> Result<Job> {
    let [own, peer] = match kind {
        "milnor" => {
            let f = format!("x^{n} + y^{} + z^{} + (x*y + y*z + z*x)^3 + x^2*y^2*z^3", n + 1, n + 2);
            [format!("ring Q[x,y,z]; milnor({f})"), format!("ring r = 0, (x,y,z), ds; vdim(std(jacob({f})));")]
        }
        "kernel" => {
            let images = format!("s^{n} + t^2 + s, s*t^2 - t + 1, t^{n} + s^2*t, s^2 + t^2");
            [
                format!("ring R = Q[a,b,c,d]; ring S = Q[s,t]; deg(kernel(map(R, S, [{images}])))"),
                format!(
                    "ring R = 0, (a,b,c,d), dp; ring S = 0, (s,t), dp; map phi = R, {images}; ideal o; setring R; \
                     mult(std(preimage(S, phi, o)));"
                ),
            ]
        }
        _ => {
            let (family, own, peer) = match kind.strip_prefix("composite-") {
                Some(family) => (family, "Z/1000036000099", "(integer, 1000036000099)"),
                None => (kind, "Z", "integer"),
            };
            let system = system(&format!("{family}-{n}"))?;
            let [variables, equations] = [system.variables, system.equations].map(|list| list.join(", "));
            [
                format!("ring {own}[{variables}]; len(gb([{equations}]))"),
                format!("option(redSB); ring r = {peer}, ({variables}), dp; size(std(ideal({equations})));"),
            ]
        }
    };
    Ok(Job::new(own, format!("{peer} quit;")))
}
