import { FloornavError, messageOf } from "../../base/errors.js";

const CAUSES: Record<string, string> = {
  ENOENT: "no such file; check the path",
  EISDIR: "it is a folder; name a file",
  ENOTDIR: "a part of the path is a file, not a folder; check the path",
  EACCES: "permission denied; check the rights to the file and its folder",
  EPERM: "permission denied; check the rights to the file and its folder",
  READ_ONLY: "the file is read-only; make it writable, or give another name",
  EROFS: "the disk is read-only; write somewhere else",
  ENOSPC: "the disk is full; free some space",
  EDQUOT: "the disk quota is used up; free some space",
  EFBIG: "the file is larger than the disk or a limit allows; write somewhere else, or raise the limit",
  ENAMETOOLONG: "the name is too long; use a shorter one",
  ELOOP: "its links lead in a circle; check the path",
  EBADF: "that descriptor is not open for it; check the redirection",
};

/** A fault of the place that is written to, and not of the work: on another machine it may succeed. */
export class WriteError extends FloornavError {}

export function fileError(action: "read" | "write", path: string, error: unknown): FloornavError {
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
  return new (action === "write" ? WriteError : FloornavError)(`cannot ${action} ${path}: ${cause}`, { cause: error });
}
