import { Access } from "./access/access.ts";
import { Dispatcher } from "./chat/dispatch/dispatcher.ts";
import { within } from "./chat/dispatch/within.ts";
import { CATALOG, KINDS } from "./commands/catalog.ts";
import { createAppliances } from "./config/appliances.ts";
import type { Settings } from "./config/settings.ts";
import { loadIdracs } from "./incidents/causes/idracs.ts";
import { reportAppToken } from "./notifications/app-token.ts";
import { DEPLOYMENT_TARGETS } from "./notifications/deployments/targets.ts";
import { drawCard } from "./notifications/draw-card.ts";
import { createRoutes } from "./notifications/routes.ts";
import { reportDeleted, reportTrouble } from "./notifications/trouble.ts";
import { secretMemory } from "./operations/secret-memory.ts";
import type { Services } from "./operations/services.ts";
import { Vault } from "./operations/vault.ts";
import { Witness } from "./operations/witness.ts";
import { causeTasks } from "./runtime/cause-tasks.ts";
import { registerGauges } from "./runtime/gauges.ts";
import { Scheduler, type Task } from "./runtime/scheduler.ts";
import { serve } from "./runtime/server.ts";
import { EVERY_SECOND, featureTasks, pagingTasks } from "./runtime/tasks.ts";
import { connectToSlack } from "./slack/connection.ts";
import { createDirectory } from "./slack/directory.ts";
import { rememberIdentity } from "./slack/identity.ts";
import { listen } from "./slack/listen.ts";
import { createLooks } from "./slack/looks/looks.ts";
import { createChat } from "./slack/outbox/chat.ts";
import { type Rates, SLACK_RATES } from "./slack/outbox/pacer.ts";
import { Sender } from "./slack/outbox/sender.ts";
import { createSurfaces } from "./slack/surfaces.ts";
import { openStore } from "./store/open.ts";
import type { Log } from "./telemetry/log.ts";
import { createMetrics } from "./telemetry/metrics.ts";
import { SECOND } from "./text/duration.ts";
import { SetupError } from "./text/refusal.ts";

export interface BotOptions {
  log: Log;
  now?: () => number;
  monotonic?: () => number;
  rates?: Rates;
  /** Decodes large replies in a worker thread, which only the built program has. */
  offThread?: boolean;
  /** False starts no timers: tasks then run only through `runTasks`. */
  scheduled?: boolean;
}

export interface Bot {
  /** Where the probes and HTTP mode are served. */
  url: string;
  services: Services;
  /** Connects to Slack and starts polling. Resolves when the bot is ready. */
  start(): Promise<void>;
  runTasks(isChosen: (task: Task) => boolean): Promise<void>;
  /** Resolves when every request has been answered, and nothing more can be sent just now. */
  settle(): Promise<void>;
  /** Takes no more requests, finishes what it has, and closes everything. */
  stop(): Promise<void>;
}

/** How soon the sender notices a pause ending, or another replica's message. */
const OUTBOX_POLL = SECOND / 4;
/** What is unfinished after this is picked up at the next start. */
const DRAIN_LIMIT = 7 * SECOND;
/** With the drain, this stays inside the ten seconds that Docker waits before it kills. */
const CLOSE_LIMIT = 2 * SECOND;

