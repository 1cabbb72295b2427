namespace Mmrcps.Engine.Rules;

internal enum RefusalKind { LinkType, Lag, LatestFinish, PinnedStart, CapacityChanges }

/// <summary>A constraint that the paper's scheme has no way to honour, and where it stands in the project.</summary>
internal sealed record RuleRefusal(RefusalKind Kind)
{
    public int? Activity { get; init; }

    /// <summary>A position in the activity's links.</summary>
    public int? Link { get; init; }

    public int? Resource { get; init; }
}

internal static class RuleSupport
{
    /// <summary>
    /// What keeps the rules from taking a project, in the project's order. Empty if they can take it.
    /// </summary>
    public static IEnumerable<RuleRefusal> Refusals(Project project)
    {
        for (var k = 0; k < project.Resources.Length; k++)
        {
            if (!project.Resources[k].Changes.IsEmpty)
            {
                yield return new(RefusalKind.CapacityChanges) { Resource = k };
            }
        }

        for (var j = 0; j < project.Activities.Length; j++)
        {
            var activity = project.Activities[j];
            for (var i = 0; i < activity.Links.Length; i++)
            {
                if (activity.Links[i] is { IsPlain: false, Type: var type })
                {
                    var kind = type == LinkType.FinishToStart ? RefusalKind.Lag : RefusalKind.LinkType;
                    yield return new(kind) { Activity = j, Link = i };
                }
            }

            if (activity.LatestFinish is not null)
            {
                yield return new(RefusalKind.LatestFinish) { Activity = j };
            }

            if (activity.PinnedStart is not null)
            {
                yield return new(RefusalKind.PinnedStart) { Activity = j };
            }
        }
    }
}
