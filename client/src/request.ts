import type { Answer } from '../../server/src/protocol/answer';
import { showRefusal } from './messages';
import type { Services } from './services';

/** The server's result. If it has none, the user is told why. */
export async function resultOf<Result>(
  { client }: Services,
  method: string,
  params: object,
): Promise<Result | undefined> {
  const answer = await client.sendRequest<Answer<Result>>(method, params);
  if ('result' in answer) return answer.result;
  showRefusal(answer);
  return undefined;
}
