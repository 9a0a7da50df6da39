// Written by `specbound types`. Change the OpenAPI document and run that again, rather than editing this file.
/* eslint-disable */

/** For `loadContract<Api>(…)`: the values that specbound gives and takes. */
export interface Api {
    operations: {
        /** @description Register */
        register: {
            request: {
                path: Record<never, never>;
                query: Record<never, never>;
                headers: Record<never, never>;
                cookies: Record<never, never>;
                body: Registration;
            };
            response: {
                status: 201;
                headers?: ReplyHeaders;
                body: ProfileReply;
            } | {
                status: StatusIn<4>;
                headers?: ReplyHeaders;
                body: {
                    title: string;
                    status: number;
                    detail: string;
                };
            };
        };
        /** @description Sign in for a bearer token */
        signIn: {
            request: {
                path: Record<never, never>;
                query: Record<never, never>;
                headers: Record<never, never>;
                cookies: Record<never, never>;
                body: {
                    email: string;
                    password: string;
                };
            };
            response: {
                status: 201;
                headers?: ReplyHeaders;
                body: {
                    token: string;
                    userId: number;
                };
            } | {
                status: StatusIn<4>;
                headers?: ReplyHeaders;
                body: {
                    title: string;
                    status: number;
                    detail: string;
                };
            };
        };
        /** @description Read your own profile */
        getOwnProfile: {
            request: {
                path: Record<never, never>;
                query: Record<never, never>;
                headers: Record<never, never>;
                cookies: Record<never, never>;
                body?: never;
            };
            response: {
                status: 200;
                headers?: ReplyHeaders;
                body: ProfileReply;
            } | {
                status: StatusIn<4>;
                headers?: ReplyHeaders;
                body: {
                    title: string;
                    status: number;
                    detail: string;
                };
            };
        };
        /** @description Read a profile, as its user or as an admin */
        getProfile: {
            request: {
                path: {
                    /** Format: int32 */
                    userId: number;
                };
                query: Record<never, never>;
                headers: Record<never, never>;
                cookies: Record<never, never>;
                body?: never;
            };
            response: {
                status: 200;
                headers?: ReplyHeaders;
                body: ProfileReply;
            } | {
                status: StatusIn<4>;
                headers?: ReplyHeaders;
                body: {
                    title: string;
                    status: number;
                    detail: string;
                };
            };
        };
        /** @description Change a profile */
        updateProfile: {
            request: {
                path: {
                    /** Format: int32 */
                    userId: number;
                };
                query: Record<never, never>;
                headers: Record<never, never>;
                cookies: Record<never, never>;
                body: {
                    name?: string;
                    bio?: string;
                };
            };
            response: {
                status: 200;
                headers?: ReplyHeaders;
                body: ProfileReply;
            } | {
                status: StatusIn<4>;
                headers?: ReplyHeaders;
                body: {
                    title: string;
                    status: number;
                    detail: string;
                };
            };
        };
        /** @description Change a password, which ends the user's sessions */
        changePassword: {
            request: {
                path: {
                    /** Format: int32 */
                    userId: number;
                };
                query: Record<never, never>;
                headers: Record<never, never>;
                cookies: Record<never, never>;
                body: {
                    currentPassword: string;
                    newPassword: string;
                };
            };
            response: {
                status: 204;
                headers?: ReplyHeaders;
                body?: never;
            } | {
                status: StatusIn<4>;
                headers?: ReplyHeaders;
                body: {
                    title: string;
                    status: number;
                    detail: string;
                };
            };
        };
        /** @description List a user's organisations */
        listOrganisations: {
            request: {
                path: {
                    /** Format: int32 */
                    userId: number;
                };
                query: {
                    /** @default 20 */
                    limit: number;
                };
                headers: Record<never, never>;
                cookies: Record<never, never>;
                body?: never;
            };
            response: {
                status: 200;
                headers?: ReplyHeaders;
                body: Organisation[];
            } | {
                status: StatusIn<4>;
                headers?: ReplyHeaders;
                body: {
                    title: string;
                    status: number;
                    detail: string;
                };
            };
        };
        /**
         * @description See of any profile what you may
         *
         *     A stranger, the user and an admin each see other fields.
         */
        viewProfile: {
            request: {
                path: {
                    /** Format: int32 */
                    userId: number;
                };
                query: Record<never, never>;
                headers: Record<never, never>;
                cookies: Record<never, never>;
                body?: never;
            };
            response: {
                status: 200;
                headers?: ReplyHeaders;
                body: ProfileReply;
            } | {
                status: StatusIn<4>;
                headers?: ReplyHeaders;
                body: {
                    title: string;
                    status: number;
                    detail: string;
                };
            };
        };
    };
    schemas: {
        Name: {
            plain: string;
            request: string;
            response: string;
        };
        Email: {
            plain: string;
            request: string;
            response: string;
        };
        Password: {
            plain: string;
            request: string;
            response: string;
        };
        NewPassword: {
            plain: string;
            request: string;
            response: string;
        };
        Registration: {
            plain: Registration;
            request: Registration;
            response: RegistrationReply;
        };
        Profile: {
            plain: Profile;
            request: ProfileRequest;
            response: ProfileReply;
        };
        Organisation: {
            plain: Organisation;
            request: OrganisationRequest;
            response: Organisation;
        };
    };
}

