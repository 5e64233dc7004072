import type { Feature } from "../../chat/declare/feature.ts";
import { addReason, denialReasonForm } from "./denial-reason.ts";
import { requestAgain, waitAgain, withdrawButton } from "./requester.ts";
import { requests } from "./requests.ts";
import { resolve, resolveButtons } from "./resolve.ts";
import { approve, deny } from "./votes.ts";

export const approvals: Feature = {
  commands: [requests, resolve],
  buttons: [approve, deny, addReason, withdrawButton, requestAgain, waitAgain, ...resolveButtons],
  forms: [denialReasonForm],
};
