using Grpc.Core;
using Mmrcps.Testing;
using Mmrcps.V1;

namespace Mmrcps.Load;

/// <summary>What the scenarios send. Each activity has three modes and up to four demands in each.</summary>
internal static class Requests
{
    public static Rule Mt23 { get; } = new()
    {
        Scheme = Scheme.TwoStep,
        ActivityRule = ActivityRule.ImmediatePredecessors,
        ModeRule = ModeRule.Compromise,
    };

    public static string Json(int activities) => new RandomProject(activities).Build().ToJson();

    public static Project Draw(int activities) => Project.Parser.ParseJson(Json(activities));

    public static SolveRequest ByRule(int activities, bool stages) =>
        new() { Project = Draw(activities), Options = new() { Rule = Mt23, OmitStages = !stages } };

    public static SolveRequest Search(int activities) => new()
    {
        Project = Draw(activities),
        Options = new() { Method = Method.Search, OmitStages = true, OmitImprovements = true },
    };

    public static async Task<SolveResult> ResultAsync(this AsyncServerStreamingCall<SolveResponse> call)
    {
        using (call)
            return (await call.ResponseStream.ReadAllAsync().LastAsync()).Result;
    }
}
