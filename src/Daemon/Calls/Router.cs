namespace DeskCtl.Daemon.Calls;

/// <summary>A group of commands and their handlers.</summary>
internal interface IFeature
{
    void Map(Routes routes);
}

/// <summary>Something that happens around every call.</summary>
internal interface ICallFilter
{
    Task<Reply> RunAsync(Call call, Request request, Func<Task<Reply>> next);
}

internal sealed class Routes
{
    private readonly Dictionary<Command, Func<Request, Call, Task<Reply>>> handlers = [];

    public Func<Request, Call, Task<Reply>> this[Command command] => handlers[command];

    public IReadOnlyCollection<Command> Commands => handlers.Keys;

    public void Add<TRequest, TReply>(Command<TRequest, TReply> command, Func<TRequest, Call, Task<TReply>> handler)
        where TRequest : Request
        where TReply : Reply => handlers.Add(command, async (request, call) => await handler((TRequest)request, call));

    public void Add<TRequest, TReply>(Command<TRequest, TReply> command, Func<TRequest, Call, TReply> handler)
        where TRequest : Request
        where TReply : Reply => handlers.Add(command, (request, call) => Task.FromResult<Reply>(handler((TRequest)request, call)));
}

/// <summary>Takes a call through the filters to its handler.</summary>
internal sealed class Router
{
    private readonly ICallFilter[] filters;

    public Router(IEnumerable<IFeature> features, IEnumerable<ICallFilter> filters)
    {
        this.filters = [.. filters];
        foreach (var feature in features)
        {
            feature.Map(Routes);
        }
    }

    public Routes Routes { get; } = new();

    public Task<Reply> RunAsync(Call call, Request request)
    {
        Task<Reply> From(int index) =>
            index < filters.Length ? filters[index].RunAsync(call, request, () => From(index + 1)) : Routes[call.Command](request, call);

        return From(0);
    }
}
