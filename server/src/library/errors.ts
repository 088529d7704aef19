import { InputError } from '../core/errors';
import { ExportRefusal } from '../export/target';
import { JobRefusal } from '../jobs/catalog';

/** The input was read, and what was asked cannot be done to it. */
export const isRefusal = (error: InputError): boolean => error instanceof ExportRefusal || error instanceof JobRefusal;

/** Says which input or job a fault is of, where a call has several. */
export function naming<Result>(subject: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${subject}: ${error.message}`) : error;
  }
}
