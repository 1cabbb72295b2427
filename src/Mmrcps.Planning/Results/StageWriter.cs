using System.Collections.Immutable;
using Google.Protobuf.Collections;
using Mmrcps.Engine;
using Mmrcps.Engine.Rules;

namespace Mmrcps.Planning.Results;

/// <summary>Writes the stages of one solve.</summary>
internal sealed class StageWriter(Project project)
{
    // A solve's stages are all of one rule, so its name is made once.
    private (Rule Rule, string Name) last;

    public static V1.Rule Write(Rule rule) => new()
    {
        Scheme = rule.ActivityRule is null ? V1.Scheme.Union : V1.Scheme.TwoStep,
        ActivityRule = (V1.ActivityRule)(rule.ActivityRule ?? 0),
        ModeRule = (V1.ModeRule)rule.ModeRule,
    };

    public V1.Stage Write(Stage stage)
    {
        last = last.Rule == stage.Rule ? last : (stage.Rule, stage.Rule.Name);
        var message = new V1.Stage
        {
            Number = stage.Number,
            Time = stage.Time,
            ScheduledCount = stage.ScheduledCount,
            ActivityCount = project.Activities.Length,
            Rule = Write(stage.Rule),
            Method = last.Name,
        };
        WriteFree(stage.Free, message.FreeCapacity);
        foreach (var choice in stage.Choices)
        {
            message.Choices.Add(Write(choice));
        }

        return message;
    }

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
