import { posix } from 'node:path'
import katex from 'katex'
import MarkdownIt from 'markdown-it'
import { imageExtensions, imageType, isText, linkedPath } from '../attachment'
import { findMaths, type Maths } from '../find-maths'
import type { PackBundle } from '../pack'

// Without `text_join`, an escaped dollar stays apart from one that opens a formula and never closes it.
const markdown = new MarkdownIt({ html: false }).use(findMaths).disable('text_join')

type Token = ReturnType<typeof markdown.parse>[number]

/** As the web app and GitHub name them. */
export function anchors(source: string): string[] {
  const tokens = markdown.parse(source, {})
  return tokens
    .filter((_, index) => tokens[index - 1]?.type === 'heading_open')
    .map(({ content }) =>
      content
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    )
}

function formulaProblem({ meta, content }: Token): string | undefined {
  try {
    katex.renderToString(content, { displayMode: (meta as Maths).display, strict: 'error' })
  } catch (error) {
    return `the formula ${content.trim()} does not render: ${(error as { rawMessage?: string }).rawMessage ?? error}`
  }
}

type Pack = Pick<PackBundle, 'files' | 'attachments' | 'strays'>

/** A warning is for what release 0.1.0 let pass. */
type Finding = { problem: string } | { warning: string }

function missingFile(href: string, target: string, { files, strays = [] }: Pack): Finding {
  const name = (path: string): string => posix.basename(path).toLowerCase()
  const near = [...strays, ...Object.keys(files)].find((path) => name(path) === name(target))
  const advice = near ? `; there is ${near}` : ''
  return { problem: `the link ${markdown.normalizeLinkText(href)} leads to no file of the pack${advice}` }
}

const folderOf = (path: string): string => path.split('/').slice(0, -1).join('/')
const isAttached = (target: string, from: string, pack: Pack): boolean => !!pack.attachments?.[from]?.includes(target)

function linkFinding(href: string, from: string, pack: Pack): Finding | undefined {
  const target = href.startsWith('#') ? from : linkedPath(href, folderOf(from))
  if (target === undefined || isAttached(target, from, pack)) return undefined
  if (!Object.hasOwn(pack.files, target)) return missingFile(href, target, pack)
  const anchor = markdown.normalizeLinkText(href.split('#')[1] ?? '')
  if (anchor && !anchors(pack.files[target]).includes(anchor)) return { problem: `${target} has no heading #${anchor}` }
  if (target === from || (isText(target) && !target.includes('/'))) return undefined
  const reason = isText(target) ? 'a text can link to the reading only' : 'students never get a file that grades them'
  return { warning: `the link to ${target} will not open: ${reason}` }
}

function imageFinding(href: string, from: string, pack: Pack): Finding | undefined {
  const target = linkedPath(href, folderOf(from))
  if (target === undefined) return { problem: 'an image must be a file of the pack: pages ask no other site for one' }
  if (!imageType(target)) return { problem: `pages cannot show ${target}, only ${imageExtensions.join(', ')} files` }
  if (isAttached(target, from, pack)) return undefined
  if (!Object.hasOwn(pack.files, target)) return missingFile(href, target, pack)
  return { problem: `${target} will not be shown: students never get a file that grades them` }
}

const SIGNATURES = '{{signatures}}'

function textFinding(text: string, path: string, line: string): Finding | undefined {
  const placeholder = /\{\{[\w ]+\}\}/.exec(text)?.[0]
  if (placeholder === SIGNATURES) {
    const inStatement = /(^|\/)statement\./.test(path)
    if (inStatement && line.trimEnd() === SIGNATURES) return undefined
    const advice = `${SIGNATURES} works only ${inStatement ? 'on a line of its own, unindented' : 'in a statement'}`
    return text === SIGNATURES ? { warning: advice } : { problem: advice }
  }
  if (placeholder) return { problem: `${placeholder} stands for nothing; the one placeholder is ${SIGNATURES}` }
  return text.includes('$') ? { problem: 'a $ belongs to no formula; write \\$ for the sign itself' } : undefined
}

function tokenFinding(token: Token, path: string, line: string, pack: Pack): Finding | undefined {
  switch (token.type) {
    case 'maths': {
      const problem = formulaProblem(token)
      return problem ? { problem } : undefined
    }
    case 'link_open':
      return linkFinding(token.attrGet('href') ?? '', path, pack)
    case 'image':
      return imageFinding(token.attrGet('src') ?? '', path, pack)
    case 'text':
      if (/<img\s/i.test(token.content)) return { warning: 'HTML is shown as text; write an image as ![words](FILE)' }
      return textFinding(token.content, path, line)
  }
}

export interface Findings {
  problems: string[]
  warnings: string[]
}

/** What would not show properly on a page. */
export function markdownFindings(path: string, pack: Pack): Findings {
  const source = pack.files[path]
  if (!source.trim()) return { problems: [`${path}: is empty`], warnings: [] }
  const lines = source.split('\n')
  const problems = new Set<string>()
  const warnings = new Set<string>()
  let line = 1
  for (const block of markdown.parse(source, {})) {
    if (block.map) line = block.map[0] + 1
    for (const token of block.children ?? [block]) {
      if (token.type === 'softbreak' || token.type === 'hardbreak') line++
      const finding = tokenFinding(token, path, lines[line - 1] ?? '', pack)
      if (finding && 'problem' in finding) problems.add(`${path}:${line}: ${finding.problem}`)
      else if (finding) warnings.add(`${path}:${line}: ${finding.warning}`)
    }
  }
  return { problems: [...problems], warnings: [...warnings] }
}
