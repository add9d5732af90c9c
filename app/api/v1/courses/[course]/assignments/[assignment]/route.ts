import { handle } from '@/server/operations/api/handle'
import {
  deleteAssignmentBySlug,
  getAssignmentBySlug,
  patchAssignment,
} from '@/server/operations/api/routes/assignments'

export const GET = handle(getAssignmentBySlug)
export const PATCH = handle(patchAssignment)
export const DELETE = handle(deleteAssignmentBySlug)
