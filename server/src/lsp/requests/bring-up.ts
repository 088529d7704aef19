import { InputError } from '../../core/errors';
import { BRING_UP_METHODS } from '../../protocol/bring-up';
import type { ServerContext } from '../context';

/** The export targets and the solver are loaded by the first request. */
export function serveBringUpRequests({ connection, workspace }: ServerContext): void {
  for (const method of BRING_UP_METHODS)
    connection.onRequest(method, async (params: unknown) => {
      const { BRING_UP_ANSWERS } = await import('./bring-up-answers');
      try {
        return await BRING_UP_ANSWERS[method](params as never, workspace);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return { refusal: error.message };
      }
    });
}
