import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { stringify } from "yaml";

export const MAIN = fileURLToPath(new URL("../../dist/main.js", import.meta.url));

/** An empty folder with these files in it. An object is written as YAML. */
export function folderWith(files = {}) {
  const path = mkdtempSync(join(tmpdir(), "asm-bot-"));
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(join(path, name), isRaw ? content : stringify(content));
  }
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}

/** Runs the built program to its end. It inherits no variable. */
export function runProgram(args, { cwd, env = {} } = {}) {
  return new Promise((resolve) => {
    execFile(process.execPath, [MAIN, ...args], { cwd, env }, (error, stdout, stderr) =>
      resolve({ code: error ? error.code : 0, stdout, stderr }),
    );
  });
}

/** Starts the built bot, and resolves when it says that it is ready. */
export async function startProgram(options) {
  const program = launchProgram(options);
  if (!(await program.ready)) throw new Error(`The bot exited: ${program.stderr()}`);
  return { ...program, url: program.logs.find(({ msg }) => msg === "Starting").url };
}

/** Starts the built bot. `ready` gives false if it exits first. */
export function launchProgram({ cwd, env }) {
  const child = spawn(process.execPath, [MAIN, "start"], { cwd, env });
  const exited = once(child, "exit").then(([code]) => code);
  const logs = [];
  let stderr = "";
  child.stderr.on("data", (data) => (stderr += data));
  const ready = new Promise((resolve) => {
    createInterface(child.stdout).on("line", (line) => {
      // A kill can cut the last line short.
      if (!line.endsWith("}")) return;
      logs.push(JSON.parse(line));
      if (logs.at(-1).msg === "Ready") resolve(true);
    });
  });
  return {
    pid: child.pid,
    ready: Promise.race([ready, exited.then(() => false)]),
    exited,
    logs,
    stderr: () => stderr,
    /** Gives the exit code. */
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return exited;
    },
  };
}
