export { AsmClient, type LoginResult } from "./client.ts";
export type { DeployRequest, FilledTemplate, ParameterValue } from "./edits/deploy-body.ts";
export type { ServerCopy } from "./edits/server-copy.ts";
export { AsmError, type AsmErrorKind, type Delivered } from "./error.ts";
export { LIMITS } from "./limits.ts";
export type { Listing } from "./lists/paging.ts";
export type { Component, Resource } from "./models/component.ts";
export type { ServerAvailability, Validation } from "./models/deploy-checks.ts";
export type { Deployment } from "./models/deployment.ts";
export {
  DEPLOYMENT_STATUSES,
  type DeploymentDevice,
  type DeploymentStatus,
  isRunning,
  type LogLine,
} from "./models/deployment-progress.ts";
export {
  COMPLIANCES,
  type Compliance,
  type Device,
  type Firmware,
  HEALTHS,
  type Health,
} from "./models/device.ts";
export type { Condition, Parameter, ParameterOption } from "./models/parameter.ts";
export type { Template } from "./models/template.ts";
export type { AsmClientOptions } from "./options.ts";
export { type Feature, PRODUCT_IDS, type Product, type ProductId, productOf } from "./product.ts";
export type { ForgetOptions } from "./resources/deployments.ts";
export { type PeerCertificate, peerCertificate } from "./transport/certificate.ts";
export type { AsmDocument, Fetched } from "./wire/document.ts";
export type { Format } from "./wire/part.ts";
