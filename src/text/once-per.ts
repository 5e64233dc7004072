/**
 * Makes a thing once for each object, and forgets it with the object. The store shares a list until
 * a row of it changes, so what is made of one this way is never out of date.
 */
export function oncePer<K extends object, V extends {}>(make: (key: K) => V): (key: K) => V {
  const made = new WeakMap<K, V>();
  return (key) => {
    const value = made.get(key) ?? make(key);
    made.set(key, value);
    return value;
  };
}
