using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Mmrcps.Testing;

namespace Mmrcps.Cli.Tests.Commands;

public sealed class ServeTests : IDisposable
{
    private const string Trace = "0af7651916cd43dd8448eb211c80319c";

    private readonly Workspace workspace = new();

    [Fact]
    public async Task The_call_that_it_suggests_works_and_is_logged_with_its_trace_and_SIGTERM_exits_0()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs SIGTERM.");
        var cancellation = TestContext.Current.CancellationToken;
        workspace.Write("settings.json", """{ "Mmrcps": { "Workers": 5, "LogFormat": "json" } }""");
        workspace.Variables["Mmrcps__Workers"] = "3";
        workspace.Variables["Mmrcps__GrpcPort"] = "not a port";
        var start = workspace.StartInfo("serve --settings settings.json --grpc-port 0 --http-port 0");
        await using var server = await ChildProcess.StartAsync(start, @"^Try: +curl (\S+) --json '(.*)'");
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.DefaultRequestHeaders.Add("traceparent", $"00-{Trace}-b7ad6b7169203331-01");

        using var request = new StringContent(server.Ready.Groups[2].Value, Encoding.UTF8, "application/json");
        using var response = await http.PostAsync(server.Ready.Groups[1].Value, request, cancellation);

        Assert.Contains("\"totalCost\":90", await response.Content.ReadAsStringAsync(cancellation));
        Assert.Equal(0, await server.TerminateAsync());
        Assert.Contains("Workers: 3.", server.Output);
        using var log = JsonDocument.Parse(Regex.Match(server.Output, ".*Solved 1 .*").Value);
        Assert.Equal(Trace, log.RootElement.GetProperty("Scopes")[0].GetProperty("TraceId").GetString());
    }

    [Fact]
    public async Task Each_allow_origin_flag_adds_to_the_origins_of_the_settings()
    {
        workspace.Variables["Mmrcps__AllowedOrigins__0"] = "https://a.example";
        var start = workspace.StartInfo(
            "serve --grpc-port 0 --http-port 0 --allow-origin https://b.example --allow-origin https://c.example");
        await using var server = await ChildProcess.StartAsync(start, @"^HTTP +(\S+)");

        var answers = await Task.WhenAll("abcd".Select(async site =>
        {
            using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
            http.DefaultRequestHeaders.Add("Origin", $"https://{site}.example");
            return (int)(await http.GetAsync($"{server.Ready.Groups[1]}/v1/jobs")).StatusCode;
        }));

        Assert.Equal([200, 200, 200, 403], answers);
    }

    [Fact]
    public async Task Bad_settings_are_listed_one_to_a_line_with_exit_status_2()
    {
        workspace.Variables["Mmrcps__Wrokers"] = "2";

        var outcome = await workspace.RunAsync("serve --grpc-port 70000");

        Assert.Equal(2, outcome.Code);
        Assert.Collection(
            outcome.Errors,
            error => Assert.Contains("Mmrcps:GrpcPort must be from 0 to 65535", error),
            error => Assert.Contains("Mmrcps:Wrokers is not a setting", error));
    }

    public void Dispose() => workspace.Dispose();
}
