import { platformRoute } from '@/app/_lib/lti-answer'
import { newWindowPage } from '@/app/_lib/lti-page'
import { isPlatformUrl } from '@/server/campus/lti/fields'
import { LaunchRefusal } from '@/server/campus/lti/refusal'

export const GET = platformRoute(
  async (_ctx, { openid_configuration: configuration = '', registration_token = '' }) => {
    if (!isPlatformUrl(configuration)) throw new LaunchRefusal('request', 'openid_configuration')
    const fields = { configuration, token: registration_token }
    return newWindowPage('openRegistration', { method: 'get', action: '/admin/lti/register', fields })
  },
)
