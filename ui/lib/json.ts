import type { Json } from '@/grader/report'

const WIDTH = 72

/** Indented JSON in which whatever fits on a line, and any list of plain values, stays on one. */
export function compactJson(value: Json, indent = ''): string {
  if (value === null || typeof value !== 'object') return JSON.stringify(value)
  const inner = `${indent}  `
  const list = Array.isArray(value)
  const parts = Object.entries(value).map(
    ([key, item]) => (list ? '' : `${JSON.stringify(key)}: `) + compactJson(item, inner),
  )
  const [open, close] = list ? '[]' : '{}'
  const line = open + parts.join(', ') + close
  const plain = list && value.every((item) => item === null || typeof item !== 'object')
  if (plain || (line.length <= WIDTH && !line.includes('\n'))) return line
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`
}
