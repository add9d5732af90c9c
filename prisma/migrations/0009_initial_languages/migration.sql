-- AlterTable
ALTER TABLE "Assignment" ADD COLUMN     "initialLanguages" TEXT[] DEFAULT ARRAY['typescript', 'python']::TEXT[];
