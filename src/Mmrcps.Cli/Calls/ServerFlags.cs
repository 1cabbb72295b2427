using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Client;

namespace Mmrcps.Cli.Calls;

/// <summary>The flags that say which server to call, and as whom.</summary>
internal sealed class ServerFlags
{
    // A person at a terminal would rather hear soon that the server is down.
    private const int Retries = 4;
    private readonly Option<string?> server;
    private readonly Option<string?> apiKeyFlag =
        Flag.Text("--api-key", "KEY", "The server's API key. Default: $MMRCPS_API_KEY.");
    private readonly Option<string?> tokenFlag =
        Flag.Text("--token", "JWT", "A bearer token instead. Default: $MMRCPS_TOKEN.");

    public ServerFlags(
        Command command, string description = "Does the work on the server at this gRPC address, not in this process.")
    {
        server = Flag.Text("--server", "URL", description);
        command.Add([server, apiKeyFlag, tokenFlag]);
    }

    /// <summary>
    /// A client for the server named, or else for <paramref name="fallback"/>. Null if there is neither.
    /// </summary>
    public SchedulerClient? Connect(ParseResult line, string? fallback = null) =>
        (line.GetValue(server) ?? fallback) is { } address
            ? Connect(address, line.GetValue(apiKeyFlag), line.GetValue(tokenFlag))
            : null;

    private static SchedulerClient Connect(string address, string? apiKey, string? token)
    {
        var url = address.Contains("://", StringComparison.Ordinal) ? address : $"http://{address}";
        if (!Uri.TryCreate(url, UriKind.Absolute, out var uri) || uri.Scheme is not ("http" or "https"))
        {
            throw new CommandException($"--server takes an address such as http://localhost:5080, not '{address}'.");
        }

        if (apiKey is null && token is null)
        {
            (apiKey, token) = (Variable("MMRCPS_API_KEY"), Variable("MMRCPS_TOKEN"));
        }

        if (apiKey is not null && token is not null)
        {
            throw new CommandException("Give an API key or a token, not both.");
        }

        var secret = apiKey ?? token;
        if (secret is "" || secret.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            throw new CommandException("An API key or a token must be printable ASCII, with no line break.");
        }

        return new(new SchedulerClientOptions
        {
            Address = uri,
            ApiKey = apiKey,
            AccessToken = token is null ? null : _ => ValueTask.FromResult(token),
            MaxRetries = Retries,
            // A deadline could cut a solve short, and so change its result. The user can always press Ctrl-C.
            Timeout = TimeSpan.FromDays(1),
        });
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name)?.Trim() is { Length: > 0 } value ? value : null;
}
