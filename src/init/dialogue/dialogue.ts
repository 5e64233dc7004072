export interface Choice {
  value: string;
  label: string;
  hint?: string | undefined;
}

/** The ways to put a question. Each gives what a flag would have held. */
export interface Prompts {
  text(message: string, usual?: string): Promise<string>;
  secret(message: string): Promise<string>;
  confirm(message: string, usual: boolean): Promise<boolean>;
  /** `search` gives the choices for what has been typed so far, best first. */
  pick(message: string, search: (typed: string) => Choice[]): Promise<string>;
}

export interface Dialogue {
  /** Absent where there is no terminal. */
  prompts: Prompts | undefined;
  tell(...lines: string[]): void;
  warn(...lines: string[]): void;
  /** On a line of its own, unbroken, so that it can be clicked or copied. */
  link(url: string): void;
  wait<T>(label: string, work: (report: (progress: string) => void) => Promise<T>): Promise<T>;
}

/** Names come from outside. They must neither drive the terminal nor end a comment. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, " ");
}

export function paragraph(lines: string[]): string {
  return lines.map(printable).join("\n");
}
