using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;

namespace Mmrcps.Formats.Columns;

/// <summary>
/// Matches a heading by its words, whatever their order, number and convention: <c>predecessorTaskIDs</c>,
/// <c>est_duration_days</c>, <c>Planned end date</c>.
/// </summary>
internal sealed partial class HeadingWords
{
    private const string Work = "activity";

    private static readonly Dictionary<string, string> Alike = new Dictionary<string, string>
    {
        [Work] = "task job act",
        ["predecessor"] = "pred predec",
        ["successor"] = "succ",
        ["dependency"] = "dep depend dependence",
        ["prerequisite"] = "prereq",
        ["previous"] = "prev",
        ["duration"] = "dur",
        ["start"] = "begin beginning starting",
        ["finish"] = "end ending",
        ["id"] = "identifier",
        ["no"] = "number num nr",
        ["percent"] = "% pct percentage",
        ["minimum"] = "min",
        ["maximum"] = "max",
        ["crash"] = "crashed crashing",
        ["description"] = "desc",
    }.SelectMany(entry => entry.Value.Split(' ').Select(word => (word, entry.Key))).ToDictionary();

    // These never change what a heading means.
    private static readonly string[] Qualifiers =
        ["planned", "scheduled", "estimated", "estimate", "est", "original", "immediate", "list", "required", "is"];

    // These only repeat what the cells hold.
    private static readonly (CellContent Content, string[] Nouns)[] Kinds =
    [
        (CellContent.Words, ["id", "name"]),
        (CellContent.Time, ["duration", "time"]),
        (CellContent.When, ["date", "time", "on", "at"]),
    ];

    // A heading with one of these is about a row's history, and has no bearing on the plan.
    private static readonly string[] History = ["baseline", "created", "updated", "modified"];

    private readonly Dictionary<string, Heading> whole = [];
    private readonly Dictionary<(CellContent, string), Heading> withoutNouns = [];

    public HeadingWords(IEnumerable<Heading> headings)
    {
        foreach (var (heading, name) in headings.SelectMany(heading => heading.Names, (one, name) => (one, name)))
        {
            var words = Array.ConvertAll(Split(name), Stem);
            if (Key(words) == "")
                continue;
            whole.TryAdd(Key(words), heading);
            foreach (var (content, nouns) in Kinds.Where(kind => kind.Content == heading.Content))
                withoutNouns.TryAdd((content, Key(words.Except(nouns))), heading);
        }
    }

    /// <summary>The words of a text in lower case. A capital within a word starts the next.</summary>
    public static string[] Split(string text) =>
        [.. Word().Matches(CellText.Narrow(text)).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>What a heading means, and those of its words that state a unit.</summary>
    public (Heading Heading, string Unit) Match(string text)
    {
        var words = Split(text);
        if (words.Intersect(History).Any())
            return (Heading.Notes, "");
        var units = words.Select(word => Unit.Parse(word) is { Unknown: null } ? word : word.ToUpperInvariant())
            .Select(word => word is "per" or "/" || (Unit.Parse(word) is { Unknown: null } unit && unit != Unit.None)
                ? word
                : "")
            .ToArray();
        var stated = string.Join(' ', units).Trim();
        // In 'Estimated days' the unit is all that says what the column is. In 'Min duration' there is none.
        if (Find(words) is { } heading)
            return (heading, heading.Content == CellContent.Time && !words.Contains("min") ? stated : "");
        return stated != "" && Find(words.Where((_, i) => units[i] == "")) is { Content: not CellContent.Words } named
            ? (named, stated)
            : (Heading.Unknown, "");
    }

    // Each try drops more of the words: qualifiers, 'activity', the 2 of 'Predecessor 2', and nouns such as 'date'.
    private Heading? Find(IEnumerable<string> written)
    {
        var all = written.Select(Stem).ToArray();
        var plain = all.Except(Qualifiers).ToArray();
        var core = plain.Except([Work]).ToArray();
        var numbered = core.Where(word => !char.IsAsciiDigit(word[0]));
        return whole.GetValueOrDefault(Key(all))
            ?? whole.GetValueOrDefault(Key(plain))
            ?? whole.GetValueOrDefault(Key(core))
            ?? (whole.GetValueOrDefault(Key(numbered)) == Heading.Predecessors ? Heading.Predecessors : null)
            ?? Kinds.Select(kind => (kind.Content, Words: Key(core.Except(kind.Nouns))))
                .Where(key => key.Words != "")
                .Select(withoutNouns.GetValueOrDefault)
                .FirstOrDefault(heading => heading is not null);
    }

    private static string Key(IEnumerable<string> words) =>
        string.Join(' ', words.Except(["of", "the", "in", "s"]).Order(StringComparer.Ordinal));

    private static string Stem(string word)
    {
        var singular = word switch
        {
            [_, _, .., 'i', 'e', 's'] => $"{word[..^3]}y",
            [_, .., not ('s' or 'u'), 's'] => word[..^1],
            _ => word,
        };
        return Alike.GetValueOrDefault(singular, singular);
    }

    [GeneratedRegex(@"\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|[0-9]+|[%/\p{Sc}]")]
    private static partial Regex Word();
}
