/** Within the HTTP server's limit on a body. */
export const MAX_ARCHIVE_MIB = 10
export const MAX_ARCHIVE_BYTES = MAX_ARCHIVE_MIB * 2 ** 20
/** Of one course. */
export const MAX_WAITING_UPLOADS = 3
export const MAX_KEPT_UPLOADS = 10
export const MAX_VERIFYING_MINUTES = 30
