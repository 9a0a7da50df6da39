openapi: 3.0.4
info:
  title: Parcels
  version: 1.0.0
  description: A document in several files. `specbound export` makes one of them.
servers:
  - url: https://parcels.example.com/v1
security:
  - apiKey: []
paths:
  /parcels:
    $ref: paths/parcels.yaml
  /parcels/{tracking_code}:
    $ref: paths/parcel.yaml
components:
  securitySchemes:
    apiKey: { type: apiKey, in: header, name: X-Api-Key }
