/**
 * Remembers a function's answer for each key. A call that meets itself gets `onCycle`,
 * which is how cyclic inheritance and self-referring initialisers end.
 */
export function memoize<Key, Value>(compute: (key: Key) => Value, onCycle: NoInfer<Value>): (key: Key) => Value {
  const answers = new Map<Key, Value>();
  return (key) => {
    if (answers.has(key)) return answers.get(key) as Value;
    answers.set(key, onCycle);
    try {
      const answer = compute(key);
      answers.set(key, answer);
      return answer;
    } catch (error) {
      answers.delete(key);
      throw error;
    }
  };
}

export function unique<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}
