import type { Locale } from '@/grader/message'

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
