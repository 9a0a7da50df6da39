// The other validators, each set up as its README says. They are installed here, apart from the project.
import { parse } from 'node:querystring';
import { middleware } from 'express-openapi-validator';
import { OpenAPIBackend } from 'openapi-backend';

export { default as glue } from 'fastify-openapi-glue';
export const expressValidator = (apiSpec) => middleware({ apiSpec });

/** Its middleware, run on a plain object that has what Express would have put on a request. */
export function withExpressValidator(document) {
  const chain = expressValidator(document);
  return ({ method, url, headers, body }) =>
    new Promise((resolve) => {
      const [path, search = ''] = url.split('?');
      const parts = { path, baseUrl: '', params: {}, query: { ...parse(search) }, body: body && JSON.parse(body) };
      const request = {
        method,
        url,
        originalUrl: url,
        headers: { ...headers },
        app: { param() {}, enabled: () => false },
        ...parts,
      };
      const step = (index) => (error) =>
        error || index === chain.length ? resolve(!error) : chain[index](request, {}, step(index + 1));
      step(0)();
    });
}

export async function withBackend(definition) {
  const { default: formats } = await import('ajv-formats');
  const api = new OpenAPIBackend({ definition, quick: true, coerceTypes: true, customizeAjv: (ajv) => formats(ajv) });
  await api.init();
  return ({ method, url, headers, body }) => {
    const [path, query] = url.split('?');
    return api.validateRequest({ method, path, query, headers, body: body && JSON.parse(body) }).valid;
  };
}
