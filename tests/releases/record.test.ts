import { describe, expect, it } from 'vitest'
import { openApiDocument } from '../../server/operations/api/open-api'
import { routes } from '../../server/operations/api/routes'
import { differences } from './differences'
import { record } from './release'

function operationsOf(document: any) {
  return Object.entries<object>(document.paths).flatMap(([path, methods]) =>
    Object.entries<any>(methods).map(([method, operation]) => ({ method: method.toUpperCase(), path, operation })),
  )
}

/** Whoever the record has an answer for on this route, with its status. */
function recordedOn(method: string, path: string) {
  const pattern = new RegExp(`^${path.replaceAll('.', '\\.').replace(/\{\w+\}/g, '[^/?]+')}(\\?|$)`)
  return [...record.reads, ...record.writes]
    .filter(({ request }) => request.method === method && pattern.test(`/api/v1${request.path}`))
    .map(({ request, answer }) => ({ as: request.as, status: answer.status }))
}

function requiredInput({ parameters = [], requestBody }: any): string[] {
  const names = parameters.filter(({ required }: any) => required).map(({ name }: any) => name)
  return [...names, ...(requestBody?.content['application/json'].schema.required ?? [])]
}

describe.each(operationsOf(record.openApi))('$method $path of 0.1.0', ({ method, path, operation }) => {
  it('has a success in the record, and if it reads, an answer to an instructor and to a student', () => {
    const answers = recordedOn(method, path)
    expect(answers.some(({ status }) => status < 300)).toBe(true)
    if (method !== 'GET') return
    expect(answers.map(({ as }) => as)).toEqual(expect.arrayContaining(['instructor', 'student']))
  })

  it('is still described, and requires nothing new', () => {
    const today = operationsOf(openApiDocument(routes, '')).find((one) => one.method === method && one.path === path)
    expect(today).toBeDefined()
    expect(requiredInput(operation)).toEqual(expect.arrayContaining(requiredInput(today!.operation)))
  })
})

describe('the comparison with the record', () => {
  const recorded = { id: '<any string>', next: null, rows: [{ points: 1 }, { points: 2 }] }
  const same = { ...recorded, id: 'a' }

  it('lets new fields pass', () => {
    expect(
      differences(recorded, { ...same, kind: 'code', rows: [{ points: 1, kind: 'code' }, { points: 2 }] }),
    ).toEqual([])
  })

  it.each([
    ['a changed value', { rows: [{ points: 1 }, { points: 3 }] }],
    ['a changed type', { id: 1 }],
    ['a lost null', { next: undefined }],
    ['a lost row', { rows: [{ points: 1 }] }],
    ['a new row', { rows: [...recorded.rows, { points: 3 }] }],
    ['a row in place of another', { rows: [{ points: 1 }, { points: 1 }] }],
  ])('finds %s', (_name, change) => {
    expect(differences(recorded, { ...same, ...change })).toHaveLength(1)
    expect(differences(recorded, { ...same, ...change }, { anyOrder: true })).toHaveLength(1)
  })

  it('minds the order of rows, unless told not to', () => {
    const reversed = { ...same, rows: recorded.rows.toReversed() }
    expect(differences(recorded, reversed)).not.toEqual([])
    expect(differences(recorded, reversed, { anyOrder: true })).toEqual([])
  })
})
