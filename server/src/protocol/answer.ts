/** Input that cannot be used is an answer like any other, with a message for the user. */
export interface Refused {
  readonly refusal: string;
}

/** A result, or the message that says why there is none. */
export type Answer<Result> = { readonly result: Result } | Refused;
