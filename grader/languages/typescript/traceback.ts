import type { SourceFile } from '../../pack'
import type { Explanation } from '../../sandbox/interpreter'
import { PROVIDED_FOLDER, SUBMISSION_FILE } from './quickjs'

const MAX_FRAMES = 10
const MAX_LINE_LENGTH = 160
const FRAME = new RegExp(`^ *at (?:(.{0,200}) \\()?(?:${SUBMISSION_FILE}|${PROVIDED_FOLDER}([\\w.-]+)):(\\d+)`, 'gm')

/** How QuickJS refuses one allocation that is too large even to attempt. */
const HUGE =
  /^(Internal|Range)Error: (out of memory|string too long|invalid (string|array buffer) length|BigInt is too large)/

const NO_FILE = /^Error: ENOENT: no such file or directory, open '(.{0,200})'$/
const NO_MEMBER = /^ReferenceError: (.{1,200}) is not available here$/
/** What Node, a browser or another runtime would have. */
const NO_GLOBAL =
  /^ReferenceError: (Intl|fetch|WebAssembly|Worker|URL|Deno|Bun|window|document|prompt|alert|AbortController) is not defined/

const NAMESPACE = 'a namespace can hold only types here, so move its values out of it'

type Place = Pick<Explanation, 'line' | 'traceback' | 'provided'>

/** Keeps the frames of the submission and of provided files. Columns are dropped: they count the code without its types. */
export function readStack(stack: string, source: string, provided: SourceFile[]): Place {
  const linesOf = new Map(
    provided.map(({ name, content }): [string | undefined, string[]] => [name, content.split('\n')]),
  )
  linesOf.set(undefined, source.split('\n'))
  const frames = [...stack.matchAll(FRAME)]
    .map(([, name, file, line]) => ({ name, file, line: Number(line), text: linesOf.get(file)?.[Number(line) - 1] }))
    .filter(({ text }) => text !== undefined)
    .slice(0, MAX_FRAMES)
  const entries = frames.map(({ name, file, line, text }) => {
    const where = file ? `${file}, line ${line}` : `line ${line}`
    const place = name && !name.startsWith('<') ? `${name} (${where})` : where
    return `    at ${place}: ${text!.trim().slice(0, MAX_LINE_LENGTH)}`
  })
  return {
    line: frames.find(({ file }) => !file)?.line,
    traceback: entries.filter((entry, i) => entry !== entries[i - 1]).join('\n'),
    ...(frames[0]?.file && { provided: { file: frames[0].file, line: frames[0].line } }),
  }
}

export function explainError(summary: string, stack: string, source: string, files: SourceFile[]): Explanation {
  const { line, traceback, provided } = readStack(stack, source, files)
  const name = /^ReferenceError: (\w+) is not defined/.exec(summary)?.[1]
  // Namespaces are removed with the types, and their values with them.
  const declaration = name && new RegExp(`^[ \\t]*(export +)?namespace +${name}\\b`)
  const declaredIn = declaration ? source.split('\n').findIndex((text) => declaration.test(text)) + 1 : 0
  if (declaredIn) return { kind: 'syntax', summary: NAMESPACE, line: declaredIn }
  const file = NO_FILE.exec(summary)?.[1]
  if (file !== undefined) return { kind: 'file', summary: file, line, traceback }
  const missing = (NO_MEMBER.exec(summary) ?? NO_GLOBAL.exec(summary))?.[1]
  if (missing) return { kind: 'unavailable', summary: missing, line, traceback }
  const kind = HUGE.test(summary) ? 'memory' : 'error'
  return { kind, summary, line, provided, traceback: traceback && `${summary.slice(0, 500)}\n${traceback}` }
}
