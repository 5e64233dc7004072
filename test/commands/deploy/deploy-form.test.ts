import { describe, expect, it } from "vitest";
import { KEY } from "../../support/secrets.ts";
import { cardOf, parameterIn, sent } from "../../support/steps.ts";
import { startWorld } from "../../support/world.ts";

const template = (name, parameters) => ({ name, components: [{ name: "Server", parameters }] });

describe("the deploy form", () => {
  it("reaches each of 250 templates with long names, and no draft", async () => {
    const world = await startWorld();
    const stem = "A very long name for a hyperconverged cluster in the second data centre, variant";
    const names = Array.from({ length: 250 }, (_, n) => `${stem} ${n} of the spring series`);
    const ids = names.map((name) => world.appliance.addTemplate(template(name, [])).id);
    await world.operator.run("deploy");

    const values = new Set();
    for (let n = 0; n < 250; n += 1) {
      const options = await world.operator.search("Template", `variant ${n} of`);
      values.add(options.find(({ text }) => text.text.includes(` ${n} of`)).value);
    }
    expect(values.size).toBe(250);
    expect(await world.operator.search("Template", "")).toHaveLength(100);
    expect(await world.operator.search("Template", "Experimental")).toEqual([]);

    const [last] = await world.operator.search("Template", "249");
    await world.operator.fill("Template", last.value);
    await world.operator.submit();
    expect(world.appliance.writes()[0].body.serviceTemplate.id).toBe(ids[249]);
  });

  it("has the right input for each type, and redraws as choices switch others on and off", async () => {
    const world = await startWorld({ env: KEY });
    const { operator } = world;
    await operator.run("deploy");
    await operator.fill("Template", "EsxiCluster");
    const inputs = operator.modal().blocks.filter(({ type }) => type === "input");
    expect(
      Object.fromEntries(inputs.map(({ label, element }) => [label.text, element.type])),
    ).toMatchObject({
      "Generate Host Name": "radio_buttons",
      "Data Center": "static_select",
      Features: "multi_static_select",
      "Size (GB)": "number_input",
      Notes: "plain_text_input",
    });
    expect(operator.sees()).toMatch(/Volume\nSize \(GB\): 500\n {2}From 10 to 4096\./);
    expect(operator.sees()).not.toMatch(/IP Source|New Data Center|Service Password/);

    await operator.fill("Name", "esx");
    await operator.fill("Generate Host Name", "No", { nth: 1 });
    await operator.fill("IP Source", "manual");
    await operator.fill("IP Address", "192.0.2.77");
    await operator.fill("Data Center", "Create a data center");
    await operator.fill("New Data Center Name", "Zug");
    await operator.fill("Generate Host Name", "Yes", { nth: 1 });
    expect(operator.sees()).not.toMatch(/IP Source|IP Address/);
    await operator.fill("Features", ["Load balancing", "Virtual SAN"]);
    await operator.fill("Administrator Password", "typed-password");
    await operator.fill("Lease", "3d");
    await operator.submit({ twice: true });

    expect(operator.sees()).toContain("Started deploying esx");
    const [{ body }, ...others] = sent(world.appliance);
    expect(others).toEqual([]);
    expect(parameterIn(body, "Cluster", "$new$datacenter")).toBe("Zug");
    expect(parameterIn(body, "Cluster", "features")).toBe("drs,vsan");
    expect(parameterIn(body, "Cluster", "admin_password")).toBe("typed-password");
    expect(parameterIn(body, "Host (2)", "static_ip") ?? "").toBe("");
    expect(world.text(cardOf(world, "esx"))).toContain("3 days left");
  });

  it("shows each error at its field", async () => {
    const { operator, appliance } = await startWorld({ env: KEY });
    await operator.run("deploy EsxiCluster");
    await operator.fill("Name", "build-farm");
    await operator.fill("Lease", "soon");
    await operator.fill("Administrator Password", "secret:nope");
    const { errors } = await operator.submit();
    expect(errors).toEqual({
      Name: "A deployment has that name already.",
      Lease: expect.stringContaining("not a duration"),
      "Administrator Password": expect.stringContaining("no secret of that name"),
    });
    expect(sent(appliance)).toEqual([]);
  });

  it("opens prefilled from a command that lacks values, and keeps what Slack then leaves out", async () => {
    const { operator, appliance } = await startWorld({ env: KEY, slack: { omitPrefilled: true } });
    await operator.run(
      "deploy EsxiCluster --name esx --set size=42 --set cpu_count=8 --set datacenter=zurich --ttl 2d",
    );
    expect(operator.sees()).toMatch(
      /Name: esx.*Lease \(optional\): 2d.*Data Center: Zürich.*Size \(GB\): 42/s,
    );
    await operator.fill("Administrator Password", "typed-password");
    await operator.submit();

    const deployment = appliance.deployment("esx");
    expect(parameterIn(deployment, "Volume", "size")).toBe("42");
    expect(parameterIn(deployment, "VM", "cpu_count")).toBe("8");
    expect(parameterIn(deployment, "Cluster", "datacenter")).toBe("zurich");
    expect(parameterIn(deployment, "Cluster", "features")).toBe("ha");
    expect((await operator.run("status esx")).text).toContain("Lease");
  });

  it("clears a value that the user empties, prefilled or typed", async () => {
    const { operator, appliance } = await startWorld({ env: KEY, slack: { omitPrefilled: true } });
    await operator.run("deploy EsxiCluster --name esx --ttl 2d");
    await operator.fill("Notes", "oops");
    await operator.fill("CPUs", "4");
    await operator.fill("Notes", "");
    await operator.fill("Lease", "");
    await operator.fill("Features", []);
    await operator.fill("Administrator Password", "typed-password");
    await operator.submit();

    const [{ body }] = appliance.writes();
    expect([
      parameterIn(body, "VM", "notes") ?? "",
      parameterIn(body, "Cluster", "features") ?? "",
    ]).toEqual(["", ""]);
    expect((await operator.run("status esx")).text).not.toContain("Lease");
  });

  it("offers Fill in when the appliance was too slow for the trigger, and keeps a dry run dry", async () => {
    const world = await startWorld({ env: KEY });
    world.appliance.inject({ path: "/ServiceTemplate", fault: { kind: "delay", ms: 50 } });
    const { answer } = await world.operator.command("deploy EsxiCluster --set size=42 --dry-run");
    world.skip("4s");
    const offer = await answer();
    expect(world.text(offer)).toContain("still needs Cluster › Administrator Password");

    await world.restart();
    await world.operator.click(offer, "Fill in");
    await world.operator.fill("Administrator Password", "typed-password");
    await world.operator.submit();
    expect(world.operator.sees()).toMatch(
      /Dry run.*Size \(GB\): 42.*Administrator Password: \(a password\)/s,
    );
    expect(sent(world.appliance)).toEqual([]);
  });

  it("goes on to further pages, and back, without losing a value", async () => {
    const { operator, appliance } = await startWorld();
    const many = Array.from({ length: 200 }, (_, n) => ({
      id: `p${n}`,
      displayName: `Value ${n}.`,
      required: n === 150,
    }));
    const early = { id: "early", displayName: "Early", required: true, when: ["late", "true"] };
    const late = { id: "late", displayName: "Late", type: "BOOLEAN", value: "false" };
    appliance.addTemplate(template("Huge", [early, ...many, late]));

    await operator.run("deploy Huge --name huge");
    await operator.fill("Value 0.", "first");
    await operator.submit();
    await operator.fill("Value 150.", "middle");
    await operator.click(operator.modal(), "Back");
    expect(operator.sees()).toContain("Value 0. (optional): first");
    await operator.submit();
    await operator.submit();
    expect(operator.sees()).toMatch(/page 3.*Value 199\..*\[Deploy\]/s);

    await operator.fill("Late", "Yes");
    await operator.submit();
    expect(operator.sees()).toContain("Server › Early needs a value too");
    await operator.fill("Early", "now");
    for (let page = 1; page <= 3; page++) await operator.submit();
    const values = ["p0", "p150", "early"].map((id) =>
      parameterIn(appliance.deployment("huge"), "Server", id),
    );
    expect(values).toEqual(["first", "middle", "now"]);
  });

  it("searches a parameter's choices when there are more than a menu holds", async () => {
    const { operator, appliance } = await startWorld();
    const options = Array.from({ length: 300 }, (_, n) => ({
      name: `Image ${n}`,
      value: `${"v".repeat(90)}${n}`,
    }));
    appliance.addTemplate(
      template("Images", [
        { id: "image", displayName: "Image", type: "ENUMERATED", required: true, options },
      ]),
    );
    await operator.run("deploy Images --name i");
    await operator.fill("Image", "Image 299");
    await operator.submit();
    expect(parameterIn(appliance.deployment("i"), "Server", "image")).toBe(options[299].value);
  });

  it("leads back to the form, as it was, after a refusal", async () => {
    const { operator, appliance } = await startWorld();
    await operator.run("deploy");
    await operator.fill("Template", "OneServer");
    await operator.fill("Host Name", "www");
    await appliance.unplug();
    await operator.submit();
    expect(operator.sees()).toContain("Nothing was changed");

    await appliance.plugIn();
    await operator.click(operator.modal(), "Back to the form");
    expect(operator.sees()).toContain("Host Name (optional): www");
    await operator.submit();
    expect(parameterIn(appliance.writes()[0].body, "Server", "os_host_name")).toBe("www");
  });
});
