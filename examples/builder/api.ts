// A document in TypeScript. Print it with: npx specbound export examples/builder/api.ts
import { buildDocument, group, operation, s, type Infer } from 'specbound/builder';

const Stored = s.object({
  id: s.integer({ minimum: 1 }).readOnly(),
  createdAt: s.string({ format: 'date-time' }).readOnly(),
});

const Task = s
  .object({
    title: s.string({ minLength: 1, maxLength: 200 }),
    state: s.enum(['open', 'blocked', 'done']).default('open'),
    reason: s.string().requiredIf({ state: 'blocked' }),
    labels: s.array(s.string().startsWith('#'), { uniqueItems: true }).default([]),
    due: s.string({ format: 'date' }).nullable().optional(),
    get subtasks() {
      return s.array(Task).optional();
    },
  })
  .extends(Stored)
  .closed()
  .named('Task');

const Problem = s.object({ title: s.string(), status: s.integer() }).named('Problem');

export type Task = Infer<typeof Task, 'response'>;
export type NewTask = Infer<typeof Task, 'request'>;

const tasks = group(
  {
    prefix: '/tasks',
    tags: ['tasks'],
    security: ['token'],
    path: { id: s.integer({ minimum: 1 }) },
    responses: { '4XX': { 'application/problem+json': Problem } },
  },
  [
    operation('GET /', {
      operationId: 'listTasks',
      query: { limit: s.integer({ minimum: 1, maximum: 100 }).default(20) },
      responses: { 200: s.array(Task) },
    }),
    operation('POST /', { operationId: 'addTask', body: Task, responses: { 201: Task } }),
    operation('DELETE /{id}', { operationId: 'removeTask', responses: { 204: 'The task is gone' } }),
    operation('GET /{id}/files/{name:*}', {
      operationId: 'getFile',
      responses: { 200: { 'application/octet-stream': s.file() } },
    }),
  ],
);

export default buildDocument({
  info: { title: 'Tasks', version: '1.0.0' },
  tags: [{ name: 'tasks' }],
  components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
  operations: tasks,
});
