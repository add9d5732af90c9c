type Row = (string | number)[]

/** Two significant digits or so. What could not be measured is a dash. */
export function figure(value: number): string {
  return Number.isFinite(value) ? value.toFixed(value < 1 ? 2 : value < 20 ? 1 : 0) : '–'
}

export const atMost = (value: number, target: number): string =>
  `≤ ${target}: ${value <= target ? 'met' : '**missed**'}`
export const atLeast = (value: number, target: number): string =>
  `≥ ${target}: ${value >= target ? 'met' : '**missed**'}`

export function table(head: string[], rows: Row[]): string {
  const line = (row: Row): string =>
    `| ${row.map((cell) => (typeof cell === 'number' ? figure(cell) : cell)).join(' | ')} |`
  return [head, head.map(() => '---'), ...rows].map(line).join('\n')
}

export const section = (title: string, ...blocks: (string | false)[]): string =>
  [`### ${title}`, ...blocks.filter(Boolean)].join('\n\n')
