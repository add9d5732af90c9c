import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it, onTestFinished } from 'vitest'
import messages from '../../messages/en/people.json'
import { AppError } from '../../server/base/errors'
import { inChunks } from '../../server/base/chunks'
import { readRoster, type RosterAnswers } from '../../server/people/rosters/read-roster'
import { pigeonhole } from '../support/cli'
import { refused } from '../support/course'
import { encode, workbook } from '../support/rosters'

const read = (file: string | Uint8Array, answers?: RosterAnswers) =>
  readRoster(typeof file === 'string' ? Buffer.from(file) : file, answers)

async function peopleOf(file: string | Uint8Array, answers?: RosterAnswers) {
  const { people, problems, questions } = await read(file, answers)
  expect([...questions, ...problems]).toEqual([])
  return people.map(({ row, ...person }) => person)
}

const pair = [
  { name: 'Łucja Żółć', email: 'lzolc@example.test', login: 'lzolc', studentId: '000731', section: 'Tue 10' },
  { name: 'Мила D’Arcy Núñez', email: 'mila@example.test', login: 'mila', studentId: '000732', section: 'Wed 12' },
]
const without = (...fields: string[]) =>
  pair.map((person) => ({ ...person, ...Object.fromEntries(fields.map((field) => [field, null])) }))
const split = [
  ['Łucja', 'Żółć', 'LZolc@example.test', 'lzolc', '000731', 'Tue 10'],
  ['Мила', 'D’Arcy Núñez', 'mila@example.test', 'mila', '000732', 'Wed 12'],
]
const headers = {
  en: 'First name,Last name,Email address,Username,ID number,Group',
  pl: 'Imię,Nazwisko,Adres e-mail,Nazwa użytkownika,Nr albumu,Grupa',
  cs: 'Jméno,Příjmení,E-mailová adresa,Uživatelské jméno,UČO,Skupina',
  es: 'Nombre,Apellido(s),Dirección de correo,Nombre de usuario,Número de ID,Grupo',
  bg: 'Име,Фамилия,Имейл адрес,Потребителско име,Факултетен номер,Група',
}
const table = [headers.en.split(','), ...split]

