/** Rendered from the Markdown at build time, by scripts/manual.js. */
declare module 'virtual:manual' {
  export interface Page {
    /** From the repository's root. */
    path: string;
    title: string;
    sections: { title: string; anchor: string }[];
    /** Its headings have a `data-anchor`, and its links lead to `#path#anchor`. */
    html: string;
  }
  export interface Part {
    title: string;
    pages: Page[];
  }
  const parts: Part[];
  export default parts;
}
