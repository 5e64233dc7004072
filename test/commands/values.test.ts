import { describe, expect, it } from "vitest";
import { FORMATS, startConsole } from "../support/console.ts";

const EDIT = "network edit Management";
const ADD = "network add N --type pxe --vlan 9 --netmask 255.255.255.0";
const range = (first, last) => `--range 198.51.100.${first}-198.51.100.${last}`;

describe("a network's addresses", () => {
  it("are refused where they cannot work", async () => {
    const { ask, refused } = await startConsole();
    await refused({
      [`${ADD} --gateway 10.5.0.1 --range 10.5.0.0/24`]: "Give --range 10.5.0.2-10.5.0.254 in",
      [`${ADD} --range 10.5.0.0-10.5.0.9`]: "holds the network address 10.5.0.0",
      [`${ADD} --range 10.5.0.9-10.5.0.255`]: "holds the broadcast address 10.5.0.255",
      [`${ADD} --gateway 10.5.0.255`]: "is the broadcast address",
      [`${ADD} --range 127.0.0.5-127.0.0.9`]: "127.0.0.5 is a loopback address",
      [`${ADD} --gateway 224.0.0.1`]: "224.0.0.1 is a multicast address",
      [`${EDIT} --dns 0.0.0.0`]: "0.0.0.0 is a placeholder address",
      [`${EDIT} --netmask 0.0.0.0`]: "must be a netmask",
      [`${ADD} --range 10.5.0.5-10.5.0.9 --range 10.5.0.9`]: "overlap",
      [`${ADD} ${range(59, 70)}`]: "overlaps 198.51.100.10-198.51.100.59 of the network Management",
      [`${ADD} ${range(1, 5)}`]: "holds the gateway of Management",
      [`${ADD} --gateway 198.51.100.20`]: "lies in 198.51.100.10-198.51.100.59",
      [`${EDIT} ${range(1, 59)}`]: "holds the gateway 198.51.100.1",
      [`${EDIT} --gateway 198.51.100.30`]: `Give ${range(10, 29)} ${range(31, 59)}`,
      [`${EDIT} --netmask 255.255.255.192 ${range(10, 63)}`]: "holds the broadcast address",
      [`${EDIT} --dns none`]: 'To clear it, give ""',
      [`${EDIT} --dns-suffix a..b`]: "must be a domain",
    });
    for (const command of [
      `${ADD} ${range(60, 254)}`,
      `${EDIT} ${range(2, 59)}`,
      "network add N --type pxe --vlan 9 --netmask 255.255.255.254 --range 10.5.0.0/31",
    ]) {
      expect(await ask(`${command} --dry-run`)).toContain("It needs no approval");
    }
  });

  it("cannot be taken from a protected deployment, and an edit names whom it reaches", async () => {
    const { lab, ask, refused } = await startConsole();
    const connect = (name, ipAddress) =>
      lab.editDeployment(name, ({ serviceTemplate }) => {
        const ipRange = [{ startingIp: "198.51.100.10", endingIp: "198.51.100.59" }];
        const value = {
          networks: ["network-management"],
          ipRange,
          networkIpAddressList: [{ ipAddress }],
        };
        serviceTemplate.components[0].resources[0].parameters[0].value = JSON.stringify(value);
      });
    connect("prod-db", "198.51.100.20");
    connect("build-farm", "198.51.100.50");
    await refused({
      [`${EDIT} ${range(21, 59)}`]: "prod-db is protected",
      [`${EDIT} ${range(10, 19)} ${range(21, 99)}`]: "prod-db is protected",
      [`${EDIT} --range ""`]: "prod-db is protected",
      [`${EDIT} --gateway ""`]: "prod-db is protected",
    });
    expect(await ask(`${EDIT} ${range(20, 40)} --dry-run`)).toContain(
      "build-farm uses 198.51.100.50",
    );
    for (const flags of ["--dns 198.51.100.3", "--dns-suffix lab.example", range(5, 99)]) {
      expect(await ask(`${EDIT} ${flags} --dry-run`)).toMatch(/Used by.*The deployment prod-db/s);
    }

    connect("prod-db", undefined);
    await refused({ [`${EDIT} ${range(10, 58)}`]: "prod-db is protected" });
  });
});

it.each(FORMATS)("an edit clears what is given as empty, in %s", async (format) => {
  const { world, ask, change, refused } = await startConsole({ format });
  const { networks, pools, credentials, templates } = world.bot.services.appliances[0].client;
  const named = async (resource, name) =>
    (await resource.list()).items.find((each) => each.name === name);

  await change(`${EDIT} --dns 10.0.0.1,10.0.0.2 --dns-suffix lab.example --description Old`);
  expect((await change(`${EDIT} --dns 10.0.0.3`)).plan).toContain("Second DNS: 10.0.0.2 → none");
  expect(await ask("network show Management")).not.toContain("10.0.0.2");
  await change(`${EDIT} --dns "" --dns-suffix= --gateway “” --range "" --description ''`);
  const { id, name, type, vlanId, ...rest } = await named(networks, "Management");
  expect(rest).toEqual({ static: true, subnet: "255.255.255.0", ranges: [] });

  await change('network edit Workload --description "" --gateway ""');
  expect(await named(networks, "Workload")).toMatchObject({
    static: false,
    description: undefined,
  });

  await change("pool edit Staging --description Old");
  await change('pool edit Staging --description ""');
  expect((await named(pools, "Staging")).description).toBeUndefined();

  await change("credential add ad --type server --username u --domain LAB --password secret:idrac");
  expect((await change('credential edit ad --domain ""')).plan).toContain("Domain: LAB → none");
  expect((await named(credentials, "ad")).domain).toBeUndefined();

  await change('template copy TwoServers --name Bare --description ""');
  expect((await named(templates, "Bare")).description).toBeUndefined();

  await refused({
    'pool edit Staging --description ""': "would change nothing",
    [`${EDIT} --dns-suffix none`]: 'would become the suffix. To clear it, give ""',
    'pool edit Staging --name ""': "cannot be empty",
  });
});

it("a time server or a proxy may have an IPv6 address", async () => {
  const { ask, change, refused } = await startConsole();
  await change("settings ntp 2001:db8::1 [2001:db8::2]");
  await change("settings proxy http://[2001:db8::3]:3128");
  expect(await ask("settings")).toMatch(/2001:db8::1, 2001:db8::2.*\[2001:db8::3\]:3128/s);
  await refused({
    "settings ntp fe80::1%eth0": "holds on one machine only",
    "settings ntp 0.0.0.0": "host names or addresses",
    "settings proxy [::]:3128": "[IPv6]:PORT",
    "settings ntp ntp1 ntp1": "two that differ",
    "settings ntp 10.0.0.256": "host names or addresses",
    "settings ntp ntp..example.com": "host names or addresses",
    "settings ntp ntp.example.com:123": "with no port",
    "settings proxy 2001:db8::3:3128": "[IPv6]:PORT",
  });
});
