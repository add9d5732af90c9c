import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { getContext } from '@/server/base/context'
import { toolUrls } from '@/server/campus/lti/names'
import { listPlatforms, platformValues } from '@/server/campus/lti/platforms'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { CopyField } from '@/ui/components/copy-field'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { PlatformFields } from '@/ui/lti/platform-fields'
import { addPlatform, deletePlatform, savePlatform } from './actions'

export default async function PlatformsPage(): Promise<ReactNode> {
  const t = await getTranslations('lti.admin')
  const platforms = await load(listPlatforms)
  const urls = toolUrls(getContext().url)
  return (
    <Page width="text">
      <PageHeader title={t('title')} description={t('description')} />
      {platforms.map((platform) => (
        <Card
          key={platform.id}
          title={platform.name}
          description={t('summary', { clientId: platform.clientId, courses: platform.courses })}
          actions={
            <Confirm
              small
              label={t('remove')}
              title={t('removeTitle')}
              action={deletePlatform}
              values={{ id: platform.id }}
            >
              <p className="text-sm">{t('removeText')}</p>
            </Confirm>
          }
        >
          {platform.deploymentIds.length === 0 && <Notice tone="warn">{t('noDeployment')}</Notice>}
          <details>
            <summary className="cursor-pointer text-sm font-medium">{t('settings')}</summary>
            <Form
              action={savePlatform}
              values={{ id: platform.id }}
              saved={platformValues(platform)}
              success={t('saved')}
              className="mt-4 flex flex-col gap-4"
            >
              <PlatformFields platform={platform} />
              <SubmitButton>{t('save')}</SubmitButton>
            </Form>
          </details>
        </Card>
      ))}
      <Card title={t('dynamicTitle')} description={t('dynamicText')}>
        <CopyField label={t('urls.register')} value={urls.register} />
      </Card>
      <Card title={t('manualTitle')} description={t('manualText')}>
        {(['login', 'launch', 'jwks'] as const).map((name) => (
          <CopyField key={name} label={t(`urls.${name}`)} value={urls[name]} />
        ))}
        <Form action={addPlatform} success={t('added')} reset className="mt-2 flex flex-col gap-4 border-t pt-5">
          <PlatformFields />
          <SubmitButton>{t('add')}</SubmitButton>
        </Form>
      </Card>
    </Page>
  )
}
