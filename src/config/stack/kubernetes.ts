// Kubernetes gives each container variables for the services of its namespace. Those of a service
// `app` or `app-db` start with the prefix `APP`, but are no mistyped settings.

import { childOf } from '../../utils/properties.js';

/** Such as `APP_PORT_80_TCP_ADDR`, by which the service `APP` is recognized. */
const TCP_PORT = /^(.+)_PORT_\d+_TCP(?:_PROTO|_PORT|_ADDR)?$/;

/** What follows a service's name. `SERVICE_PORT_HTTP` is for a port that is named `http`. */
const SUFFIX =
  /^(?:SERVICE_HOST|SERVICE_PORT(?:_\w+)?|PORT_\d+_(?:TCP|UDP|SCTP)(?:_PROTO|_PORT|_ADDR)?)$/;

/** The value of `APP_PORT`. */
const ADDRESS = /^(?:tcp|udp|sctp):\/\//;

/** The names among the variables that Kubernetes has set for a service. */
export function serviceVariablesIn(variables: object): Set<string> {
  const names = Object.keys(variables);
  const services = [...new Set(names.flatMap((name) => TCP_PORT.exec(name)?.[1] ?? []))];
  function belongsTo(service: string, name: string): boolean {
    if (!name.startsWith(`${service}_`)) return false;
    const suffix = name.slice(service.length + 1);
    return suffix === 'PORT' ? ADDRESS.test(String(childOf(variables, name))) : SUFFIX.test(suffix);
  }
  return new Set(names.filter((name) => services.some((service) => belongsTo(service, name))));
}
