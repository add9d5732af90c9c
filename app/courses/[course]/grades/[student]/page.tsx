import type { ReactNode } from 'react'
import type { RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { getCourse } from '@/server/people/courses/get-course'
import { StudentGrades } from '../student-grades'

export default async function StudentGradesPage({ params }: RouteProps<'course' | 'student'>): Promise<ReactNode> {
  const { course, student } = await params
  return <StudentGrades course={await load(getCourse, { course })} userId={student} />
}
