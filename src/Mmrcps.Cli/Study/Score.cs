namespace Mmrcps.Cli.Study;

/// <summary>A method's row in the paper's Table 1. All but the first figure count common projects only.</summary>
/// <param name="Valid">The projects for which it found a schedule.</param>
/// <param name="Best">Those on which no method was cheaper.</param>
/// <param name="Worst">Those on which no method was dearer.</param>
/// <param name="Deviation">Its mean distance above the best method, in percent. Null if no project is common.</param>
internal sealed record Score(int Valid, int Best, int Worst, double? Deviation)
{
    /// <summary>Table 1 of Liu and Wang (2007), from MU-1 to MT-4-3.</summary>
    public static IReadOnlyList<Score> Published { get; } =
    [
        new(507, 78, 373, 8.75), new(502, 118, 268, 7.16), new(499, 178, 196, 5.68),
        new(518, 145, 148, 2.33), new(508, 224, 93, 1.59), new(505, 358, 62, 1.31),
        new(513, 159, 133, 2.09), new(506, 234, 84, 1.38), new(504, 373, 59, 0.91),
        new(514, 154, 140, 2.18), new(505, 226, 87, 1.40), new(501, 360, 60, 1.01),
        new(518, 156, 139, 2.19), new(512, 235, 85, 1.38), new(508, 375, 56, 1.04),
    ];

    public static Score Of(int method, IReadOnlyList<Trial> trials)
    {
        var common = trials.Where(trial => trial.IsCommon).ToList();
        return new(
            trials.Count(trial => trial.Costs[method] is not null),
            common.Count(trial => trial.IsBest(method)),
            common.Count(trial => trial.IsWorst(method)),
            common.Average(trial => (double?)trial.Deviation(method)));
    }
}
