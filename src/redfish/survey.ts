import { asValue, notOffered, RedfishError } from "./error.ts";
import { isAbsent, isOk, severityOf } from "./health.ts";
import type { Reader } from "./reader.ts";
import type { Area } from "./report.ts";
import type { Resource } from "./resource.ts";

export type Findings = Pick<Area, "faults" | "facts">;

/** The reading of one area of a server. It keeps what it can get, and notes what it cannot. */
export class Survey {
  readonly reader: Reader;
  readonly system: Resource;
  /** Many iDRACs lack what it reads, so a path that is missing goes unmentioned. */
  readonly #isOptional: boolean;
  unread: string | undefined;

  constructor(reader: Reader, system: Resource, isOptional = false) {
    this.#isOptional = isOptional;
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
    if (!this.#isOptional || result.kind !== "missing") this.unread ??= result.message;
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

  /** The members of the collection that a resource links to, as far as its pages can be read. */
  async members(parent: Resource, key: string): Promise<Resource[]> {
    const members: Resource[] = [];
    const gather = async (): Promise<void> => {
      for await (const member of this.reader.members(parent.at(key))) members.push(member);
    };
    if (parent.has(key)) await this.attempt(gather());
    return members;
  }

  async collection(parent: Resource, key: string): Promise<Resource[]> {
    return this.parts(await this.members(parent, key));
  }

  /** The parts in the first of these collections of the system that lists any. */
  async inventory(...keys: string[]): Promise<Resource[]> {
    const offered = keys.filter((key) => this.system.has(key));
    if (offered.length === 0) throw notOffered();
    for (const key of offered) {
      const parts = await this.collection(this.system, key);
      if (parts.length > 0) return parts;
    }
    return [];
  }

  /** A server can have a hundred sensors, so one that is only a link is judged by its name. */
  async sensors(chassis: Resource, kind: RegExp): Promise<Resource[]> {
    const all = await this.members(chassis, "Sensors");
    const kindOf = (sensor: Resource): string =>
      sensor.word("ReadingType") ?? sensor.link?.split("/").at(-1) ?? "";
    return this.parts(all.filter((sensor) => kind.test(kindOf(sensor))));
  }

  /** The old resource, which takes one call, or the new one where that fails or lists no `parts`. */
  async either(chassis: Resource, name: string, parts: string): Promise<Resource> {
    const [first, second] = [...chassis.all(name), ...chassis.all(`${name}Subsystem`)];
    if (!first) throw notOffered();
    if (!second) return this.reader.follow(first);
    const old = await this.reader.follow(first).catch(asValue);
    if (old instanceof RedfishError) return this.reader.follow(second);
    return old.has(parts) ? old : ((await this.attempt(this.reader.follow(second))) ?? old);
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
