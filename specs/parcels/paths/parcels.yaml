post:
  operationId: sendParcel
  summary: Send a parcel
  requestBody:
    required: true
    content:
      application/json:
        schema: { $ref: ../schemas/Parcel.yaml }
  responses:
    '201':
      description: The parcel, with its tracking code
      content:
        application/json:
          schema: { $ref: ../schemas/Parcel.yaml }
    4XX: { $ref: '../responses.yaml#/Problem' }
