Problem:
  description: What went wrong
  content:
    application/problem+json:
      schema:
        type: object
        required: [title, status]
        properties:
          title: { type: string }
          status: { type: integer }
