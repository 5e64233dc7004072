/** Once this many are known to be there, a large group is not worth a call for each member. */
const ENOUGH = 20;

/** These people, less those who are known to have left. `isActive` gives undefined if in doubt. */
export async function stillThere(
  people: readonly string[],
  isActive: (user: string) => Promise<boolean | undefined>,
): Promise<string[]> {
  const unchecked = [...people];
  const kept: string[] = [];
  while (unchecked.length > 0 && kept.length < ENOUGH) {
    const some = unchecked.splice(0, ENOUGH - kept.length);
    const areActive = await Promise.all(some.map(isActive));
    kept.push(...some.filter((_, index) => areActive[index] !== false));
  }
  return [...kept, ...unchecked];
}
