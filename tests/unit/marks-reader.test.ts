import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { readMark } from '../../server/grades/outside-marks/read-mark'
import { readMarks, type MarksAnswers } from '../../server/grades/outside-marks/read-marks'
import type { Target } from '../../server/grades/outside-marks/targets'
import { encode, workbook } from '../support/rosters'

const student = (id: string, name: string, studentId: string) => ({
  id,
  name,
  studentId,
  login: `${id}1`,
  email: `${id}@example.test`,
})
const students = [
  student('ada', 'Ada Nowak', '004217'),
  student('bob', 'Bob Łęcki', '1002'),
  student('cy', 'Cy Lee', '1003'),
  student('cyrus', 'Cy Lee', '1004'),
  student('max', 'Max Roth', '1005'),
]
function target(title: string, points: number, fields = {}): Target {
  return {
    key: title,
    exercise: 'written/exam',
    criterionId: title,
    title,
    points,
    names: [title],
    isAll: false,
    ...fields,
  }
}
const whole = target('Midterm', 30, { key: 'written/exam', criterionId: null, isAll: true })
const exam = [target('Problem 1', 10), target('Problem 2', 20), whole]

/** A line for each question, row and problem. */
async function read(file: string | Uint8Array, answers: MarksAnswers = {}, targets = exam) {
  const { questions, rows, problems } = await readMarks(
    typeof file === 'string' ? strToU8(file) : file,
    targets,
    students,
    answers,
  )
  return [
    ...questions.map(({ code }) => code),
    ...rows.map(({ sure, candidates, marks, said }) => {
      const who = candidates.map(({ id }) => id).join('/') + (sure ? '' : '?')
      return [who, ...marks.map((mark) => `${mark.target.title.at(-1)}=${mark.points}`), ...(said ? [said] : [])].join(
        ' ',
      )
    }),
    ...problems.map(({ row, code }) => `row ${row} ${code}`),
  ]
}

describe('a cell of marks', () => {
  function outcome(cell: string, column = {}, answers = {}) {
    const reading = readMark(cell, { points: 10, outOf: null, decimal: null, ...column }, answers)
    return reading.kind === 'points' ? reading.points : reading.kind === 'fault' ? reading.code : reading.kind
  }

  it.each([
    [
      7.5,
      [
        '7.5',
        '7,5',
        ' 7.50 ',
        '7.50000',
        '+7.5',
        "'7.5",
        '="7.5"',
        '7½',
        '７．５',
        '7 ½',
        '75%',
        '75,0 %',
        '7,5/10',
        '7.5 out of 10',
        '7.5 pts',
        '7.5E+00',
        '7.500000000000001',
        '7,5\u00a0',
      ],
    ],
    [0, ['0', '0,0', '0.000', '-0', '0%', '0/10']],
    [0.5, ['.5', ',5', '½', '0,500']],
    ['empty', ['', ' ', '-', '—', 'n/a', 'NA', 'NULL', 'Not yet graded']],
    ['absent', ['absent', 'ABS', 'nb.', 'No show']],
    ['excused', ['EX', 'excused']],
    ['date', ['10-Jul', 'Jul-10', '07.maj', '7.V', '2030-07-10', '7/10/2030', '7.5.2030', '07.05', '7:30', '45844']],
    ['formula', ['=A2+B2', '#DIV/0!', '#N/A']],
    ['negative', ['-1', '−0,5']],
    ['above-maximum', ['10.01', '101%', '11/10', '1 000']],
    ['too-many-decimals', ['6.6667', '33.33%', '0.125']],
    [
      'not-a-number',
      [
        'B+',
        '7?',
        '7 8',
        '7-8',
        '7+1',
        '7²',
        '(3)',
        'x',
        '7/0',
        '0x5',
        'Infinity',
        'NaN',
        'about 7.5',
        '7\n8',
        '%',
        '7,5,5',
        '7 1/2',
      ],
    ],
    ['which-separator', ['1,000', '7.500']],
    ['which-maximum', ['7/20', '1/2']],
  ])('is read as %s', (expected, cells) => {
    expect(cells.map((cell) => [cell, outcome(cell)])).toEqual(cells.map((cell) => [cell, expected]))
  })

  it('follows the rest of the file, and the answers', () => {
    expect(outcome('1,000', { decimal: ',' })).toBe(1)
    expect(outcome('1,000', { decimal: '.' })).toBe('above-maximum')
    expect(outcome('1,000', { points: 2000 }, { separator: 'thousands' })).toBe(1000)
    expect(outcome('1.234,5', { points: 2000 })).toBe(1234.5)
    expect(outcome('7/20', {}, { maximum: 'scale' })).toBe(3.5)
    expect(outcome('7', { outOf: 20 }, { maximum: 'keep' })).toBe(7)
    expect(outcome('1.005', { decimal: '.' }, { round: true })).toBe(1.01)
    expect(outcome('absent', {}, { absentIsZero: true })).toBe(0)
  })
})

