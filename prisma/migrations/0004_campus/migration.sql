-- AlterTable
ALTER TABLE "User" ADD COLUMN     "listedEmail" TEXT;

-- AlterTable
ALTER TABLE "LtiMember" ADD COLUMN     "launched" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "listedRole" "Role";
