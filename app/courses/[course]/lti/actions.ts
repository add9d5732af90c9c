'use server'

import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { sendAgain } from '@/server/campus/lti/course-status'
import { unlinkCourse } from '@/server/campus/lti/link-course'
import { syncRoster } from '@/server/campus/lti/sync-roster'
import { confirmation } from '@/server/grades/preview/confirm-change'

const ofCourse = z.object({ course: z.string() })

export const fetchRoster = action(ofCourse.extend(confirmation.shape), syncRoster)
export const resend = action(ofCourse.extend({ all: field.checkbox }), sendAgain)
export const unlink = action(ofCourse, unlinkCourse)
