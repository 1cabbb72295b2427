using Mmrcps.V1;

namespace Mmrcps.Formats.Mspdi;

/// <summary>What the numbers in some of MS Project's fields stand for.</summary>
internal static class MspdiNumbers
{
    // The formats of durations and lags. The number after each is the same in elapsed time.
    public const int DayFormat = 7;
    public const int PercentFormat = 19;
    public const int EstimatedPercentFormat = 51;

    // The types of timephased data, which spreads a figure over the days.
    public const string RemainingWorkByDay = "1";
    public const string ActualWorkByDay = "2";
    public const string PercentCompleteByDay = "11";

    // The types of resource.
    public const string Material = "0";
    public const string Work = "1";
    public const string Cost = "2";

    /// <summary>The types of link, each at the place of its number.</summary>
    public static readonly LinkType[] TypesOfLink =
        [LinkType.FinishToFinish, LinkType.FinishToStart, LinkType.StartToFinish, LinkType.StartToStart];

    public static bool IsElapsed(double? format) => format > 0 && format % 2 == 0;

    public static bool IsPercent(int? format) =>
        format is PercentFormat or PercentFormat + 1 or EstimatedPercentFormat or EstimatedPercentFormat + 1;
}
