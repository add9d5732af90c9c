import { languages } from '../../grader/languages'

/** C++ has a section of its own. */
export const interpreted = languages.filter((language) => !language.isCompiled)