/** The one place where the parts are wired together. */
export async function createBot(settings: Settings, options: BotOptions): Promise<Bot> {
  const { env, config } = settings;
  const { log, now = Date.now, rates = SLACK_RATES, offThread, scheduled = true } = options;
  const { monotonic = () => performance.now() } = options;
  const store = await openStore({ url: env.DATABASE_URL, now, log });
  const renames = await store
    .adoptFormerNames(config.appliances)
    .catch((error: unknown) => store.close().then(() => Promise.reject(error)));
  const connection = connectToSlack(env, log);
  const identity = rememberIdentity(connection.web);
  const directory = createDirectory(connection.web, identity);
  const looks = createLooks(store.notes, log);
  const chat = createChat(connection.web, identity, config.command, looks);
  const metrics = createMetrics();
  const vault = new Vault(config.secrets, env.ASM_BOT_SECRET_KEY);
  const tuning = { now, monotonic, offThread, secretMemory: secretMemory(store, vault) };
  const services: Services = {
    config,
    appliances: createAppliances(settings, tuning, renames),
    idracs: await loadIdracs(settings, store, now),
    store,
    access: new Access({ roles: config.roles, directory, monotonic, log }),
    surfaces: createSurfaces(connection, config.command, looks, log),
    vault,
    witness: new Witness(store, chat, now),
    targets: DEPLOYMENT_TARGETS,
    kinds: KINDS,
    paging: undefined,
    now,
    monotonic,
    log,
    metrics,
  };
  registerGauges(services);
  const paging =
    config.paging &&
    (await import("./notifications/paging/index.ts")).createPaging(
      services,
      config.paging,
      env,
      () => sender.flush(),
    );
  services.paging = paging;

  const sender: Sender = new Sender({
    ...services,
    rates,
    chat,
    directory,
    routes: createRoutes(services),
    draw: (key) => drawCard(services, key),
    onPosted: paging?.cardPosted,
    onDeleted: reportDeleted,
    onTrouble: (trouble) => reportTrouble(services, trouble),
  });
  const wake = (): void => {
    sender.wake();
    void paging?.flush();
  };
  store.onOutbox(wake);
  const dispatcher = new Dispatcher(services, CATALOG);
  const transport = listen({
    env,
    command: config.command,
    connection,
    log,
    metrics,
    handle: (request) => dispatcher.handle(request),
    onAppToken: (refusal) => reportAppToken(services, refusal),
  });
  const recovery = { name: "inbox", cron: EVERY_SECOND, run: () => dispatcher.tend() };
  const pagers = paging
    ? pagingTasks(paging, () => (phase === "ready" ? health() : undefined))
    : [];
  const causes = await causeTasks(services);
  const scheduler = new Scheduler(services, [
    ...featureTasks(services),
    ...causes,
    ...pagers,
    recovery,
  ]);

  let phase: "starting" | "ready" | "stopping" = "starting";
  let poll: NodeJS.Timeout | undefined;
  const deafness = (): string[] => (transport.isConnected() ? [] : ["Slack is not connected."]);
  const health = (): string[] => [
    ...deafness(),
    ...transport.problems(),
    ...(sender.isTokenRefused ? ["Slack refuses the bot's token."] : []),
    ...scheduler.stalled().map((name) => `The task ${name} is stalled.`),
  ];
  const close = async (): Promise<void> => {
    await Promise.all([
      connection.close(),
      paging?.close(),
      ...services.appliances.map(({ client }) => client.close()),
    ]);
    await store.close();
  };
  const server = await serve({
    host: env.HOST,
    port: env.PORT,
    registry: metrics.registry,
    slackEvents: transport.serve,
    readiness: async () => [
      ...deafness(),
      ...((await within(SECOND, store.isAnswering())) ? [] : ["The store is not answering."]),
      ...(phase === "ready" ? [] : [`The bot is ${phase}.`]),
    ],
    health,
  }).catch((error: unknown) => close().then(() => Promise.reject(error)));

  const settle = async (): Promise<void> => {
    await dispatcher.drain();
    await sender.flush();
    await paging?.flush();
  };

  return {
    url: server.url,
    services,
    settle,
    runTasks: (isChosen) => scheduler.runNow(isChosen),
    async start() {
      // A wrong token is a set-up error. An outage is not: sweeps go on, and messages wait.
      await identity().catch((err: unknown) => {
        if (err instanceof SetupError) throw err;
        log.error({ err }, "Slack is not answering");
      });
      if (phase !== "starting") return;
      if (scheduled) poll = setInterval(wake, OUTBOX_POLL);
      await Promise.all([transport.start(), scheduled && scheduler.start()]);
      if (phase === "starting") phase = "ready";
    },
    async stop() {
      phase = "stopping";
      await transport.stop();
      // An iDRAC can take minutes, and what is cut off here is read again at the next start.
      await Promise.all([...services.idracs.values()].map((idracs) => idracs.close()));
      const drained = scheduler
        .stop()
        .then(settle)
        .then(() => sender.stop());
      await within(DRAIN_LIMIT, drained);
      clearInterval(poll);
      void sender.stop();
      await server.close();
      await within(CLOSE_LIMIT, close());
    },
  };
}
