import { handle } from '@/server/api/handle'
import { getAssignments, postAssignment } from '@/server/api/routes/assignments'

export const GET = handle(getAssignments)
export const POST = handle(postAssignment)
