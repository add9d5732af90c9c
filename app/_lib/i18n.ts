// Routes translate through this file, because `./session` must first tell `ui/` how to find the user's language.
export { getLocalizer, getTranslations, languageOf, messagesFor, reportCatalogue } from '@/ui/i18n/translate'
export { getLocale } from './session'
