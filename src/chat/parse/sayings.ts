import { findCommand } from "./find-command.ts";
import { isPerson, keyOf, type Line } from "./line.ts";
import type { Grammar } from "./reading.ts";
import { type Token, tokenize } from "./tokenize.ts";

/** Whole lines, less their closing marks, "'s" and "please". */
const SAYINGS: readonly [RegExp, line: string][] = [
  [
    /^((hi|hello|hey)( there)?|good (morning|afternoon|evening)|commands|start|what (can|do) (you|i) do)$/,
    "help",
  ],
  [/^(who am i|my roles?|what are my roles)$/, "whoami"],
  [
    /^(me|what do i (have|own)|((show|list|get|ls|what are) (me )?)?(all )?my (deployments|services|servers|leases|requests|work|stuff|things))$/,
    "mine",
  ],
  [
    /^(whats?|what is|what are|is anything|anything) (broken|wrong|down|on fire|not working)$/,
    "health",
  ],
  [/^(is )?(everything|all) (ok|okay|good|fine|well)$/, "health"],
  [/^(whats?|what is) (up|going on|happening|running)$/, "status"],
  [
    /^((show|list|any) )?(unhealthy deployments|deployments (with|on) (red|bad|broken|unhealthy) \w+)$/,
    "status",
  ],
  [/^((show|get) (me )?(the )?)?audit (log|trail)$/, "audit"],
  [
    /^((show|list|get|any) )?(red|yellow|critical|firing|(un)?acked|(un)?acknowledged) (alerts|incidents)$/,
    "alerts",
  ],
  [/^(?:(?:show|list|get|ls) )?(?:me )?(?:the |all )?(switches|blades)$/, "devices $1"],
  [
    /^(what can i deploy|(i need|i want|spin up|create|launch|build) (a|an|some) (new )?(server|machine|vm|deployment)s?)$/,
    "templates --published",
  ],
  [/^((show|list|get|ls) )?(pending|waiting) (requests|approvals)$/, "requests"],
  [/^(list|ls|get|show)( all| everything)?$/, "deployments"],
  [
    /^(?:(?:show|list) )?(?:me )?(deployments|servers) (mine|owned by me|that i own|i own)$/,
    "mine",
  ],
  [
    /^(whos?|who is|whats?|what is|where am i|am i) (waiting|queued|(in )?(the )?(queue|line))$/,
    "queue",
  ],
  [
    /^(how much|is there|is there any|any) (capacity|room)( is)?( left| free| available)?$/,
    "capacity",
  ],
  [/^(?:can i deploy|(?:is there )?(?:room|capacity) for) (.+)$/, "capacity $1"],
  [/^(who (uses|used|is using) (the most|what)|usage (by|per) (team|person|user|owner))$/, "usage"],
  [/^usage (for )?(the )?(this|last|past) month$/, "usage --since 30d"],
  [/^(whos?|who is|who are|who can) (the |an )?(approve|approvers?|admins?|on[ -]?call)$/, "roles"],
  [/^(what|who) (has )?changed( what| today| recently)?$/, "audit"],
  [/^(outdated|old|non-?compliant) firmware$/, "firmware"],
  [/^(?:which|what) (?:servers|devices|hosts) does (.+) (?:use|have)$/, "deployment show $1"],
  [
    /^(?:(?:show|list) )?(?:me )?(?:the )?(?:servers|devices|hosts) (?:of|in|used by) (.+)$/,
    "deployment show $1",
  ],
  [/^(what|how many \w+|which \w+) (am i using|do i (have|own|use|hold))$/, "mine"],
  [/^usage (for )?this week$/, "usage --since 7d"],
  [/^what (has )?happened( today| recently)?$/, "audit"],
  [/^what (?:did|has) (<@\w+>) (?:do|done|changed?)$/, "audit $1"],
  [
    /^((what does|deployments of|deployments owned by|servers of) )?<@\w+>( (have|own|hold|use))?$/,
    "capacity",
  ],
  [
    /^((whats?|what is|which) )?((deployments|leases) )?(are )?(expires?|expiring)( deployments| leases)?( soon| next| today)?$/,
    "deployments --sort lease",
  ],
  [
    /^(which|what) (servers|devices|hosts) (need|needs) (an? )?(firmware )?(updat|upgrad)(es?|ing)$/,
    "devices outdated",
  ],
  [/^is (.+) (?:up to date|compliant)$/, "firmware $1"],
  [/^(?:blades|servers) in (chassis\S*)$/, "chassis show $1"],
  [/^vlan (\d+)$/, "networks --vlan $1"],
  [
    /^((show|get|what is|whats?|which) (the )?(ntp|proxy|timezone)|ntp|proxy)( settings| servers?)?$/,
    "settings",
  ],
  [/^(ping|are you (there|up|alive))$/, "appliances"],
];

/** The ids that cards show, by their prefix, and the read that takes one. */
const ID_READS: readonly [RegExp, line: string][] = [
  [/^inc-[\da-f]{12}$/, "alerts $&"],
  [/^op-[\da-f]{12}$/, "requests"],
  [/^sil-[\da-f]{12}$/, "silences"],
];

export const declared = ({ commands }: Grammar, texts: string[]): Line[] =>
  texts.flatMap((text) => findCommand(commands, tokenize(text)) ?? []);

function meaningsOf(grammar: Grammar, table: typeof SAYINGS, said: string): Line[] {
  const rows = table.filter(([pattern]) => pattern.test(said));
  return declared(
    grammar,
    rows.map(([pattern, line]) => said.replace(pattern, line)),
  );
}

/** The reads that the words are a way of asking for, though they name none. */
export function sayings(grammar: Grammar, words: readonly Token[]): Line[] {
  const keys = words
    .map((each) => (isPerson(each) ? each.text : keyOf(each) || each.source))
    .filter((key) => key !== "please");
  return meaningsOf(grammar, SAYINGS, keys.join(" "));
}

export const readsOfId = (grammar: Grammar, id: string): Line[] =>
  meaningsOf(grammar, ID_READS, id);
