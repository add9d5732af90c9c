import type { PackBundle } from '../pack'
import { messages } from './messages'
import { guestSource, type Suite, type Test } from './read-tests'

const HEADING = '// Generated from tests.py.'

export function hasGeneratedChecker({ files }: PackBundle, folder: string): boolean {
  return files[`${folder}/exercise.ts`]?.startsWith(HEADING) ?? false
}

/** From the tests' names, so that a check keeps its id when others come and go. */
function checkIds(tests: Test[]): string[] {
  const ids: string[] = []
  for (const { name } of tests) {
    const words =
      name
        .replace(/([a-z\d])([A-Z])/g, '$1-$2')
        .toLowerCase()
        .match(/[a-z\d]+/g) ?? []
    const plain = words.join('-').slice(0, 100)
    let id = plain
    for (let number = 2; ids.includes(id); number++) id = `${plain}-${number}`
    ids.push(id)
  }
  return ids
}

/** JSON's strings are Python's too. The comment has the modules loaded before a test's fuel is counted. */
export function driverSource({ code, module, imports, tests }: Suite): string {
  const secret = Object.fromEntries(tests.map((test) => [test.name, test.secret ? 1 : 0]))
  const values = { TESTS: code, MODULE: module, SECRET: secret }
  const constants = Object.entries(values)
    .map(([name, value]) => `${name} = ${JSON.stringify(value)}`)
    .join('\n')
  return `# import ${imports.join(', ')}\n${constants}\n${guestSource('runner')}`
}

/** `budgets` has the fuel of each test. */
export function checkerSource(title: string, { tests, difficulty }: Suite, budgets: number[]): string {
  const ids = checkIds(tests)
  const checks = tests.map(({ name, title, points = 1, secret }, index) => ({
    fields: { id: ids[index], title: title.slice(0, 200), points, fuel: budgets[index] },
    name,
    secret,
  }))
  const header = { title, difficulty, languages: ['python'], messages: messages.en }
  return `${HEADING}
import { exercise, fn, z } from 'pigeonhole/kit'
import './tests.py'

let made = exercise({ ...${JSON.stringify(header)}, driver: { runTest: fn({ name: z.string() }, z.string()) } })
for (const { fields, name, secret } of ${JSON.stringify(checks)}) {
  made = made.check({
    ...fields,
    ...(secret ? { secretCases: () => [{}] } : { examples: [{}] }),
    input: z.strictObject({}),
    shrink: false,
    test(_, t) {
      const [key, statement = '', ...lines] = t.code.runTest({ name }).split('\\n')
      if (key === 'passed') return
      const values = lines.join('\\n')
      const known = ['notRaised', 'replaced'].includes(key) ? key : values ? 'failedWith' : 'failed'
      t.restartReplay()
      t.fail(known, { statement: statement.replace(/:$/, ''), values })
    },
  })
}
export default made
`
}
