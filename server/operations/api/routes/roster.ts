import { z } from 'zod'
import { listMembers } from '../../../people/courses/list-members'
import { applyRoster, rosterInput } from '../../../people/rosters/apply-roster'
import { dryRunQuery, published } from '../dry-run'
import { defineRoute } from '../route'
import { courseParams, person, role } from '../schemas'
import { applyChange, courseScope } from '../../../grades/preview/confirm-change'

const PATH = '/api/v1/courses/{course}/roster'

export const getRoster = defineRoute({
  method: 'GET',
  path: PATH,
  summary: 'The course’s people, dropped ones included',
  params: courseParams,
  response: {
    status: 200,
    schema: z.object({ people: z.array(person.extend({ id: z.string(), role, dropped: z.boolean() })) }),
  },
  call: async (ctx, { actor, params }) => ({ people: await listMembers(ctx, actor, params) }),
})

const outcome = z.enum(['added', 'returned', 'changed', 'unchanged', 'staff', 'repeated'])

const unlisted = person.extend({ id: z.string(), hasWork: z.boolean() })
const hasLeft = z.looseObject({ code: z.literal('not-enrolled') })
const problems = z
  .array(z.unknown())
  .refine((rows) => rows.every((row) => hasLeft.safeParse(row).success), 'Mend these rows first')

export const postRoster = defineRoute({
  method: 'POST',
  path: PATH,
  summary: 'Make the listed people students of the course',
  params: courseParams,
  query: z.object({ dryRun: dryRunQuery.shape.dryRun.describe('The same as `dryRun` in the body') }),
  // So that the output of `pigeonhole roster --json` can be sent as it is, but only when no row needs mending.
  body: rosterInput.extend({ problems: problems.optional() }).strict(),
  response: {
    status: 200,
    schema: z.object({
      people: z.array(z.object({ id: z.string().nullable(), outcome })).describe('In the order of the request'),
      missing: z.array(unlisted).describe('The students who were not listed, but for doubles who have work'),
      doubles: z
        .array(unlisted.extend({ listedAs: z.string() }))
        .describe('Unlisted students who resemble a listed one. Those who have work are never dropped'),
      effects: z.array(z.looseObject({})).describe('Whose scores move, and what is hidden, as in any dry run'),
    }),
  },
  async call(ctx, { actor, params, query, body }) {
    const dryRun = body.dryRun || query.dryRun === 'true'
    const scope = { ...(await courseScope(ctx, actor, params)), dryRun }
    const { result, effects } = await applyChange(ctx, scope, () =>
      applyRoster(ctx, actor, { ...body, ...params, dryRun: false }),
    )
    const { entries, missing, doubles } = result
    return {
      people: entries.map(({ userId, outcome }) => ({
        id: dryRun && outcome === 'added' ? null : userId,
        outcome,
      })),
      missing: missing.map((one) => ({ ...one, id: one.userId })),
      doubles: doubles.map((one) => ({ ...one, id: one.userId })),
      effects: effects.map(published),
    }
  },
})
