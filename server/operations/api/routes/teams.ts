import { z } from 'zod'
import { dissolveTeams, makeTeam, newTeam } from '../../../coursework/teams/assign-teams'
import { listTeams } from '../../../coursework/teams/list-teams'
import { changeOrDryRun, dryRunQuery } from '../dry-run'
import { defineRoute } from '../route'
import { assignmentParams } from '../schemas'

const COLLECTION = '/api/v1/courses/{course}/assignments/{assignment}/teams'

const team = z.object({
  id: z.string(),
  members: z.array(z.string()).describe('The ids of its members, dropped ones too'),
  hasWork: z.boolean(),
})

export const getTeams = defineRoute({
  method: 'GET',
  path: COLLECTION,
  summary: 'An assignment’s teams; for a student, their own',
  params: assignmentParams,
  response: { status: 200, schema: z.object({ teams: z.array(team) }) },
  call: async (ctx, { actor, params }) => ({ teams: await listTeams(ctx, actor, params) }),
})

export const postTeam = defineRoute({
  method: 'POST',
  path: COLLECTION,
  summary: 'Make a team. What its members have handed in alone becomes the team’s',
  params: assignmentParams,
  query: dryRunQuery,
  body: newTeam.strict(),
  response: { status: 201, schema: team },
  call(ctx, request) {
    const { actor, body, params } = request
    return changeOrDryRun(ctx, request, () => makeTeam(ctx, actor, { ...body, ...params }), body.members)
  },
})

export const deleteTeam = defineRoute({
  method: 'DELETE',
  path: `${COLLECTION}/{id}`,
  summary: 'Dissolve a team. Its work stays with the member who sent most of it',
  params: assignmentParams.extend({ id: z.string() }),
  query: dryRunQuery,
  response: { status: 204 },
  call(ctx, request) {
    const { id: teamId, ...ref } = request.params
    return changeOrDryRun(ctx, request, async () => void (await dissolveTeams(ctx, request.actor, { ...ref, teamId })))
  },
})
