import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';
import { manualPlugin } from './scripts/manual.js';

export default defineConfig({
  root: 'renderer',
  // Relative, because `serve` puts the page under its token.
  base: './',
  plugins: [svelte({ configFile: false }), manualPlugin()],
  worker: { format: 'es' },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    // The oldest Chromium that the tests run, and the other browsers of its time, for `serve`.
    target: ['chrome114', 'firefox115', 'safari16.4'],
    // The page is read from the local disk, so its size costs little.
    chunkSizeWarningLimit: 5000,
    reportCompressedSize: false,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
