import { expect, it } from "vitest";
import { like, setUp } from "./examination.ts";

it("doctor shows what each protected pattern matches, and warns of one that matches nothing", async () => {
  const { appliance, doctor } = await setUp();
  const config = { protected: ["{prod,build}-*", "db{01..12}", ""] };
  const report = await doctor({ config });
  expect(report.ok).toContain('"{prod,build}-*" protects 2 deployments: build-farm, prod-db.');
  expect(report.warning).toContainEqual(like(/^"db\{01..12\}" matches no deployment/));
  expect(report.warning).toContainEqual(like(/^"" matches no deployment/));

  await appliance.unplug();
  const blind = await doctor({ config });
  expect(blind.unchecked).toContain('"db{01..12}" needs the deployments of lab first.');
  expect(blind.warning).not.toContainEqual(like(/matches no deployment/));
});
