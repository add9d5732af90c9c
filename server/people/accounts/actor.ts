import type { User } from '../../../prisma/generated/client'
import type { Actor } from '../access'

export function toActor(user: User): Actor {
  const { id, name, email, locale, isAdmin } = user
  return { id, name, email, locale, isAdmin, canCreateCourses: isAdmin || user.canCreateCourses }
}
