// Tries every page, route and server action of the last build as every kind of visitor.
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import polish from '../../messages/pl/errors.json'
import { createApiToken } from '../../server/people/accounts/api-tokens'
import { postgresBinFolder } from '../support/programs'
import { EVERYONE, place, secrets, startWorld, type Visitor, type World } from '../support/world'
import { guardedPages, pages } from '../support/world-pages'
import { actions } from './actions'
import { findDoors } from './doors'
import { guards } from './guards'
import { headersOf, knock } from './knock'
import { lti } from './lti'
import { routes } from './routes'
import { teams } from './teams'
import type { Request, Row } from './row'

const REFUSALS = ['unauthenticated', 'forbidden', 'not-found', 'exam-not-started', 'feedback-held']

const pageRows = [...pages, ...guardedPages].map(({ route, who, given }): Row => ({
  door: `page ${route}`,
  who,
  request: (world) => ({ given: given?.(world) }),
}))
const table = [...pageRows, ...routes, ...actions, ...teams, ...lti]

test('every page, route and server action has a row, and every row has one of them', () => {
  expect([...new Set(table.map(({ door }) => door))].sort()).toEqual(findDoors())
})

describe.skipIf(!postgresBinFolder())('as every visitor', () => {
  let world: World
  let everyRow: string
  const sent = new Set<string>()

  beforeAll(async () => {
    world = await startWorld()
    const tables = await world.ctx.db.$queryRaw<{ name: string }[]>`
      select tablename::text as name from pg_tables where schemaname = 'public' and tablename <> 'RateLimit'`
    everyRow = tables.map(({ name }) => `select '${name}' as name, t::text as row from "${name}" t`).join(' union all ')
    everyRow = everyRow.replace('t::text as row from "PackVersion"', 'hash as row from "PackVersion"')
  }, 400_000)
  afterAll(() => world?.stop())

  const checksums = () =>
    world.ctx.db.$queryRawUnsafe(`select name, sum(hashtext(row))::text from (${everyRow}) rows group by 1 order by 1`)

  async function outcomeOf({ door }: Row, request: Request, visitor: Visitor, headers: Record<string, string>) {
    const { outcome, text } = await knock(world, door, request, headers)
    for (const [word, readers] of Object.entries<readonly Visitor[]>(secrets)) {
      if (!text.includes(word)) continue
      sent.add(word)
      expect.soft(readers, `${visitor} was sent ${word}`).toContain(visitor)
    }
    return outcome
  }

  async function prepare({ request }: Row, visitor: Visitor = 'student') {
    return (await request?.(world, world.people[visitor === 'nobody' ? 'student' : visitor])) ?? {}
  }

  async function expectRefused(row: Row) {
    const visitors = EVERYONE.filter((visitor) => !row.who.includes(visitor))
    const request = await prepare(row)
    const headers = await Promise.all(visitors.map((visitor) => headersOf(world, visitor)))
    const before = await checksums()
    const outcomes = await Promise.all(visitors.map((visitor, at) => outcomeOf(row, request, visitor, headers[at])))
    for (const [at, visitor] of visitors.entries()) expect.soft(outcomes[at], visitor).toBeOneOf(REFUSALS)
    expect.soft(await checksums(), 'a refusal changed the database').toEqual(before)
  }

  test.each(table.map((row) => [row.door, row.who.length, row] as const))('%s admits %i', async (_, __, row) => {
    await expectRefused(row)
    await Promise.all(
      row.who.map(async (visitor) => {
        const outcome = await outcomeOf(row, await prepare(row, visitor), visitor, await headersOf(world, visitor))
        expect.soft(outcome, visitor).toBe(row.fails ?? 'ok')
      }),
    )
  })

  test('each secret was sent to someone who may read it, so the search for it can find it', () => {
    const readable = Object.entries(secrets).filter(([, readers]) => readers.length > 0)
    expect([...sent].sort()).toEqual(readable.map(([word]) => word).sort())
  })

  describe('a route of the pages', () => {
    async function saveDraft(headers: Record<string, string>, changes: object = {}) {
      const body = JSON.stringify({ ...place(), language: 'python', source: 'pass', revision: 0, ...changes })
      const response = await fetch(`${world.server.url}/api/workbench/draft`, { method: 'POST', headers, body })
      return { status: response.status, ...(await response.json()) }
    }

    test('answers as a tab of release 0.1.0 expects, in the user’s language', async () => {
      // An earlier test has chosen a language for the account, and that would come before the browser's.
      await world.ctx.db.user.update({ where: { id: world.people.student.id }, data: { locale: null } })
      const headers = { ...(await headersOf(world, 'student')), 'accept-language': 'pl' }
      expect(await saveDraft(headers)).toMatchObject({ status: 200, ok: true, data: { saved: true } })
      const refusal = { code: 'source-too-large', message: polish['source-too-large'] }
      const tooLarge = await saveDraft(headers, { source: 'x'.repeat(1_000_000) })
      expect(tooLarge).toMatchObject({ status: 413, ok: false, ...refusal, error: refusal })
    })

    test('takes no API token, and no cookie without the page’s user', async () => {
      const { cookie, ...rest } = await headersOf(world, 'student')
      const { token } = await createApiToken(world.ctx, world.people.student, { name: 'A script' })
      expect((await saveDraft({ ...rest, authorization: `Bearer ${token}` })).status).toBe(401)
      expect((await saveDraft({ cookie, origin: world.server.url })).status).toBe(401)
    })

    test('is not in the public document', async () => {
      const { paths } = await (await fetch(`${world.server.url}/api/v1/openapi.json`)).json()
      expect(Object.keys(paths).filter((path) => !path.startsWith('/api/v1/'))).toEqual([])
    })
  })

  guards(() => world)
})
