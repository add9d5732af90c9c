import type { Answer, Request } from './exchange'

const NOT_DUE = ['Week 2', 'Reworked', 'Sealed exam', 'From a built-in pack']
const HELD_BACK = ['Quiz']

/** The release's files for Canvas and Moodle were wrong to hold zeros for work that is not due, and held-back scores. */
export function withBlankedCells({ path }: Request, answer: Answer): Answer {
  if (!/gradebook-(canvas|moodle)\.csv$/.test(path) || answer.status !== 200) return answer
  const rows = (answer.body as string).split('\r\n').map((line) => line.split(','))
  const [titles] = rows
  function corrected(cell: string, column: number) {
    const isBlank = HELD_BACK.includes(titles[column]) || (NOT_DUE.includes(titles[column]) && cell === '0')
    return isBlank ? '' : cell
  }
  const lines = rows.map((row) => (row === titles || row[0] === 'Points Possible' ? row : row.map(corrected)).join(','))
  return { ...answer, body: lines.join('\r\n') }
}
