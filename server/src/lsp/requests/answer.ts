import { InputError } from '../../core/errors';
import type { Answer } from '../../protocol/answer';

/** Input that cannot be used is an answer for the user, and no failure of the request. */
export async function answer<Result>(work: () => Promise<Result>): Promise<Answer<Result>> {
  try {
    return { result: await work() };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: error.message };
  }
}
