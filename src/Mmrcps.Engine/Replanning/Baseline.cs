using System.Collections.Immutable;

namespace Mmrcps.Engine.Replanning;

/// <summary>Compares schedules with an earlier one, which may leave activities out.</summary>
internal static class Baseline
{
    public static Schedule? AsSchedule(ImmutableArray<Assignment?> baseline) =>
        baseline.IsEmpty || baseline.Contains(null)
            ? null
            : new(ImmutableArray.CreateRange(baseline, given => given!.Value));

    /// <summary>How many activities have another mode or start than they had.</summary>
    public static int Moves(ImmutableArray<Assignment?> baseline, Schedule schedule) =>
        baseline.Where((given, j) => given is not null && given != schedule[j]).Count();

    /// <summary>The shift within a range that leaves the most activities where they were.</summary>
    public static int NearestShift(
        ImmutableArray<Assignment?> baseline, Schedule schedule, int earliest, int latest, int usual)
    {
        var unmoved = new Dictionary<int, int> { [usual] = 0 };
        var best = usual;
        for (var j = 0; j < baseline.Length; j++)
        {
            if (baseline[j] is var (mode, start) && mode == schedule[j].Mode &&
                start - schedule[j].Start is var shift &&
                shift >= earliest && shift <= latest)
            {
                unmoved[shift] = unmoved.GetValueOrDefault(shift) + 1;
                best = unmoved[shift] > unmoved[best] ? shift : best;
            }
        }

        return unmoved[best] > unmoved[usual] ? best : usual;
    }
}
