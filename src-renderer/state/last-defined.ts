/** For `$derived.by`: a value that keeps what it last was while `read` has nothing to give. */
export function lastDefined<Value>(read: () => Value | undefined, initial: Value): () => Value {
  let last = initial;
  return () => {
    last = read() ?? last;
    return last;
  };
}
