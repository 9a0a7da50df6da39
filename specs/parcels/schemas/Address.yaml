type: object
required: [street, city, country]
properties:
  street: { type: string, minLength: 1 }
  city: { type: string, minLength: 1 }
  country: { type: string, pattern: '^[A-Z]{2}$' }
