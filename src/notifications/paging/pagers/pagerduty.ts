import { z } from "zod";
import type { PagerDutyConfig } from "../../../config/paging.ts";
import { withoutCounts } from "../../../incidents/causes/summary.ts";
import { SAMPLE } from "../../../incidents/idrac/sample.ts";
import type { Held } from "../../../store/page-record.ts";
import { MINUTE, SECOND } from "../../../text/duration.ts";
import { digest } from "../../../text/ids.ts";
import type { Http } from "../http.ts";
import { detailsOf, needsAnswer, type Page } from "../page.ts";
import type { Pager, Telling } from "../pager.ts";

const eventSchema = z.record(z.string(), z.unknown());

/** PagerDuty's Events API v2. */
export function pagerDuty({ routingKey, url, warnings }: PagerDutyConfig, http: Http): Pager {
  return {
    name: "pagerduty",
    account: digest(routingKey),
    // It takes about 120 calls a minute, and asks for 30 s between tries.
    rate: { every: MINUTE / 100, burst: 19 },
    retryAfter: 30 * SECOND,
    tell: (page, held) => tell(page, held, warnings),
    send(event) {
      const json = JSON.stringify({ ...eventSchema.parse(event), routing_key: routingKey });
      return http(url, { method: "POST", json, isExplained: true });
    },
    probe() {
      // The resolve of an unknown key is dropped.
      return this.send({ event_action: "resolve", dedup_key: "asm-bot/doctor" }, "");
    },
  };
}

/** A trigger that joins an acknowledged alert notifies nobody, so each round has a key of its own. */
function tell(page: Page, held: Held | undefined, warnings: boolean): Telling | undefined {
  const { round, severity, status } = page;
  const next = { round, severity, status, gist: factsOf(page, held) };
  const isBadEnough = warnings || severity === "critical";
  const wakes = needsAnswer(page) && isBadEnough;
  const end = (event_action: string, was: Held): object => ({
    event_action,
    dedup_key: keyOf(page, was.round),
  });

  if (wakes && round !== held?.round)
    return { events: [trigger(page), ...(held ? [end("resolve", held)] : [])], held: next };
  if (!held) return undefined;
  if (status === "resolved") return { events: [end("resolve", held)], held: next };
  if (held.status !== "firing") return undefined;
  // An acknowledgement is the one way to stop its escalation and leave it open.
  if (status !== "firing" || !isBadEnough)
    return { events: [end("acknowledge", held)], held: { ...held, status: "acknowledged" } };
  // A trigger opens anew what someone has resolved by hand, so only a new fact is worth one.
  return wakes && next.gist !== held.gist ? { events: [trigger(page)], held: next } : undefined;
}

/** A digest of each fact. One that is unknown for now, as a cause is after each flap, is no news. */
function factsOf(page: Page, held: Held | undefined): string {
  const { cause = "", deployments, link, round, failing } = page;
  const { findings, checked } = withoutCounts(cause);
  // A storm's counts are news once, when its sample is whole.
  const sample = checked >= Math.min(SAMPLE, failing) ? "whole" : undefined;
  const told = held?.round === round ? held.gist.split(" ") : [];
  return [findings, deployments.join(), link, sample]
    .map((fact, index) => (fact ? digest(fact) : (told[index] ?? "")))
    .join(" ");
}

function keyOf({ incident }: Page, round: number): string {
  return `asm-bot/${incident}/${round}`;
}

function trigger(page: Page): object {
  const { summary, appliance, severity, kind, devices, failing, link } = page;
  return {
    event_action: "trigger",
    dedup_key: keyOf(page, page.round),
    payload: {
      summary,
      source: appliance,
      severity,
      class: kind,
      component: failing === 1 ? devices[0]?.name : undefined,
      custom_details: detailsOf(page),
    },
    links: link ? [{ href: link, text: "Open the card in Slack" }] : [],
  };
}
