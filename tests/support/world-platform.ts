import { randomUUID } from 'node:crypto'
import type { Actor } from '../../server/people/access'
import type { Context } from '../../server/base/context'
import { acceptLaunch } from '../../server/campus/lti/launch'
import { launchCookie, startLogin } from '../../server/campus/lti/login'
import { identityIssuer, scopes } from '../../server/campus/lti/names'
import { registerPlatform } from '../../server/campus/lti/platforms'
import { toolKeySet } from '../../server/campus/lti/tool-key'
import { LTI, ROLE, startPlatform } from './lti-platform'

interface LaunchOptions {
  /** The account that the platform's person has connected. */
  as?: Actor
  /** The platform's course. By default one that is not linked. */
  contextId?: string
  /** `choose` asks for Deep Linking. */
  link?: string
}

/** A registered learning platform on loopback. Its course has the id of the course here that it is linked to. */
export async function addPlatform(ctx: Context, administrator: Actor) {
  const platform = await startPlatform({ url: ctx.url, keys: () => toolKeySet(ctx) })
  const { id: platformId } = await registerPlatform(ctx, administrator, platform.registration)
  const issuer = identityIssuer(platform.registration)
  const login = { iss: platform.url, client_id: platform.registration.clientId, login_hint: 'someone' }
  platform.add('Learner')

  async function link(courseId: string) {
    const context = { platformId, deploymentId: 'one', contextId: courseId, title: 'Algorithms' }
    const services = { membershipsUrl: `${platform.url}/members`, scopes: [scopes.scores] }
    await ctx.db.ltiCourse.create({ data: { courseId, ...context, ...services, syncAt: ctx.now() } })
  }

  /** What the platform posts for one of its instructors, and the cookie of the browser that began it. */
  async function startLaunch({ as, contextId = randomUUID(), link }: LaunchOptions = {}) {
    const subject = randomUUID()
    const identity = { issuer, subject, confirmed: true, createdAt: ctx.now() }
    if (as) await ctx.db.identity.create({ data: { ...identity, userId: as.id } })
    const { id, url } = await startLogin(ctx, login)
    const { state, nonce } = Object.fromEntries(new URL(url).searchParams)
    const member = { user_id: subject, name: 'Sample', email: `${subject}@example.test`, roles: [`${ROLE}#Instructor`] }
    const claims = { ...platform.claims(member, nonce, link), [`${LTI}context`]: { id: contextId } }
    const { name, value } = launchCookie(ctx, id)
    return { form: { state, id_token: await platform.sign(claims) }, cookie: { name, value } }
  }

  /** A launch that waits for its user. */
  async function launch(options?: LaunchOptions) {
    const { form, cookie } = await startLaunch(options)
    return { id: (await acceptLaunch(ctx, form, () => cookie.value)).id, cookie }
  }

  return { registration: platform.registration, issuer, login, link, startLaunch, launch, stop: platform.stop }
}
