import { sent } from "../support/steps.ts";

const repeats = (keys) => keys.filter((key, index) => keys.indexOf(key) !== index);

/** What went wrong, from the stand-ins' records and people's own. The bot's store is not asked. */
export function tally({ slack, appliance, pagers }, people, approved) {
  const inChannels = slack.allMessages().filter(({ channel }) => channel.startsWith("C"));
  const expected = people.expectations.map(({ what, find }) => ({ what, times: find().length }));
  // A call that the appliance turned away for an expired key is rightly sent again.
  const calls = sent(appliance).filter(({ status }) => status !== 401);
  const teardowns = calls.filter(({ method }) => method !== "POST");
  const answers = people.acts.map((act) => ({ ...act, times: people.answersTo(act).length }));
  return {
    wrong: {
      "lost messages": expected.filter(({ times }) => times === 0).map(({ what }) => what),
      "doubled messages": [
        ...repeats(inChannels.map(({ metadata }) => metadata.event_payload.id)),
        ...expected.filter(({ times }) => times > 1).map(({ what }) => what),
      ],
      "doubled appliance calls": repeats(
        calls.map(({ method, body }) => `${method} ${body.deploymentName}`),
      ),
      ...pagers.wrong(),
      "unapproved teardowns": teardowns
        .map(({ body }) => body.deploymentName)
        .filter((name) => !approved.has(name)),
      "unanswered commands and votes": answers
        .filter(({ times }) => times === 0)
        .map(({ user, name }) => `${user} on ${name}`),
    },
    seen: {
      "acknowledged commands and votes": answers.length,
      "private answers given twice": answers.filter(({ times }) => times > 1).length,
      "messages in channels": inChannels.length,
      "failures to page": pagers.failures.length,
      "expectations checked": expected.length,
      "deploys sent": calls.length - teardowns.length,
      "teardowns sent": teardowns.length,
      "operations called unknown": inChannels.filter(({ text }) => /cannot tell/.test(text)).length,
    },
  };
}
