import { Api } from "./api.ts";
import { Connection } from "./connection.ts";
import type { AsmClientOptions } from "./options.ts";
import { type Product, productOf } from "./product.ts";
import { Alerts } from "./resources/alerts.ts";
import { ChassisInventory } from "./resources/chassis.ts";
import { Credentials } from "./resources/credentials.ts";
import { Deployments } from "./resources/deployments.ts";
import { Devices } from "./resources/devices.ts";
import { Discoveries } from "./resources/discoveries.ts";
import { FirmwareUpdates } from "./resources/firmware.ts";
import { Networks } from "./resources/networks.ts";
import { Pools } from "./resources/pools.ts";
import { NtpSetting, ProxySetting, TimeZoneSetting } from "./resources/settings.ts";
import { Templates } from "./resources/templates.ts";

export interface LoginResult {
  role?: string | undefined;
  /** The appliance's clock minus ours, at the time of the login. */
  clockSkewSeconds?: number | undefined;
}

/** A client for one appliance. It connects and logs in when first used. */
export class AsmClient {
  readonly product: Product;
  readonly templates: Templates;
  readonly deployments: Deployments;
  readonly devices: Devices;
  readonly alerts: Alerts;
  readonly firmware: FirmwareUpdates;
  readonly discoveries: Discoveries;
  readonly chassis: ChassisInventory;
  readonly networks: Networks;
  readonly pools: Pools;
  readonly credentials: Credentials;
  readonly timeZone: TimeZoneSetting;
  readonly ntp: NtpSetting;
  readonly proxy: ProxySetting;
  readonly #connection: Connection;
  readonly #api: Api;

  constructor(options: AsmClientOptions) {
    this.product = productOf(options.product ?? "asm");
    this.#connection = new Connection(options, this.product);
    const api = new Api(this.#connection, this.product, options);
    this.#api = api;
    this.templates = new Templates(api);
    this.deployments = new Deployments(api);
    this.devices = new Devices(api);
    this.alerts = new Alerts(api);
    this.firmware = new FirmwareUpdates(api);
    this.discoveries = new Discoveries(api);
    this.chassis = new ChassisInventory(api);
    this.networks = new Networks(api);
    this.pools = new Pools(api);
    this.credentials = new Credentials(api);
    this.timeZone = new TimeZoneSetting(api);
    this.ntp = new NtpSetting(api);
    this.proxy = new ProxySetting(api);
  }

  /** Checks the account. Other calls log in by themselves, and share this login. */
  async login(): Promise<LoginResult> {
    const { role, clockSkewSeconds } = await this.#connection.session.grant();
    return { role, clockSkewSeconds };
  }

  /** Logs out where the product can, and ends any calls that are still under way. */
  async close(): Promise<void> {
    await this.#connection.close();
    await this.#api.lists.close();
  }
}
