import type { ReactNode } from 'react'
import type { Member } from '@/server/people/courses/list-members'

/** A name, and under it what tells namesakes apart. */
export function StudentName({ student: { name, section, email, login } }: { student: Member }): ReactNode {
  return (
    <>
      <span className="font-medium whitespace-nowrap">{name}</span>
      <span className="block text-xs font-normal whitespace-nowrap text-muted">
        {[section, email ?? login].filter(Boolean).join(' · ')}
      </span>
    </>
  )
}
