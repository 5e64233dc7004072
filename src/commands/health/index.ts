import type { Feature } from "../../chat/declare/feature.ts";
import { ack, ackButtons } from "./ack.ts";
import { alerts, detailsButton } from "./alerts.ts";
import { diagnose, diagnoseButton, runbookButton } from "./diagnose.ts";
import { health } from "./health.ts";
import { silence, silenceButtons } from "./silence.ts";
import { silences } from "./silences.ts";
import { unsilence, unsilenceButton } from "./unsilence.ts";

export const alerting: Feature = {
  commands: [health, alerts, diagnose, ack, silence, unsilence, silences],
  buttons: [
    ...ackButtons,
    ...silenceButtons,
    unsilenceButton,
    detailsButton,
    diagnoseButton,
    runbookButton,
  ],
};
