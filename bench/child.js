import { fork } from "node:child_process";
import { once } from "node:events";

/** Starts one of `processes/`, and resolves when it takes questions. It inherits no variable. */
export async function startChild(name, { args = [], env = {}, cwd } = {}) {
  const file = new URL(`./processes/${name}.js`, import.meta.url);
  const child = fork(file, args, { env, cwd, stdio: ["ignore", "pipe", "inherit", "ipc"] });
  const exited = once(child, "exit");
  const reply = () =>
    new Promise((resolve, reject) => {
      const fail = () => reject(new Error(`The ${name} process exited.`));
      child.once("exit", fail).once("message", ({ value }) => {
        child.off("exit", fail);
        resolve(value);
      });
    });
  await reply();
  return {
    stdout: child.stdout,
    /** Calls a function that the child gave to `answer`, one call at a time. */
    ask(question, ...details) {
      child.send({ question, details });
      return reply();
    },
    async stop() {
      child.kill("SIGKILL");
      await exited;
    },
  };
}

/** The child's side of `startChild`. The child does not outlive the benchmark. */
export function answer(functions) {
  const all = { ...functions, residentBytes: () => process.memoryUsage.rss() };
  process.on("message", async ({ question, details }) => {
    process.send({ value: await all[question](...details) });
  });
  process.on("disconnect", () => process.exit(1));
  process.send({});
}
