export const EXIT = { clean: 0, errorsFound: 1, badInput: 2 } as const;

let worstStatus: number = EXIT.clean;

/** The worst status of a run wins. */
export function raiseExit(status: number): void {
  if (status > worstStatus) process.exitCode = worstStatus = status;
}

/** A message for the person at the terminal, never part of the output. */
export function tell(message: string): void {
  process.stderr.write(`${message.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD')}\n`);
}

export function internalError(error: unknown): string {
  return `This is a fault of Panelsmith, not of the input: ${error instanceof Error ? (error.stack ?? error.message) : String(error)}`;
}
