// A solver of your own: go to the nearest customer that fits, with distances shaken by the seed.
export default function solve({ customers, demands, capacity, distance }, { seed, parameters }) {
  const shake = (customer) => 1 + parameters.noise * Math.abs(Math.sin(seed * customer));
  const waiting = new Set(Array.from({ length: customers }, (_, index) => index + 1));
  const routes = [];
  while (waiting.size > 0) {
    const route = [];
    for (let room = capacity; ; room -= demands[route.at(-1)]) {
      const away = (customer) => distance(route.at(-1) ?? 0, customer) * shake(customer);
      const [next] = [...waiting]
        .filter((customer) => demands[customer] <= room)
        .sort((a, b) => away(a) - away(b));
      if (next === undefined) break;
      waiting.delete(next);
      route.push(next);
    }
    routes.push(route);
  }
  return { routes };
}
