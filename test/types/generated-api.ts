// Written by `specbound types`. Change the OpenAPI document and run that again, rather than editing this file.
/* eslint-disable */

/** For `loadContract<Api>(…)`: the values that specbound gives and takes. */
export interface Api {
    operations: {
        /** @description List the books */
        listBooks: {
            request: {
                path: Record<never, never>;
                query: {
                    /** @default 20 */
                    limit: number;
                    genres?: Genre[];
                    price?: {
                        from?: number;
                        to?: number;
                    };
                };
                headers: Record<never, never>;
                cookies: Record<never, never>;
                body?: never;
            };
            response: {
                status: 200;
                headers?: ReplyHeaders;
                body: Book[];
            } | {
                status: 400;
                headers?: ReplyHeaders;
                body: Problem;
            };
        };
        /** @description Add a book */
        addBook: {
            request: {
                path: Record<never, never>;
                query: Record<never, never>;
                headers: Record<never, never>;
                cookies: Record<never, never>;
                body: BookRequest;
            };
            response: {
                status: 201;
                headers?: ReplyHeaders;
                body: Book;
            } | {
                status: StatusIn<4>;
                headers?: ReplyHeaders;
                body: Problem;
            };
        };
        /** @description Read a book */
        getBook: {
            request: {
                path: {
                    bookId: number;
                };
                query: Record<never, never>;
                headers: Record<never, never>;
                cookies: Record<never, never>;
                body?: never;
            };
            response: {
                status: 200;
                headers?: ReplyHeaders;
                body: Book;
            } | {
                status: 400;
                headers?: ReplyHeaders;
                body: Problem;
            } | {
                status: 404;
                headers?: ReplyHeaders;
                body: Problem;
            };
        };
        /** @description Remove a book */
        removeBook: {
            request: {
                path: {
                    bookId: number;
                };
                query: Record<never, never>;
                headers: Record<never, never>;
                cookies: Record<never, never>;
                body?: never;
            };
            response: {
                status: 204;
                headers?: ReplyHeaders;
                body?: never;
            } | {
                status: StatusIn<4>;
                headers?: ReplyHeaders;
                body: Problem;
            };
        };
        /** @description Upload a cover */
        uploadCover: {
            request: {
                path: {
                    bookId: number;
                };
                query: Record<never, never>;
                headers: Record<never, never>;
                cookies: Record<never, never>;
                body: {
                    image: File;
                    caption?: string;
                };
            };
            response: {
                status: 204;
                headers?: ReplyHeaders;
                body?: never;
            } | {
                status: StatusIn<4>;
                headers?: ReplyHeaders;
                body: Problem;
            };
        };
        /** @description Place an order */
        placeOrder: {
            request: {
                path: Record<never, never>;
                query: Record<never, never>;
                headers: {
                    /** Format: uuid */
                    "idempotency-key"?: string;
                };
                cookies: Record<never, never>;
                body: OrderRequest;
            };
            response: {
                status: 201;
                headers?: ReplyHeaders;
                body: OrderReply;
            } | {
                status: 400;
                headers?: ReplyHeaders;
                body: Problem;
            };
        };
    };
    schemas: {
        Genre: {
            plain: Genre;
            request: Genre;
            response: Genre;
        };
        Book: {
            plain: Book;
            request: BookRequest;
            response: Book;
        };
        Order: {
            plain: Order;
            request: OrderRequest;
            response: OrderReply;
        };
        Voucher: {
            plain: Voucher;
            request: Voucher;
            response: VoucherReply;
        };
        Invoice: {
            plain: Invoice;
            request: Invoice;
            response: Invoice;
        };
        Problem: {
            plain: Problem;
            request: Problem;
            response: Problem;
        };
    };
}

