openapi: 3.1.0
info:
  title: Bookshop
  version: 1.0.0
  description: A small shop, with one of most things that a document can have.
servers:
  - url: https://bookshop.example.com
tags:
  - name: books
  - name: orders
paths:
  /books:
    get:
      operationId: listBooks
      summary: List the books
      tags: [books]
      parameters:
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, maximum: 100, default: 20 }
        - name: genres
          in: query
          explode: false
          schema: { type: array, items: { $ref: '#/components/schemas/Genre' } }
        - name: price
          in: query
          style: deepObject
          explode: true
          schema:
            type: object
            properties:
              from: { type: number, minimum: 0 }
              to: { type: number, minimum: 0 }
      responses:
        '200':
          description: The books that match
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Book' } }
        '400': { $ref: '#/components/responses/Problem' }
    post:
      operationId: addBook
      summary: Add a book
      tags: [books]
      security:
        - staffToken: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Book' }
      responses:
        '201':
          description: The new book
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Book' }
        4XX: { $ref: '#/components/responses/Problem' }
  /books/{bookId}:
    parameters:
      - $ref: '#/components/parameters/BookId'
    get:
      operationId: getBook
      summary: Read a book
      tags: [books]
      responses:
        '200':
          description: The book
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Book' }
              examples:
                emma:
                  value: { id: 1, title: Emma, genre: fiction, price: 7.99, inStock: true }
                soldOut:
                  value: { id: 2, title: Leaves of Grass, genre: poetry, price: 12.5, inStock: false }
        '400': { $ref: '#/components/responses/Problem' }
        '404': { $ref: '#/components/responses/Problem' }
    delete:
      operationId: removeBook
      summary: Remove a book
      tags: [books]
      security:
        - staffToken: []
      responses:
        '204': { description: The book is gone }
        4XX: { $ref: '#/components/responses/Problem' }
  /books/{bookId}/cover:
    parameters:
      - $ref: '#/components/parameters/BookId'
    put:
      operationId: uploadCover
      summary: Upload a cover
      tags: [books]
      security:
        - staffToken: []
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [image]
              properties:
                image: { type: string, contentMediaType: image/png }
                caption: { type: string, maxLength: 200 }
      responses:
        '204': { description: The cover is stored }
        4XX: { $ref: '#/components/responses/Problem' }
  /orders:
    post:
      operationId: placeOrder
      summary: Place an order
      tags: [orders]
      parameters:
        - name: Idempotency-Key
          in: header
          schema: { type: string, format: uuid }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Order' }
      responses:
        '201':
          description: The new order
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Order' }
        '400': { $ref: '#/components/responses/Problem' }
components:
  securitySchemes:
    staffToken: { type: http, scheme: bearer }
  parameters:
    BookId:
      name: bookId
      in: path
      required: true
      schema: { type: integer, minimum: 1 }
  responses:
    Problem:
      description: What went wrong
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
  schemas:
    Genre: { type: string, enum: [fiction, history, poetry, science] }
    Book:
      type: object
      required: [id, title, genre, price]
      properties:
        id: { type: integer, minimum: 1, readOnly: true }
        title: { type: string, minLength: 1, maxLength: 200, examples: [Emma] }
        genre: { $ref: '#/components/schemas/Genre' }
        price: { type: number, minimum: 0, multipleOf: 0.01, examples: [7.99] }
        isbn: { type: string, pattern: '^97[89][0-9]{10}$' }
        published: { type: string, format: date }
        inStock: { type: boolean, default: true }
    Order:
      type: object
      required: [id, email, items, payment]
      properties:
        id: { type: string, format: uuid, readOnly: true }
        email: { type: string, format: email }
        items:
          type: array
          minItems: 1
          items:
            type: object
            required: [bookId]
            properties:
              bookId: { type: integer, minimum: 1 }
              quantity: { type: integer, minimum: 1, default: 1 }
        payment:
          oneOf:
            - $ref: '#/components/schemas/Voucher'
            - $ref: '#/components/schemas/Invoice'
          discriminator:
            propertyName: method
            mapping:
              voucher: '#/components/schemas/Voucher'
              invoice: '#/components/schemas/Invoice'
    Voucher:
      type: object
      required: [method, code]
      properties:
        method: { const: voucher }
        code: { type: string, minLength: 8, writeOnly: true }
    Invoice:
      type: object
      required: [method, address]
      properties:
        method: { const: invoice }
        address: { type: string, minLength: 1 }
    Problem:
      type: object
      required: [title, status]
      properties:
        title: { type: string }
        status: { type: integer }
        detail: { type: string }
