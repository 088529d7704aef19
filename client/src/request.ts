import type { Answer } from '../../server/src/protocol/answer';
import { showRefusal } from './messages';
import type { Services } from './services';

/** If there is no result, the user is told why. */
export function resultIn<Result>(answer: Answer<Result>): Result | undefined {
  if ('result' in answer) return answer.result;
  showRefusal(answer);
  return undefined;
}

export async function resultOf<Result>(
  { client }: Services,
  method: string,
  params: object,
): Promise<Result | undefined> {
  return resultIn(await client.sendRequest<Answer<Result>>(method, params));
}
