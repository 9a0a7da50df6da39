// Loaded on first use. A CommonJS `require` is synchronous, and bundlers follow it.
export = {
  yaml: (): typeof import('yaml') => require('yaml') as typeof import('yaml'),
  jsonSchemaMetaSchemas: (): { $id: string }[] =>
    [
      require('ajv/dist/refs/json-schema-2020-12/schema.json'),
      require('ajv/dist/refs/json-schema-2020-12/meta/applicator.json'),
      require('ajv/dist/refs/json-schema-2020-12/meta/content.json'),
      require('ajv/dist/refs/json-schema-2020-12/meta/core.json'),
      require('ajv/dist/refs/json-schema-2020-12/meta/format-annotation.json'),
      require('ajv/dist/refs/json-schema-2020-12/meta/meta-data.json'),
      require('ajv/dist/refs/json-schema-2020-12/meta/unevaluated.json'),
      require('ajv/dist/refs/json-schema-2020-12/meta/validation.json'),
    ] as { $id: string }[],
};
