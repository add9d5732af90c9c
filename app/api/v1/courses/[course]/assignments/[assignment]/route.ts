import { handle } from '@/server/api/handle'
import { deleteAssignmentBySlug, getAssignmentBySlug, patchAssignment } from '@/server/api/routes/assignments'

export const GET = handle(getAssignmentBySlug)
export const PATCH = handle(patchAssignment)
export const DELETE = handle(deleteAssignmentBySlug)
