import type { ReactNode } from 'react'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { getGrades } from '@/server/grades/overview/get-grades'
import { getCourse } from '@/server/people/courses/get-course'
import { StudentGrades } from '@/ui/grades/student-grades'
import type { RouteProps } from '@/ui/lib/paths'

async function StudentGradesPage({ params }: RouteProps<'course' | 'student'>): Promise<ReactNode> {
  const { course: slug, student } = await params
  const course = await load(getCourse, { course: slug })
  const grades = await load(getGrades, { course: slug, userId: student })
  return <StudentGrades course={course} userId={student} grades={grades} />
}

export default withMessages(['grades.why'], StudentGradesPage)
