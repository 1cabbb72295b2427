using System.Text.RegularExpressions;
using Mmrcps.Text;

namespace Mmrcps.Formats.Documents;

/// <summary>A list of remarks in which one that many cells share is given once, followed by their places.</summary>
internal sealed partial class RemarkList
{
    // Up to this many remarks of one kind are listed in full, if their wording differs.
    private const int Listed = 3;

    private readonly Dictionary<string, Series> byKind = [];
    private readonly HashSet<Remark> seen = [];

    /// <summary>How many lines it takes to say them.</summary>
    public int Count { get; private set; }

    public void Add(Remark remark)
    {
        // Faults in JSON are never merged, as each has a path of its own that the user needs.
        var kind = remark is { Location.Column: 0, Path: not "" } ? $"{remark}"
            : $"{remark.IsInChoices} {remark.Column} {Particulars().Replace(remark.Message, "")}";
        if (!byKind.TryGetValue(kind, out var series))
            byKind[kind] = series = new Series();
        if (series.First.Count <= Listed)
        {
            if (!seen.Add(remark))
                return;
            series.First.Add(remark);
            Count++;
        }

        series.Count++;
        series.LeftOut.AddRange(remark.LeftOut);
    }

    public Remark[] InFileOrder() =>
    [
        .. byKind.Values.SelectMany(Condense).GroupBy(remark => (remark.IsInChoices, remark.Location.Sheet))
            .SelectMany(sheet => sheet.OrderBy(remark => (remark.Location.Line, remark.Location.Column))),
    ];

    private static List<Remark> Condense(Series series)
    {
        var first = series.First[0];
        var isOneMatter = first.Option is not null || series.First.TrueForAll(other => other.Message == first.Message);
        if (series.Count == 1 || (series.Count <= Listed && !isOneMatter))
            return series.First;

        var places = series.First.Skip(1).Select(other => $"{other.Location with { Sheet = null }}").ToList();
        if (series.Count > series.First.Count)
            places.Add($"{series.Count - series.First.Count:N0} more");
        var message = $"{first.Message} Likewise {Wording.List(places, place => place)}.";
        return [first with { Message = message, LeftOut = series.LeftOut is [] ? [] : series.LeftOut }];
    }

    // Quoted text, figures, months and the hint at a slip are what differs from one cell to the next.
    [GeneratedRegex(@" Did you mean .*|(?<!\w)'.*?'(?!\w)|[A-Z]*\d[\d.,]*( [A-Z][a-z]+ \d+)?")]
    private static partial Regex Particulars();

    /// <summary>The first few remarks of one kind, and the number of them all.</summary>
    private sealed class Series
    {
        public List<Remark> First { get; } = [];

        public int Count { get; set; }

        public List<string> LeftOut { get; } = [];
    }
}
