using static DeskCtl.Protocol.Effect;

namespace DeskCtl.Protocol;

public static partial class Catalog
{
    public static readonly Command<BatchRequest, BatchReply> Batch = new(
        "batch",
        Acts,
        "Run several commands in order, in one call",
        "--file steps.json"
    )
    {
        UsesEnvironment = true,
        MayChange = Impact.Apps | Impact.Files | Impact.Session,
        RunsSteps = true,
    };

    public static readonly Command<Request, TraceReply> TraceStart = new("trace start", Acts, "Record each step from now on")
    {
        MayChange = Impact.Session,
    };

    public static readonly Command<TraceStopRequest, TraceReply> TraceStop = new(
        "trace stop",
        Acts,
        "Save the recording as a page or a batch",
        "--out run.html"
    )
    {
        MayChange = Impact.Files | Impact.Session,
    };

    public static readonly Command<McpRequest, PlainReply> Mcp = new("mcp", Reads, "Serve MCP on standard input and output", "--desktop")
    {
        Venue = Venue.Client,
    };

    public static readonly Command<Request, PlainReply> Rpc = new("rpc", Reads, "Serve the socket's protocol on standard input and output")
    {
        Venue = Venue.Client,
    };

    public static readonly Command<Request, DocumentReply> Discover = new("rpc.discover", Reads, "Describe the socket's methods in OpenRPC")
    {
        Venue = Venue.RunningDaemon,
    };

    public static readonly Command<SchemaRequest, DocumentReply> Schema = new(
        "schema",
        Reads,
        "Print the commands as schemas or tool definitions",
        "--format anthropic"
    )
    {
        Venue = Venue.RunningDaemon,
    };

    public static readonly Command<SkillRequest, SkillReply> Skill = new(
        "skill",
        Reads,
        "Print the guide for agents, or one of your own",
        "list"
    )
    {
        Venue = Venue.RunningDaemon,
        UsesEnvironment = true,
    };

    public static readonly Command<Request, ToolsReply> ToolList = new(
        "tool list",
        Reads,
        "List the few tools that stand for the commands, for a model"
    )
    {
        Venue = Venue.RunningDaemon,
    };

    public static readonly Command<ToolCallRequest, ToolCallReply> ToolCall = new(
        "tool call",
        Acts,
        "Run a model's call of one of those tools",
        """click '{"selector":"text=Save"}'"""
    )
    {
        UsesEnvironment = true,
        MayChange = Impact.Apps | Impact.Files | Impact.Session,
        RunsSteps = true,
    };

    public static readonly Command<AgentRequest, AgentReply> Agent = new(
        "agent",
        Acts,
        "Let the configured model carry out a task",
        "'Work out 7 x 6 in galculator' --max-steps 20"
    )
    {
        UsesEnvironment = true,
        MayChange = Impact.Apps | Impact.Files | Impact.Session,
        RunsSteps = true,
    };

    public static readonly Command<MoreRequest, PlainReply> GetMore = new(
        "get more",
        Reads,
        "Read on in a tool's result that was too long for a model",
        "1"
    );
}
