// Tries every page, route and server action of the last build as every kind of visitor.
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { postgresBinFolder } from '../support/programs'
import { EVERYONE, secrets, startWorld, type Visitor, type World } from '../support/world'
import { guardedPages, pages } from '../support/world-pages'
import { actions } from './actions'
import { findDoors } from './doors'
import { guards } from './guards'
import { headersOf, knock } from './knock'
import { lti } from './lti'
import { routes } from './routes'
import type { Request, Row } from './row'

const REFUSALS = ['unauthenticated', 'forbidden', 'not-found', 'exam-not-started']

const pageRows = [...pages, ...guardedPages].map(({ route, who, given }): Row => ({
  door: `page ${route}`,
  who,
  request: (world) => ({ given: given?.(world) }),
}))
const table = [...pageRows, ...routes, ...actions, ...lti]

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

  guards(() => world)
})
