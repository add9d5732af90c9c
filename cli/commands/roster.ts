import { readFile, stat } from 'node:fs/promises'
import { InvalidArgumentError, type Command } from 'commander'
import type { ColumnChoices } from '../../server/people/rosters/choose-columns'
import { columnFields } from '../../server/people/rosters/headers'
import { MAX_BYTES, tooLarge } from '../../server/people/rosters/limits'
import { problemText } from '../../server/people/rosters/problems'
import type { Question, Roster } from '../../server/people/rosters/read-roster'
import { counted, inert, paint, printJson } from '../terminal'

interface Options {
  json?: boolean
  encoding?: string
  sheet?: string
  column?: ColumnChoices
}

function addChoice(text: string, choices: ColumnChoices = {}): ColumnChoices {
  const [, name, column] = /^([^=]*)=(.*)$/.exec(text) ?? []
  const field = columnFields.find((known) => known.toLowerCase() === name?.toLowerCase())
  if (!field) throw new InvalidArgumentError(`Write FIELD=COLUMN, with one of the fields ${columnFields.join(', ')}.`)
  return { ...choices, [field]: column || null }
}

function questionText(question: Question, { readings, sheets, columns }: Roster): string {
  const numbers = 'columns' in question ? question.columns : columns.slice(0, 12).map((_, index) => index + 1)
  const listed = numbers.map((n) => `${n} "${columns[n - 1].header || (columns[n - 1].sample[0] ?? '')}"`).join(', ')
  switch (question.code) {
    case 'which-encoding':
      return `Which encoding is this? Add --encoding: ${readings.map((r) => `${r.encoding} gives "${r.sample}"`).join('; ')}.`
    case 'which-sheet':
      return `Which sheet is the roster? Add --sheet with one of: ${sheets.join(', ')}.`
    case 'which-name':
      return `Which column has the full names? Add --column name=COLUMN, or givenName and familyName: ${listed}.`
    case 'which-identifier':
      return `Which column tells people apart? Add --column email=COLUMN, or login or studentId: ${listed}.`
    case 'which-of-several':
      return `Several columns could be the ${question.field}. Add --column ${question.field}=COLUMN: ${listed}.`
    case 'maybe-email':
      return `Are these the students' addresses? Add --column email=COLUMN, or email= if not: ${listed}.`
  }
}

function printPeople({ people, encoding, sheet, columns, severalSections }: Roster): void {
  const rows = [
    ['name', 'e-mail', 'login', 'student id', 'section'],
    ...people.map(({ name, email, login, studentId, section }) =>
      [name, email, login, studentId, section].map((text) => inert(text ?? '-')),
    ),
  ]
  const widths = rows[0].map((_, at) => rows.reduce((most, cells) => Math.max(most, cells[at].length), 0))
  const [heading, ...lines] = rows.map((cells) =>
    cells
      .map((cell, at) => cell.padEnd(widths[at]))
      .join('  ')
      .trimEnd(),
  )
  const ignored = columns.filter(({ field, header }) => header && !field).map(({ header }) => header)
  const count = people.length === 1 ? '1 person' : `${people.length} people`
  console.log([paint('bold', heading), ...lines, ''].join('\n'))
  console.log(inert(`${count}, read ${encoding ? `as ${encoding}` : `from the sheet "${sheet}"`}.`))
  for (const { listed, chosen } of severalSections)
    console.log(inert(`"${listed}" is read as the section "${chosen}".`))
  if (ignored.length > 0) console.log(inert(`${counted(ignored.length, 'column')} ignored: ${ignored.join(', ')}`))
}

async function show(file: string, { json, encoding, sheet, column }: Options): Promise<void> {
  if ((await stat(file)).size > MAX_BYTES) throw tooLarge()
  const { readRoster } = await import('../../server/people/rosters/read-roster')
  const roster = await readRoster(await readFile(file), { encoding, sheet, columns: column })
  const problems = [
    ...roster.questions.map((question) => ({ row: roster.headerRow || 1, message: questionText(question, roster) })),
    ...roster.problems.map((problem) => ({
      row: problem.row,
      message: problemText(problem),
      ...(problem.code === 'not-enrolled' && { code: problem.code }),
    })),
  ]
  if (problems.length > 0) process.exitCode = 1
  if (json) return printJson({ people: roster.people.map(({ row, ...person }) => person), problems })
  if (roster.questions.length === 0) printPeople(roster)
  for (const { row, message } of problems) console.log(paint('red', inert(`row ${row}: ${message}`)))
}

export function addRoster(program: Command): void {
  program
    .command('roster <file>')
    .description('show how a roster file would be read; changes nothing')
    .option('--encoding <name>', 'the encoding of a text file, such as windows-1250')
    .option('--sheet <name>', 'the sheet of a workbook')
    .option(
      '--column <field=column>',
      'a field’s column, by header or number, or empty for none; may repeat',
      addChoice,
    )
    .option('--json', 'print JSON')
    .action(show)
}
