import { handle } from '@/server/operations/api/handle'
import { getAssignments, postAssignment } from '@/server/operations/api/routes/assignments'

export const GET = handle(getAssignments)
export const POST = handle(postAssignment)
