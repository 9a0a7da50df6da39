// The least that any validator could do: a parser written by hand for this one path, JSON.parse, and bare Ajv.
import { Ajv } from 'ajv';
import formats from 'ajv-formats';

export function createFloor({ paths, components }) {
  const ajv = formats(new Ajv({ strict: false, useDefaults: true }));
  const { parameters, get } = paths['/shops/{shopId}/orders'];
  const properties = Object.fromEntries([...parameters, ...get.parameters].map(({ name, schema }) => [name, schema]));
  const isListing = ajv.compile({ type: 'object', properties, required: ['shopId', 'x-request-id'] });
  const isShopId = ajv.compile(properties.shopId);
  const isOrder = ajv.compile({ $ref: '#/components/schemas/Order', components });

  return ({ method, url, headers, body }) => {
    const [, shopId, query] = /^\/shops\/([^/]+)\/orders(?:\?(.*))?$/.exec(url);
    if (method === 'POST') return isShopId(Number(shopId)) && isOrder(JSON.parse(body));

    const values = { shopId: Number(shopId), 'x-request-id': headers['x-request-id'], status: [] };
    for (const pair of query.split('&')) {
      const equals = pair.indexOf('=');
      const [name, value] = [pair.slice(0, equals), pair.slice(equals + 1)];
      if (name === 'limit') values.limit = Number(value);
      else if (name === 'paid') values.paid = value === 'true';
      else if (name === 'status') values.status.push(value);
    }
    return isListing(values);
  };
}
