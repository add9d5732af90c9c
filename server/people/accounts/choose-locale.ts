import { locales, type Locale } from '../../../grader/message'

export const LOCALE_COOKIE = 'pigeonhole_locale'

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
