// What Canvas's importer (`lib/gradebook_importer.rb`) takes for something other than an assignment's title.

/** A column is skipped if its title contains one of these. */
const TOTALS = /(Current|Final) (Score|Points|Grade)|Override (Score|Grade|Status)/g

/** A column with exactly such a title gets the values of the student's column. */
const STUDENT_COLUMNS = [
  'Student',
  'LastName',
  'FirstName',
  'ID',
  'SIS User ID',
  'SIS Login ID',
  'Section',
  'Integration ID',
  'Root Account',
]

/** `Quiz (2)` is read as the assignment with Canvas's id 2, and a bare number is respelled. */
const READ_AS_NUMBER = /\s\(\d+\)$|^-?[\d.,]+%?$/

/** The title itself, wherever Canvas reads it as one. */
export function canvasTitle({ title, slug }: { title: string; slug: string }): string {
  const unskipped = title.replace(TOTALS, (words) => words.replace(' ', '-'))
  return STUDENT_COLUMNS.includes(title) || READ_AS_NUMBER.test(title) ? `${unskipped} [${slug}]` : unskipped
}
