type: object
required: [trackingCode, from, to, grams]
properties:
  trackingCode:
    allOf: [{ $ref: TrackingCode.yaml }]
    readOnly: true
  from: { $ref: Address.yaml }
  to: { $ref: Address.yaml }
  grams: { type: integer, minimum: 1, maximum: 30000 }
  deliveredAt: { type: string, format: date-time, nullable: true, readOnly: true }
