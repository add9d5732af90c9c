import { handle } from '@/server/api/handle'
import { getStudentGrades } from '@/server/api/routes/grades'

export const GET = handle(getStudentGrades)
