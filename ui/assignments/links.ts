import type { Role } from '@/server/people/access'
import { paths } from '@/ui/lib/paths'

type Href = (course: string, assignment: string) => string

function below(page: string): Href {
  return (course, assignment) => `${paths.assignment(course, assignment)}/${page}`
}

/** The staff's buttons on an assignment's page. `label` is a message's key. Hiding one guards nothing. */
export const assignmentLinks: { href: Href; label: string; roles: Role[]; needsGrader?: true; needsTeams?: true }[] = [
  { href: paths.dashboard, label: 'assignment.results', roles: ['assistant', 'instructor'] },
  { href: below('edit'), label: 'assignment.edit', roles: ['instructor'] },
  { href: below('extensions'), label: 'extensions.title', roles: ['instructor'] },
  { href: below('teams'), label: 'teams.title', roles: ['assistant', 'instructor'], needsTeams: true },
  { href: below('regrade'), label: 'regrade.title', roles: ['instructor'], needsGrader: true },
]
