import MarkdownIt from 'markdown-it'
import type MarkdownToken from 'markdown-it/lib/token.mjs'
import { imageType, isText, linkedPath } from '../../../grader/attachment'
import type { Token } from '../code-lines'
import { highlight } from '../highlight'
import { Allowance, CannotRender, type Unrendered } from './allowance'
import { findMaths, type Maths } from '@/grader/find-maths'
import { typeset } from './typeset'

/** For a text of a pack. No other text has images. */
export interface Attachments {
  /** The text's own, in the pack. Empty at the pack's top. */
  folder: string
  /** The route that serves a file, given its `path` as a query. */
  href: string
}

export interface MarkdownOptions {
  attachments?: Attachments
  /** Where a link to the pack's `reading.<locale>.md` leads. */
  readingHref?: string
  /** Shared by all the texts of a page. */
  page?: Allowance
  /** Words the reason why something is shown as its source. */
  explain?: (reason: Unrendered, values: { detail: string }) => string
}

interface Rendering extends MarkdownOptions {
  allowance: Allowance
  /** A limit on the whole text or page is explained at the first formula that meets it. */
  explained?: boolean
}

const MAX_LENGTH = 200_000
const MAX_DEPTH = 30
const COST_OF_CHARACTER = 5
const COST_OF_TOKEN = 20

function createParser(): MarkdownIt {
  const parser = new MarkdownIt({ html: false }).use(findMaths)
  parser.validateLink = (url) => /^(https?:|mailto:|[^:]*(?:[/?#]|$))/i.test(url.trim())
  return parser
}

const markdown = createParser().disable('image')
const parserWithImages = createParser()
const { escapeHtml } = markdown.utils

/** The anchor that GitHub gives a heading, so that a pack's links work in both places. */
function anchor(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-')
}

function reasonHtml({ reason, detail }: CannotRender, { explain }: MarkdownOptions): string {
  const words = explain?.(reason, { detail: detail.slice(0, 100) }) ?? reason
  return `<small data-unrendered="${reason}">${escapeHtml(words)}</small>`
}

const { rules } = markdown.renderer

rules.maths = (tokens, index, _options, rendering: Rendering) => {
  const { content, meta } = tokens[index]
  const { open, close, display }: Maths = meta
  try {
    const html = typeset(content, display, rendering.allowance)
    return display ? `<span class="scrolls" tabindex="0">${html}</span>` : html
  } catch (error) {
    if (!(error instanceof CannotRender)) throw error
    const full = error.reason === 'textFull' || error.reason === 'pageFull'
    const reason = full && rendering.explained ? '' : ` ${reasonHtml(error, rendering)}`
    rendering.explained ||= full
    const html = `<code>${escapeHtml(open + content + close)}</code>${reason}`
    return tokens[index].block ? `<p>${html}</p>` : html
  }
}

rules.heading_open = (tokens, index, options, _env, renderer) => {
  // The page has its own first-level heading.
  if (tokens[index].tag === 'h1') tokens[index].tag = tokens[index + 2].tag = 'h2'
  tokens[index].attrSet('id', anchor(tokens[index + 1].content))
  return renderer.renderToken(tokens, index, options)
}

function findAttachment(link: string, attachments?: Attachments): { path: string; href: string } | undefined {
  const path = attachments && linkedPath(link, attachments.folder)
  if (!path || isText(path)) return undefined
  return { path, href: `${attachments.href}?${new URLSearchParams({ path })}` }
}

// Only the pack's own files: an image from another host would tell that host who reads the page.
rules.image = (tokens, index, options, { attachments }: MarkdownOptions, renderer) => {
  const image = tokens[index]
  const words = escapeHtml(renderer.renderInlineAsText(image.children ?? [], options, {}))
  const file = findAttachment(image.attrGet('src') ?? '', attachments)
  return file && imageType(file.path) ? `<img src="${escapeHtml(file.href)}" alt="${words}">` : words
}

rules.link_open = (tokens, index, options, { readingHref, attachments }: MarkdownOptions, renderer) => {
  const link = tokens[index]
  const reading = /^(?:\.\.?\/)?reading\.\w+\.md(#.*)?$/.exec(link.attrGet('href') ?? '')
  const file = findAttachment(link.attrGet('href') ?? '', attachments)
  if (reading && readingHref) link.attrSet('href', readingHref + (reading[1] ?? ''))
  else if (file) {
    link.attrSet('href', file.href)
    link.attrSet('download', '')
  } else link.attrSet('rel', 'noreferrer')
  return renderer.renderToken(tokens, index, options)
}

// Whatever scrolls must be reachable by keyboard.
rules.table_open = () => '<div class="scrolls" tabindex="0"><table>'
rules.table_close = () => '</table></div>'
rules.fence = rules.code_block = (tokens, index, _options, { allowance }: Rendering) => {
  const { content, info } = tokens[index]
  const language = info.trim() && allowance.takeColouring(content.length) ? info.trim().toLowerCase() : ''
  const lines = highlight(content, language).map((line) => line.map(tokenHtml).join(''))
  const html = lines.join('\n')
  allowance.spend(html.length)
  return `<pre tabindex="0"><code>${html}</code></pre>`
}

function tokenHtml({ text, kind }: Token): string {
  return kind ? `<span data-token="${kind}">${escapeHtml(text)}</span>` : escapeHtml(text)
}

/** Charges for the HTML before it is written: a short text can make a large table of empty cells. */
function parse(source: string, { allowance, attachments }: Rendering): MarkdownToken[] {
  if (source.length > MAX_LENGTH) throw new CannotRender('tooLong')
  allowance.reserve(source.length * COST_OF_CHARACTER)
  const blocks = (attachments ? parserWithImages : markdown).parse(source, {})
  const tokens = blocks.flatMap((block) => [block, ...(block.children ?? [])])
  allowance.spend(tokens.length * COST_OF_TOKEN)
  if (tokens.some(({ level }) => level > MAX_DEPTH)) throw new CannotRender('tooDeep')
  return blocks
}

function begin(options: MarkdownOptions): Rendering {
  return { ...options, allowance: (options.page ?? Allowance.forPage()).forText() }
}

/** The second-level headings, with the anchors that `renderMarkdown` gives them. */
export function sectionsOf(source: string): { id: string; html: string }[] {
  const rendering = begin({ explain: () => '' })
  try {
    return parse(source, rendering).flatMap(({ type, tag }, index, tokens) => {
      if (type !== 'heading_open' || tag !== 'h2') return []
      const { content, children } = tokens[index + 1]
      // They go inside links.
      const unlinked = children!.filter((child) => !child.type.startsWith('link_'))
      return { id: anchor(content), html: markdown.renderer.renderInline(unlinked, markdown.options, rendering) }
    })
  } catch (error) {
    if (error instanceof CannotRender) return []
    throw error
  }
}

/** Markdown with maths, for anyone's text. HTML stays text. What is over a limit is shown as source, with the reason. */
export function renderMarkdown(source: string, options: MarkdownOptions = {}): string {
  const rendering = begin(options)
  try {
    return markdown.renderer.render(parse(source, rendering), markdown.options, rendering)
  } catch (error) {
    if (!(error instanceof CannotRender)) throw error
    return `<p>${reasonHtml(error, options)}</p><pre class="source">${escapeHtml(source)}</pre>`
  }
}
