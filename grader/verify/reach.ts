import type { Grading } from '../process/replies'

const DEFINITION = /^(?:export )?(?:function\*?|class|def|const|let|interface|type) (\w+)/
const CONTINUATION = /^(?:[\s)\]}#]|\/[/*]|$)/

interface Block {
  /** Absent for a statement that runs when the file is loaded. */
  name?: string
  firstLine: number
  words: Set<string>
}

/** A function has one name in TypeScript and another in Python. */
const spelling = (name: string): string => name.replaceAll('_', '').toLowerCase()

function topLevelBlocks(source: string): Block[] {
  const blocks: Block[] = []
  for (const [index, line] of source.split('\n').entries()) {
    if (blocks.length === 0 || !CONTINUATION.test(line)) {
      blocks.push({ name: DEFINITION.exec(line)?.[1], firstLine: index + 1, words: new Set() })
    }
    for (const word of line.match(/\w+/g) ?? []) blocks.at(-1)!.words.add(word)
  }
  return blocks
}

/**
 * The checks that may run a line of a solution, going by which definitions name which. The others cannot notice a
 * change there. Where the text leaves a doubt, it is all of them.
 */
export function checksReaching(source: string, line: number, usage: Grading['usage']): string[] {
  const blocks = topLevelBlocks(source)
  const reaching = new Set(blocks.filter(({ firstLine }) => firstLine <= line).slice(-1))
  for (const { name } of reaching) {
    if (name === undefined) return usage.map(({ check }) => check)
    for (const block of blocks) if (block.words.has(name)) reaching.add(block)
  }
  const names = new Set([...reaching].map(({ name }) => spelling(name!)))
  const callers = usage.filter(({ called }) => called.some((name) => names.has(spelling(name))))
  return (callers.length > 0 ? callers : usage).map(({ check }) => check)
}
