const PRIVATE_ADDRESS = /^(127\.|10\.|192\.168\.|172\.(1[6-9]|2\d|3[01])\.|169\.254\.|0\.0\.0\.0$|\[(::1?\]|f[cde]))/;
const PRIVATE_DOMAIN = /\.(localhost|local|localdomain|internal|svc|lan|home\.arpa|consul|test)$/;

/** AWS gives this name to a load balancer that only its own network reaches. */
const INTERNAL_BALANCER = /^internal-.*\.elb\.amazonaws\.com$/;

/** This machine, a container beside it, or a private network: nothing that the internet reaches. */
export function isPrivateHost(host: string): boolean {
  const name = host.toLowerCase();
  return !/[.[]/.test(name) || PRIVATE_ADDRESS.test(name) || PRIVATE_DOMAIN.test(name) || INTERNAL_BALANCER.test(name);
}

/** Reserved for documentation by RFC 2606, or plainly made up. */
export function isExampleHost(host: string): boolean {
  return /(^|[.-])(example|invalid|your\w*|x{3,})([.-]|$)|[<{$[]/i.test(host);
}
