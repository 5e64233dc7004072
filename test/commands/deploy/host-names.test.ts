import { expect, it } from "vitest";
import { hostNameProblem } from "../../../src/text/host-name.ts";
import { deployed, sent } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

it("a host name follows RFC 1123", () => {
  const sound = ["a", "3com", "WEB-01", "esx1.lab.example.com", "xn--caf-dma", "x".repeat(63)];
  const unsound = ["web_1", "my web", "-a", "a-", "a..b", "a.", "café", "10.0.0.1", "42", "a\n"];
  const tooLong = ["x".repeat(64), `${"x.".repeat(127)}x`];
  expect([...sound, ...unsound, ...tooLong].filter((name) => !hostNameProblem(name))).toEqual(
    sound,
  );
});

it("a host name that is invalid or taken is never sent", async () => {
  const world = await startWorld();
  const { operator, appliance } = world;
  const server = (name, value) => ({ name, parameters: [{ id: "os_host_name", value }] });
  appliance.addTemplate({ name: "Twins", components: [server("A", "db"), server("B", "DB")] });
  appliance.addTemplate({ name: "Odd", components: [server("A", "db_1")] });
  await deployed(world, "web1", "TwoServers --set Server.os_host_name=www");
  const before = sent(appliance).length;

  for (const [command, words] of [
    ["deploy OneServer --set os_host_name=web_1", "Host Name: A host name has only letters"],
    [
      'deploy TwoServers --set Server.os_host_name=a --set "Server (2).os_host_name=A"',
      "Server (2) › Host Name: Server has that host name too",
    ],
    ["deploy Twins", "comes from the template. Add --set B.os_host_name=NAME"],
    ["deploy Odd", "A host name has only letters"],
    ["deploy Twins --set B.os_host_name=db2 --dry-run", "It needs no approval"],
    ["deploy Twins --set B.os_host_name=db.lab", "A has that host name too"],
    ["deploy Twins --set A.os_host_name=db.x --set B.os_host_name=db.y --dry-run", "no approval"],
    ["deploy OneServer --set os_host_name=LocalHost", "calls itself localhost"],
    ["scale web1 --add Server --host localhost.localdomain", "calls itself localhost"],
    ["scale web1 --add Server --host WWW", "Server has that host name"],
    ["scale web1 --add Server --host www_2", "A host name has only letters"],
  ]) {
    expect((await operator.run(command)).text, command).toContain(words);
  }

  await operator.run("deploy");
  await operator.fill("Template", "TwoServers");
  await operator.fill("Host Name", "a b", { nth: 0 });
  await operator.submit();
  expect(operator.sees()).toMatch(/a b\n.*only letters.*Server \(2\)/s);
  await operator.fill("Host Name", "a", { nth: 0 });
  await operator.fill("Host Name", "A", { nth: 1 });
  await operator.submit();
  expect(operator.sees()).toMatch(/Server \(2\).*Server has that host name too/s);
  expect(sent(appliance)).toHaveLength(before);
});