describe('layouts', () => {
  it('reads Canvas, without its rows that are not people', async () => {
    const file = `\ufeffStudent,ID,SIS User ID,SIS Login ID,Section,Quiz (77)
,,,,,Manual Posting
    Points Possible,,,,,5.00
"Żółć, Łucja",51,000731,lzolc,Tue 10,4
"D’Arcy Núñez, Мила",52,000732,mila,Wed 12,EX
"Student, Test",53,,${'ab12'.repeat(10)},Tue 10 and Wed 12,`
    expect(await peopleOf(file)).toEqual(without('email'))
  })

  it('reads Blackboard, whose .xls is UTF-16 with tabs', async () => {
    const rows = [
      ['Last Name', 'First Name', 'Username', 'Student ID', 'Availability'],
      ...split.map(([given, family, , login, id]) => [family, given, login, id, 'Yes']),
      ['Doe_PreviewUser', 'Jo', 'jdoe_previewuser', '', 'Yes'],
    ]
    const file = Buffer.from(`\ufeff${rows.map((cells) => `"${cells.join('"\t"')}"\r\n`).join('')}`, 'utf16le')
    expect(await peopleOf(file)).toEqual(without('email', 'section'))
  })

  it('reads the same people however the table is saved', async () => {
    const encodings = [
      (text: string) => Buffer.from(text),
      (text: string) => Buffer.from(`\ufeff${text.normalize('NFD')}`),
      (text: string) => Buffer.from(text, 'utf16le'),
      (text: string) => Buffer.from(text, 'utf16le').swap16(),
      (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    ]
    const style = fc.record({
      header: fc.constantFrom(...Object.values(headers).flatMap((header) => [header, header.toUpperCase()])),
      order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 }),
      separator: fc.constantFrom(',', ';', '\t'),
      lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
      wrap: fc.constantFrom('_', '"_"', ' _\u00a0', ' "_" '),
      titles: fc.subarray(['Algorithms, autumn; list 2', 'Student', '', '# saved on 2026-10-01']),
      encoding: fc.constantFrom(...encodings),
    })
    await fc.assert(
      fc.asyncProperty(style, async ({ header, order, separator, lineEnd, wrap, titles, encoding }) => {
        const [top, first, second] = [header.split(','), ...split].map((cells) =>
          order.map((at) => wrap.replace('_', cells[at])).join(separator),
        )
        const text = [...titles, top, first, '', top, second, separator.repeat(5), ''].join(lineEnd)
        expect(await peopleOf(encoding(text))).toEqual(pair)
      }),
      { seed: 1, numRuns: 300 },
    )
  })

  it.each([
    ['Name,Login\n"King, Al, Jr.",a', { name: 'Al King, Jr.' }],
    ['Name,Login\n"Al King, Jr.",a', { name: 'Al King, Jr.' }],
    ['Name,Login\nAl "Ace" King,a', { name: 'Al "Ace" King' }],
    ['Nazwisko i imię;Login\nNowak Ola;a', { name: 'Ola Nowak' }],
    ['Nombre;Primer apellido;Segundo apellido;Usuario\nEva;Gil;Paz;a', { name: 'Eva Gil Paz' }],
    ['Name,Student ID\nAl,="0042"', { studentId: '0042' }],
    ['Name,Student ID\nAl,42.0', { studentId: '42' }],
    ['Name,E-mail\nAl,Al <AL@example.test>', { email: 'al@example.test' }],
    ['Name,E-mail\nTest Student,real@example.test', { name: 'Test Student' }],
    ['sep=;\nName;Login\nAl;a', { name: 'Al' }],
    ['al@example.test\n', { name: 'al', email: 'al@example.test' }],
  ])('reads %j', async (file, person) => expect(await peopleOf(file)).toMatchObject([person]))
})

describe('names', () => {
  it.each([
    ['Sukarti,', 'Sukarti'],
    [', Wulan', 'Wulan'],
    ['Sukarti, .', 'Sukarti'],
    ['-, Wulan', 'Wulan'],
    ['Null', 'Null'],
    ['Null, Ada', 'Ada Null'],
    ['Suma', 'Suma'],
    ['Novák, Jan, Bc.', 'Jan Novák, Bc.'],
    ['Novák, Jan Bc.', 'Jan Novák, Bc.'],
    ['Ing. arch. Novák, Jan, Ph.D.', 'Ing. arch. Jan Novák, Ph.D.'],
    ['Bc. Petr Malý, DiS.', 'Bc. Petr Malý, DiS.'],
    ['doc. RNDr. Eva Malá, CSc., MBA', 'doc. RNDr. Eva Malá, CSc., MBA'],
    ['Nowak, Ola, mgr inż.', 'Ola Nowak, mgr inż.'],
    ['Gil Paz, Eva, Lic.', 'Eva Gil Paz, Lic.'],
    ['Желев, д-р Иво', 'д-р Иво Желев'],
    ['Ing, Dis', 'Dis Ing'],
    ['King, J.R.', 'J.R. King'],
    ['King, Al, M.A.', 'Al King, M.A.'],
  ])('reads %j as %j', async (cell, name) => {
    expect(await peopleOf(`Name,Login\n"${cell}",a`)).toMatchObject([{ name }])
  })

  it.each([
    ['First name,Last name,Login\nAda,Null,a', 'Ada Null'],
    ['First name,Last name,Login\nNull,Bo,a', 'Null Bo'],
    ['First name,Last name,Login\nCy,NULL,a', 'Cy NULL'],
    ['First name,Last name,Login\n.,Wulan,a', 'Wulan'],
    ['Jméno;Příjmení;Login\nJan, Bc.;Novák;a', 'Jan Novák, Bc.'],
    ['Příjmení a jméno;Login\nNovák Jan, Bc.;a', 'Jan Novák, Bc.'],
    ['Nombre;Primer apellido;Segundo apellido;Usuario\nEva;Gil;NULL;a', 'Eva Gil'],
  ])('reads %j', async (file, name) => expect(await peopleOf(file)).toMatchObject([{ name }]))

  it('still takes NULL for an empty identifier', async () => {
    expect(await peopleOf('Name,Login,Email\nAl,a,NULL')).toMatchObject([{ email: null }])
  })
})

