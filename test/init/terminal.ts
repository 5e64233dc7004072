import { spawn } from "node:child_process";
import { once } from "node:events";
import { stripVTControlCharacters } from "node:util";
import { onTestFinished, vi } from "vitest";
import { MAIN } from "../support/program.ts";

export const KEYS = { enter: "\r", down: "\x1b[B", ctrlC: "\x03", ctrlD: "\x04" };

const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** The built program on a real pseudo-terminal, which util-linux's `script` makes. */
export function inTerminal(args, { cwd, env }) {
  const command = `exec ${[process.execPath, MAIN, ...args].map(quoted).join(" ")}`;
  const child = spawn("script", ["--quiet", "--return", "--command", command, "/dev/null"], {
    cwd,
    env: { PATH: process.env.PATH, TERM: "xterm", ...env },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  let readTo = 0;
  child.stdout.setEncoding("utf8").on("data", (data) => (output += data));
  const screen = () => stripVTControlCharacters(output);

  /** Waits for these words to appear after the last that were waited for. */
  const sees = (words) =>
    vi.waitFor(
      () => {
        const at = screen().indexOf(words, readTo);
        if (at < 0) throw new Error(`No "${words}" in:\n${screen().slice(readTo)}`);
        readTo = at + words.length;
      },
      { timeout: 20_000, interval: 10 },
    );
  const press = (keys) => void child.stdin.write(keys);
  return {
    screen,
    sees,
    press,
    exited: once(child, "close").then(([code]) => code),
    /** Types once the question is open, and waits until it is drawn as answered. */
    async answer(question, typed = "", last = KEYS.enter) {
      await sees(`◆  ${question}`);
      press(typed + last);
      await sees(`◇  ${question}`);
    },
  };
}
