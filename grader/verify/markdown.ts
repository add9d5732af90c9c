import { posix } from 'node:path'
import { tex } from '@mdit/plugin-tex'
import katex from 'katex'
import MarkdownIt from 'markdown-it'

// Without `text_join`, an escaped dollar stays apart from one that opens a formula and never closes it.
const markdown = new MarkdownIt({ html: false }).use(tex, { render: () => '' }).disable('text_join')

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

function formulaProblem({ type, content }: Token): string | undefined {
  try {
    katex.renderToString(content, { displayMode: type === 'math_block', strict: 'error' })
  } catch (error) {
    return `the formula ${content.trim()} does not render: ${(error as { rawMessage?: string }).rawMessage ?? error}`
  }
}

function linkProblem(href: string, from: string, files: Record<string, string>): string | undefined {
  if (/^([a-z]+:|\/)/i.test(href)) return undefined
  const [file, anchor] = href.split('#').map((part) => markdown.normalizeLinkText(part))
  const target = file ? posix.join(posix.dirname(from), file) : from
  if (!Object.hasOwn(files, target)) return `the link ${href} leads to no file of the pack`
  if (anchor && !anchors(files[target]).includes(anchor)) return `${target} has no heading #${anchor}`
}

function tokenProblem(token: Token, path: string, files: Record<string, string>): string | undefined {
  switch (token.type) {
    case 'math_inline':
    case 'math_block':
      return formulaProblem(token)
    case 'link_open':
      return linkProblem(token.attrGet('href') ?? '', path, files)
    case 'image':
      return 'pages show no images'
    case 'text': {
      const placeholder = token.content !== '{{signatures}}' && /\{\{[\w ]+\}\}/.exec(token.content)?.[0]
      if (placeholder) return `${placeholder} stands for nothing; only {{signatures}} does, on a line of its own`
      return token.content.includes('$') ? 'a $ belongs to no formula; write \\$ for the sign itself' : undefined
    }
  }
}

/** What would not show properly on a page. */
export function markdownProblems(path: string, files: Record<string, string>): string[] {
  if (!files[path].trim()) return [`${path}: is empty`]
  let line = 1
  const problems = markdown.parse(files[path], {}).flatMap((block) => {
    if (block.map) line = block.map[0] + 1
    return (block.children ?? [block]).flatMap((token) => {
      if (token.type === 'softbreak' || token.type === 'hardbreak') line++
      const problem = tokenProblem(token, path, files)
      return problem ? `${path}:${line}: ${problem}` : []
    })
  })
  return [...new Set(problems)]
}
