using Mmrcps.Engine;
using Mmrcps.Engine.Instances;
using Mmrcps.Planning.Requests;

namespace Mmrcps.Planning.Progress;

/// <summary>
/// States a project with progress as one without, which the past cannot make infeasible. Finished work is pinned, and
/// keeps only its cost and its links to what follows. Work under way becomes what remains of it.
/// </summary>
internal static class RemainingWork
{
    /// <exception cref="InvalidRequestException">The progress has faults.</exception>
    public static Project Of(Status status, ProjectReader reader, FaultList faults)
    {
        faults.ThrowIfAny();
        var project = Of(status);
        if (reader.Progress.Count + status.Begun.Count > 0)
        {
            reader.CheckLength(project.Activities);
            faults.ThrowIfAny();
        }

        return project;
    }

    public static Project Of(Status status)
    {
        var project = PastHire.Add(status.Planned, status);
        if (status.Timeline.Today is not { } today || (today == 0 && status.Begun.Count == 0))
        {
            return project;
        }

        var begun = status.Begun.Select(entry => project.Activities[entry.Key].Modes[entry.Value.Mode]).ToList();
        var spent =
            begun.SelectMany(mode => mode.Demands).ToLookup(demand => demand.Resource, demand => (long)demand.Amount);
        var partners = begun.Select(mode => mode.Partner).OfType<int>().Distinct().Count();
        var split = SplitPackages(status);
        var isOver = status.Begun.Values.Count(work => work.Finish is not null) == project.Activities.Length;
        var lastFinish = status.Begun.Values.Max(work => work.Finish) ?? 0;
        return project with
        {
            Activities = [.. BegunMaxLags.Restate(status)
                .Select((one, j) => WithoutPackages(Restate(status, one, j, today), split))],
            Resources = [.. project.Resources.Select((resource, k) => resource.IsRenewable ? resource
                : resource with { Capacity = (int)Math.Clamp(spent[k].Sum(), resource.Capacity, int.MaxValue) })],
            MaxPartners = project.MaxPartners < partners ? partners : project.MaxPartners,
            Deadline = isOver && project.Deadline < lastFinish ? lastFinish : project.Deadline,
        };
    }

    /// <summary>The packages that some begun work has taken and some has not.</summary>
    public static HashSet<int> SplitPackages(Status status)
    {
        var begun = status.Begun.Select(entry => (status.Planned.Activities[entry.Key].Modes, entry.Value.Mode))
            .ToList();
        var declined =
            begun.SelectMany(work => work.Modes.Select(mode => mode.Package).Except([work.Modes[work.Mode].Package]));
        return [.. begun.Select(work => work.Modes[work.Mode].Package).Intersect(declined).OfType<int>()];
    }

    private static Activity WithoutPackages(Activity activity, HashSet<int> split) => split.Count == 0
        ? activity
        : activity with
        {
            Modes = [.. activity.Modes.Select(
            mode => split.Contains(mode.Package ?? -1) ? mode with { Package = null } : mode)],
        };

    private static Activity Restate(Status status, Activity activity, int j, int today)
    {
        var work = status.Begun.GetValueOrDefault(j);
        if (activity.Links.Any(link => link.Percent != 0))
        {
            var links = activity.Links.Select(link => link.WithProgress(status.Planned, status.Begun));
            activity = activity with { Links = [.. links] };
        }

        if (work is { Finish: not null })
        {
            return new(activity.Id, RemainingModes.Of(status, j, work), [])
            {
                IsFinished = true,
                PresentMode = work.Mode,
                PinnedStart = work.Start,
                Due = activity.Due,
            };
        }

        if (work is not null)
        {
            activity = activity with
            {
                Modes = RemainingModes.Of(status, j, work),
                EarliestStart = work.Start,
                PresentMode = work.Mode,
                PinnedStart = null,
                Links =
                    activity.Links.RemoveAll(link => !link.ToFinish && (status.Stated.OverridesLinks || IsPast(link))),
            };
        }

        // A link from the start of work under way counts from its actual start, which is a fixed time.
        foreach (var link in activity.Links)
        {
            if (!link.FromFinish &&
                status.Begun.GetValueOrDefault(link.Predecessor) is { Finish: null, Start: var start })
            {
                var time = Math.Min(Arc.Of(link).Earliest(start, start), Project.MaxPeriod);
                activity = activity with
                {
                    EarliestStart = Math.Max(activity.EarliestStart, link.ToFinish ? 0 : time),
                    EarliestFinish = Math.Max(activity.EarliestFinish, link.ToFinish ? time : 0),
                    Links = activity.Links.Remove(link),
                };
            }
        }

        activity = activity.PinnedStart is not null ? activity : activity with
        {
            EarliestStart = Math.Max(activity.EarliestStart, today),
            LatestFinish = status.Begun.Count > 0 && HasMissed(activity, today) ? null : activity.LatestFinish,
        };
        return work is not null && CanGoOn(status, activity) ? activity with { ActualStart = work.Start } : activity;

        bool IsPast(Link link) =>
            status.Begun.TryGetValue(link.Predecessor, out var other) && (!link.FromFinish || other.Finish is not null);
    }

    /// <summary>Whether no link or date holds up what remains of begun work.</summary>
    private static bool CanGoOn(Status status, Activity rest)
    {
        var mode = rest.Modes[rest.PresentMode];
        var timing = new Timing(mode.Duration, mode.Calendar);
        var (start, finish) = timing.FirstFrom(rest.EarliestStart);
        return mode.Duration > 0 && finish >= rest.EarliestFinish && rest.Links.All(link =>
            status.Begun.GetValueOrDefault(link.Predecessor) is { Finish: { } end } before &&
            Arc.Of(link).EarliestStart(before.Start, end, timing) <= start);
    }

    /// <summary>Whether an unfinished activity's latest finish has passed.</summary>
    public static bool HasMissed(Activity activity, int today) =>
        activity.LatestFinish < today + Math.Sign(activity.Modes.Min(mode => mode.Duration));
}