/** For openapi-fetch's `createClient<paths>(…)`. */
export interface paths {
    "/books": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description List the books */
        get: {
            parameters: {
                query?: {
                    limit?: number;
                    genres?: Genre[];
                    price?: {
                        from?: number;
                        to?: number;
                    };
                };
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
                        "application/json": Book[];
                    };
                };
                400: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/problem+json": Problem;
                    };
                };
            };
        };
        put?: never;
        /** @description Add a book */
        post: {
            parameters: {
                query?: never;
                header?: never;
                path?: never;
                cookie?: never;
            };
            requestBody: {
                content: {
                    "application/json": BookInput;
                };
            };
            responses: {
                201: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/json": Book;
                    };
                };
                "4XX": {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/problem+json": Problem;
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
    "/books/{bookId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /** @description Read a book */
        get: {
            parameters: {
                query?: never;
                header?: never;
                path: {
                    bookId: number;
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
                        "application/json": Book;
                    };
                };
                400: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/problem+json": Problem;
                    };
                };
                404: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/problem+json": Problem;
                    };
                };
            };
        };
        put?: never;
        post?: never;
        /** @description Remove a book */
        delete: {
            parameters: {
                query?: never;
                header?: never;
                path: {
                    bookId: number;
                };
                cookie?: never;
            };
            requestBody?: never;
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
                        "application/problem+json": Problem;
                    };
                };
            };
        };
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/books/{bookId}/cover": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /** @description Upload a cover */
        put: {
            parameters: {
                query?: never;
                header?: never;
                path: {
                    bookId: number;
                };
                cookie?: never;
            };
            requestBody: {
                content: {
                    "multipart/form-data": {
                        image: Blob;
                        caption?: string;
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
                        "application/problem+json": Problem;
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
    "/orders": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /** @description Place an order */
        post: {
            parameters: {
                query?: never;
                header?: {
                    "Idempotency-Key"?: string;
                };
                path?: never;
                cookie?: never;
            };
            requestBody: {
                content: {
                    "application/json": OrderInput;
                };
            };
            responses: {
                201: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/json": OrderReply;
                    };
                };
                400: {
                    headers: {
                        [name: string]: unknown;
                    };
                    content: {
                        "application/problem+json": Problem;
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
}

/** The schemas as JSON has them, in no direction. */
export interface components {
    schemas: {
        Genre: Genre;
        Book: Book;
        Order: Order;
        Voucher: Voucher;
        Invoice: Invoice;
        Problem: Problem;
    };
}

type Genre = "fiction" | "history" | "poetry" | "science";

type Book = {
    id: number;
    title: string;
    genre: Genre;
    price: number;
    isbn?: string;
    /** Format: date */
    published?: string;
    /** @default true */
    inStock?: boolean;
};

type Order = {
    /** Format: uuid */
    id: string;
    /** Format: email */
    email: string;
    items: {
        bookId: number;
        /** @default 1 */
        quantity?: number;
    }[];
    payment: Voucher | Invoice;
};

type Voucher = {
    method: "voucher";
    code: string;
};

type Invoice = {
    method: "invoice";
    address: string;
};

type Problem = {
    title: string;
    status: number;
    detail?: string;
};

type BookRequest = {
    title: string;
    genre: Genre;
    price: number;
    isbn?: string;
    /** Format: date */
    published?: string;
    /** @default true */
    inStock: boolean;
};

type OrderRequest = {
    /** Format: email */
    email: string;
    items: {
        bookId: number;
        /** @default 1 */
        quantity: number;
    }[];
    payment: Voucher | Invoice;
};

type OrderReply = {
    /** Format: uuid */
    id: string;
    /** Format: email */
    email: string;
    items: {
        bookId: number;
        /** @default 1 */
        quantity?: number;
    }[];
    payment: VoucherReply2 | Invoice;
};

type VoucherReply = {
    method: "voucher";
    code?: never;
};

type BookInput = {
    id?: never;
    title: string;
    genre: Genre;
    price: number;
    isbn?: string;
    /** Format: date */
    published?: string;
    /** @default true */
    inStock?: boolean;
};

type OrderInput = {
    id?: never;
    /** Format: email */
    email: string;
    items: {
        bookId: number;
        /** @default 1 */
        quantity?: number;
    }[];
    payment: Voucher | Invoice;
};

type VoucherReply2 = {
    method: "voucher";
    code?: never;
};

type ReplyHeaders = Record<string, string | number | bigint | boolean | readonly (string | number | boolean)[] | undefined>;

/** The statuses that start with one of these digits. */
type StatusIn<First extends number, Digit extends number = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9> =
    `${First}${Digit}${Digit}` extends `${infer Code extends number}` ? Code : never;
