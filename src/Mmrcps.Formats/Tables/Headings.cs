using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Tables;

/// <summary>Tells what a heading means, and its unit. Letter case, spaces and punctuation do not matter.</summary>
internal static partial class Headings
{
    private const int Longest = 80;

    private static readonly Dictionary<string, Heading> Meanings =
        Vocabulary.Words.SelectMany(entry => entry.Value.Select(word => (Key(word), entry.Key))).ToDictionary();

    public static string Label(this Heading heading) => Vocabulary.Words[heading][0];

    /// <summary>Text in double quotes is always a name, and so has no meaning here.</summary>
    public static Heading Of(string text) => Split(text).Heading;

    /// <summary>The unit in <c>Cost ($000)</c>, <c>Overhead per day</c>, <c>Hourly rate</c> or <c>Weeks</c>.</summary>
    public static Unit UnitOf(string text) => Split(text) switch
    {
        (Heading.Unknown, _) => Unit.Parse(Bracketed().Match(text).Groups[1].Value),
        // These are a textbook's letters for three estimates.
        (Heading.Optimistic or Heading.Pessimistic, "a" or "b" or "o" or "p" or "O" or "P" or "to" or "tp") =>
            Unit.None,
        (Heading.Duration, "m" or "M" or "tm") when text.Contains("likely", StringComparison.OrdinalIgnoreCase) =>
            Unit.None,
        (Heading.Duration or Heading.CrashDuration or Heading.RemainingDuration or Heading.OptionDuration, var unit) =>
            Unit.Parse(unit) is { Time: null } stated && Unit.Parse(text) is { Time: not null } named
                ? stated with { Time = named.Time, IsElapsed = named.IsElapsed }
                : Unit.Parse(unit),
        (_, var unit) => Unit.Parse(unit),
    };

    /// <summary>Which of several options side by side a column belongs to: the 2 of <c>Cost 2</c>.</summary>
    public static string OptionOf(string text) => Option().Match(WithoutUnit(text)).Groups["id"].Value;

    /// <summary>The one of the choices that a text is probably a slip for.</summary>
    public static string? Nearest(string text, IEnumerable<Heading> choices) =>
        Spelling.Nearest(WithoutUnit(text), WordsOf(choices).Where(word => word.Length > 4 || word == "Cost"));

    /// <summary>The one of the choices that a text is most like, however little.</summary>
    public static string Closest(string text, IEnumerable<Heading> choices) =>
        choices.Where(Vocabulary.Words.ContainsKey)
            .MinBy(heading => Vocabulary.Words[heading].Min(word =>
                Spelling.Distance(Key(word), Key(text[..Math.Min(text.Length, Longest)]))
                / (double)Math.Max(word.Length, text.Length)))
            .Label();

    public static string WithoutUnit(string text) => Bracketed().Replace(text, "");

    /// <summary>Whether a label has a word such as 'total' at either end, as rows of sums do.</summary>
    public static bool MentionsTotal(string text) => TotalWord().IsMatch(text);

    /// <summary>
    /// An id as a cell holds it: in quotes if it would be trimmed, or read as a blank or a row of sums.
    /// </summary>
    public static string Plain(string id) =>
        CellText.Trim(id) != id || CellText.IsQuoted(id) || CellText.IsDash(id) || Of(id) == Heading.Total
        || MentionsTotal(id)
            ? CellText.Quote(id)
            : id;

    /// <summary>The same where no number in the row shows that it is not a header, a setting or a rule.</summary>
    public static string Guarded(string id) =>
        id != "" && (Of(id) != Heading.Unknown || !id.Any(char.IsLetterOrDigit) || id.Contains(':'))
            ? CellText.Quote(id)
            : Plain(id);

    private static IEnumerable<string> WordsOf(IEnumerable<Heading> headings) =>
        headings.SelectMany(heading => Vocabulary.Words.GetValueOrDefault(heading, []));

