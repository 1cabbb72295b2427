using System.Diagnostics;
using System.Text;
using Grpc.Core;
using Mmrcps.V1;

namespace Mmrcps.Load;

/// <summary>Each limit exactly and one past it, then a large project of the usual kind, in a 1 GiB heap.</summary>
internal static class LimitTrials
{
    public const string HeapCap = "DOTNET_GCHeapHardLimit=0x40000000";

    public static async Task<bool> RunAsync(bool skipLarge)
    {
        await using var server = await LoadedServer.StartAsync(HeapCap);
        var client = server.Connect();
        List<object[]> rows = [];
        var passed = true;
        foreach (var limit in Extremes.All.Where(limit => !(limit.IsLarge && skipLarge)))
        {
            var (at, past) = (await TryAsync(limit.Make(limit.Most)), await TryAsync(limit.Make(limit.Most + 1)));
            passed &= at.Code == StatusCode.OK
                && past.Code is StatusCode.InvalidArgument or StatusCode.ResourceExhausted;
            rows.Add([limit.Name, $"{limit.Most:N0}", at.Text, past.Text]);
        }

        var activities = skipLarge ? 10_000 : 100_000;
        var json = Requests.Json(activities);
        var usual = await TryAsync(
            new() { Project = Project.Parser.ParseJson(json), Options = new() { TimeLimitSeconds = 5 } });
        var overHttp = await PostAsync(server, json);
        rows.Add(["A usual project, auto for 5 s", $"{activities:N0}", usual.Text, ""]);
        rows.Add([$"The same as {json.Length >> 20} MiB of JSON, MT-2-3", $"{activities:N0}", overHttp.Text, ""]);

        Markdown.Table("Limits, with the heap capped at 1 GiB", ["Limit", "Value", "At it", "One past it"], rows);
        return passed && usual.Code == StatusCode.OK && overHttp.Code == StatusCode.OK;

        async Task<(StatusCode Code, string Text)> TryAsync(SolveRequest request)
        {
            var clock = Stopwatch.StartNew();
            try
            {
                var result = await client.Solve(request).ResultAsync();
                return (result.Schedule is null ? StatusCode.NotFound : StatusCode.OK,
                    $"{result.Status} in {clock.Elapsed.TotalSeconds:F2} s");
            }
            catch (RpcException error)
            {
                return (error.StatusCode,
                    $"{error.StatusCode} in {clock.Elapsed.TotalSeconds:F2} s: {error.Status.Detail}");
            }
        }
    }

    private static async Task<(StatusCode Code, string Text)> PostAsync(LoadedServer server, string project)
    {
        var options = new SolveOptions { Rule = Requests.Mt23, OmitStages = true };
        using var body =
            new StringContent($$"""{"project":{{project}},"options":{{options}}}""", Encoding.UTF8, "application/json");
        var clock = Stopwatch.StartNew();
        using var response = await server.Http.PostAsync("/v1/solve", body);
        var text = await response.Content.ReadAsStringAsync();
        return text.Contains("SOLVE_STATUS_FEASIBLE")
            ? (StatusCode.OK, $"Feasible in {clock.Elapsed.TotalSeconds:F2} s")
            : (StatusCode.Unknown, $"HTTP {(int)response.StatusCode}: {text[..Math.Min(text.Length, 200)].Trim()}");
    }
}
