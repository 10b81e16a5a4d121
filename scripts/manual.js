// Renders the manual for the app's Help, as the module `virtual:manual`.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Marked } from 'marked';

const root = new URL('../', import.meta.url);
/** Help's dialog has a heading of the second level, under which a page's headings stand. */
const levelsAbove = 2;

export function manualPlugin() {
  const id = 'virtual:manual';
  return {
    name: 'manual',
    resolveId: (source) => (source === id ? `\0${id}` : null),
    load: (source) => (source === `\0${id}` ? moduleOf(readManual()) : null),
  };
}

/** The parts and pages of the README's table, as `renderer/help/manual.d.ts` describes them. */
export function readManual() {
  const { rows } = tokensOf('README.md').find(({ type }) => type === 'table');
  const parts = rows.map(([title, pages]) => ({
    title: title.text,
    paths: pages.tokens.filter(({ type }) => type === 'link').map(({ href }) => href),
  }));
  const known = parts.flatMap(({ paths }) => paths);
  return parts.map(({ title, paths }) => ({ title, pages: paths.map((path) => pageOf(path, known)) }));
}

export function tokensOf(path) {
  return new Marked().lexer(readFileSync(new URL(path, root), 'utf8'));
}

/** As GitHub names a heading, so that one link serves in both places. */
export function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** Where a link on the page `from` leads, as a path from the root. Null for another site. */
export function targetOf(href, from) {
  if (URL.canParse(href)) return null;
  const [file, anchor = ''] = href.split('#');
  return { path: file ? posix.join(posix.dirname(from), file) : from, anchor };
}

function pageOf(path, known) {
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth, text }) {
        const tag = `h${depth + levelsAbove}`;
        return `<${tag} data-anchor="${anchorOf(text)}" tabindex="-1">${this.parser.parseInline(tokens)}</${tag}>`;
      },
      link({ href, tokens }) {
        const label = this.parser.parseInline(tokens);
        const target = targetOf(href, path);
        if (known.includes(target?.path)) return `<a href="#${target.path}#${target.anchor}">${label}</a>`;
        // Nothing leads out of the app, so the reader gets the address to copy.
        return `${label} (<code>${target?.path ?? href}</code>)`;
      },
    },
  });
  const tokens = tokensOf(path);
  marked.walkTokens(tokens, (token) => {
    if (token.type === 'image') token.href = targetOf(token.href, path).path;
  });
  const headings = (depth) => tokens.filter((token) => token.type === 'heading' && token.depth === depth);
  return {
    path,
    title: headings(1)[0].text,
    sections: headings(2).map(({ text }) => ({ title: text, anchor: anchorOf(text) })),
    html: marked.parser(tokens),
  };
}

/** Each image becomes an import, so that Vite bundles it and gives its address. */
function moduleOf(parts) {
  const imports = [];
  const data = JSON.stringify(parts).replace(/(?<=<img src=\\")[^\\]+/g, (path) => {
    const name = `image${imports.length}`;
    imports.push(`import ${name} from ${JSON.stringify(`${fileURLToPath(new URL(path, root))}?url`)};`);
    return `" + ${name} + "`;
  });
  return [...imports, `export default ${data};`].join('\n');
}
