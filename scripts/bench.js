// `npm run bench`: bundles test/bench as the product is bundled, and runs it. Under tsx, which names every closure
// as it is made, planning takes a fifth longer than users see.
import { enterCheckout, runNode } from './toolchain.js';

enterCheckout();
const { build } = await import('esbuild');
// As deep as test/support, from where the test data is found.
const outdir = 'node_modules/.cache';
await build({
  entryPoints: ['test/bench/bench.ts', 'test/bench/scale-case.ts'],
  outdir,
  outExtension: { '.js': '.mjs' },
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node18.15',
  mainFields: ['module', 'main'],
  banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
  logLevel: 'warning',
});
runNode([`${outdir}/bench.mjs`, ...process.argv.slice(2)]);
