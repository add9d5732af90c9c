-- AlterTable
ALTER TABLE "Work" ADD COLUMN     "promisedAt" TIMESTAMPTZ(3),
ADD COLUMN     "promisedDigest" TEXT;
