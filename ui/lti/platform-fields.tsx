import type { ReactNode } from 'react'
import type { PlatformView } from '@/server/campus/lti/platforms'
import { TextArea, TextField } from '@/ui/components/fields'
import { getTranslations } from '@/ui/i18n/translate'

export async function PlatformFields({ platform }: { platform?: PlatformView }): Promise<ReactNode> {
  const t = await getTranslations('lti.fields')
  return (
    <div className="grid gap-4 sm:grid-cols-2">
      <TextField name="issuer" label={t('issuer')} defaultValue={platform?.issuer} disabled={!!platform} required />
      <TextField
        name="clientId"
        label={t('clientId')}
        defaultValue={platform?.clientId}
        disabled={!!platform}
        required
      />
      {(['authUrl', 'tokenUrl', 'jwksUrl'] as const).map((name) => (
        <TextField key={name} name={name} label={t(name)} defaultValue={platform?.[name]} required />
      ))}
      <TextField name="name" label={t('name')} defaultValue={platform?.name} />
      {(['deploymentIds', 'serviceOrigins'] as const).map((name) => (
        <TextArea
          key={name}
          name={name}
          label={t(name)}
          hint={t(`${name}Hint`)}
          rows={2}
          defaultValue={platform?.[name].join('\n')}
        />
      ))}
      <TextField
        name="tokenAudience"
        label={t('tokenAudience')}
        hint={t('tokenAudienceHint')}
        defaultValue={platform?.tokenAudience ?? ''}
      />
    </div>
  )
}