    private static (Heading Heading, string Unit) Split(string text)
    {
        if (text.Length > 5 && text.StartsWith("Code:", StringComparison.OrdinalIgnoreCase))
            return (Heading.Code, "");
        if (text.Length is 0 or > Longest || text[0] == '"')
            return (Heading.Unknown, "");
        var (name, unit) = text[^1] is ')' or ']' or '）' or ':' && Bracketed().Match(text) is { Success: true } match
            ? (text[..match.Index], match.Groups[1].Value)
            : (text, "");
        if (text is "#" or "N°" or "Nº")
            return (Heading.Number, "");
        if (text[0] == '#')
            return (Heading.Notes, "");
        if (Meanings.TryGetValue(Key(name), out var heading))
            return (heading, name.Any(c => c is '%' or '$' or '€' or '£') ? $"{unit} {Signs(name)}" : unit);
        if (NumberedPredecessor().IsMatch(name))
            return (Heading.Predecessors, "");
        if (Option().Match(name) is { Success: true, Groups: var option })
        {
            return (option["time"].Success ? Heading.OptionDuration
                : option["cost"].Success ? Heading.OptionCost
                : Heading.OptionPartner, unit);
        }

        return SplitWords(name, unit);

        static string Signs(string name) => string.Concat(name.Where(c => c is '%' or '$' or '€' or '£'));
    }

    // The unit may also stand before the name, or after it with no brackets.
    private static (Heading Heading, string Unit) SplitWords(string name, string unit)
    {
        if (RateWord().Match(name) is { Success: true } rate && Split(name[rate.Length..]) is var (rated, rest)
            && rated != Heading.Unknown)
            return (rated, $"{rest} {unit} {(rate.Value.StartsWith("day", true, null) ? "daily" : rate.Value)}");
        for (var end = name.Length - 1; end > 1; end--)
        {
            if (!char.IsLetterOrDigit(name[end]) && char.IsLetter(name[end - 1])
                && Meanings.TryGetValue(Key(name[..end]), out var heading)
                && Unit.Parse(name[end..]) is { Unknown: null, PerOther: null } stated && stated != Unit.None)
                return (heading, $"{name[end..]} {unit}");
        }

        return (Heading.Unknown, "");
    }

    private static string Key(string text)
    {
        Span<char> key = stackalloc char[Longest];
        var length = 0;
        foreach (var c in CellText.Narrow(text))
        {
            if (char.IsLetterOrDigit(c))
                key[length++] = char.ToLowerInvariant(c);
        }

        return new string(key[..length]);
    }

    [GeneratedRegex(@"(?<=\S)\s*[(\[（]([^()\[\]（）]*)[)\]）]:?$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^predecessors?[ _]?\d+$", RegexOptions.IgnoreCase)]
    private static partial Regex NumberedPredecessor();

    [GeneratedRegex(@"^(hourly|daily|day|weekly|monthly|yearly|annual)[\s_]+", RegexOptions.IgnoreCase)]
    private static partial Regex RateWord();

    [GeneratedRegex(
        @"^(sub[- ]?|grand )?totals?\b|\b(sub[- ]?)?totals?:?$|^sum of\b|^(合计|小计)|(合计|小计)$"
        + @"|(?<!(lump|provisional|pc|contingency) )\bsum:?$|summe:?$"
        + @"|^(carried|brought) forward|^all (activities|tasks):?$"
        + @"|^([Σ∑]|overall|(whole|entire|overall) (project|job)|project (cost|duration|summary)):?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex TotalWord();

    // D1, Cost 2, Option B duration, Price bid 3, Rush cost.
    [GeneratedRegex(
        """
        ^((option|opt|mode|method|bid|alternative|alt)[\s_]*(?<id>\d{1,3}|[a-z]\b)[\s_:-]*
        |(?<id>slow|fast|faster|fastest|quick|rush|express|expedited|accelerated)[\s_]+)?
        ((?<time>d|t|dur|duration|time|days|weeks)|(?<cost>c|cost|price)|partner|subcontractor|bidder)
        (?(id)|([\s_-]*(option|opt|mode|method|bid|alternative|alt))?([\s_]*(?<id>\d{1,3})|[\s_]+(?<id>[a-h])))$
        """,
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Option();
}
