import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { printTable } from './table.ts';

const script = fileURLToPath(new URL('scale-case.mjs', import.meta.url));

export function benchScale({ patterns }) {
  const run = (kind, count) =>
    patterns.map((pattern) =>
      JSON.parse(
        execFileSync(process.execPath, [script, kind, String(count), pattern], {
          encoding: 'utf8',
        }),
      ),
    );
  const [hundred, thousand, dense] = [run('regions', 100), run('regions', 1000), run('outline', 50_000)];
  if ([...hundred, ...thousand, ...dense].some(({ kept }) => !kept)) process.exitCode = 1;
  const figures = ({ seconds, megabytes, kept }) =>
    `${seconds.toFixed(1)} s, ${Math.round(megabytes)} MB${kept ? '' : ', FAULT'}`;
  printTable(
    'Scale, default effort',
    ['Case', 'Target', ...patterns],
    [
      ['100 regions', '', ...hundred.map(figures)],
      ['1,000 regions', '20 s, 1 GB', ...thousand.map(figures)],
      [
        'Time, 1,000 ÷ 100 regions',
        '≤ 15',
        ...thousand.map(({ seconds }, i) => (seconds / hundred[i].seconds).toFixed(1)),
      ],
      ['One outline of 50,000 vertices', '20 s, 1 GB', ...dense.map(figures)],
    ],
  );
}
