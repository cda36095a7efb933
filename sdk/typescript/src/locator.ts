import { LimitExceededError, Roles, type Commands, type Params, type Role } from "./generated.js";
import { readUntil, type Waiting } from "./retry.js";

type Options<M extends keyof Params> = Partial<Omit<Params[M], "selector" | "app" | "window">>;

export interface Filter {
    /** A part of a name or value: its own, or one inside it. */
    hasText?: string;
    /** A selector that matches inside it. */
    has?: string;
    hasNot?: string;
    state?: string;
}

/** `text=` takes all that follows it for the name. */
const plain = (selector: string) => (selector.startsWith("text=") ? `:text(${JSON.stringify(selector.slice("text=".length))})` : selector);

/**
 * Makes one step of a union, so that what is chained applies to all of it.
 * The same makes the daemon refuse `ocr=` or `title=`, which would take what is chained for more of their text.
 */
const step = (selector: string) => (/,|^\s*\w+\*?=/.test(plain(selector)) ? `:not(:not(${plain(selector)}))` : plain(selector));

interface Reading extends Waiting {
    /** Fail if part of the tree could not be read. */
    whole?: boolean;
}

function requireWhole<T extends { truncated?: boolean }>(reply: T, whole = false): T {
    if (whole && reply.truncated) {
        throw new LimitExceededError("Part of the tree could not be read", { kind: "limit_exceeded", hint: "Look within a smaller part." });
    }
    return reply;
}

/** Says how to find something, and finds it anew for each action and read. */
export class Locator extends Roles<Locator> {
    constructor(private readonly session: Commands, private readonly scope: { app?: string; window?: string }, readonly selector?: string) {
        super();
    }

    /** The parameters that aim any other command at it. */
    get target() {
        return { ...this.scope, selector: this.selector ?? this.scope.window ?? "" };
    }

    window(title: string): Locator {
        return new Locator(this.session, { ...this.scope, window: `title=${title}` }, this.selector);
    }

    /** What matches inside this. */
    locator(selector: string): Locator {
        return this.with(this.selector ? `${step(this.selector)} ${step(selector)}` : selector);
    }

    role(role: Role, name?: string): Locator {
        return this.locator(name === undefined ? role : `${role}[name=${JSON.stringify(name)}]`);
    }

    has(selector: string): Locator {
        return this.filter({ has: selector });
    }

    /** Counted from 1. */
    nth(place: number): Locator {
        return this.narrowed(`:nth(${place})`);
    }

    first(): Locator {
        return this.nth(1);
    }

    /** Keeps the matches that pass every test. */
    filter({ hasText, has, hasNot, state }: Filter): Locator {
        let tests = "";
        if (hasText !== undefined) {
            const words = `[name*=${JSON.stringify(hasText)}], [value*=${JSON.stringify(hasText)}]`;
            tests += `:not(:not(${words}, :has(${words})))`;
        }
        if (has !== undefined) {
            tests += `:has(${plain(has)})`;
        }
        if (hasNot !== undefined) {
            tests += `:not(:has(${plain(hasNot)}))`;
        }
        if (state !== undefined) {
            tests += `[${state}]`;
        }
        return this.narrowed(tests);
    }

    click(options: Options<"click"> = {}) {
        return this.session.click({ ...options, ...this.target });
    }

    fill(text: string, options: Options<"fill"> = {}) {
        return this.session.fill({ ...options, ...this.target, text });
    }

    type(text: string, options: Options<"type"> = {}) {
        return this.session.type({ ...options, ...this.scope, selector: this.selector, text });
    }

    check(checked = true, options: Options<"check"> = {}) {
        return this.session[checked ? "check" : "uncheck"]({ ...options, ...this.target });
    }

    select(option?: string, options: Options<"select"> = {}) {
        return this.session.select({ ...options, ...this.target, option });
    }

    wait(state: Params["wait-element"]["state"] = "visible", options: Options<"wait-element"> = {}) {
        return this.session.waitElement({ ...options, ...this.target, state });
    }

    /** Undefined for a password field. */
    async text(reading: Reading = {}) {
        return requireWhole(await readUntil(() => this.session.getText(this.target), reading), reading.whole).text;
    }

    async value(waiting: Waiting = {}) {
        return (await readUntil(() => this.session.getValue(this.target), waiting)).value;
    }

    async is(state: string, waiting: Waiting = {}) {
        return (await readUntil(() => this.session.is({ ...this.target, state }), waiting)).result;
    }

    /** How many match now. */
    async count() {
        const found = requireWhole(await this.session.find({ ...this.target, limit: 0 }), true);
        return found.total ?? found.count;
    }

    /** The elements that match now. */
    async all() {
        return (await this.session.find(this.target)).elements;
    }

    /** A locator for each of them, by its place. */
    async each() {
        return Array.from({ length: await this.count() }, (_, index) => this.nth(index + 1));
    }

    snapshot(options: Options<"snapshot"> = {}) {
        return this.session.snapshot({ ...options, ...this.scope, root: this.selector });
    }

    private narrowed(tests: string): Locator {
        return this.with(step(this.selector ?? "*") + tests);
    }

    private with(selector: string): Locator {
        return new Locator(this.session, this.scope, selector);
    }
}
