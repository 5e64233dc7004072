export { AsmClient, type LoginResult } from "./client.ts";
export type { CredentialChanges, NewCredential } from "./edits/credential-body.ts";
export type { DeployRequest, FilledTemplate, ParameterValue } from "./edits/deploy-body.ts";
export { notCopied, type ServerCopy } from "./edits/server-copy.ts";
export type { TemplateFile } from "./edits/template-file.ts";
export { AsmError, type AsmErrorKind, type Delivered } from "./error.ts";
export { LIMITS } from "./limits.ts";
export type { Listing } from "./lists/paging.ts";
export type { Fingerprint } from "./masking/fingerprints.ts";
export type { SecretMemory } from "./masking/sent-secrets.ts";
export { ALERT_SEVERITIES, type Alert, type AlertSeverity } from "./models/alert.ts";
export type { Chassis, ChassisModule, PowerSupply, SensorLogEntry } from "./models/chassis.ts";
export type { Component, Resource } from "./models/component.ts";
export {
  CREDENTIAL_KINDS,
  type Credential,
  type CredentialKind,
  isPowerFlexKind,
} from "./models/credential.ts";
export type { ServerAvailability, Validation } from "./models/deploy-checks.ts";
export type { Deployment } from "./models/deployment.ts";
export {
  DEPLOYMENT_STATUSES,
  type DeploymentDevice,
  type DeploymentStatus,
  isRunning,
  type LogLine,
  type Step,
} from "./models/deployment-progress.ts";
export {
  COMPLIANCES,
  type Compliance,
  type Device,
  type Firmware,
  HEALTHS,
  type Health,
} from "./models/device.ts";
export type { DiscoveredDevice, Discovery, DiscoveryStatus } from "./models/discovery.ts";
export type { DeviceCompliance, FirmwareRepository } from "./models/firmware.ts";
export type { AddressRange, Network } from "./models/network.ts";
export type { Condition, Parameter, ParameterOption } from "./models/parameter.ts";
export type { Pool } from "./models/pool.ts";
export type { NtpSettings, ProxySettings, ProxyTest, TimeZone } from "./models/settings.ts";
export type { Template } from "./models/template.ts";
export type { AsmClientOptions } from "./options.ts";
export { type Feature, PRODUCT_IDS, type Product, type ProductId, productOf } from "./product.ts";
export type { AlertListing } from "./resources/alerts.ts";
export type { ChassisChanges, ChassisModuleType } from "./resources/chassis.ts";
export type { DeploymentChanges, ForgetOptions } from "./resources/deployments.ts";
export type { DeviceChanges, NewDevice } from "./resources/devices.ts";
export type { DiscoveryRange } from "./resources/discoveries.ts";
export type { FirmwareUpdate } from "./resources/firmware.ts";
export type { NetworkChanges, NewNetwork } from "./resources/networks.ts";
export { IDENTITY_TYPES, type IdentityType, type PoolChanges } from "./resources/pools.ts";
export type { ProxyChanges } from "./resources/settings.ts";
export type { Encryption, NewTemplate, TemplateChanges } from "./resources/templates.ts";
export { type PeerCertificate, peerCertificate } from "./transport/certificate.ts";
export type { AsmDocument, Fetched } from "./wire/document.ts";
export type { Format } from "./wire/part.ts";
