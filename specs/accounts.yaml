openapi: 3.1.0
info:
  title: Accounts
  version: 1.0.0
  description: |
    Register, sign in, and press **Authorize** with the token. Then read and change your profile.
servers:
  - url: https://accounts.example.com/api
security:
  - bearer: []
tags:
  - name: Signing in
  - name: Users
paths:
  /users:
    post:
      operationId: register
      summary: Register
      tags: [Signing in]
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Registration' }
            example: { name: Ada, email: ada@example.com, password: correct horse 9, passwordAgain: correct horse 9 }
      responses:
        '201': { $ref: '#/components/responses/Profile' }
        4XX: { $ref: '#/components/responses/Problem' }
  /sessions:
    post:
      operationId: signIn
      summary: Sign in for a bearer token
      tags: [Signing in]
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [email, password]
              properties:
                email: { $ref: '#/components/schemas/Email' }
                password: { $ref: '#/components/schemas/Password' }
            example: { email: ada@example.com, password: correct horse 9 }
      responses:
        '201':
          description: The token, which lasts an hour
          content:
            application/json:
              schema:
                type: object
                required: [token, userId]
                properties:
                  token: { type: string }
                  userId: { type: integer }
        4XX: { $ref: '#/components/responses/Problem' }
  /users/me:
    get:
      operationId: getOwnProfile
      summary: Read your own profile
      tags: [Users]
      responses:
        '200': { $ref: '#/components/responses/Profile' }
        4XX: { $ref: '#/components/responses/Problem' }
  /users/{userId}:
    parameters:
      - $ref: '#/components/parameters/UserId'
    get:
      operationId: getProfile
      summary: Read a profile, as its user or as an admin
      tags: [Users]
      responses:
        '200': { $ref: '#/components/responses/Profile' }
        4XX: { $ref: '#/components/responses/Problem' }
    patch:
      operationId: updateProfile
      summary: Change a profile
      tags: [Users]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                name: { $ref: '#/components/schemas/Name' }
                bio: { type: string, maxLength: 200 }
      responses:
        '200': { $ref: '#/components/responses/Profile' }
        4XX: { $ref: '#/components/responses/Problem' }
  /users/{userId}/password:
    parameters:
      - $ref: '#/components/parameters/UserId'
    put:
      operationId: changePassword
      summary: Change a password, which ends the user's sessions
      tags: [Users]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [currentPassword, newPassword]
              properties:
                currentPassword:
                  $ref: '#/components/schemas/Password'
                  description: The caller's own, also where an admin changes another's.
                newPassword:
                  $ref: '#/components/schemas/NewPassword'
                  x-compare: { ne: currentPassword }
            example: { currentPassword: correct horse 9, newPassword: battery staple 7 }
      responses:
        '204': { description: The password is changed }
        4XX: { $ref: '#/components/responses/Problem' }
  /users/{userId}/organisations:
    parameters:
      - $ref: '#/components/parameters/UserId'
    get:
      operationId: listOrganisations
      summary: List a user's organisations
      tags: [Users]
      parameters:
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, maximum: 100, default: 20 }
      responses:
        '200':
          description: The organisations
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Organisation' } }
        4XX: { $ref: '#/components/responses/Problem' }
  /profiles/{userId}:
    parameters:
      - $ref: '#/components/parameters/UserId'
    get:
      operationId: viewProfile
      summary: See of any profile what you may
      description: A stranger, the user and an admin each see other fields.
      tags: [Users]
      security:
        - {}
        - bearer: []
      responses:
        '200': { $ref: '#/components/responses/Profile' }
        4XX: { $ref: '#/components/responses/Problem' }
components:
  securitySchemes:
    bearer: { type: http, scheme: bearer }
  parameters:
    UserId:
      name: userId
      in: path
      required: true
      schema: { type: integer, format: int32, minimum: 1 }
  responses:
    Profile:
      description: The profile, as the caller may see it
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Profile' }
    Problem:
      description: What went wrong
      content:
        application/problem+json:
          schema:
            type: object
            required: [title, status, detail]
            properties:
              title: { type: string }
              status: { type: integer }
              detail: { type: string }
  schemas:
    Name: { type: string, minLength: 1, maxLength: 80, examples: [Ada] }
    Email: { type: string, format: email, maxLength: 254 }
    Password: { type: string, format: password, maxLength: 200, writeOnly: true }
    NewPassword:
      $ref: '#/components/schemas/Password'
      description: At least 10 characters, with a letter and a digit.
      minLength: 10
      x-validate: strongPassword
    Registration:
      type: object
      required: [name, email, password]
      additionalProperties: false
      properties:
        name: { $ref: '#/components/schemas/Name' }
        email: { $ref: '#/components/schemas/Email' }
        password: { $ref: '#/components/schemas/NewPassword' }
        passwordAgain:
          $ref: '#/components/schemas/Password'
          x-compare: { eq: password }
    Profile:
      type: object
      required: [id, name, bio, email]
      properties:
        id: { type: integer, format: int32, readOnly: true }
        name: { $ref: '#/components/schemas/Name' }
        bio: { type: string }
        email:
          $ref: '#/components/schemas/Email'
          x-visible: [self, admin]
        role: { type: string, enum: [member, admin], readOnly: true, x-visible: [admin] }
        registeredAt: { type: string, format: date-time, readOnly: true, x-visible: [admin] }
    Organisation:
      type: object
      required: [id, name]
      properties:
        id: { type: integer, format: int32, readOnly: true }
        name: { type: string }
