import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { DeskCtlError } from "./error.js";
import { desktopVariables, errors, IoError, withEnvironment, type Failure } from "./generated.js";

interface Message {
    result?: unknown;
    params?: unknown;
    error?: { message: string; data: Failure };
}

export function errorOf(message: string, failure: Failure): DeskCtlError {
    return new (errors[failure.kind] ?? DeskCtlError)(message, failure);
}

async function* linesOf(socket: Socket): AsyncGenerator<string, void> {
    let rest = "";
    for await (const chunk of socket.setEncoding("utf8") as AsyncIterable<string>) {
        const [first, ...others] = chunk.split("\n");
        const lines = [rest + (first ?? ""), ...others];
        rest = lines.pop() ?? "";
        yield* lines;
    }
}

/** One call at a time. Closing it cancels the call. */
export class Connection {
    private readonly lines: AsyncGenerator<string, void>;

    private constructor(private readonly socket: Socket) {
        // A failure shows in the call that meets it.
        this.lines = linesOf(socket.on("error", () => undefined));
    }

    static async open(path: string): Promise<Connection> {
        const socket = connect(path);
        await once(socket, "connect");
        return new Connection(socket);
    }

    /** False if it could not be written, and so was not heard. */
    send(method: string, params: object, privateDesktop: boolean): Promise<boolean> {
        const env = withEnvironment.includes(method) ? process.env : Object.fromEntries(desktopVariables.map((name) => [name, process.env[name]]));
        const line = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params: { ...params, _caller: { cwd: process.cwd(), env, private_desktop: privateDesktop } } });
        return new Promise((resolve) => this.socket.ref().write(line + "\n", (error) => resolve(!error)));
    }

    /** A notification or the response, whose error is thrown. */
    async receive(): Promise<Message> {
        const line = await this.lines.next().catch(() => undefined);
        if (!line?.value) {
            throw new IoError("The daemon ended without an answer", { kind: "io_error", hint: "Look at the app before repeating an action.", delivered: "unknown" });
        }
        const message = JSON.parse(line.value) as Message;
        if (message.error) {
            throw errorOf(message.error.message, message.error.data);
        }
        return message;
    }

    /** An idle connection must not keep the program running. */
    rest(): this {
        this.socket.unref();
        return this;
    }

    close(): void {
        this.socket.destroy();
    }
}
