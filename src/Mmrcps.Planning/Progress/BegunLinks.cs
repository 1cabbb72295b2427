using Mmrcps.Engine;

namespace Mmrcps.Planning.Progress;

internal static class BegunLinks
{
    /// <summary>A percentage lag after begun work is of its whole planned duration, and not of what remains.</summary>
    public static Link Given(this Link link, Project planned, Dictionary<int, BegunWork> begun) =>
        link.Percent != 0 && begun.TryGetValue(link.Predecessor, out var work)
            ? link.After(planned.Activities[link.Predecessor].Modes[work.Mode].Duration)
            : link;
}
