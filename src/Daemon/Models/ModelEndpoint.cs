using System.Net;

namespace DeskCtl.Daemon.Models;

/// <summary>Where one model is reached. It waits out the failures that pass, and keeps the key out of its errors.</summary>
/// <param name="Name">As the user wrote it: <c>provider/model</c>.</param>
/// <param name="Timeout">For one answer, with any wait that the provider asks for.</param>
internal sealed record ModelEndpoint(string Name, string Model, string BaseUrl, string? Key, TimeSpan Timeout)
{
    private const int MostRetries = 4,
        LargestAnswerBytes = 8 << 20;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(500);

    // A redirect would carry the key to another host.
    private static readonly HttpClient Http = new(
        new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionLifetime = TimeSpan.FromMinutes(2) }
    )
    {
        Timeout = System.Threading.Timeout.InfiniteTimeSpan,
        MaxResponseContentBufferSize = LargestAnswerBytes,
    };

    public async Task<JsonNode> PostAsync(
        string path,
        IEnumerable<(string Name, string Value)> headers,
        JsonObject body,
        CancellationToken cancellation
    )
    {
        var giveUp = DateTimeOffset.UtcNow + Timeout;
        for (int retries = 0; ; retries++)
        {
            using var request = new HttpRequestMessage(HttpMethod.Post, BaseUrl.TrimEnd('/') + path)
            {
                Content = new StringContent(body.ToJsonString(), Encoding.UTF8, "application/json"),
            };
            foreach (var (name, value) in headers)
            {
                request.Headers.TryAddWithoutValidation(name, value);
            }

            using var response = await Http.SendAsync(request, cancellation);
            string answer = await response.Content.ReadAsStringAsync(cancellation);
            if (response.IsSuccessStatusCode)
            {
                return JsonNode.Parse(answer) ?? new JsonObject();
            }

            var asked = response.Headers.RetryAfter?.Delta ?? response.Headers.RetryAfter?.Date - DateTimeOffset.UtcNow;
            var pause = asked ?? FirstPause * (1 << retries);
            bool mayPass = asked is not null || IsTransient(response.StatusCode, answer);
            if (!mayPass || retries == MostRetries || DateTimeOffset.UtcNow + pause >= giveUp)
            {
                string wait = asked is null ? "" : $", retry after {pause.TotalSeconds:0} s";
                throw Failed($"{Meaning(response.StatusCode)} (HTTP {(int)response.StatusCode}{wait})", answer);
            }

            await Task.Delay(pause > TimeSpan.Zero ? pause : TimeSpan.Zero, cancellation);
        }
    }

    public DeskCtlException Failed(string what, string? detail = null, string hint = "Check its key, its base URL and the model's name.") =>
        new(
            ErrorKind.ProviderError,
            $"{Quoting.Path(Name)} {what}",
            hint,
            string.IsNullOrWhiteSpace(detail) ? null : Quoting.Cut(Redact(detail).Trim(), 300)
        );

    /// <summary>OpenAI also answers 429 when the account has no credit left.</summary>
    private static bool IsTransient(HttpStatusCode status, string answer) =>
        (int)status is 408 or 429 or 500 or 502 or 503 or 504 or 529 && !answer.Contains("insufficient_quota", StringComparison.Ordinal);

    private static string Meaning(HttpStatusCode status) =>
        (int)status switch
        {
            401 or 403 => "refused the key",
            413 => "found the request too large",
            429 => "is over its rate limit",
            503 or 529 => "is overloaded",
            _ => "failed",
        };

    /// <summary>Servers repeat a key that they refuse.</summary>
    private string Redact(string text) => Key is { Length: > 7 } ? text.Replace(Key, "[key]", StringComparison.Ordinal) : text;
}
