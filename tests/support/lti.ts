import { onTestFinished } from 'vitest'
import type { Actor } from '../../server/people/access'
import { startSession } from '../../server/people/accounts/sessions'
import type { Context } from '../../server/base/context'
import { connectAccount } from '../../server/campus/lti/account'
import { enter } from '../../server/campus/lti/enter'
import { acceptLaunch } from '../../server/campus/lti/launch'
import { linkCourse } from '../../server/campus/lti/link-course'
import { launchCookie, startLogin } from '../../server/campus/lti/login'
import { registerPlatform } from '../../server/campus/lti/platforms'
import { syncCourse } from '../../server/campus/lti/sync-course'
import { toolKeySet } from '../../server/campus/lti/tool-key'
import { makeCourse, makeUser } from './course'
import { startPlatform, type Member } from './lti-platform'

export const signedIn = async (ctx: Context, { id }: Actor) => (await startSession(ctx, id, 'password')).actor

export async function unregisteredPlatform(ctx: Context) {
  const platform = await startPlatform({ url: ctx.url, keys: () => toolKeySet(ctx) })
  onTestFinished(platform.stop)
  return { platform, admin: await makeUser(ctx, { isAdmin: true }) }
}

/** A registered platform, and the browser's part in its launches. */
export async function registeredPlatform(ctx: Context) {
  const { platform, admin } = await unregisteredPlatform(ctx)
  await registerPlatform(ctx, admin, platform.registration)

  async function login() {
    const { issuer: iss, clientId: client_id } = platform.registration
    const { id, url } = await startLogin(ctx, { iss, client_id, login_hint: 'someone' })
    const { state, nonce } = Object.fromEntries(new URL(url).searchParams)
    const cookie = launchCookie(ctx, id)
    return { state, nonce, jar: (name: string) => (name === cookie.name ? cookie.value : undefined) }
  }
  async function launch(member: Member, changes = {}, link?: string) {
    const { state, nonce, jar } = await login()
    const id_token = await platform.sign({ ...platform.claims(member, nonce, link), ...changes })
    return acceptLaunch(ctx, { state, id_token }, jar)
  }
  /** In a browser that is not signed in. */
  const arrive = async (member: Member, link?: string) =>
    (await enter(ctx, null, await launch(member, {}, link))).session!.actor
  return { platform, admin, login, launch, arrive }
}

/** The same, linked to a course of `makeCourse`. */
export async function linkedCourse(ctx: Context, assignmentFields = {}) {
  const [lti, made] = [await registeredPlatform(ctx), await makeCourse(ctx, assignmentFields)]
  const teacher = await signedIn(ctx, made.teacher)
  const instructor = lti.platform.add('Instructor')
  const launch = await lti.launch(instructor)
  await connectAccount(ctx, teacher, launch)
  await linkCourse(ctx, teacher, launch, made.course)
  await enter(ctx, teacher, launch)
  return { ...lti, ...made, teacher, instructor, sync: () => syncCourse(ctx, { courseId: made.courseId }) }
}
