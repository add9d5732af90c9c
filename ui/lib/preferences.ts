import { locales, type Locale } from '@/grader/message'

export const LOCALE_COOKIE = 'pigeonhole_locale'
export const THEME_COOKIE = 'pigeonhole_theme'
export const PREFERENCE_SECONDS = 365 * 24 * 60 * 60

export const themes = ['system', 'light', 'dark'] as const
export type Theme = (typeof themes)[number]

export const localeNames: Record<Locale, string> = {
  en: 'English',
  pl: 'Polski',
  cs: 'Čeština',
  es: 'Español',
  bg: 'Български',
}

/** The first of the explicit choices that is offered, then the best of an Accept-Language header, then English. */
export function chooseLocale(choices: (string | null | undefined)[], acceptLanguage: string | null): Locale {
  const accepted = (acceptLanguage ?? '')
    .split(',')
    .map((range) => ({
      language: range
        .trim()
        .split(/[-;\s]/)[0]
        .toLowerCase(),
      weight: Number(/q=([\d.]+)/.exec(range)?.[1] ?? 1),
    }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
  const wanted = [...choices, ...accepted.map(({ language }) => language)]
  return wanted.find((choice): choice is Locale => locales.some((locale) => locale === choice)) ?? 'en'
}
