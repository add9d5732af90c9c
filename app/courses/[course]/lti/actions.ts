'use server'

import { z } from 'zod'
import { action, field } from '@/app/lib/action'
import { sendAgain } from '@/server/lti/course-status'
import { unlinkCourse } from '@/server/lti/link-course'
import { syncRoster } from '@/server/lti/sync-roster'

const ofCourse = z.object({ course: z.string() })

export const fetchRoster = action(ofCourse, syncRoster)
export const resend = action(ofCourse.extend({ all: field.checkbox }), sendAgain)
export const unlink = action(ofCourse, unlinkCourse)