describe('students who have left', () => {
  it.each([
    ['Status', 'Enrolled', 'Dropped,Withdrawn,Waitlisted,Inactive,Not current,W'],
    ['Role', 'Student', 'Dropped,Student (withdrawn)'],
    ['Availability', 'Yes', 'No,Unavailable'],
    ['Active', '1', '0,FALSE'],
    ['Dropped', 'No', 'Yes,1'],
    ['Drop date', '', '2026-10-01'],
    ['Status', 'Aktywna', 'Skreślony,Wypisana,Rezygnacja,Nieaktywny'],
    ['Dostępność', 'Tak', 'Nie,Niedostępny'],
    ['Stav', 'Zapsán', 'Odhlášena,Přerušeno,Ukončeno,Neaktivní'],
    ['Estado', 'Estudia y trabaja', 'Baja,Dado de baja,Retirada,No disponible'],
    ['State', 'NE', 'Inactive'],
    ['Estado', 'Baja California Sur', 'Baja temporal'],
    ['Статус', 'Активен', 'Отписана,Прекъснал,Неактивен,Недостъпен'],
  ])('reads the column %s', async (header, present, gone) => {
    const rows = [present, ...gone.split(',')].map((cell, n) => `Al,u${n},${cell}`)
    const { people, problems, unread } = await read([`Name,Login,${header}`, ...rows].join('\n'))
    expect(people).toMatchObject([{ login: 'u0' }])
    expect(problems.map(({ code }) => code)).toEqual(rows.slice(1).map(() => 'not-enrolled'))
    // So an import counts them as missing, and can drop them.
    expect(unread.size).toBe(0)
  })

  it('reads every status column, and keeps someone who left one section for another', async () => {
    const rows = ['Al,a,Lab A,Dropped,Yes', 'Al,a,Lab B,Enrolled,Yes', 'Bo,b,Lab B,Enrolled,No']
    const { people } = await read(['Name,Login,Section,Status,Available', ...rows].join('\n'))
    expect(people).toMatchObject([{ name: 'Al', section: 'Lab B' }])
  })
})

it.each([
  ['Lab 1 and Lecture', 'Lab 1'],
  ['Lab 1 and Lecture|Lecture and Lab 2|Lab 1|Lecture', 'Lab 1|Lab 2|Lab 1|Lecture'],
  ['CS1-001 and CS1-L01|CS1-001, CS1-L02, and Honours 1', 'CS1-L01|CS1-L02'],
  ['Wykład i Grupa 1|Cvičení 2 a Přednáška|Grupo 3 y Teoría|Лекции и Група 4', 'Grupa 1|Cvičení 2|Grupo 3|Група 4'],
  ['Algorithms and Data Structures 1|Mon and Wed 10|Tue 10, room 5|Lab 1 and 2', null],
])('gives one section each to %j', async (cells, sections) => {
  const rows = cells.split('|').map((cell, n) => `Al,u${n},"${cell}"`)
  const people = await peopleOf(['Name,Login,Section', ...rows].join('\n'))
  expect(people.map(({ section }) => section).join('|')).toBe(sections ?? cells)
})

