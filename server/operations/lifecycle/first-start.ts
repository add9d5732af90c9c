import type { PackBundle } from '../../../grader/pack'
import { issueSignInLink } from '../../people/accounts/sign-in-links'
import type { Context } from '../../base/context'
import { createSampleCourse, SAMPLE_TEACHER, sampleStudent } from '../sample/create-sample-course'
import { writeSettingOnce } from '../../base/settings'

const ADMINISTRATOR = 'admin@localhost'

export interface Welcome {
  who: string
  email: string
  link: string
}

/** Happens once for a database, however many servers start, so a deleted sample course stays deleted. */
export function prepareFirstStart(ctx: Context, samplePacks: PackBundle[] | null): Promise<void> {
  return ctx.transaction(async () => {
    if (!(await writeSettingOnce(ctx.db, 'first-start', ctx.now().toISOString()))) return
    await ctx.db.user.createMany({
      data: { email: ADMINISTRATOR, name: 'Administrator', emailVerified: true, isAdmin: true },
      skipDuplicates: true,
    })
    if (samplePacks) await createSampleCourse(ctx, samplePacks)
  })
}

/** One-time links, at every start until an administrator has signed in: the first ones may have scrolled away. */
export async function welcomeLinks(ctx: Context): Promise<Welcome[]> {
  if ((await ctx.db.user.count({ where: { isAdmin: true, lastSignInAt: { not: null } } })) > 0) return []
  return issueWelcomeLinks(ctx)
}

export async function issueWelcomeLinks(ctx: Context): Promise<Welcome[]> {
  const people = { Administrator: ADMINISTRATOR, 'Sample teacher': SAMPLE_TEACHER, 'Sample student': sampleStudent(1) }
  const links: Welcome[] = []
  for (const [who, email] of Object.entries(people)) {
    const user = await ctx.db.user.findUnique({ where: { email } })
    if (user) links.push({ who, email, link: await issueSignInLink(ctx, user.id) })
  }
  return links
}
