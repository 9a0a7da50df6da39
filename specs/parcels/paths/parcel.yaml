get:
  operationId: trackParcel
  summary: Track a parcel
  parameters:
    - name: tracking_code
      in: path
      required: true
      schema: { $ref: ../schemas/TrackingCode.yaml }
  responses:
    '200':
      description: The parcel
      content:
        application/json:
          schema: { $ref: ../schemas/Parcel.yaml }
    4XX: { $ref: '../responses.yaml#/Problem' }
