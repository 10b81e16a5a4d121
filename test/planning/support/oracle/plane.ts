// The oracle's own geometry. Nothing in this folder imports the product, so they cannot share a mistake.

const radians = Math.PI / 180;
const [equatorM, eccentricity2] = [6378137, 6.69437999014e-3];

/** Degrees to metres on the plane that touches WGS 84 at `origin`: true to 1 cm within 13 km. */
export function planeAt([lon0, lat0]) {
  const centred = ([lon, lat]) => {
    const [sin, cos] = [Math.sin(lat * radians), Math.cos(lat * radians)];
    const normalM = equatorM / Math.sqrt(1 - eccentricity2 * sin * sin);
    const east = (lon - lon0) * radians;
    return [
      normalM * cos * Math.cos(east),
      normalM * cos * Math.sin(east),
      normalM * (1 - eccentricity2) * sin,
    ];
  };
  const [out0, , up0] = centred([lon0, lat0]);
  const [sin0, cos0] = [Math.sin(lat0 * radians), Math.cos(lat0 * radians)];
  return (position) => {
    const [out, x, up] = centred(position);
    return { x, y: cos0 * (up - up0) - sin0 * (out - out0) };
  };
}

export const apart = (a, b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export const between = (a, b, t) => ({
  x: a.x + t * (b.x - a.x),
  y: a.y + t * (b.y - a.y),
  z: a.z + t * (b.z - a.z),
});

export const edgesOf = (rings) =>
  rings.flatMap((ring) => ring.map((a, i) => [a, ring[(i + 1) % ring.length]]));

export function fromSegment(p, a, b) {
  const t = ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / apart(a, b) ** 2;
  return apart(p, between(a, b, t > 0 ? Math.min(t, 1) : 0));
}

/** The share of the way from `a` to `b` at which it crosses `c`–`d`, if it does. */
export function crossing(a, b, c, d) {
  const cross = (b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x);
  const t = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) / cross;
  const u = ((c.x - a.x) * (b.y - a.y) - (c.y - a.y) * (b.x - a.x)) / cross;
  return t >= 0 && t <= 1 && u >= 0 && u <= 1 ? [t] : [];
}

/** The x at which a ring crosses the row at `y`, in order. */
export function cutsOf(ring, y) {
  const cuts = [];
  for (let i = 0, a = ring.at(-1); i < ring.length; a = ring[i++]) {
    const b = ring[i];
    if (a.y > y !== b.y > y) cuts.push(a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x));
  }
  return cuts.sort((p, q) => p - q);
}

export function inside([outer, ...holes], { x, y }) {
  const within = (ring) => cutsOf(ring, y).filter((cut) => cut < x).length % 2 === 1;
  return within(outer) && !holes.some(within);
}

/** The rectangle along `a`–`b`, running `pastM` beyond each end. */
export function strip(a, b, halfWidthM, pastM = 0) {
  const [ux, uy] = [(b.x - a.x) / apart(a, b), (b.y - a.y) / apart(a, b)];
  const corner = (end, ahead, left) => ({
    x: end.x + ahead * pastM * ux - left * halfWidthM * uy,
    y: end.y + ahead * pastM * uy + left * halfWidthM * ux,
  });
  return [corner(a, -1, -1), corner(b, 1, -1), corner(b, 1, 1), corner(a, -1, 1)];
}

export function turnRad(a, b, c) {
  const [ux, uy, vx, vy] = [b.x - a.x, b.y - a.y, c.x - b.x, c.y - b.y];
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

/** A ring with corners added every few hundred metres along its edges, which on the map are straight in Mercator. */
export function alongMapEdges(ring) {
  const north = (lat) => Math.asinh(Math.tan(lat * radians));
  return edgesOf([ring]).flatMap(([[lon, lat], [toLon, toLat]]) => {
    const eastDeg = ((toLon - lon + 540) % 360) - 180;
    const steps = Math.abs(lat) > 85 ? 1 : Math.ceil(Math.hypot(eastDeg, toLat - lat) / 0.004) || 1;
    return Array.from({ length: steps }, (_, i) => [
      lon + (eastDeg * i) / steps,
      Math.atan(Math.sinh(north(lat) + ((north(toLat) - north(lat)) * i) / steps)) / radians,
    ]);
  });
}