describe('a file of marks', () => {
  const RIGHT = ['ada 1=7.5 2=18', 'bob 2=0']

  it.each(
    Object.entries({
      plain: 'Student ID,Problem 1,Problem 2\n004217,7.5,18\n1002,,0\n',
      'semicolons and decimal commas':
        '\ufeffNr albumu;Zad. 1;Zad. 2;Suma\r\n4217;7,5;18;25,5\r\n1002;-;0;0\r\n;;;\r\n',
      'quoted decimal commas': 'login,Q1 /10,Q2 (20)\nADA1,"7,5",18\nbob1,,0\n',
      'tabs in UTF-16': Buffer.from('\ufeffE-mail\t1\t2\nada@example.test\t7.5\t18\nbob@example.test\t\t0', 'utf16le'),
      'a code page': encode('Nazwisko;Imię;Q1;Q2\nNowak;Ada;7,5;18\nŁęcki;Bob;;0', 'windows-1250'),
      'names alone': 'Name,Q1,Q2\n"NOWAK, Ada",7.5,18\nbob lecki,,0',
      'an unknown header over the ids': 'Matrikel,Q1,Q2\n4217,7.5,18\n1002,,0',
      'logins under ID': 'ID,Q1,Q2\nada1,7.5,18\nbob1,,0',
      'titles, maxima and statistics':
        'Midterm\nName:,Algorithms\n\nName,Q1,Q2\nMax,10,20\nAda Nowak,7.5,18\nBob Łęcki,,0\nAverage,7.5,9\nMax,7.5,18\nMarked in May',
      'a repeated header': 'ID,Q1,Q2\n4217,7.5,18\nID,Q1,Q2\n1002,,0',
      'a separator after each row': 'ID,Q1,Q2\n4217,7.5,18,\n1002,,0,\n',
      Gradescope:
        'First Name,Last Name,SID,Email,Total Score,Max Points,Status,Submission ID,Lateness (H:M:S),1: Heaps (10.0 pts),2: Tries (20.0 pts)\n' +
        'Ada,Nowak,004217,ada@example.test,25.5,30.0,Graded,991,00:00:00,7.5,18.0\nBob,Łęcki,1002,bob@example.test,0.0,30.0,Graded,992,00:00:00,,0.0',
      'a Moodle quiz':
        'Surname,First name,Email address,State,Grade/30.00,Q. 1 /10.00,Q. 2 /20.00\nNowak,Ada,ada@example.test,Finished,25.50,7.50,18.00\n' +
        'Łęcki,Bob,bob@example.test,Finished,0.00,-,0.00\nOverall average,,,,12.75,7.50,9.00',
      'a workbook with notes': workbook({
        Notes: [['Marked in May']],
        Marks: [
          ['ID', 'Q1', 'Q2'],
          [4217, 7.500000000000001, 18],
          ['1002', '', 0],
        ],
      }),
    }),
  )('is read right: %s', async (_, file) => expect(await read(file)).toEqual(RIGHT))

  it('takes the assignment’s column from a whole gradebook', async () => {
    const canvas =
      'Student,ID,SIS User ID,SIS Login ID,Section,Homework (77),Midterm (20),Current Score\n,,,,,,Manual Posting,\n' +
      '    Points Possible,,,,,10.00,30.00,(read only)\n"Nowak, Ada",1002,004217,ada@example.test,A,9.00,25.50,86.25\n' +
      '"Łęcki, Bob",1003,1002,bob1,A,9.00,EX,90.00\n"Student, Test",9,,0123456789abcdef0123456789abcdef01234567,A,1,1,1'
    expect(await read(canvas)).toEqual(['ada m=25.5', 'bob excused'])
    const moodle =
      'First name,Last name,ID number,Email address,Quiz: Midterm (Percentage),Quiz: Midterm (Real),Course total (Real)\n' +
      'Ada,Nowak,,ada@example.test,85.00 %,25.50,40.00\nBob,Łęcki,,bob@example.test,-,-,-'
    expect(await read(moodle)).toEqual(['ada m=25.5', 'bob'])
  })

  it.each([
    ['check-columns', 'ID,Heaps,Tries\n1002,1,2'],
    ['check-columns', '1002,1,2\n1003,3,4'],
    ['check-columns', 'ID,Q1,Q1,Q2\n1002,1,2,3'],
    ['check-columns', 'ID,Q1,Tries\n1002,1,2'],
    ['check-columns', 'ID,Homework,Total\n1002,1,2'],
    ['which-marks', 'ID,Comment\n1002,fine'],
    ['which-student', 'Q1,Q2\n1,2'],
    ['which-maximum', 'ID,Q1 (20 pts),Q2\n1002,8,2'],
    ['which-maximum', 'ID,Q1 (%),Q2\n1002,8,2'],
    ['which-maximum', 'Name,Q1,Q2\nPoints possible,5,20\nBob Łęcki,4,2'],
    ['which-maximum', 'ID,Midterm,Midterm - Max Points\n1002,8,60'],
    ['which-separator', 'ID;Q1;Q2\n1002;1,000;2'],
    [
      'which-sheet',
      workbook({
        First: [
          ['ID', 'Q1'],
          ['1002', 1],
        ],
        Resit: [
          ['ID', 'Q1'],
          ['1002', 2],
        ],
      }),
    ],
  ])('raises the question %s (%#)', async (question, file) => expect(await read(file)).toEqual([question]))

  it('leaves out the rows of a second table whose columns are in other places', async () => {
    const rows = [
      'Name;Q1;Q2',
      'Ada Nowak;3;9',
      '',
      'Retake',
      'Name;Q2;Q1',
      'Max Roth;2;8',
      'Name;Q1;Q2',
      'Bob Łęcki;1;2',
    ]
    expect(await read(rows.join('\n'))).toEqual(['ada 1=3 2=9', 'bob 1=1 2=2', expect.stringContaining('other-header')])
  })

  it('leaves out a row whose total is not its sum, where the column is one of sums', async () => {
    const rows = 'Ada Nowak,7,5,18\nBob Łęcki,4,3,7\nMax Roth,4.5,3,8'
    expect(await read(`Name,Q1,Q2,Total\n${rows}`)).toEqual([
      'bob 1=4 2=3',
      'max 1=4.5 2=3',
      expect.stringContaining('wrong-total'),
    ])
    expect(await read('Name,Q1,Q2,Result\nAda Nowak,10,5,50\nBob Łęcki,3,0,10')).toEqual([
      'ada 1=10 2=5',
      'bob 1=3 2=0',
    ])
  })

  it('asks whether a column of grades holds points', async () => {
    expect(await read('Imię;Nazwisko;Ocena\nAda;Nowak;4,5')).toEqual(['check-columns'])
    expect(await read('Name;Grade (30)\nAda Nowak;4,5')).toEqual(['ada m=4.5'])
  })

  it('takes the columns that were chosen, but not a total beside its parts', async () => {
    const file = '1002,1,2\n1003,3,4'
    expect(await read(file, { columns: ['studentId', 'Problem 2', 'Problem 1'] })).toEqual([
      'bob 2=1 1=2',
      'cy 2=3 1=4',
    ])
    expect(await read(file, { columns: ['studentId', 'Problem 1', whole.key] })).toEqual(['used-twice'])
  })

  it.each([
    'ID,Q1,Q2\n1002,7,5,18\n1003,3,4',
    'ID,Q1,Q2\n1002,7,5,\n1003,3,4',
    'ID,Q1,Q2,\n1002,7,5,18\n1003,3,4,',
    'ID,Q1,Q2,Comment\n1002,7,5,18\n1003,3,4',
    'ID,Q1,Q2,Comment\n1002,7,5,18,\n1003,3,4,',
  ])('leaves out a row that a decimal comma has split: %j', async (file) => {
    expect(await read(file)).toEqual(['cy 1=3 2=4', 'row 2 split-cell'])
  })

  it('takes no student for a row of maxima, and reads nobody from a bare header', async () => {
    expect(await read('First name,Last name,Q1,Q2\nMax,Roth,3,4\nMax,Rothe,5,6')).toEqual([
      'max 1=3 2=4',
      'max? 1=5 2=6',
    ])
    expect(await read('ID,Q1,Q2')).toEqual([])
  })

  it('leaves out a paper that Gradescope has not finished', async () => {
    expect(await read('SID,Total Score,Status\n1002,4.0,Ungraded\n1003,,Missing')).toEqual(['cy', 'row 2 ungraded'])
  })

  it.each([
    [',Cy Lee', 'cy/cyrus?'],
    ['1004,Cy Lee', 'cyrus'],
    ['1002,Ada Nowak', 'bob/ada?'],
    ['1002,Somebody Else', 'bob?'],
    ['9999,Ada Nowak', 'ada?'],
    [',Ada Novak', 'ada?'],
    ['4217,Ada Maria Nowak', 'ada'],
    ['4.217E+03,', '?'],
    [',', '?'],
  ])('matches %j as %s', async (cells, who) => {
    expect((await read(`Student ID,Name,Q1,Q2\n${cells},1,\n1003,Cy Lee,2,`))[0]).toBe(`${who} 1=1`)
  })

  it('reads a workbook’s cells as they are shown', async () => {
    const cells = [
      '<c r="B2" s="1"><v>0.75</v></c>',
      '<c r="B3"><f>3+4</f><v>7</v></c>',
      '<c r="B4" s="2"><v>45844</v></c>',
      '<c r="B5" t="e"><f>1/0</f><v>#DIV/0!</v></c>',
      '<c r="B6"><f>3+4</f><v></v></c>',
      '<c r="B7" s="3"><v>0.7</v></c>',
      '<c r="B8" t="str"><f>""</f><v></v></c>',
    ]
    const rows = cells.map((cell, at) => `<row r="${at + 2}"><c r="A${at + 2}"><v>1002</v></c>${cell}</row>`)
    const files = unzipSync(workbook({ Marks: [['ID', 'Q1']] }, rows.join('')))
    const styles = strFromU8(files['xl/styles.xml']).replace(
      '<xf numFmtId="164"/>',
      '<xf numFmtId="9"/><xf numFmtId="16"/><xf numFmtId="13"/>',
    )
    expect(await read(zipSync({ ...files, 'xl/styles.xml': strToU8(styles) }))).toEqual([
      'bob 1=7.5',
      'bob 1=7',
      'bob',
      'row 4 date',
      'row 5 formula',
      'row 6 formula',
      'row 7 not-a-number',
    ])
  })
})