/** For openapi-fetch's `createClient<paths>(…)`. */
export interface paths {
    "/users": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** @description Register */
        post: {
            parameters: {
                query?: never;
                header?: never;
                path?: never;
                cookie?: never;
            };
            requestBody: {
                content: {
                    "application/json": Registration;
                };
            };
            responses: {
                201: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/json": ProfileReply;
                    };
                };
                "4XX": {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/problem+json": {
                            title: string;
                            status: number;
                            detail: string;
                        };
                    };
                };
            };
        };
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/sessions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** @description Sign in for a bearer token */
        post: {
            parameters: {
                query?: never;
                header?: never;
                path?: never;
                cookie?: never;
            };
            requestBody: {
                content: {
                    "application/json": {
                        email: string;
                        password: string;
                    };
                };
            };
            responses: {
                201: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/json": {
                            token: string;
                            userId: number;
                        };
                    };
                };
                "4XX": {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/problem+json": {
                            title: string;
                            status: number;
                            detail: string;
                        };
                    };
                };
            };
        };
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/users/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Read your own profile */
        get: {
            parameters: {
                query?: never;
                header?: never;
                path?: never;
                cookie?: never;
            };
            requestBody?: never;
            responses: {
                200: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/json": ProfileReply;
                    };
                };
                "4XX": {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/problem+json": {
                            title: string;
                            status: number;
                            detail: string;
                        };
                    };
                };
            };
        };
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/users/{userId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Read a profile, as its user or as an admin */
        get: {
            parameters: {
                query?: never;
                header?: never;
                path: {
                    userId: number;
                };
                cookie?: never;
            };
            requestBody?: never;
            responses: {
                200: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/json": ProfileReply;
                    };
                };
                "4XX": {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/problem+json": {
                            title: string;
                            status: number;
                            detail: string;
                        };
                    };
                };
            };
        };
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /** @description Change a profile */
        patch: {
            parameters: {
                query?: never;
                header?: never;
                path: {
                    userId: number;
                };
                cookie?: never;
            };
            requestBody: {
                content: {
                    "application/json": {
                        name?: string;
                        bio?: string;
                    };
                };
            };
            responses: {
                200: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/json": ProfileReply;
                    };
                };
                "4XX": {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/problem+json": {
                            title: string;
                            status: number;
                            detail: string;
                        };
                    };
                };
            };
        };
        trace?: never;
    };
    "/users/{userId}/password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** @description Change a password, which ends the user's sessions */
        put: {
            parameters: {
                query?: never;
                header?: never;
                path: {
                    userId: number;
                };
                cookie?: never;
            };
            requestBody: {
                content: {
                    "application/json": {
                        currentPassword: string;
                        newPassword: string;
                    };
                };
            };
            responses: {
                204: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content?: never;
                };
                "4XX": {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/problem+json": {
                            title: string;
                            status: number;
                            detail: string;
                        };
                    };
                };
            };
        };
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/users/{userId}/organisations": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description List a user's organisations */
        get: {
            parameters: {
                query?: {
                    limit?: number;
                };
                header?: never;
                path: {
                    userId: number;
                };
                cookie?: never;
            };
            requestBody?: never;
            responses: {
                200: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/json": Organisation[];
                    };
                };
                "4XX": {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/problem+json": {
                            title: string;
                            status: number;
                            detail: string;
                        };
                    };
                };
            };
        };
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/profiles/{userId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * @description See of any profile what you may
         *
         *     A stranger, the user and an admin each see other fields.
         */
        get: {
            parameters: {
                query?: never;
                header?: never;
                path: {
                    userId: number;
                };
                cookie?: never;
            };
            requestBody?: never;
            responses: {
                200: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/json": ProfileReply;
                    };
                };
                "4XX": {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/problem+json": {
                            title: string;
                            status: number;
                            detail: string;
                        };
                    };
                };
            };
        };
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}

/** The schemas as JSON has them, in no direction. */
export interface components {
    schemas: {
        Name: string;
        /** Format: email */
        Email: string;
        /** Format: password */
        Password: string;
        /** @description At least 10 characters, with a letter and a digit. */
        NewPassword: string;
        Registration: Registration;
        Profile: Profile;
        Organisation: Organisation;
    };
}

type Registration = {
    name: string;
    email: string;
    password: string;
    passwordAgain?: string;
};

type Profile = {
    /** Format: int32 */
    id: number;
    name: string;
    bio: string;
    email: string;
    role?: "member" | "admin";
    /** Format: date-time */
    registeredAt?: string;
};

type Organisation = {
    /** Format: int32 */
    id: number;
    name: string;
};

type ProfileReply = {
    /** Format: int32 */
    id: number;
    name: string;
    bio: string;
    email?: string;
    role?: "member" | "admin";
    /** Format: date-time */
    registeredAt?: string;
};

type RegistrationReply = {
    name: string;
    email: string;
    password?: never;
    passwordAgain?: never;
};

type ProfileRequest = {
    name: string;
    bio: string;
    email: string;
};

type OrganisationRequest = {
    name: string;
};

type ReplyHeaders = Record<string, string | number | bigint | boolean | readonly (string | number | boolean)[] | undefined>;

/** The statuses that start with one of these digits. */
type StatusIn<First extends number, Digit extends number = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9> =
    `${First}${Digit}${Digit}` extends `${infer Code extends number}` ? Code : never;
