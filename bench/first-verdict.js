// One cold start. It prints its peak memory, and is timed from outside.
const [contender, file] = process.argv.slice(2);

const starts = {
  async floor() {
    const { readFileSync } = await import('node:fs');
    return JSON.parse(readFileSync(file, 'utf8')).openapi !== undefined;
  },
  async specbound() {
    const { loadContract } = await import('specbound');
    const request = { method: 'POST', url: '/repos/a/b/issues', headers: { 'content-type': 'application/json' } };
    return (await loadContract(file)).validateRequest({ ...request, body: '{"title":"x"}' }).ok;
  },
};

if (!(await starts[contender]())) throw new Error('The wrong verdict');
console.log(process.resourceUsage().maxRSS / 1024);
