// Written by `npm run build`, from the folders beside this file.
export const languageIds = ['typescript', 'python'] as const
