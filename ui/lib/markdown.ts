import { tex } from '@mdit/plugin-tex'
import katex from 'katex'
import MarkdownIt from 'markdown-it'
import { highlight, type Token } from './highlight'

export interface MarkdownOptions {
  /** Where a link to the pack's `reading.<locale>.md` leads. */
  readingHref?: string
}

// Images are off, since one from another host would tell that host who reads the page.
const markdown = new MarkdownIt({ html: false }).disable('image').use(tex, {
  render(source: string, displayMode: boolean): string {
    const options = { displayMode, throwOnError: false, strict: false, maxSize: 20, errorColor: 'var(--color-bad)' }
    const html = katex.renderToString(source, options)
    return displayMode ? `<div class="scrolls" tabindex="0">${html}</div>` : html
  },
})

markdown.validateLink = (url) => /^(https?:|mailto:|[^:]*(?:[/?#]|$))/i.test(url.trim())

/** The anchor that GitHub gives a heading, so that a pack's links work in both places. */
function anchor(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-')
}

const { rules } = markdown.renderer

rules.heading_open = (tokens, index, options, _env, renderer) => {
  // The page has its own first-level heading.
  if (tokens[index].tag === 'h1') tokens[index].tag = tokens[index + 2].tag = 'h2'
  tokens[index].attrSet('id', anchor(tokens[index + 1].content))
  return renderer.renderToken(tokens, index, options)
}

rules.link_open = (tokens, index, options, { readingHref }: MarkdownOptions, renderer) => {
  const link = tokens[index]
  const reading = /^(?:\.\.?\/)?reading\.\w+\.md(#.*)?$/.exec(link.attrGet('href') ?? '')
  if (reading && readingHref) link.attrSet('href', readingHref + (reading[1] ?? ''))
  else link.attrSet('rel', 'noreferrer')
  return renderer.renderToken(tokens, index, options)
}

// Whatever scrolls must be reachable by keyboard.
rules.table_open = () => '<div class="scrolls" tabindex="0"><table>'
rules.table_close = () => '</table></div>'
rules.fence = rules.code_block = (tokens, index) => {
  const { content, info } = tokens[index]
  const lines = highlight(content, info.trim()).map((line) => line.map(tokenHtml).join(''))
  return `<pre tabindex="0"><code>${lines.join('\n')}</code></pre>`
}

function tokenHtml({ text, kind }: Token): string {
  const escaped = markdown.utils.escapeHtml(text)
  return kind ? `<span data-token="${kind}">${escaped}</span>` : escaped
}

/** The second-level headings, with the anchors that `renderMarkdown` gives them. */
export function sectionsOf(source: string): { id: string; html: string }[] {
  return markdown.parse(source, {}).flatMap(({ type, tag }, index, tokens) => {
    if (type !== 'heading_open' || tag !== 'h2') return []
    const { content, children } = tokens[index + 1]
    // They go inside links.
    const unlinked = children!.filter((child) => !child.type.startsWith('link_'))
    return { id: anchor(content), html: markdown.renderer.renderInline(unlinked, markdown.options, {}) }
  })
}

/** Markdown with `$` maths. HTML in the source stays text. */
export function renderMarkdown(source: string, options: MarkdownOptions = {}): string {
  return markdown.render(source, { ...options })
}
