import { registerPlatform } from '../../server/campus/lti/platforms'
import { COURSE as course, EVERYONE, MANAGERS, SIGNED_IN, type Visitor, type World } from '../support/world'
import { inFolder, type Prepare, type Row } from './row'
import { spareCourse, spareName } from './spares'

const ADMIN = ['administrator'] as const
const newPlatform = ({ platform }: World) => ({ ...platform.registration, clientId: spareName() })
const asForm = (fields: object) => ({ ...fields, deploymentIds: 'one', serviceOrigins: '' })
const sparePlatform = (world: World) => registerPlatform(world.ctx, world.people.administrator, newPlatform(world))
const configuration = ({ platform }: World) => `${platform.login.iss}/configuration`

async function spareLink(world: World) {
  const slug = await spareCourse(world, { members: true })
  await world.platform.link((await world.ctx.db.course.findUniqueOrThrow({ where: { slug } })).id)
  return { course: slug }
}

/** Every visitor has the launch's cookie, so only the account that it belongs to tells them apart. */
function onLaunch(name: string, who: readonly Visitor[], prepare: Prepare<object>): Row {
  const request: Row['request'] = async (world, actor) => {
    const given = await prepare(world, actor)
    const { id, cookie } = await world.platform.launch(given)
    return { cookie, body: { ...given, as: undefined, launch: id } }
  }
  return { door: `action lti/continue ${name}`, who, request }
}

export const lti: Row[] = [
  { door: 'GET /lti/jwks', who: EVERYONE },
  ...['GET', 'POST'].map((method): Row => ({
    door: `${method} /lti/login`,
    who: EVERYONE,
    request: ({ platform }) => ({ given: platform.login }),
  })),
  // A launch is always posted.
  { door: 'GET /lti/launch', who: EVERYONE, fails: '400' },
  {
    door: 'POST /lti/launch',
    who: EVERYONE,
    request: ({ platform }) => platform.startLaunch().then(({ form, cookie }) => ({ given: form, cookie })),
  },
  {
    door: 'GET /lti/register',
    who: EVERYONE,
    request: (world) => ({ given: { openid_configuration: configuration(world) } }),
  },
  { door: 'POST /api/v1/lti/platforms', who: ADMIN, request: (world) => ({ body: newPlatform(world) }) },

  ...inFolder(
    'admin/lti',
    ['addPlatform', ADMIN, (world) => asForm(newPlatform(world))],
    ['savePlatform', ADMIN, async (world) => asForm(await sparePlatform(world))],
    ['deletePlatform', ADMIN, sparePlatform],
    ['agreeToRegister', ADMIN, (w) => ({ configuration: configuration(w), token: 'once' }), 'already-registered'],
  ),
  ...inFolder(
    'courses/[course]/lti',
    ['fetchRoster', MANAGERS, () => ({ course })],
    ['resend', MANAGERS, () => ({ course })],
    ['unlink', MANAGERS, spareLink],
  ),

  onLaunch('goOn', EVERYONE, () => ({ separate: true })),
  onLaunch('signInFirst', EVERYONE, () => ({})),
  onLaunch('connect', SIGNED_IN, ({ ctx }, { id }) => ctx.db.identity.deleteMany({ where: { userId: id } })),
  onLaunch('linkNewCourse', ['outsider'], ({ people }) => ({
    as: people.outsider,
    slug: spareName(),
    title: 'Spare',
    timeZone: 'UTC',
  })),
  onLaunch('linkOwnCourse', ['instructor'], async (w) => ({ as: w.people.instructor, course: await spareCourse(w) })),
  onLaunch('linkOwnCourse', [], async (w) => ({ as: w.people.outsider, course: await spareCourse(w) })),
  ...(['assistant', 'student'] as const).map((owner) =>
    onLaunch('chooseLink', owner === 'assistant' ? [owner] : [], ({ people, courseId }) => ({
      as: people[owner],
      contextId: courseId,
      link: 'choose',
      assignment: 'scheduled',
    })),
  ),
]
