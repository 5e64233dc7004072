import { asValue, RedfishError } from "./error.ts";
import { isAbsent, isOk, severityOf } from "./health.ts";
import type { Reader } from "./reader.ts";
import type { Area } from "./report.ts";
import type { Resource } from "./resource.ts";

export type Findings = Pick<Area, "faults" | "facts">;

/** The reading of one area of a server. It keeps what it can get, and notes what it cannot. */
export class Survey {
  readonly reader: Reader;
  readonly system: Resource;
  unread: string | undefined;

  constructor(reader: Reader, system: Resource) {
    this.reader = reader;
    this.system = system;
  }

  /** An empty slot or a redundancy group can be marked as bad on a server that is well. */
  get isServerWell(): boolean {
    return isOk(this.system);
  }

  async attempt<T>(read: Promise<T>): Promise<T | undefined> {
    const result = await read.catch(asValue);
    if (!(result instanceof RedfishError)) return result;
    this.unread ??= result.message;
    return undefined;
  }

  /** The parts behind these links, without empty slots. */
  async parts(links: Resource[]): Promise<Resource[]> {
    const parts: Resource[] = [];
    for (const link of links) {
      const part = await this.attempt(this.reader.follow(link));
      if (part && (!isAbsent(part) || (severityOf(part) && !this.isServerWell))) parts.push(part);
    }
    return parts;
  }

  /** The parts in the collection that a resource links to, if it links to one. */
  async collection(parent: Resource, key: string): Promise<Resource[]> {
    if (!parent.has(key)) return [];
    return this.parts((await this.attempt(this.reader.members(parent.at(key)))) ?? []);
  }

  /** The old resource, which takes one call, or the new one where that is missing or fails. */
  async either(chassis: Resource, old: string, modern: string): Promise<Resource | undefined> {
    const [first, second] = [...chassis.all(old), ...chassis.all(modern)];
    if (!first) return undefined;
    const read = this.reader.follow(first);
    return second ? read.catch(() => this.reader.follow(second)) : read;
  }
}

/** `2 supplies`, or nothing where there are none. */
export function counted(
  { length }: unknown[],
  singular: string,
  plural = `${singular}s`,
): string[] {
  return length === 0 ? [] : [`${length} ${length === 1 ? singular : plural}`];
}
