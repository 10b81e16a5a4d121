import { localFrame } from '../../main/geometry/local-frame.ts';

/** Builds sites from [east, north] metres around `origin`. */
export function siteBuilder(origin = [9.5, 54.2]) {
  const frame = localFrame(origin);
  const at = ([x, y]) => frame.toDegrees({ x, y });
  let count = 0;
  const feature = (role, rest) => ({
    role,
    id: `f${++count}`,
    name: `${role} ${count}`,
    enabled: true,
    ...rest,
  });
  const area =
    (role) =>
    (...rings) =>
      feature(role, { rings: rings.map((ring) => ring.map(at)) });
  return {
    frame,
    at,
    region: area('region'),
    noFly: area('no-fly'),
    fence: area('fence'),
    done: area('done'),
    corridor: (line, widthM) => feature('corridor', { line: line.map(at), widthM }),
    home: (x, y) => feature('home', { position: at([x, y]) }),
  };
}

export function rectangle(x, y, width, height) {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}
