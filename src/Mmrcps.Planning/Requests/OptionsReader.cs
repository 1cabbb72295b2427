using Mmrcps.Engine;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Planning.Requests;

internal static class OptionsReader
{
    public static readonly Place Root = new("options");

    public static SolveOptions Read(V1.SolveOptions source, Project? project, FaultList faults) => new()
    {
        Method = ReadMethod(source, faults),
        Rule = source.Rule is null ? null : ReadRule(source.Rule, faults),
        Objective = source.HasConfidence ? Objective.Cost : ReadObjective(source.Objective, project, faults),
        TimeLimit =
            source.HasTimeLimitSeconds ? ReadLimit("time_limit_seconds", source.TimeLimitSeconds, faults) : null,
        TargetGap = faults.Number(Root["target_gap"], source.TargetGap, 1),
        Threads = ReadThreads(Root["threads"], source.Threads, faults),
        Seed = source.Seed,
        Confidence = source.HasConfidence ? ReadConfidence(source, project, faults) : null,
        Runs = ReadRuns(Root["runs"], source.Runs, faults),
    };

    public static TimeSpan? ReadUnimprovedLimit(V1.SolveOptions source, FaultList faults)
    {
        const string Field = "unimproved_limit_seconds";
        if (source is { HasUnimprovedLimitSeconds: true, HasConfidence: true })
        {
            faults.Add(Root[Field], "A solve to a confidence shares out its time beforehand. Give it a time limit.");
        }

        return source.HasUnimprovedLimitSeconds ? ReadLimit(Field, source.UnimprovedLimitSeconds, faults) : null;
    }

    public static int ReadThreads(Place place, int threads, FaultList faults) =>
        Math.Max(1, faults.Whole(place, threads, 0, Limits.Threads));

    public static int? ReadRuns(Place place, int runs, FaultList faults) =>
        runs == 0 ? null : faults.Whole(place, runs, Limits.LeastRuns, Limits.Runs);

    private static double ReadConfidence(V1.SolveOptions source, Project? project, FaultList faults)
    {
        var trouble = (source, project) switch
        {
            ({ Confidence: not (> 0 and <= Limits.Confidence) }, _) =>
                $"Must be above 0 and at most {Limits.Confidence}, not {source.Confidence}. For 80%, give 0.8.",
            ({ Rule: not null } or { Method: V1.Method.Rules }, _) =>
                "The paper's rules cannot plan to a confidence. Use the method auto, search or exact.",
            ({ Objective: not (V1.Objective.Unspecified or V1.Objective.Cost) }, _) =>
                "It asks for the cheapest schedule that is safe enough, so the objective must be cost.",
            (_, { Deadline: null }) when !faults.Has("project.deadline") =>
                "It is the chance of meeting the deadline, so the project needs a deadline.",
            (_, { IsUncertain: false }) =>
                "No duration varies. Give the project an uncertainty, such as from 0.9 to 1.3 times each duration, " +
                "or risk events.",
            _ => null,
        };
        if (trouble is not null)
        {
            faults.Add(Root["confidence"], trouble);
        }

        return source.Confidence;
    }

    private static Method ReadMethod(V1.SolveOptions source, FaultList faults)
    {
        if (source.Method is < V1.Method.Unspecified or > V1.Method.Exact)
        {
            faults.UnknownValue(Root["method"], source.Method);
        }

        return source.Rule is not null ? Method.Rules : source.Method switch
        {
            V1.Method.Rules => Method.Rules,
            V1.Method.Search => Method.Search,
            V1.Method.Exact => Method.Exact,
            _ => Method.Auto,
        };
    }

    private static Rule ReadRule(V1.Rule source, FaultList faults)
    {
        var place = new Place("options.rule");
        if (source.Scheme is not (V1.Scheme.TwoStep or V1.Scheme.Union))
        {
            faults.Add(place["scheme"], "Must be SCHEME_TWO_STEP or SCHEME_UNION.");
        }

        if (source.Scheme == V1.Scheme.TwoStep && !Enum.IsDefined((ActivityRule)source.ActivityRule))
        {
            faults.Add(place["activity_rule"], "The two-step scheme needs an activity rule, from 1 to 4.");
        }

        if (source.Scheme == V1.Scheme.Union && source.ActivityRule != V1.ActivityRule.Unspecified)
        {
            faults.Add(place["activity_rule"], "The union scheme has no activity rule. Leave it unset.");
        }

        if (!Enum.IsDefined((ModeRule)source.ModeRule))
        {
            faults.Add(place["mode_rule"], "A mode rule is needed, from 1 to 3.");
        }

        // Both sides number the rules as the paper does.
        return new(
            source.Scheme == V1.Scheme.Union ? null : (ActivityRule)source.ActivityRule, (ModeRule)source.ModeRule);
    }

    private static Objective ReadObjective(V1.Objective objective, Project? project, FaultList faults)
    {
        if (objective is < V1.Objective.Unspecified or > V1.Objective.Makespan)
        {
            faults.UnknownValue(Root["objective"], objective);
        }

        var isCost = objective == V1.Objective.Unspecified
            ? project is { HasCosts: true }
            : objective == V1.Objective.Cost;
        return isCost ? Objective.Cost : Objective.Makespan;
    }

    private static TimeSpan ReadLimit(string field, double seconds, FaultList faults)
    {
        if (seconds == 0)
        {
            faults.Add(Root[field], "Must be above 0. For no time limit, leave it unset.");
        }

        var limit = TimeSpan.FromSeconds(faults.Number(Root[field], seconds, Limits.TimeLimitSeconds));
        return TimeSpan.FromTicks(Math.Max(1, limit.Ticks));
    }
}
