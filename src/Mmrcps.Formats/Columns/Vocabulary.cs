using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;
using Mmrcps.Text;

namespace Mmrcps.Formats.Columns;

/// <summary>What the text of a heading says.</summary>
/// <param name="Heading">What it means.</param>
/// <param name="Unit">Any unit that it states, as <c>Cost ($000)</c>, <c>Hourly rate</c> and <c>Weeks</c> do.</param>
/// <param name="Key">Which of several it is: the 2 of <c>Cost 2</c>, or the trade of <c>Code: trade</c>.</param>
internal sealed record HeadingMeaning(Heading Heading, Unit Unit, string Key = "")
{
    /// <summary>Whether it is none of the heading's names, and is known only by its words.</summary>
    public bool IsByWords { get; init; }
}

/// <summary>Tells what a heading means. Letter case, spaces and punctuation do not matter.</summary>
internal static partial class Vocabulary
{
    public const string CodePrefix = "Code:";

    private const int Longest = 80;

    private static readonly Heading[] All =
    [
        .. typeof(Heading).GetFields().Select(field => (Heading)field.GetValue(null)!)
            .Union(TableKind.All.SelectMany(kind => kind.Headings)),
    ];

    private static readonly Dictionary<string, Heading> Named =
        All.SelectMany(heading => heading.Names, (heading, name) => (Squash(name), heading)).ToDictionary();

    private static readonly Lazy<HeadingWords> Words = new(() => new(All));
    private static readonly Memo<HeadingMeaning> ByName = new(text => Read(text, byWords: false));
    private static readonly Memo<HeadingMeaning> ByNameOrWords = new(text => Read(text, byWords: true));

    /// <summary>The heading that a text names. Text in double quotes is an id, and never a heading.</summary>
    public static Heading Of(string text) => ByName[text].Heading;

    public static HeadingMeaning Meaning(string text, bool byWords = true) => (byWords ? ByNameOrWords : ByName)[text];

    /// <summary>The one of the choices that a text is probably a slip for.</summary>
    public static string? Nearest(string text, IEnumerable<Heading> choices) => Spelling.Nearest(
        WithoutUnit(text),
        choices.SelectMany(heading => heading.Names).Where(name => name.Length > 4 || name == "Cost"));

    /// <summary>The one of the choices that a text is most like, however little.</summary>
    public static Heading Closest(string text, IEnumerable<Heading> choices) =>
        choices.MinBy(heading => heading.Names.Min(name =>
            Spelling.Distance(Squash(name), Squash(text[..Math.Min(text.Length, Longest)]))
            / (double)Math.Max(name.Length, text.Length)))!;

    public static string WithoutUnit(string text) =>
        text.Length > Limits.NameLength ? text : Bracketed().Replace(text, "");

    /// <summary>Whether a label has a word such as 'total' at either end, as rows of sums do.</summary>
    public static bool MentionsTotal(string text) => TotalWord().IsMatch(text);

    private static HeadingMeaning Read(string text, bool byWords)
    {
        if (text.Length > CodePrefix.Length && text.StartsWith(CodePrefix, StringComparison.OrdinalIgnoreCase))
            return new(Heading.Code, Unit.None, CellText.Unquote(CellText.Trim(text[CodePrefix.Length..])));
        if (text.Length is 0 or > Longest || text[0] == '"')
            return new(Heading.Unknown, Unit.None);
        if (text[0] == '#' || text is "N°" or "Nº")
            return new(text is ['#', _, ..] ? Heading.Notes : Heading.Number, Unit.None);

        var brackets = Bracketed().Match(text);
        var (name, bracketed) = (brackets.Success ? text[..brackets.Index] : text, brackets.Groups[1].Value);
        var (heading, unit) = FindName(name);
        var isByWords = heading == Heading.Unknown && byWords;
        if (isByWords)
            (heading, unit) = Words.Value.Match(name);
        var option = Option().Match(name).Groups["id"].Value;
        return new(
            heading,
            UnitOf(heading, $"{unit} {bracketed}".Trim(), text),
            option.Length == 1 ? option.ToUpperInvariant() : option.ToLowerInvariant())
        {
            IsByWords = isByWords && heading != Heading.Unknown,
        };
    }

    // The unit may stand before the name, or after it with no brackets.
    private static (Heading Heading, string Unit) FindName(string name)
    {
        if (Named.TryGetValue(Squash(name), out var heading))
            return (heading, string.Concat(name.Where(c => c is '%' or '$' or '€' or '£')));
        if (Option().Match(name) is { Success: true, Groups: var option })
        {
            if (option["time"].Success)
                return (Heading.OptionDuration, "");
            return (option["cost"].Success ? Heading.OptionCost : Heading.OptionPartner, "");
        }

        if (RateWord().Match(name) is { Success: true } rate && FindName(name[rate.Length..]) is var (rated, rest)
            && rated != Heading.Unknown)
            return (rated, $"{rest} {(rate.Value.StartsWith("day", true, null) ? "daily" : rate.Value)}");
        for (var end = name.Length - 1; end > 1; end--)
        {
            if (!char.IsLetterOrDigit(name[end]) && char.IsLetter(name[end - 1])
                && Named.TryGetValue(Squash(name[..end]), out heading) && heading.Content != CellContent.Words
                && Unit.Parse(name[end..]) is { Unknown: null, PerOther: null } stated && stated != Unit.None)
                return (heading, name[end..]);
        }

        return (Heading.Unknown, "");
    }

    private static Unit UnitOf(Heading heading, string stated, string text) => Unit.Parse(stated) switch
    {
        // These are a textbook's letters for three estimates.
        _ when heading.Is(Heading.Optimistic, Heading.Pessimistic)
            && stated is "a" or "b" or "o" or "p" or "O" or "P" or "to" or "tp" => Unit.None,
        _ when heading == Heading.Duration && stated is "m" or "M" or "tm"
            && text.Contains("likely", StringComparison.OrdinalIgnoreCase) => Unit.None,
        { Time: null } unit
            when heading.Is(Heading.Duration, Heading.CrashDuration, Heading.RemainingDuration, Heading.OptionDuration)
            && Unit.Parse(text) is { Time: not null } named =>
                unit with { Time = named.Time, IsElapsed = named.IsElapsed },
        var unit => unit,
    };

    private static string Squash(string text) =>
        string.Concat(CellText.Narrow(text).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex(@"(?<=\S)\s*[(\[（]([^()\[\]（）]*)[)\]）]:?$")]
    private static partial Regex Bracketed();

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
