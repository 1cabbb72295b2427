using System.Collections.Immutable;
using Mmrcps.Engine;

namespace Mmrcps.Planning.Progress;

/// <summary>
/// Gives each hired resource its past: the units that recorded work needed, and those stated as on site.
/// </summary>
internal static class PastHire
{
    public static Project Add(Project project, Status status) => !project.HasHire ? project : project with
    {
        Resources = [.. project.Resources.Select((resource, k) =>
            resource.Hire is { } hire ? resource with { Hire = WithPast(hire, k, status) } : resource)],
    };

    private static Hire WithPast(Hire hire, int resource, Status status)
    {
        var (today, meter) = (status.Timeline.Today ?? 0, new HireMeter(status.Planned.Calendar));
        List<Booking> done =
        [
            .. from entry in status.Begun
               let mode = status.Planned.Activities[entry.Key].Modes[entry.Value.Mode]
               let span = new Interval(entry.Value.Start, entry.Value.Finish ?? today)
               from demand in mode.Demands
               where demand.Resource == resource && mode.Duration > 0 && span.Length > 0
               select new Booking(demand.Amount, mode.Calendar, span),
        ];
        ImmutableArray<Stay> present = hire.Free > 0 ? [new(hire.Free, new(today, today))] : [];
        var stays = HireMeter.Join(meter.Measure(hire, done).Stays, present);
        return hire with { Past = stays, PastWork = meter.WorkOf(done) };
    }
}
