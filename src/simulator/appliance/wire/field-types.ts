// XML carries only text. These are the fields that the appliance knows to be something else.

function names(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

export const MAP_FIELDS = names("relatedComponents attributes blockServiceOperationsMap");

export const LIST_FIELDS = names(`
  components resources parameters options dependencies messages assignedUsers networks
  deploymentDevice jobDetails vms firmwareDeviceInventories deviceGroup ipRange idList
  discoverIpRangeDeviceRequests servers ioms powerSupplies virtualIdentityList
`);

export const BOOLEAN_FIELDS = names(`
  teardown individualTeardown retry scaleUp draft templateLocked valid cloned manageFirmware
  required requiredAtDeployment hideFromTemplate readOnly generated updateServerFirmware
  useDefaultCatalog allUsersAllowed static enabled userCredentialEnabled unmanaged inUse present
`);

export const NUMBER_FIELDS = names(`
  numberOfDeployments min max maxLength vlanId groupSeqId failuresCount
`);
