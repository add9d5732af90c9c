-- AlterTable
ALTER TABLE "Assignment" ADD COLUMN     "allowTracing" BOOLEAN NOT NULL DEFAULT true;

-- An exam that was set before there was a debugger does not gain one unasked.
UPDATE "Assignment" SET "allowTracing" = false WHERE "timeLimitMinutes" IS NOT NULL;
