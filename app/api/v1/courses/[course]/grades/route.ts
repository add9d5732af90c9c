import { handle } from '@/server/operations/api/handle'
import { getStudentGrades } from '@/server/operations/api/routes/grades'

export const GET = handle(getStudentGrades)
