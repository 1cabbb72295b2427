using System.Collections.Immutable;
using Google.Protobuf.Collections;
using Mmrcps.Engine;
using Mmrcps.Engine.Rules;
using Mmrcps.Engine.Solving;

namespace Mmrcps.Planning.Results;

/// <summary>Writes the stages of one solve.</summary>
internal sealed class StageWriter(OverlapNodes nodes)
{
    private readonly Project project = nodes.Stated;
    private readonly Func<Stage, Stage> withoutNodes = nodes.StageStripper();

    // A solve's stages are all of one rule, so its name is made once.
    private (Rule Rule, string Name) last;
    private V1.Stage? sent;

    /// <summary>Says what was sent in place of a rule's stages.</summary>
    public string NoteOnMaxLags => "The paper's rules cannot honour maximum lags, so " +
        (sent is null ? "there are no stages." : "the stages replay this schedule.");

    public static V1.Rule Write(Rule rule) => new()
    {
        Scheme = rule.ActivityRule is null ? V1.Scheme.Union : V1.Scheme.TwoStep,
        ActivityRule = (V1.ActivityRule)(rule.ActivityRule ?? 0),
        ModeRule = (V1.ModeRule)rule.ModeRule,
    };

    /// <param name="stage">A rule's, or one that replays a result.</param>
    /// <param name="replayed">The method that made that result.</param>
    public V1.Stage Write(Stage stage, string replayed = "")
    {
        stage = withoutNodes(stage);
        if (stage.Rule is { } rule && last.Rule != rule)
        {
            last = (rule, rule.Name);
        }

        var message = new V1.Stage
        {
            Number = stage.Number,
            Time = stage.Time,
            ScheduledCount = stage.ScheduledCount,
            ActivityCount = project.Activities.Length,
            Rule = stage.Rule is null ? null : Write(last.Rule),
            Method = stage.Rule is null ? replayed : last.Name,
            Replay = stage.Rule is null,
        };
        if (stage.PlanCost is { } cost)
        {
            message.PlanCost = cost - project.GreatestBonus;
        }

        WriteFree(stage.Free, message.FreeCapacity);
        foreach (var choice in stage.Choices)
        {
            message.Choices.Add(Write(choice));
        }

        sent = message;
        return message;
    }

    /// <summary>Says so if the stages that were sent build a plan that costs something else than the result.</summary>
    public IEnumerable<string> NotesOn(V1.SolveResult result) =>
        sent is { Replay: false } && result.Schedule is { } schedule &&
        (!sent.HasPlanCost || !Cents.IsZero(sent.PlanCost - schedule.TotalCost))
            ? [sent.HasPlanCost
                ? $"The stages are those of {sent.Method}, whose plan costs {sent.PlanCost:N2}, and not of this one."
                : $"The stages are those of {sent.Method}, which found no plan, and not of this one."]
            : [];

    private V1.Choice Write(Choice choice)
    {
        var activity = project.Activities[choice.Activity];
        var message = new V1.Choice
        {
            EligibleCount = choice.EligibleCount,
            ActivityId = activity.Id,
            ModeId = activity.Modes[choice.Mode].Id,
            Start = choice.Interval.Start,
            Finish = choice.Interval.Finish,
        };
        WriteFree(choice.Free, message.FreeCapacity);
        foreach (var (j, priority) in choice.Candidates)
        {
            message.Candidates.Add(new V1.Candidate { ActivityId = project.Activities[j].Id, Priority = priority });
        }

        foreach (var (m, factor) in choice.Modes)
        {
            message.Modes.Add(new V1.ModeFactor { ModeId = activity.Modes[m].Id, CostFactor = factor });
        }

        return message;
    }

    private void WriteFree(ImmutableArray<int> free, MapField<string, int> message)
    {
        for (var k = 0; k < free.Length; k++)
        {
            if (project.Resources[k].IsRenewable)
            {
                message[project.Resources[k].Id] = free[k];
            }
        }
    }
}
