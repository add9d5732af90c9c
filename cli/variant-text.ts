import type { Domain } from '../grader/formula'
import type { View } from '../grader/picture'
import { viewText } from '../grader/picture-text'
import type { ShownField, ShownItem, Variant } from '../grader/question'
import { counted, indent, inert, paint } from './terminal'

const SIGNS = { theta: 'Θ', O: 'O', omega: 'Ω' }
const CELLS = { number: 'a number', text: 'a text', list: 'a list, such as "3, 10",' }

function withPictures(markdown: string, pictures: Record<string, View>): string {
  return markdown.replace(/!\[.*\]\(picture:(\w+)\)/g, (image, name: string) =>
    Object.hasOwn(pictures, name) ? viewText(pictures[name]) : image,
  )
}

const itemLines = (items: ShownItem[]): string[] =>
  items.map(({ id, text }) => `  ${id}  ${indent(text, 14).trimStart()}`)

/** As `n`, or with anything but the positive integers as `k (integer, 0 ≤ k ≤ n)`. */
function variableText(name: string, { real, min = real ? 0 : 1, max, atMost }: Domain): string {
  const highs = [max, atMost].filter((high) => high !== undefined)
  if (!real && min === 1 && highs.length === 0) return name
  const high = highs.length > 1 ? [`min(${highs.join(', ')})`] : highs
  return `${name} (${real ? 'real' : 'integer'}, ${[min, name, ...high].join(real ? ' < ' : ' ≤ ')})`
}

/** What the answer's file must hold for this field. */
function instructions(field: ShownField): string[] {
  switch (field.kind) {
    case 'number': {
      const tolerance = field.tolerance?.absolute ?? field.tolerance?.relative
      return [tolerance ? `A number, to within ${tolerance}.` : 'An exact number.']
    }
    case 'formula':
      return [`A formula in ${field.variables.map((name) => variableText(name, field.domains[name])).join(', ')}.`]
    case 'growth':
      return [`A tight bound ${SIGNS[field.bound]}(…) in ${field.variables.join(', ')}.`]
    case 'table': {
      const { columns, start, holds } = field
      const rows = field.rows.map((label, row) => ({
        label: label || undefined,
        cells: columns.map((_, column) => start?.[row][column] || null),
      }))
      const lists = rows.length > 1 ? `${rows.length} lists` : 'A list'
      const title = `${lists} of ${counted(columns.length, 'text')}, each ${CELLS[holds]} or "" for an empty cell.`
      return [viewText({ kind: 'table', title, columns, rows })]
    }
    case 'order':
      return ['The ids of the steps that belong, in order.', ...itemLines(field.steps)]
    case 'choice':
      return [field.multiple ? 'The ids of all right options.' : 'The id of one option.', ...itemLines(field.options)]
    case 'text':
      return ['A short text.']
  }
}

function fieldText(field: ShownField): string {
  const heading = `${paint('bold', field.name)}: ${inert(field.title)} (${counted(field.points, 'point')})`
  return `${heading}\n${indent(inert(instructions(field).join('\n')), 2)}`
}

export function variantText({ title, statement, pictures, fields, solution }: Variant): string {
  const parts = [paint('bold', inert(title)), inert(withPictures(statement, pictures)), ...fields.map(fieldText)]
  if (solution) {
    const worked = inert(withPictures(solution.text, solution.pictures))
    parts.push(paint('bold', 'Solution'), worked, inert(JSON.stringify(solution.answers)))
  }
  return parts.join('\n\n')
}
