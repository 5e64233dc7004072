/** The screen as the server sends it. Text is only ever a string child, so it cannot be markup. */
export type Tree = string | Branch;

export interface Branch {
  tag: string;
  attributes: Record<string, string>;
  children: Tree[];
}
