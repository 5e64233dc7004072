// The words that the grammar knows besides those of the declarations. A word that stands for a
// command which is not declared has no effect.

/** Guessing takes time that grows faster than the line, so a longer one is read only as declared. */
export const MOST_WORDS = 60;

export const wordSet = (...lines: string[]): ReadonlySet<string> =>
  new Set(lines.flatMap((line) => line.split(" ")));

/** From each of the comma-separated words on the right, to what it stands for on the left. */
export const synonyms = (table: Readonly<Record<string, string>>): ReadonlyMap<string, string> =>
  new Map(
    Object.entries(table).flatMap(([meant, all]) => all.split(", ").map((each) => [each, meant])),
  );

/** ASM's web pages call a deployment a service. */
export const NOUNS = synonyms({
  deployment: "service, svc",
  deployments: "services, deploys",
  device: "server, host, node, machine, box",
  devices: "servers, hosts, nodes, machines, boxes, hardware, inventory",
  network: "net, vlan, subnet",
  networks: "nets, vlans, subnets",
  incident: "alert",
  credential: "cred",
  credentials: "creds",
});

/** These have one meaning, so they run the change as its own name does. */
export const CHANGES = synonyms({
  silence: "mute, snooze",
  unsilence: "unmute, unsnooze",
  teardown: "destroy, tear down, tear-down",
  extend: "renew, prolong",
  deploy: "provision",
  unfreeze: "thaw",
});

/** These could mean several changes, so they are only ever answered with an offer. */
export const VAGUE_VERBS: Readonly<Record<string, ReadonlySet<string>>> = {
  teardown: wordSet("delete del rm remove kill wipe terminate drop decommission undeploy"),
  delete: wordSet("del rm remove destroy drop"),
  remove: wordSet("delete del rm destroy drop"),
  deploy: wordSet("create new launch build apply spin"),
  add: wordSet("create new"),
  edit: wordSet("rename modify change update"),
  update: wordSet("upgrade flash patch"),
  migrate: wordSet("move"),
  settings: wordSet("set change"),
  cancel: wordSet("stop abort undo revert"),
  retry: wordSet("rerun redeploy resume"),
  claim: wordSet("take adopt"),
  give: wordSet("transfer hand handover assign reassign"),
};

/** These are a request's buttons, and no commands. */
export const VOTES = wordSet("approve deny reject withdraw");

/** An answer to something said before, which the bot does not remember. */
export const REPLIES =
  /^(y|yes|yep|yeah|ok|okay|sure|confirm|do it|go ahead|n|no|nope|undo|thanks?( you)?)$/;

/** These start as a change does, and only ask to see something. */
export const FALSE_STARTS = /^give (me|us) |^(freeze|silence) (list|ls|show|status)$/;

/** Before a change that has an opposite, as in `remove the silence`, these ask for that. */
export const UNDOING = wordSet("remove delete rm end stop lift clear undo");

export const READS = synonyms({
  logs: "tail, output",
  alerts: "alarms, alarm, issues",
  silences: "mutes, silenced, muted",
  requests: "approvals, scheduled",
  audit: "history, events",
  settings: "config, configuration",
  health: "problems",
  status: "ps, overview",
  mine: "leases",
  diagnose: "troubleshoot, debug, investigate, diagnosis, diagnostics",
  capacity: "quota, quotas",
  freezes: "frozen",
  roles: "admins, approvers",
});

export const READ_VERBS = wordSet(
  "show list ls ll get describe desc info inspect view display see find search lookup check cat",
  "give tell details detail status state count",
);

export const FILLERS = wordSet(
  "a an the all any every some me us my our we i you it this that those these there here",
  "of for about with on at to from named called is are was were be been has have had do does did",
  "what whats which who whos whose where wheres how hows why when many much can could would",
  "please pls plz thanks just now right currently current still yet today open active latest",
  "kubectl asm sudo fleet doing going owns owner want need look like hey hi hello its",
);

/** "Is web1 ready?" asks for web1, whatever the answer. */
export const STATES = wordSet(
  "ready done finished up down ok okay fine alive healthy broken wrong stuck running failing",
  "not working fail failed happened red yellow green free expire expires lease ip address",
  "deployed created made errors ips addresses end ends long left",
  "reach connect access ssh use uses used using affected anyone asked requested compliant date",
  "position versions in",
);

/** Words for a flag, where a command has a flag of that name. */
export const FLAG_WORDS = synonyms({
  reason: "because, why, comment, message",
  name: "named, called, as",
  sort: "sorted, order, ordered, sort-by",
  keep: "keeping",
  "dry-run": "dry run, dryrun, preview",
});

/** These speak of an end, and no flag takes one. */
export const ENDS = wordSet("until till forever indefinitely");

export const TIME_WORDS =
  /^(to(day|night|morrow)|(mon|tues|wednes|thurs|fri|satur|sun)day|noon|midnight|later|until|till|forever|indefinitely|\d+([ap]m|:\d\d([ap]m)?|-\d\d-\d\d))$/;
