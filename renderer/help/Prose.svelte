<!-- A page of the manual. -->
<script lang="ts">
  let { html }: { html: string } = $props();
</script>

<!-- eslint-disable-next-line svelte/no-at-html-tags -- Built from our own docs, never from a user's text. -->
<div class="prose">{@html html}</div>

<style>
  .prose {
    font-size: 14px;
    line-height: 1.6;
  }
  .prose :global {
    p,
    ul,
    ol,
    pre,
    table {
      margin: var(--space-3) 0;
    }
    ul,
    ol {
      padding-left: var(--space-5);
    }
    li + li {
      margin-top: var(--space-1);
    }
    h3 {
      font-size: 22px;
    }
    h4,
    h5 {
      margin: var(--space-5) 0 0;
      scroll-margin-top: var(--space-2);
      font-size: 17px;
    }
    h5 {
      font-size: inherit;
      font-weight: 600;
    }
    [data-anchor] {
      outline: 0;
    }
    code,
    pre {
      border-radius: 4px;
      background: var(--surface-sunken);
    }
    :not(pre) > code {
      padding: 1px var(--space-1);
      overflow-wrap: break-word;
    }
    pre {
      padding: var(--space-3);
      white-space: pre-wrap;
    }
    table {
      font-size: var(--text-body);
    }
    th {
      font-weight: 600;
    }
    th,
    td {
      padding: 6px var(--space-3) 6px 0;
      border-bottom: 1px solid var(--border);
      vertical-align: top;
    }
    img {
      max-width: 100%;
      border: 1px solid var(--border);
      border-radius: var(--radius);
    }
  }
</style>
