import type { Role } from '@/server/people/access'

const everyone: Role[] = ['student', 'assistant', 'instructor']
const staff: Role[] = ['assistant', 'instructor']
const instructors: Role[] = ['instructor']

/** The course's tabs. `path` follows the course's address and `label` is a message's key. Hiding a tab guards nothing. */
export const courseNavigation: { path: string; label: string; roles: Role[] }[] = [
  { path: '', label: 'course.assignments', roles: everyone },
  { path: '/dashboard', label: 'dashboard.title', roles: staff },
  { path: '/review', label: 'review.title', roles: staff },
  { path: '/grades', label: 'grades.title', roles: everyone },
  { path: '/people', label: 'people.title', roles: staff },
  { path: '/questions', label: 'fixedQuestions.title', roles: instructors },
  { path: '/packs', label: 'packs.title', roles: instructors },
  { path: '/lti', label: 'lti.status.title', roles: instructors },
  { path: '/audit', label: 'audit.title', roles: instructors },
  { path: '/settings', label: 'course.settings.title', roles: instructors },
]
