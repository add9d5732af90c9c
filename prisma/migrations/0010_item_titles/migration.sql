-- AlterTable
ALTER TABLE "AssignmentItem" ADD COLUMN     "title" TEXT NOT NULL DEFAULT '';
