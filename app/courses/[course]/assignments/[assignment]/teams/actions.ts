'use server'

import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { assignmentRef } from '@/server/coursework/assignments/find-assignment'
import { copyTeams, dissolveTeams, drawTeams, putTogether, takeOut } from '@/server/coursework/teams/assign-teams'
import { acceptInvitation, endInvitation, inviteToTeam, leaveTeam } from '@/server/coursework/teams/invitations'
import { previewedRegrouping } from '@/server/grades/edits/team-edits'
import { confirmation } from '@/server/grades/preview/confirm-change'
import { importTeams } from '@/server/grades/team-file/import-teams'

const invitation = assignmentRef.extend({ id: z.string() })

export const inviteClassmate = action(assignmentRef.extend({ classmate: z.string() }), inviteToTeam)

export const accept = action(invitation, acceptInvitation)

export const dismissInvitation = action(invitation, endInvitation)

export const leaveOwnTeam = action(assignmentRef, leaveTeam)

const change = assignmentRef.extend(confirmation.shape)

export const pairUp = action(
  change.extend({ userId: z.string(), withId: z.string() }),
  previewedRegrouping(putTogether),
)

export const removeFromTeam = action(
  change.extend({ teamId: z.string(), userId: z.string() }),
  previewedRegrouping(takeOut),
)

export const dissolve = action(change.extend({ teamId: z.string().optional() }), previewedRegrouping(dissolveTeams))

export const drawAtRandom = action(
  change.extend({ luck: z.string().max(100), withinSections: field.checkbox }),
  previewedRegrouping(drawTeams),
)

export const reuseTeams = action(change.extend({ from: z.string() }), previewedRegrouping(copyTeams))

export const uploadTeams = action(
  change.extend({
    file: z.instanceof(Blob),
    encoding: z.string().optional(),
    sheet: z.string().optional(),
    teams: z.union([z.literal('rows'), z.coerce.number().int().min(1)]).optional(),
    confirm: z.string().optional(),
  }),
  importTeams,
)