describe('code pages', () => {
  const file = (names: string[], encoding: string) =>
    encode(['name;login', ...names.map((name, n) => `${name};u${n}`)].join('\r\n'), encoding)
  const names = {
    'windows-1250': [
      'Łucja Żółć',
      'Jan Kamiński',
      'Ewa Wiśniak',
      'Jiří Kovář',
      'Šárka Černá',
      'Zdeněk Růžička',
      'Lech Bąk',
    ],
    'windows-1251': ['Мила Стоянова', 'Ян Ли', 'ИВО ЖЕЛЕВ', 'Ани Цекова-Щерева'],
    'windows-1252': [
      'Begoña Núñez',
      'Seán O’Hara',
      'Søren Ås',
      'Hélène Cœur',
      'João Gonçalves',
      'Jörg Weiß',
      'Niccolò Re',
    ],
  }

  it.each(Object.entries(names))('tells %s from a class of names', async (encoding, list) => {
    expect((await peopleOf(file(list, encoding))).map(({ name }) => name)).toEqual(list)
  })

  it.each(Object.entries(names))('reads one name in %s rightly, or asks', async (encoding, list) => {
    for (const name of list) {
      const { people, questions } = await read(file([name], encoding))
      expect(people[0]?.name ?? questions[0].code).toBeOneOf([name, 'which-encoding'])
    }
  })

  it('asks when two spellings are possible, and takes the answer', async () => {
    const bytes = file(['Søren Berg'], 'windows-1252')
    const { people, questions, readings } = await read(bytes)
    expect({ people, questions }).toEqual({ people: [], questions: [{ code: 'which-encoding' }] })
    expect(readings).toContainEqual({ encoding: 'windows-1250', sample: 'Sřren' })
    expect(await peopleOf(bytes, { encoding: 'cp1252' })).toMatchObject([{ name: 'Søren Berg' }])
    await refused(read(bytes, { encoding: 'klingon' }), 'invalid-input')
  })

  it.each([
    ['koi8-r', 'Мила Стоянова'],
    ['iso-8859-2', 'Ewa Wiśniak'],
    ['macintosh', 'José Núñez'],
  ])('does not take %s for a Windows code page', async (encoding, name) => {
    expect((await read(file([name], encoding))).questions).toEqual([{ code: 'which-encoding' }])
    expect(await peopleOf(file([name], encoding), { encoding })).toMatchObject([{ name }])
  })
})

describe('workbooks', () => {
  it('finds the sheet, and keeps the zeros that a number format shows', async () => {
    const numeric = table.map((cells) => cells.map((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell)))
    const file = workbook({ Notes: [['Read me']], Class: [['Autumn'], [], ...numeric] }, '<row r="1048576"/>')
    expect(await peopleOf(file)).toEqual(pair)
    expect((await read(file)).people.map(({ row }) => row)).toEqual([4, 5])
  })

  it('asks which of two rosters is meant', async () => {
    const file = workbook({ A: table.slice(0, 2), B: [table[0], table[2]] })
    expect(await read(file)).toMatchObject({ people: [], sheets: ['A', 'B'], questions: [{ code: 'which-sheet' }] })
    expect(await peopleOf(file, { sheet: 'B' })).toEqual([pair[1]])
  })

  it('refuses one that is damaged, or that unpacks to too much', async () => {
    await refused(read(workbook({ A: table }).slice(0, 300)), 'roster-unreadable')
    await refused(read(workbook({ A: table }, '<row r="90000"><c r="XFD90000"><v>1</v></c></row>')), 'roster-too-large')
  })
})

describe('questions', () => {
  it.each([
    ['Wer,Kennung\nAl King,ak123', 'which-name', { name: 'wer', login: 2 }],
    ['Al King,al@example.test', 'which-name', { name: 1 }],
    ['Name,Kennung\nAl King,ak', 'which-identifier', { login: 'Kennung' }],
    ['Name,Email,E-mail\nAl King,a@example.test,b@example.test', 'which-of-several', { email: 3 }],
    ['Name,Login,Advisor\nAl King,ak,prof@example.test', 'maybe-email', { email: null }],
  ])('asks about %j', async (file, code, columns) => {
    expect(await read(file)).toMatchObject({
      people: [],
      questions: expect.arrayContaining([expect.objectContaining({ code })]),
    })
    expect(messages.import.questions).toHaveProperty(code)
    expect(await peopleOf(file, { columns })).toMatchObject([{ name: 'Al King' }])
  })
})

