'use client'

import { useSyncExternalStore, type ReactNode } from 'react'
import { useLocale, useTranslations } from 'use-intl'
import { locales } from '@/grader/message'
import { Button } from '@/ui/components/button'
import { Checkbox, FieldGroup } from '@/ui/components/fields'
import { Form } from '@/ui/components/form'
import { localeNames, PREFERENCE_SECONDS, THEME_COOKIE, themes, type Theme } from '@/ui/lib/preferences'
import type { FormAction } from '@/ui/lib/result'
import { isDark, watchTheme } from './theme'

function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme
  document.cookie = `${THEME_COOKIE}=${theme}; path=/; max-age=${PREFERENCE_SECONDS}; samesite=lax`
}

export function ThemeButton(): ReactNode {
  const t = useTranslations('shell')
  return (
    <Button
      variant="quiet"
      icon="contrast"
      className="px-0!"
      aria-label={t('switchTheme')}
      title={t('switchTheme')}
      onClick={() => setTheme(isDark() ? 'light' : 'dark')}
    />
  )
}

export function ThemeChoice(): ReactNode {
  const t = useTranslations('shell')
  const current = useSyncExternalStore(
    watchTheme,
    () => document.documentElement.dataset.theme,
    () => undefined,
  )
  return (
    <FieldGroup name="theme" label={t('theme')}>
      <div className="flex flex-wrap gap-x-6 gap-y-2">
        {themes.map((theme) => (
          <Checkbox
            key={theme}
            type="radio"
            name="theme"
            label={t(`themes.${theme}`)}
            checked={theme === current}
            onChange={() => setTheme(theme)}
          />
        ))}
      </div>
    </FieldGroup>
  )
}

interface LanguageChoiceProps {
  className?: string
  action: FormAction
}

/** Each language under its own name, so that it can be found from any other. */
export function LanguageChoice({ className = '', action }: LanguageChoiceProps): ReactNode {
  const t = useTranslations('shell')
  const current = useLocale()
  return (
    <Form action={action}>
      <div role="group" aria-label={t('language')} className={`flex flex-wrap gap-1 ${className}`}>
        {locales.map((locale) => (
          <Button
            key={locale}
            type="submit"
            name="locale"
            value={locale}
            lang={locale}
            small
            variant={locale === current ? 'secondary' : 'quiet'}
            aria-pressed={locale === current}
          >
            {localeNames[locale]}
          </Button>
        ))}
      </div>
    </Form>
  )
}
