import { IDENTITY_TYPES } from "../../asm/index.ts";
import { defineChange, verbCommand } from "../../chat/changes/define-change.ts";
import { changeNamed, soleAppliance } from "../../chat/changes/target.ts";
import {
  DESCRIPTION,
  integer,
  oneOf,
  option,
  positional,
  RENAME,
  shortText,
} from "../../chat/declare/arguments.ts";
import type { Feature } from "../../chat/declare/feature.ts";
import { changeOf } from "../../operations/plan.ts";
import { addPool, deletePool, editPool, generateIdentities } from "./kinds.ts";
import { listPools, POOL, POOLS, showPool } from "./reads.ts";

const add = defineChange({
  name: "pool add",
  group: "Inventory",
  summary: "Adds a pool",
  kinds: [addPool],
  args: { name: positional("NAME", "What to call it", shortText), description: DESCRIPTION },
  examples: ["pool add Rack7 --description The new rack"],
  change: async (_, call, { name, description }) =>
    changeOf(addPool, soleAppliance(call), { name, description }),
});

const edit = defineChange({
  name: "pool edit",
  group: "Inventory",
  summary: "Changes a pool's name or description",
  kinds: [editPool],
  args: { pool: POOL, name: RENAME, description: DESCRIPTION },
  examples: ["pool edit Staging --name Trials"],
  change: (services, call, { pool, name, description }) =>
    changeNamed(services, call, [POOLS, pool], editPool, { name, description }),
});

const remove = verbCommand({
  name: "pool delete",
  summary: "Deletes a pool",
  noun: POOLS,
  argument: POOL,
  kind: deletePool,
  examples: ["pool delete Staging"],
});

const generate = defineChange({
  name: "pool generate",
  group: "Inventory",
  summary: "Generates virtual identities in a pool",
  kinds: [generateIdentities],
  args: {
    pool: POOL,
    type: option(IDENTITY_TYPES.join("|"), "Which kind", oneOf(IDENTITY_TYPES)),
    count: option("N", "How many", integer(1, 1024)),
  },
  examples: ["pool generate Staging --type mac --count 64"],
  change: (services, call, { pool, type, count: amount }) =>
    changeNamed(services, call, [POOLS, pool], generateIdentities, { type, amount }),
});

export const pools: Feature = { commands: [listPools, showPool, add, edit, remove, generate] };