describe('bad input', () => {
  it.each([
    ['"Bo Open,bo@example.test,2,', 'stray-quote'],
    ['Bo, Ng,bo@example.test,2,student', 'too-many-cells'],
    [',bo@example.test,2,', 'no-name'],
    ['Bo,,,', 'no-identifier'],
    ['Bo,bo@example.test.,2,', 'bad-email'],
    ['Bo,bo@example.test,1.23E+11,', 'rounded-id'],
    ['?ucja,bo@example.test,2,', 'damaged-text'],
    ['WiÅ›niak,bo@example.test,2,', 'damaged-text'],
    ['"Bo\nNg",bo@example.test,2,', 'control-character'],
    [`${'o'.repeat(201)},bo@example.test,2,`, 'too-long'],
    ['Bo,bo@example.test,2,Non-editing teacher', 'not-a-student'],
    ['Bo,AL@example.test,2,', 'repeated'],
  ])('names the row %j, and reads the others', async (row, code) => {
    const roster = await read(`Name,Email,ID,Role\nAl,al@example.test,1,Student\n\n${row}\n"Cy",cy@example.test,3,\n`)
    expect(roster).toMatchObject({ people: [{ name: 'Al' }, { name: 'Cy', row: 5 }], problems: [{ row: 4, code }] })
    expect(messages.import.problems).toHaveProperty(code)
  })

  it('gives 600 row numbers for 600 bad rows', async () => {
    const { problems } = await read(`name,email\n${'Al,nothing\n'.repeat(600)}`)
    expect(problems.map(({ row }) => row)).toEqual(Array.from({ length: 600 }, (_, n) => n + 2))
  })

  it('reads 50,000 rows and refuses more, or more than 10 MB', async () => {
    const rows = (count: number) => `name,login\n${Array.from({ length: count }, (_, n) => `Al,u${n}\n`).join('')}`
    expect((await read(rows(50_000) + ',\n'.repeat(500_000))).people).toHaveLength(50_000)
    await refused(read(rows(50_001)), 'roster-too-large')
    await refused(read(new Uint8Array(10 * 1024 * 1024 + 1)), 'roster-too-large')
  })

  it('refuses what is no table', async () => {
    const oldExcel = Buffer.from('d0cf11e0a1b11ae1', 'hex')
    for (const file of ['', ' \n,,\n', '<html><table>', '%PDF-1.7', oldExcel])
      await refused(read(file), 'roster-unreadable')
  })

  it('answers any bytes with a roster or a refusal', async () => {
    const pieces = fc.array(fc.constantFrom('name', 'email', 'a@b', ',', ';', '\t', '"', '\n', '\r', ' ', '\0', 'é'))
    const files = fc.oneof(
      fc.uint8Array(),
      pieces.map((parts) => parts.join('')),
    )
    const answers = (file: string | Uint8Array) => read(file).then(Boolean, (error) => error instanceof AppError)
    await fc.assert(fc.asyncProperty(files, answers), { seed: 1, numRuns: 1000 })
  })
})

it('prints people and problems from the command, and names the option that settles a question', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'roster-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const file = join(folder, 'class.csv')
  writeFileSync(file, encode('name,Kennung\nSøren Berg,007\nNobody,\n', 'windows-1252'))
  const asked = await pigeonhole(['roster', file, '--json'])
  expect(JSON.parse(asked.stdout)).toEqual({
    people: [],
    problems: [{ row: 1, message: expect.stringContaining('--encoding') }],
  })
  const { status, stdout } = await pigeonhole(['roster', file, '--json', '--encoding=cp1252', '--column=studentId=2'])
  expect(status).toBe(1)
  expect(JSON.parse(stdout)).toEqual({
    people: [{ name: 'Søren Berg', email: null, login: null, studentId: '007', section: null }],
    problems: [{ row: 3, message: '"Nobody" has no e-mail address, login or student id.' }],
  })
})

it('cuts a long list into chunks that lose nobody', async () => {
  const all = Array.from({ length: 10_001 }, (_, n) => n)
  const chunks = await inChunks(all, async (chunk) => chunk)
  expect([chunks.length, chunks.flat()]).toEqual([3, all])
})
